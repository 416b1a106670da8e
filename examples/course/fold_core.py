#!/usr/bin/env python3
"""usage: fold_core.py < IN.core > OUT.core

A worked homework: constant folding and algebraic identities, as a pass on Core's text.
Each node is a list in parentheses, such as `(add@4.9 i32 total 1)`: the operation with its
place in the source, the type, and the operands.
"""

import operator
import re
import sys
from collections.abc import Callable, Iterator
from typing import Union

Tree = Union[str, list["Tree"]]

TOKEN = re.compile(r'"(?:\\.|[^"\\])*"|;.*|[()]|[^\s()";]+', re.ASCII)
# Python's // and % round down, as these operations do.
ARITHMETIC: dict[str, Callable[[int, int], int]] = {
    "add": operator.add,
    "sub": operator.sub,
    "mul": operator.mul,
    "floor-div": operator.floordiv,
    "floor-mod": operator.mod,
}
NEUTRAL = {"add": "0", "sub": "0", "mul": "1", "floor-div": "1"}


def read(tokens: Iterator[str]) -> list[Tree]:
    """Reads up to the parenthesis that closes this list, or to the end."""
    items: list[Tree] = []
    for token in tokens:
        if token == ")":
            break
        if not token.startswith(";"):
            items.append(read(tokens) if token == "(" else token)
    return items


def write(tree: Tree) -> str:
    return tree if isinstance(tree, str) else "(" + " ".join(map(write, tree)) + ")"


def constant(tree: Tree) -> int | None:
    return int(tree) if isinstance(tree, str) and re.fullmatch(r"-?[0-9]+", tree) else None


def evaluate(operation: str, left: int, right: int) -> int | None:
    """None if the operation fails. The program must still do that, when it gets there."""
    if right == 0 and operation.startswith("floor-"):
        return None
    result = ARITHMETIC[operation](left, right)
    return result if -(2**31) <= result < 2**31 else None


def with_place(tree: Tree, place: str) -> Tree:
    """A node that names no place has that of the node around it, which is about to go."""
    match tree:
        case [str(head), *rest] if place and "@" not in head:
            return [f"{head}@{place}", *rest]
    return tree


def fold(tree: Tree) -> Tree:
    """Folds the operands first, so that `(1 + 2) * 3` needs only one walk."""
    if isinstance(tree, str):
        return tree
    tree = [fold(item) for item in tree]
    match tree:
        case [str(head), "i32", left, right]:
            operation, _, place = head.partition("@")
            a, b = constant(left), constant(right)
            if operation in ARITHMETIC and a is not None and b is not None:
                result = evaluate(operation, a, b)
                return tree if result is None else str(result)
            if right == NEUTRAL.get(operation):
                return with_place(left, place)
    return tree


# Latin-1 gives every byte back as it came, whatever the strings hold.
text = sys.stdin.buffer.read().decode("latin-1")
program = read(iter(TOKEN.findall(text)))
sys.stdout.buffer.write("".join(write(fold(item)) + "\n" for item in program).encode("latin-1"))
