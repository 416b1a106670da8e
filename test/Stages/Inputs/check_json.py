import json
import os
import subprocess
import sys

os.makedirs(sys.argv[1], exist_ok=True)
os.chdir(sys.argv[1])


def run(text, *options, name='a "ñ".stl'):
    with open(name, "w", encoding="utf-8") as source:
        source.write(text)
    done = subprocess.run(["setlanc", "--json", *options, name], capture_output=True)
    return json.loads(done.stdout or "null"), json.loads(done.stderr)["diagnostics"], done.returncode


def walk(node, key):
    yield node
    for child in node[key]:
        yield from walk(child, key)


def columns(item):
    return item["range"]["start"]["column"], item["range"]["end"]["column"]


PROGRAM = 'program { using set s; in println "\\"ñ", s ++ {1}; }'
dumps, messages, status = run(PROGRAM, "--dump-tokens", "--dump-ast", "--dump-symbols", "--dump-core-after=all")
assert (messages, status) == ([], 0)
assert dumps["tokens"][0]["kind"] == "PROGRAM" and dumps["tokens"][0]["range"]["file"] == 'a "ñ".stl'
assert all(PROGRAM[columns(token)[0] - 1:columns(token)[1] - 1] == token["text"] for token in dumps["tokens"])
[union] = [node for node in walk(dumps["ast"], "children") if node["kind"] == "BINARY"]
assert (union["text"], union["type"], columns(union)) == ("++", "set", (42, 50))
[symbol] = [symbol for scope in walk(dumps["symbols"], "scopes") for symbol in scope["symbols"]]
assert (symbol["name"], symbol["type"], columns(symbol)) == ("s", "set", (21, 22))
assert [stage["after"] for stage in dumps["core"]] == ["lower", "simplify", "fuse", "last-use"]
[insert] = [node for node in walk(dumps["core"][2]["functions"][0]["body"], "operands") if node["op"] == "insert"]
assert (insert["type"], columns(insert)[0]) == ("set<i32>", 42)

_, [error], status = run("program println 1 != 2", "-fsyntax-only")
assert (status, error["severity"], columns(error["fix"]), error["fix"]["text"]) == (1, "error", (19, 21), "/=")

_, errors, _ = run('program {\n println "\\q";\n println (1;\n println 1 + true;\n}', "-fsyntax-only")
assert [(error["range"]["start"]["line"], error["stage"]) for error in errors] == [
    (2, "lex"), (3, "parse"), (4, "check")]
_, [error], _ = run("program { using int n; int n; in println n; }", "-fsyntax-only")
assert error["stage"] == "check" and "stage" not in error["notes"][0]
# The stage is that of the broken rule, whichever part of the compiler explains it.
for name, text, stage in (
    ("a.stl", 'program { using int n; in n = "a"; }', "parse"),
    ("a.stl", 'program println ("a")', "parse"),
    ("a.stl", "program if true: println 1", "lex"),
    ("a.subl", "bool b := 1 in {1};", "parse"),
    ("a.core", 'source "a', "lex"),
    ("a.core", "entry f() -> unit (block", "parse"),
    ("a.core", "entry f( -> unit (block)", "parse"),
    ("a.core", "entry f() -> unit (print n)", "check"),
    ("a.ll", "define void @f( {", "parse"),
):
    assert run(text, "-fsyntax-only", name=name)[1][0]["stage"] == stage, text

_, [error], status = run("program println 1", "-o", "absent/out", name=os.fsdecode(b"\xf1.stl"))
assert status == 2 and "absent/out" in error["message"]
_, [error], status = run("", "--no-such-option")
assert status == 2 and "unknown option" in error["message"]
