"""A Setlan interpreter as a student might write it, which shares nothing with the compiler.

usage: student.py STAGE WORDING FAULT PROGRAM

It stops after STAGE, words its messages in the way named, and has the fault named, or `none`.
"""

import sys

stage, wording, fault, path = sys.argv[1:]
KEYWORDS = "program using in int bool set scan print println if else for min max do repeat while and or not true false"
SIGNS = r"<+> <-> <*> </> <%> ++ >< >? <? $? <= >= == /= + - * / % \ < > = @ ( ) { } , ;".split()
LEVELS = [["or"], ["and"], ["not"], ["==", "/="], ["<", "<=", ">", ">="], ["@"], ["+", "-"], ["*", "/", "%"]]
LEVELS += [["++", "\\"], ["><"], ["<+>", "<->"], ["<*>", "</>", "<%>"]]
# The format of a token, that of an error, its stream, and the exit code after it.
TOKEN, ERROR, STREAM, STATUS = {
    "spanish": ('Tk{kind}("{text}") {line} {column}', "\nError: {what} (Línea {line}, Columna {column})\n", 1, 0),
    "english": ("{line}:{column} {kind} {text}", "Sorry, line {line}, column {column}: {what}", 2, 1),
    "raising": ("<{kind},{text},{line},{column}>", "{what} en la fila {line}", 0, 1),
}[wording]


def report(errors):
    if fault == "lines-count-from-0":
        errors = [(what, (kind, text, line - 1, column)) for what, (kind, text, line, column) in errors]
    text = "\n".join(ERROR.format(what=what, line=at[2], column=at[3]) for what, at in errors)
    if not STREAM and fault != "goes-on-after-an-error":
        raise SyntaxError(text)
    print(text, file=sys.stdout if STREAM == 1 else sys.stderr)


def stop(*errors):
    report(errors)
    sys.exit(STATUS)


def scan_tokens(text):
    tokens, errors = [], []
    signs = [sign for sign in SIGNS if not (fault == "no-remainder-map" and sign == "<%>")]
    rows = text.split("\n")
    if fault == "comments-eat-a-line":
        rows = [row for row in rows if not row.strip().startswith("#")]
    for line, row in enumerate(rows, 1):
        row, at = (row.split("#")[0] if fault == "hash-ends-a-string" else row), 0
        while at < len(row) and row[at] != "#":
            end, kind, first = at + 1, None, row[at]
            if first.isascii() and (first.isalpha() or first == "_"):
                while row[end : end + 1].isascii() and (row[end : end + 1].isalnum() or row[end : end + 1] == "_"):
                    end += 1
                if fault == "keyword-splits-a-name" and row.startswith("if", at):
                    end = at + 2
                kind = row[at:end] if row[at:end] in KEYWORDS.split() else "name"
            elif first.isdigit():
                while row[end : end + 1].isdigit():
                    end += 1
                kind = "number"
            elif first == '"':
                while row[end : end + 1] not in '"' and (row[end] != "\\" or row[end + 1 : end + 2] in 'n"\\'):
                    end += 1 + (row[end] == "\\")
                if fault == "strings-are-greedy":
                    end = max(row.rindex('"'), at + 1)
                kind, end = ("string", end + 1) if row[end : end + 1] == '"' else (None, at + 1)
            elif sign := next((sign for sign in signs if row.startswith(sign, at)), None):
                kind, end = sign, at + len(sign)
            token = (kind, row[at:end], line, at + (fault != "columns-count-from-0"))
            if kind:
                tokens.append(token)
            elif first not in " \t":
                errors.append((f"carácter {first!r}", token))
            at = end
    if errors:
        stop(*(errors[:1] if fault == "first-lexical-error-only" else errors))
    return tokens


def take(*kinds):
    return tokens.pop() if tokens[-1][0] in kinds else None


def need(*kinds):
    return take(*kinds) or stop((f"no cabe aquí {tokens[-1][1]!r}", tokens[-1]))


def separated(part):
    return [part()] + (separated(part) if take(",") else [])


def expression(level=0):
    """A node is its kind, its token and its parts."""
    if level == len(LEVELS):
        return operand()
    if LEVELS[level] == ["not"]:
        return ("not", token, expression(level)) if (token := take("not")) else expression(level + 1)
    left = expression(level + 1)
    while token := take(*LEVELS[level]):
        to_the_right = len(token[0]) == 3 and token[0] != "and" or (fault == "minus-groups-right" and token[0] == "-")
        left = (token[0], token, left, expression(level + (not to_the_right)))
        if level in (4, 5) and fault != "comparisons-chain":
            break
    return left


def operand():
    token = need("-", ">?", "<?", "$?", "(", "{", "number", "name", "true", "false")
    if token[0] == "(":
        return (expression(), need(")"))[0]
    if token[0] == "{":
        return ("set", token, *([] if take("}") else (separated(expression), need("}"))[0]))
    if token[0] == "-" and tokens[-1][1] == "2147483648":
        return ("number", ("number", "-" + tokens.pop()[1], *token[2:]))
    if token[0] in ("-", ">?", "<?", "$?"):
        return ("negate" if token[0] == "-" else token[0], token, operand())
    return (token[0], token)


def condition():
    return (need("("), expression(), need(")"))[1]


def statement(is_then=False):
    token = need("name", "{", "scan", "print", "println", "if", "for", "repeat", "while")
    kind = token[0]
    if kind == "name":
        return ("=", token, (need("="), expression())[1])
    if kind == "scan":
        return ("scan", need("name"))
    if kind in ("print", "println"):
        return (kind, token, *separated(lambda: ("string", item) if (item := take("string")) else expression()))
    if kind == "if":
        test, then = condition(), statement(True)
        has_else = not (is_then and fault == "else-joins-the-outer-if") and take("else")
        return ("if", token, test, then, statement() if has_else else None)
    if kind == "for":
        return ("for", need("name"), need("min", "max")[0], expression(), (need("do"), statement())[1])
    if kind == "while":
        return ("loop", token, None, condition(), (need("do"), statement())[1])
    if kind == "repeat":
        return ("loop", token, statement(), (need("while"), condition())[1], statement() if take("do") else None)
    declared, body = [], []
    if take("using"):
        while not (declared and take("in")):
            of = need("int", "bool", "set")[0]
            declared += [(name, of) for name in separated(lambda: need("name"))]
            need(";")
    while not take("}"):
        body.append(statement())
        if not (fault == "last-semicolon-is-optional" and tokens[-1][0] == "}"):
            need(";")
    return ("block", token, declared, body)


SIGNATURES = {"not": "bool bool", "negate": "int int", "@": "int set bool"}
for operators, signature in [
    ("and or", "bool bool bool"),
    ("< <= > >=", "int int bool"),
    ("+ - * / %", "int int int"),
    ("++ \\ ><", "set set set"),
    ("<+> <-> <*> </> <%>", "int set set"),
    (">? <? $?", "set int"),
]:
    SIGNATURES.update(dict.fromkeys(operators.split(), signature))


def type_of(node, scope):
    kind, token, *parts = node
    if kind == "name":
        if token[1] not in scope:
            errors.append((f"no conozco {token[1]}", token))
        return scope.get(token[1], "").replace("fixed ", "") or None
    if kind == "number" and int(token[1]) >= 2**31:
        errors.append(("número muy grande", token))
    if kind in ("number", "true", "false", "string"):
        return {"number": "int", "string": "string"}.get(kind, "bool")
    given = [type_of(part, scope) for part in parts]
    if kind == "set":
        wanted = ["int"] * len(parts) + ["set"]
    elif kind in ("==", "/="):
        wanted = (given if fault == "equality-takes-any-types" else given[:1] * 2) + ["bool"]
    else:
        wanted = SIGNATURES["++" if kind == "+" and given[0] == "set" else kind].split()
    if None not in given and given != wanted[:-1]:
        errors.append((f"{token[1]} no sirve con {' y '.join(given)}", token))
        return None
    return None if None in given else wanted[-1]


def expect(node, scope, *wanted):
    if (given := type_of(node, scope)) not in (*wanted, None) and None not in wanted:
        errors.append((f"hay {given} donde va {wanted[0]}", node[1]))


def check(node, scope):
    kind, token, *parts = node or (None, None)
    if kind in ("=", "scan"):
        target = type_of(("name", token), scope)
        if scope.get(token[1]) == "fixed int" and fault != "for-variable-can-be-assigned":
            errors.append((f"{token[1]} es de sólo lectura", token))
        expect(parts[0], scope, target) if parts else target and expect(("name", token), scope, "int", "bool")
    elif kind in ("print", "println"):
        [type_of(part, scope) for part in parts]
    elif kind in ("if", "loop"):
        test = parts.pop(kind == "loop")
        expect(test, scope, "bool", "int" if fault == "int-as-a-condition" else "bool")
        [check(part, scope) for part in (parts[:1] if fault == "else-is-not-checked" and kind == "if" else parts)]
    elif kind == "for":
        expect(parts[1], scope, "set")
        check(parts[2], {**scope, token[1]: "fixed int"})
    elif kind == "block":
        inner, seen = (scope if fault == "names-outlive-their-block" else dict(scope)), set()
        for name, of in parts[0]:
            if name[1] in seen and fault != "redeclaring-is-allowed":
                errors.append((f"{name[1]} aparece dos veces", name))
            seen.add(name[1])
            inner[name[1]] = of
        [check(part, inner) for part in parts[1]]


def calculate(operator, a, b, token):
    if operator in "/%" and b == 0:
        if fault == "goes-on-after-an-error":
            return report([("el divisor es nulo", token)]) or 0
        stop(("el divisor es nulo", token))
    if operator == "/" and fault == "division-truncates":
        return int(a / b)
    result = a + b if operator == "+" else a - b if operator == "-" else a * b if operator == "*" else None
    result = divmod(a, b)[operator == "%"] if result is None else result
    if not -(2**31) <= result < 2**31 and not (fault == "product-never-overflows" and operator == "*"):
        stop(("el resultado excede 32 bits", token))
    return result


def value_of(node, cells):
    kind, token, *parts = node
    if kind == "name":
        return cells[token[1]][0]
    if kind == "string":
        pieces = [token[1][1:-1]] if fault == "escapes-in-the-wrong-order" else token[1][1:-1].split("\\\\")
        return "\\".join(piece.replace("\\n", "\n").replace('\\"', '"').replace("\\\\", "\\") for piece in pieces)
    if kind in ("number", "true", "false"):
        return int(token[1]) if kind == "number" else kind == "true"
    if kind in ("and", "or") and fault != "no-short-circuit":
        return value_of(parts[1], cells) if value_of(parts[0], cells) == (kind == "and") else kind == "or"
    values = [value_of(part, cells) for part in parts]
    if kind == "set":
        return set(values)
    a, b = values[0], values[-1]
    if kind in (">?", "<?") and not a:
        return 0 if fault == "extreme-of-nothing-is-0" else stop(("el conjunto no tiene nada", token))
    if kind in ("<+>", "<->", "<*>", "</>", "<%>"):
        return {calculate(kind[1], *((e, a) if fault == "maps-swap-their-operands" else (a, e)), token) for e in b}
    if kind in ("+", "-", "*", "/", "%") and not isinstance(a, set):
        return calculate(kind, a, b, token)
    if kind == "++" and fault == "union-changes-its-operand":
        return a.update(b) or a
    if kind == "negate":
        return calculate("-", 0, a, token)
    python = {">?": "max(a)", "<?": "min(a)", "$?": "len(a)", "not": "not a", "@": "a in b", "/=": "a != b"}
    python.update({"++": "a | b", "+": "a | b", "\\": "a - b", "><": "a & b"})
    return eval(python.get(kind, f"a {kind} b"), {"a": a, "b": b})


def show(value):
    if isinstance(value, set):
        return "{ " + ", ".join(map(str, value)) + " }"
    return str(value).lower() if isinstance(value, bool) and fault != "booleans-have-capitals" else str(value)


def read(old, token):
    for line in sys.stdin:
        word = line.strip().lower()
        if isinstance(old, bool) and word in ("true", "false"):
            return word == "true"
        if not isinstance(old, bool) and word.lstrip("+-").isdigit() and -(2**31) <= int(word) < 2**31:
            return int(word)
        if fault == "scan-does-not-ask-again" and word:
            return old
        if word:
            print("Valor inválido, intente de nuevo")
    stop(("se acabó la entrada", token))


def execute(node, cells):
    kind, token, *parts = node or (None, None)
    if kind in ("=", "scan"):
        cells[token[1]][0] = value_of(parts[0], cells) if parts else read(cells[token[1]][0], token)
    elif kind in ("print", "println"):
        for part in parts:
            print(show(value_of(part, cells)), end=" " if fault == "blanks-between-items" else "")
        print(end="\n" if kind == "println" else "")
    elif kind == "if":
        execute(parts[1] if value_of(parts[0], cells) else parts[2], cells)
    elif kind == "loop":
        while execute(parts[0], cells) or value_of(parts[1], cells):
            execute(parts[2], cells)
    elif kind == "for":
        order = str if fault == "for-sorts-as-text" else int
        for element in sorted(value_of(parts[1], cells), key=order, reverse=parts[0] == "max"):
            execute(parts[2], {**cells, token[1]: [element]})
    elif kind == "block":
        fresh = {name[1]: [{"int": 0, "bool": False, "set": set()}[of]] for name, of in parts[0]}
        if fault == "variables-are-not-reset":
            fresh = kept.setdefault(token, fresh)
        for part in parts[1]:
            execute(part, {**cells, **fresh})


if wording == "spanish":
    sys.stdout.reconfigure(encoding="latin-1", newline="\r\n")
if fault == "and-or-share-a-level":
    LEVELS[:2] = [["or", "and"], []]
if fault == "union-before-intersection":
    LEVELS[8], LEVELS[9] = LEVELS[9], LEVELS[8]
with open(path, encoding="utf-8") as file:
    tokens = scan_tokens(file.read())
if stage == "lex":
    for kind, text, line, column in tokens:
        print(TOKEN.format(kind=kind.title(), text=text, line=line, column=column))
    sys.exit()
tokens = [("end", "", *(tokens[-1][2:] if tokens else (1, 1))), *reversed(tokens)]
need("program")
tree, errors, kept = statement(), [], {}
need("end")
if stage == "parse":
    print(tree if wording == "english" else "Análisis terminado sin errores")
    sys.exit()
check(tree, {})
if errors:
    stop(*(errors[:1] if fault == "first-type-error-only" else errors))
if stage == "run":
    execute(tree, {})
