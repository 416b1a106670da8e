"""Asks our compiler for the facts about a program."""

import json
import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from .messages import Problem, tr, translations
from .processes import Limit, Limits, Result, Workers
from .programs import Program, Stage

Json = dict[str, Any]
Place = tuple[int, int]  # line and column
MOST_ERRORS_SHOWN = 50
LONGEST_PHRASE = 3  # in lines: an error about a longer one is about its head
UNKNOWN_NAME = ("is not declared", "no está declarad")
LIMITS = Limits(seconds=60, memory=4096, output=2**26)
WITHOUT_REPAIRS = ["/bin/sh", "-c", 'SETLAN_NO_REPAIR=1 exec "$@"', "sh"]


@dataclass(frozen=True)
class Token:
    text: str
    start: Place
    end: Place


@dataclass(frozen=True)
class Error:
    line: int
    accepted: frozenset[int]  # the lines that are as good as `line`
    message: str
    needs_line: bool = True  # not at the end of the file, nor in another file


@dataclass
class Facts:
    program: Program
    tokens: list[Token] = field(default_factory=list)
    fails_at: Stage | None = None
    errors: list[Error] = field(default_factory=list)
    related: set[int] = field(default_factory=set)  # lines that a message may name, and need not
    output: str = ""
    bad_inputs: int = 0  # lines of input that were refused

    def is_invalid_by(self, stage: Stage) -> bool:
        return self.fails_at is not None and self.fails_at <= stage


def place(position: Json) -> Place:
    return position["line"], position["column"]


class Reference:
    def __init__(self, commands: Path, language: str, workers: Workers) -> None:
        self.commands, self.language, self.workers = commands, language, workers
        self.messages = "--messages=" + ("es" if translations else "en")

    def call(self, command: str, options: list[str], program: Program, limits: Limits = LIMITS) -> Result:
        return self.workers.run(self.words(command, options), program, limits)

    def words(self, command: str, options: list[str]) -> list[str]:
        return [str(self.commands / command), "-x", self.language, *options]

    def compile(self, option: str, program: Program, repairs: bool = False) -> tuple[Json, list[Json]]:
        """The dumps, and the errors: those that any front end finds, or with `repairs` our guesses at their cause."""
        words = self.words("setlanc", ["--json", "-w", self.messages, option])
        result = self.workers.run(words if repairs else WITHOUT_REPAIRS + words, program, LIMITS)
        if result.status not in (0, 1):
            found = re.search(r'"message":("(?:[^"\\]|\\.)*")', result.errors)
            reason = json.loads(found[1]) if found else result.errors.strip()[:300]
            raise Problem(tr("our compiler cannot judge '{0}': {1}", program.name, reason))
        return json.loads(result.output or "{}"), json.loads(result.errors)["diagnostics"]

    def tokens(self, program: Program) -> list[Token]:
        tokens = self.compile("--dump-tokens", program)[0].get("tokens", [])
        return [Token(each["text"], place(each["range"]["start"]), place(each["range"]["end"])) for each in tokens]

    def check(self, program: Program) -> Facts:
        """All that can be known without running it."""
        facts = Facts(program)
        diagnostics = self.compile("-fsyntax-only", program)[1]
        if not diagnostics:
            return facts
        facts.fails_at = min(Stage[each.get("stage", "check")] for each in diagnostics)
        facts.tokens = self.tokens(program)
        first = [each for each in diagnostics if Stage[each.get("stage", "check")] == facts.fails_at]
        for each in first:
            self.add_error(facts, each)
        if facts.fails_at == Stage.parse:
            facts.errors = [self.first_syntax_error(facts, first[0])]
        if len(diagnostics) >= MOST_ERRORS_SHOWN:
            facts.related.update(range(facts.errors[-1].line, len(program.lines) + 1))
        return facts

    def add_error(self, facts: Facts, diagnostic: Json) -> None:
        start, end = place(diagnostic["range"]["start"]), place(diagnostic["range"]["end"])
        accepted = set(range(start[0], end[0] + 1)) if end[0] - start[0] < LONGEST_PHRASE else {start[0]}
        facts.related.add(start[0])
        facts.related.update(note["range"]["start"]["line"] for note in diagnostic["notes"] if "range" in note)
        # We speak of an unknown name once. Others do at every use.
        if any(words in diagnostic["message"] for words in UNKNOWN_NAME):
            names = [token.text for token in facts.tokens if token.start == start]
            facts.related.update(token.start[0] for token in facts.tokens if token.text in names)
        is_here = Path(diagnostic["range"]["file"]).name == facts.program.file and start[0] > 0
        facts.errors.append(Error(start[0], frozenset(accepted), diagnostic["message"], is_here))

    def first_syntax_error(self, facts: Facts, diagnostic: Json) -> Error:
        """We point to where something is missing. Most parsers point to the token that they cannot take."""
        ours, start = facts.errors[0], place(diagnostic["range"]["start"])
        lines = [token.start[0] for token in facts.tokens if token.start >= start][:1]
        is_at_end = not lines
        # A parser that guesses at the cause, as ours does, may blame another line.
        guesses = self.compile("-fsyntax-only", facts.program, repairs=True)[1]
        lines += [each["range"]["start"]["line"] for each in guesses if each.get("stage") == "parse"][:1]
        if self.language == "setlan":
            said = self.call("setlan", ["--course", "-a"], facts.program).output
            if found := re.search(r"^ERROR: .* at line (\d+), column (\d+)$", said, re.MULTILINE):
                lines.append(int(found[1]))
                is_at_end = not facts.tokens or (int(found[1]), int(found[2])) > facts.tokens[-1].start
        if is_at_end:
            lines += range(facts.tokens[-1].start[0] if facts.tokens else 1, len(facts.program.lines) + 2)
        return Error(ours.line, frozenset([ours.line, *lines]), ours.message, ours.needs_line and not is_at_end)

    def complete(self, facts: Facts, stage: Stage, limits: Limits = LIMITS) -> bool:
        """Adds the tokens and the run, and says whether there is enough to judge this stage."""
        if facts.fails_at is not None:
            return True
        if stage == Stage.lex:
            facts.tokens = self.tokens(facts.program)
        if stage != Stage.run:  # where the run only excuses a submission that goes on to it
            limits = Limits(min(limits.seconds, 2), limits.memory, 2**20)
        result = self.call("setlan", ["-w", "-O0", self.messages], facts.program, limits)
        if result.exceeded == Limit.TIME and limits == LIMITS:
            result = self.call("setlan", ["-w", self.messages], facts.program, limits)
        if result.exceeded or result.status not in (0, 3):
            return stage != Stage.run
        facts.output = result.output
        before = result.errors
        if found := re.search(r"^(?:(.*):(\d+):\d+|.*): runtime error: (.*)", result.errors, re.MULTILINE):
            line, is_here = int(found[2] or 0), found[1] == facts.program.file
            facts.fails_at, facts.errors = Stage.run, [Error(line, frozenset([line]), found[3], is_here)]
            before = result.errors[: found.start()]
        facts.bad_inputs = len(before.splitlines())
        return True

    def facts(self, program: Program, stage: Stage) -> Facts:
        facts = self.check(program)
        if not self.complete(facts, stage):
            raise Problem(tr("'{0}' does not end, or prints too much, even with our compiler", program.name))
        return facts
