"""Gives the judge what submissions might write. Each honest wording passes with the right facts, and with no others."""

import re
import sys
from contextlib import closing
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parents[3]))
from grader.judge import judge  # noqa: E402
from grader.processes import Result, Workers  # noqa: E402
from grader.programs import EXTENSIONS, Program, Stage, read_suite  # noqa: E402
from grader.reading import Reader  # noqa: E402
from grader.reference import Reference  # noqa: E402
from grader.text import plain  # noqa: E402

ERRORS = """\
Error: unexpected thing at line L, column C
ERROR: algo pasa (Línea L, Columna C).
Error en la columna C de la línea L: se esperaba 1 valor
error linea: L col: C
Error [fila L]
ERROR en LÍNEA L
Error en la l\ufffdnea L
Error en la lÃ\xadnea L
Error en la l\\xc3\\xadnea L
Error en el renglón L
Error en la línea número L
Error at line #L
Error on line no. L
error (lineno=L)
{"errorLine": L, "column": C}
Ln L, Col C: that is a set, not an int
LL, CC: no
Error (l. L, c. C)
program.stl:L:C: error: x
/some/where/program.stl:L: x has the type bool
program.stl(L,C): error E0012: x
"program.stl" (line L, column C):\\nunexpected "x"
L:C: x has the type bool
L.C-19: syntax error
L: x has the type bool
[L:C] {1, 2} is a set
(L, C): {1, 2} is a set
Error at (L,C): 2147483647 + 1
Error en [L, C]
Error en la posición L, C
error at L
Error L C
ERROR @L,C
Error in the Lth line
Error en la Lª línea
error[E0308]: mismatched types\\n --> program.stl:L:C\\n  |\\nL |     n = true;\\n  |     ^^^^^^^^
Error de tipos:\\n    línea L, columna C\\n\\nEjecución abortada.
\x1b[1;31merror\x1b[0m at line \x1b[1mL\x1b[0m
Línea L: tipos distintos. Sugerencia: use int
Line L: nota has the type bool
x is wrong, line L\\nprogram.stl:1:1: note: it is declared here
error at (AlexPn 45 L C)
{\\n "error": "type",\\n "line": L\\n}
Line L: x was first declared on line 2
Generating LALR tables\\nWARNING: 3 shift/reduce conflicts\\nlexer.py:1: SyntaxWarning: bad escape\\nError, line L
Error at line L\\n1 error found
Main.hs:8:1: setlan: error en la linea L\\nCallStack (from HasCallStack):\\n  error, called at Main.hs:9:3 in main:Main
main.rb:9:in `check': x, line L (RuntimeError)\\n\tfrom main.rb:8:in `<main>'
Exception in thread "main" SetlanError: x at L:C\\n\tat Checker.visit(Checker.java:9)
Traceback (most recent call last):\\n  File "s.py", line 9, in f\\n    raise E(f"line 1")\\nE: Línea L
/x/a.js:9\\n  throw new Error(s);\\n  ^\\nError: line L\\n    at f (/x/a.js:9:11)\\n    at node:internal/main:8:1
thread 'main' panicked at src/main.rs:9:5:\\nline L: no
""".splitlines()
TOKENS = """\
token KIND value (TEXT) at line L, column C\\n
TokenKIND: "TEXT" (Línea L, Columna C)\\n
TokenKIND(Columna C, Línea L): TEXT\\n\\n
TkKIND("TEXT") L C\\n
TkKIND(TEXT) L C,\x20
TkKIND L C TEXT\\n
L C KIND TEXT\\n
L:C KIND TEXT\\n
L:C-L:END KIND TEXT\\n
L\tC\tTEXT\\n
TEXT\tL\tC\\n
<KIND,TEXT,L,C>\\n
(KIND, 'TEXT', L, C),\x20
LexToken(KIND,'TEXT',L,C)\\n
INDEX. KIND [L, C] TEXT\\n
| INDEX | KIND | TEXT | L | C |\\n
| INDEX | L | C | TEXT |\\n
KIND (AlexPn INDEX L C) "TEXT"\\n
KIND TEXT LL CC\\n
Fila: L Col: C -> KIND TEXT\\n
KIND 'TEXT' @L.C\\n
{"kind": "KIND", "text": "TEXT",\\n "line": L,\\n "col": C},\\n
KIND TEXT columna C\\nlínea L\\n
L TEXT C\\n
L C Kind2 TEXT |\x20
""".splitlines()
SAMPLE = read_suite("setlan")[0].program
failures = []


def fill(form, **values):
    for name in sorted(values, key=len, reverse=True):
        form = form.replace(name, f"\0{name.lower()}\0")
    for name, value in values.items():
        form = form.replace(f"\0{name.lower()}\0", str(value))
    return form


def placed(form, line, column, **others):
    """L and C stand for the place wherever no letter follows them, and in `Lth`."""
    form = re.sub(r"L(?![A-Za-zÍí])|L(?=th)", str(line), form.replace("\\n", "\n"))
    return fill(re.sub(r"C(?![A-Za-z])", str(column), form), **others)


def result(output="", errors="", status=0):
    return Result(
        plain(output if isinstance(output, bytes) else output.encode()), plain(errors.encode()), status, 0, None
    )


def expect(passes, facts, stage, came, usual=result()):
    fault = judge(facts, came, stage, Reader(SAMPLE, usual))
    if passes == bool(fault):
        failures.append(f"{stage.name}: {fault or 'passes'}: {came.output!r} {came.errors!r}")


def dump(form, tokens):
    rows = [
        placed(form, *at, KIND="Word", TEXT=text, INDEX=i, END=at[1] + len(text)) for i, (text, at) in enumerate(tokens)
    ]
    return "".join(rows)


def errors_in_any_words(facts):
    types = facts("program {\nusing int n; in\nn = 1;\n\nn = true;\nn = 2;\nn = {};\n}\n")
    division = facts('program {\nprint "sum ", 12;\nprintln "";print 3;\n\nprintln 1 / 0;\nprintln "end";\n}\n')
    for form in ERRORS:
        for lines in ([5, 7], [7, 5], [5], [4, 6], [3, 5, 7], range(1, 9)):
            text = "".join(placed(form, line, 6) + "\n" for line in lines)
            for came in (result(text), result("", text, 1)):
                expect(sorted(lines) == [5, 7], types, Stage.check, came)
        for line in (5, 6):
            text = placed(form, line, 9) + "\n"
            for came in (result("sum 12\n3" + text), result("sum 12\n3\n\n" + text), result("sum 12\n3", text)):
                expect(line == 5, division, Stage.run, came)
    message = "Error: line 5\n"
    for wrong in ("", "sum 12\n", "sum 12\n34", "sum 12\n34\n", "sum 12\n3\n0\n"):
        expect(False, division, Stage.run, result(wrong + message))
    expect(False, division, Stage.run, result("sum 12\n3" + message + "end\n"))
    expect(
        False, division, Stage.run, result("sum 12\n3", 'Traceback (most recent call last):\n  File "s.py", line 5\nE')
    )
    expect(False, division, Stage.run, result("sum 12\n3Error: division by zero\n"))
    expect(True, types, Stage.check, result("['Error, line 5', 'Error, line 7']"))
    expect(False, types, Stage.check, result("Error: line 5, line 6, line 7"))
    expect(False, types, Stage.check, result("".join(f"{line}\n" for line in range(1, 9))))
    expect(False, types, Stage.check, result("warning: line 5\nwarning: line 7\n"))
    # Our compiler blames the declaration, but that is a guess.
    misspelt = facts("program {\nusing int a; in\nb = 1;\nb = 2;\n}\n")
    for lines, passes in ([3], True), ([3, 4], True), ([2], False):
        expect(passes, misspelt, Stage.check, result("".join(f"error, line {line}\n" for line in lines)))


def syntax_errors(facts):
    missing = facts("program {\nprintln 1\n\nprintln 2;\nprintln 3;\n}\n")
    for lines, passes in ([2], True), ([4], True), ([4, 6], True), ([3], False), ([5], False), (range(1, 7), False):
        expect(passes, missing, Stage.parse, result("".join(f"syntax error, line {line}\n" for line in lines)))
    expect(False, missing, Stage.parse, result("syntax error"))
    unfinished = facts("program {\nprintln 1;\n")
    for text in ("Syntax error at EOF", "Error en línea 2", "Error en línea 3"):
        expect(True, unfinished, Stage.parse, result(text))
    for last, passes in ("SyntaxError: unexpected EOF", True), ("AttributeError: 'NoneType' has no 'lineno'", False):
        expect(passes, unfinished, Stage.parse, result("", f"Traceback (most recent call last):\n{last}\n", 1))
    string = facts('program {\nusing int n; in\nn = true;\nn = "a";\n}\n')
    expect(True, string, Stage.check, result("syntax error, line 4"))
    expect(False, string, Stage.parse, result(""))
    # We blame the block that is left open, and a plain parser the token that cannot follow.
    unclosed = facts("function f () {\n  if (si) {\n    kut(1).\n  kut(2).\n}\n\nmain {\n}\n", language="plen")
    for line, passes in (7, True), (1, False):
        expect(passes, unclosed, Stage.parse, result(f"syntax error, line {line}"))


def valid_programs(facts):
    valid = facts('program {\nusing int error; in\nprintln "Error at line 2";\n}\n')
    for text in (
        "",
        "OK",
        "No errors found",
        "0 errores",
        "Errores: 0",
        "No se encontraron errores.",
        "Error at line 2",
    ):
        expect(True, valid, Stage.check, result(text))
    for text in ("Syntax error", "3:1: x has the type bool", "Token inesperado"):
        expect(False, valid, Stage.check, result(text))
    expect(False, valid, Stage.check, result(status=1))
    expect(True, valid, Stage.check, result(status=1), usual=result(status=1))
    expect(False, valid, Stage.check, result(status=-11), usual=result(status=-11))
    tree = result("BLOCK (line 1)\n  VARIABLE n (line 2)\n")
    expect(
        True, valid, Stage.parse, result('BLOCK (line 1)\n VARIABLE error (line 2)\n "Error at line 2" (line 3)'), tree
    )
    wrong = facts("program {\nusing int n; in\nn = true;\n}\n")
    expect(True, wrong, Stage.check, result("BLOCK (line 1)\nASSIGN (line 3)\nType error (line 3)\n"), tree)
    expect(False, wrong, Stage.check, result("BLOCK (line 1)\nASSIGN (line 3)\n"), tree)
    for text in ("SET [1, 2]", "('set', (1, 2))", "else: undefined", "x has an unknown type"):
        expect(True, valid, Stage.parse, result(text))
        expect(True, wrong, Stage.check, result(f"{text}\n\nError, line 3\n"))
    expect(True, facts("program { using int fila2; in scan fila2; }", "1"), Stage.check, result("fila2 : int"))
    expect(True, wrong, Stage.parse, result(""))


def outputs(facts):
    sets = facts('program { println "año ", {-1, 2, 10}, {}; println ""; println 1, " ", 2; }')
    for text in ("año {10, -1, 2}{ }  \r\n\r\n1 2\r\n\r\n", "\naño { -1,2,10 }{}\n\n1 2"):
        for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "latin-1"):
            expect(True, sets, Stage.run, result(text.encode(encoding)))
    right = "año {-1,2,10}{}\n\n1 2\n"
    for old, new in (
        ("2,", "2,2,"),
        ("10", "10,"),
        ("10", "1 0"),
        ("\n\n", "\n"),
        ("1 2", "1  2"),
        ("ñ", "n"),
        ("{}", "[]"),
    ):
        expect(False, sets, Stage.run, result(right.replace(old, new)))
    expect(True, sets, Stage.run, result("Advertencia en la línea 1: use ++\n" + right))
    expect(False, sets, Stage.run, result("Bienvenido\n" + right))
    expect(False, sets, Stage.run, result(right + "None\n"))
    expect(False, sets, Stage.run, result(right, "Error at line 1: overflow\n"))
    expect(True, sets, Stage.run, result(right, "Generating LALR tables\nDone at 12:30:45 in 0.1 s\n", 1))
    scan = facts('program { using int n; in scan n; println "got ", n; }', "x\n7\n")
    for text, passes in (
        ("No.\ngot 7\n", True),
        ("Again: got 7\n", True),
        ("No.\ngot 0\n", False),
        ("got 7\n0\n", False),
    ):
        expect(passes, scan, Stage.run, result(text))
    prompted = facts('program { using int n; in print "n? "; scan n; print "got ", n; }', "x\n7\n")
    for text, passes in ("n? Again\ngot 7", True), ("n? Again\ngot 17", False), ("Again\ngot 7", False):
        expect(passes, prompted, Stage.run, result(text))


def token_dumps(facts):
    valid = facts(
        'program {\n  using int a1; in\n  a1 = 3 + 007;\n  println "line 1, column 2", 2;\n}\n', stage=Stage.lex
    )
    invalid = facts("program {\n  println 1;\n  println ? 2;\n}\n", stage=Stage.lex)
    tokens = [(token.text, token.start) for token in valid.tokens]
    shifted = [(text, (line, column - 1)) for text, (line, column) in tokens]
    for form in TOKENS:
        usual = result(dump(form, tokens[:2]))
        for head, tail in ("", ""), (
            "Tokens (línea, columna):\n",
            dump(form, [("EOF", (6, 1))]) + "\n17 tokens, 0 errors",
        ):
            expect(True, valid, Stage.lex, result(head + dump(form, tokens) + tail), usual)
        for wrong in (shifted, tokens[:-1], tokens[1:], tokens[::-1], tokens[:8] + [("x", (3, 5))] + tokens[8:], []):
            expect(False, valid, Stage.lex, result(dump(form, wrong)), usual)
        before = dump(form, [*tokens[:2], ("println", (3, 3))])
        expect(True, invalid, Stage.lex, result(before + "\nIllegal character '?' at line 3\n"), usual)
        expect(True, invalid, Stage.lex, result("(3, 11): ?\n"), usual)
        expect(False, invalid, Stage.lex, result(before), usual)
    failing = facts('program {\n  println "error";\n  println 1 / 0;\n}\n', stage=Stage.lex)
    tokens = [(token.text, token.start) for token in failing.tokens]
    whole = result(dump(TOKENS[0], tokens) + "error\n", "program.stl:3:11: runtime error: division by zero\n")
    expect(True, failing, Stage.lex, whole, result(dump(TOKENS[0], tokens[:2])))
    every = "".join(f"line {line}, column {column}\n" for line in range(1, 6) for column in range(1, 40))
    expect(False, valid, Stage.lex, result(every), result(every))


with closing(Workers(1)) as workers:

    def facts(text, typed="", stage=Stage.run, language="setlan"):
        program = Program("", "", "program" + EXTENSIONS[language], text.encode(), typed.encode())
        return Reference(Path(sys.argv[1]), language, workers).facts(program, stage)

    for check in (errors_in_any_words, syntax_errors, valid_programs, outputs, token_dumps):
        check(facts)
sys.exit("\n".join(failures) or 0)
