"""Checks `--source-map` on whole programs: all code stands for a node of the tree, arithmetic for its
own operator, and the text and the graph are those of the plain output."""

import json
import re
import subprocess
import sys

OPERATORS = {r"^\(mul|@setlan_mul_": "*", r"^\(add|@setlan_add_": "+", r"^\(sub|@setlan_sub_": "-", r"^\(less\b": "<"}


def compile_to_text(*arguments):
    return subprocess.run(["setlanc", *arguments], capture_output=True, text=True, check=True).stdout


def compile_to_json(*arguments):
    return json.loads(compile_to_text("--source-map", *arguments))


def nodes_of(node):
    return [node] + [inner for child in node["children"] for inner in nodes_of(child)]


def check_sources(pieces, nodes, is_as_written):
    linked = [piece for piece in pieces if "range" in piece]
    assert linked
    for piece in linked:
        sources = [node for node in nodes if node["range"] == piece["range"]]
        assert sources, piece
        for pattern, operator in OPERATORS.items():
            if is_as_written and re.search(pattern, piece["text"]) and sources[-1]["kind"] == "BINARY":
                assert operator in sources[-1]["text"], piece


def check_graphs(functions, text):
    assert len(functions) == len(re.findall("^define", text, re.M))
    for blocks in (function["blocks"] for function in functions):
        for block in blocks:
            labels = re.findall(r"label %([-\w.]+)", block["instructions"][-1]["text"])
            assert labels == [blocks[edge["block"]]["name"] for edge in block["successors"]], block
            if block["instructions"][-1]["text"].startswith("br i1"):
                assert [edge["when"] for edge in block["successors"]] == ["true", "false"]


for path in sys.argv[1:]:
    nodes = nodes_of(compile_to_json("--dump-ast", path)["ast"])
    stages = compile_to_json("--dump-core-after=all", path)["core"]
    for stage in stages:
        check_sources(stage["pieces"], nodes, stage["after"] == "lower")
    assert "".join(piece["text"] for piece in stages[-1]["pieces"]) == compile_to_text("--dump-core", path)
    for node in nodes:
        if node["kind"] in ("BINARY", "CALL") and not path.endswith(".subl") and node.get("text") != "..":
            assert any(piece.get("range") == node["range"] for piece in stages[0]["pieces"]), node
    for level in "-O0", "-O2":
        ir = compile_to_json(level, "-emit-llvm", "-o-", path)
        check_sources(ir["pieces"], nodes, level == "-O0")
        check_graphs(ir["functions"], "".join(piece["text"] for piece in ir["pieces"]))
        check_sources(compile_to_json(level, "-S", "-o-", path)["pieces"], nodes, False)
    check_sources(compile_to_json("--dump-llvm-after=all", path)["llvm"]["lines"], nodes, False)
