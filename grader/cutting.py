"""Cuts a program down, for as long as a submission fails on it in the same way.

This is hierarchical delta debugging. Our compiler gives the tree, so nothing here knows a language's grammar: an
edit that breaks the program is refused by the compiler, before the submission is troubled with it.
"""

import re
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import accumulate

from .processes import Limits
from .programs import Stage
from .reference import Json, Place, Reference, place
from .submissions import Mark, Submission

SECONDS = 120
FEW_LINES = 10
LONGEST_TOKEN_RUN = 4
CONTEXT = 8  # characters, by which to know an edit again
TRIAL_LIMITS = Limits(seconds=1, memory=1024, output=2**18)  # An edit may well make a loop endless.
SIMPLEST = {"int": ["1", "0"], "ent": ["1", "0"], "bool": ["true", "false"], "bul": ["si", "no"], "set": ["{}", "{1}"]}
SEPARATOR = re.compile(r"\s*[;,]|\.(?=\s)")


@dataclass(frozen=True)
class Edit:
    start: int
    end: int
    text: str = ""

    def saving(self) -> int:
        return self.end - self.start - len(self.text)

    def moved_back(self, distance: int) -> "Edit":
        return Edit(self.start - distance, self.end - distance, self.text)


def runs(spans: list[tuple[int, int]]) -> Iterator[tuple[int, int]]:
    """All of them, each half, each quarter, and so on down to each one."""
    size = len(spans)
    while size:
        for first in range(0, len(spans), size):
            yield spans[first][0], spans[min(first + size, len(spans)) - 1][1]
        size = 0 if size == 1 else (size + 1) // 2


def children(node: Json) -> list[Json]:
    return [child for child in node.get("children", []) if child.get("range", {}).get("start", {}).get("line")]


def descendants(node: Json) -> Iterator[Json]:
    yield node
    for child in children(node):
        yield from descendants(child)


class Cutter:
    def __init__(self, reference: Reference, submission: Submission, mark: Mark) -> None:
        self.reference, self.submission, self.best = reference, submission, mark
        self.deadline = time.monotonic() + SECONDS
        self.tried: set[tuple[str, bytes]] = set()
        self.in_vain: set[tuple[str, str]] = set()  # edits, by the text at and before them, and their new text

    @property
    def text(self) -> str:
        return self.best.facts.program.text

    def offsets(self) -> Callable[[Place], int]:
        starts = [0, *accumulate(len(line) + 1 for line in self.text.split("\n"))]
        return lambda where: starts[where[0] - 1] + where[1] - 1

    def attempt(self, text: str, typed: bytes | None = None) -> bool:
        """Keeps the text if the submission fails on it as before."""
        text = "".join(line.rstrip() + "\n" for line in text.split("\n") if line.strip())
        before, stage = self.best, self.submission.stage
        typed = before.facts.program.input if typed is None else typed
        if (text, typed) in self.tried or time.monotonic() > self.deadline:
            return False
        self.tried.add((text, typed))
        program = replace(before.facts.program, source=text.encode(), input=typed)
        facts = self.reference.check(program)
        if facts.fails_at != (None if before.facts.fails_at == Stage.run else before.facts.fails_at):
            return False
        if len(facts.errors) > len(before.facts.errors) or not self.reference.complete(facts, stage, TRIAL_LIMITS):
            return False
        if facts.errors and not before.facts.errors:
            return False
        mark = self.submission.mark(facts)
        assert before.fault
        if not mark.fault or mark.fault.kind != before.fault.kind:
            return False
        self.best = mark
        return True

    def tree_edits(self) -> Iterator[Edit]:
        """Leave out children, put a descendant in a node's place, or put a constant there."""
        tree = self.reference.compile("--dump-ast", self.best.facts.program)[0].get("ast")
        nodes = list(descendants(tree)) if tree else []
        offset, text = self.offsets(), self.text

        def span(part: Json) -> tuple[int, int]:
            return offset(place(part["start"])), offset(place(part["end"]))

        names = [node for node in nodes if node.get("declaration", {}).get("file") == node["range"]["file"]]
        uses = [(span(name["declaration"])[0], span(name["range"])[0]) for name in names]

        def is_unused(start: int, end: int) -> bool:
            """Whether what is declared there is used only there, which saves asking the compiler."""
            return all(start <= use < end for declaration, use in uses if start <= declaration < end)

        for node in nodes:
            for start, end in runs([span(child["range"]) for child in children(node)]):
                if not is_unused(start, end):
                    continue
                after, before = SEPARATOR.match(text, end), text[:start].rstrip()
                if before.endswith((",", "else")):
                    yield Edit(len(before.removesuffix(",").removesuffix("else")), end)
                if after or "type" not in node:
                    yield Edit(start, after.end() if after else end)
            for inner in (each for child in children(node) for each in (child, *children(child))):
                if node is not tree and inner.get("type") == node.get("type"):
                    yield Edit(*span(node["range"]), text[slice(*span(inner["range"]))])
            for constant in SIMPLEST.get(re.split(r"\W", node.get("type", "").lower())[0], []):
                yield Edit(*span(node["range"]), constant)

    def line_edits(self) -> Iterator[Edit]:
        yield from (Edit(*run) for run in runs([found.span() for found in re.finditer(".+", self.text)]))

    def token_edits(self) -> Iterator[Edit]:
        """Leave out a few tokens, or a pair of brackets."""
        spans = [found.span() for found in re.finditer(r'"(?:[^"\\\n]|\\.)*"|\w+|\S', self.text)]
        opened = []
        for index, (start, end) in enumerate(spans):
            for _, last in spans[index : index + LONGEST_TOKEN_RUN]:
                yield Edit(start, last)
            if self.text[start] in "({":
                opened.append(start)
            elif self.text[start] in ")}" and opened:
                first, after = opened.pop(), SEPARATOR.match(self.text, end)
                yield Edit(first, end, self.text[first + 1 : start])
                yield Edit(first, after.end() if after else end, self.text[first + 1 : start])

    def apply_all(self, edits: Iterator[Edit]) -> None:
        """Tries the edits, the largest first. Those that remain are moved to fit each one that is kept."""
        text = self.text
        waiting = sorted((edit for edit in edits if edit.saving() > 0), key=Edit.saving)
        while waiting and time.monotonic() < self.deadline:
            edit = waiting.pop()
            edited = text[: edit.start] + edit.text + text[edit.end :]
            surroundings = text[max(edit.start - CONTEXT, 0) : edit.end], edit.text
            if surroundings in self.in_vain:
                continue
            if not self.attempt(edited):
                self.in_vain.add(surroundings)
            else:
                before = [each for each in waiting if each.end <= edit.start]
                after = [each.moved_back(edit.saving()) for each in waiting if each.start >= edit.end]
                text, waiting = edited, sorted(before + after, key=Edit.saving)

    def tidy(self) -> None:
        program = self.best.facts.program
        for kept in range(min(program.input.count(b"\n"), FEW_LINES)):
            if self.attempt(self.text, b"".join(program.input.splitlines(keepends=True)[:kept])):
                break
        formatted = self.reference.call("setlan-format", [], program)
        if formatted.status == 0 and formatted.output.count("\n") <= FEW_LINES:
            self.attempt(formatted.output)
        for index in reversed(range(1, len(self.best.facts.program.lines))):
            lines = self.best.facts.program.lines
            if len(lines) > FEW_LINES and len(lines[index - 1] + lines[index]) < 80:
                self.attempt("\n".join(lines[:index]) + " " + "\n".join(lines[index:]).lstrip())

    def repeat(self, edits: Callable[[], Iterator[Edit]]) -> None:
        """Until they have nothing more to give."""
        size = None
        while size != len(self.text) and time.monotonic() < self.deadline:
            size = len(self.text)
            self.apply_all(edits())

    def cut(self) -> Mark:
        """An edit that was in vain may work after others, but is tried again only when all else is done."""
        self.attempt(self.text)
        size = None
        while size != len(self.text):
            size = len(self.text)
            self.in_vain.clear()
            self.repeat(self.tree_edits)
            if size == len(self.text):
                self.repeat(self.line_edits)
                self.repeat(self.token_edits)
        self.deadline = time.monotonic() + SECONDS / 10
        self.tidy()
        return replace(self.best, is_cut_down=True)
