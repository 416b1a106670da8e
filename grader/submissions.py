"""A student's command, and its marks."""

import os
import re
import shlex
import shutil
from dataclasses import dataclass, field, replace

from .judge import Fault, Kind, judge
from .messages import tr
from .processes import Limit, Limits, Result, Workers
from .programs import RANDOM, Program, Stage
from .reading import Reader
from .reference import Facts

# So that one submission cannot take the whole afternoon.
TIME_OUTS_BEFORE_HURRYING = 3
SHORTEST_WAIT, TIMES_ITS_SLOWEST = 0.5, 5
KEPT_OUTPUT = 2**14  # characters of each stream, for the report
NOT_PATHS = ("-m", "-x", "-c", "-e")  # options that are followed by something else


@dataclass(frozen=True)
class Mark:
    facts: Facts
    fault: Fault | None
    result: Result | None = None  # of a failure that was run
    is_cut_down: bool = False


def absolute(word: str) -> str:
    """A submission runs elsewhere, so what names a file here must do so from the root: also in `--jar=a:b`."""
    if word and os.path.exists(os.path.expanduser(word)):
        return os.path.abspath(os.path.expanduser(word))
    if found := re.fullmatch(r"([-\w]+=)(.*[./].*)", word):
        return found[1] + absolute(found[2])
    return ":".join(map(absolute, word.split(":"))) if ":" in word else word


def command_of(line: str) -> list[str]:
    """Split as a shell would, but not given to one: a student chooses the names of the files."""
    words = [line] if os.path.isfile(line) else shlex.split(line)
    settings = []
    while words and re.match(r"[A-Za-z_]\w*=", words[0]) and not os.path.isfile(words[0]):
        settings.append(absolute(words.pop(0)))
    if not words:
        raise ValueError(tr("the command is empty"))
    found = shutil.which(words[0])
    name = os.path.abspath(found) if found else absolute(words[0])
    if not found and not os.path.lexists(name):
        raise ValueError(tr("'{0}' does not exist", words[0]))
    if not shutil.which(name):
        raise ValueError(tr("'{0}' is not an executable file", words[0]))
    arguments = [word if before in NOT_PATHS else absolute(word) for before, word in zip(words, words[1:])]
    return (["env", *settings] if settings else []) + [name, *arguments]


@dataclass
class Submission:
    name: str
    stage: Stage
    limits: Limits
    workers: Workers
    has_small_programs: bool
    command: list[str] = field(default_factory=list)
    reader: Reader | None = None
    trouble: str | None = None  # why it gets no further marks
    marks: list[Mark] = field(default_factory=list)
    time_outs: int = 0
    slowest: float | None = None  # of the runs that ended

    def start(self, sample: Program) -> None:
        """Runs it once on its own, on a valid program, for which it gets no mark."""
        try:
            self.command = command_of(self.name)
        except ValueError as error:
            self.trouble = tr("it cannot be started: {0}", error)
            return
        result = self.run(sample, self.limits)
        absent = [word for word in self.command if re.fullmatch(r"\S*[./]\w+", word) and not os.path.exists(word)]
        for word in absent:
            if result.status != 0 and word in result.errors:  # as an interpreter says of its script
                self.trouble = tr("it cannot be started: {0}", tr("'{0}' does not exist", word))
        self.reader = Reader(sample, replace(result, output="", errors="") if result.exceeded else result)

    def run(self, program: Program, limits: Limits) -> Result:
        result = self.workers.run(self.command, program, limits)
        if result.exceeded != Limit.TIME:
            self.slowest = max(self.slowest or 0, result.seconds)
            return result
        self.time_outs += 1
        if self.slowest is None and self.time_outs > TIME_OUTS_BEFORE_HURRYING:
            self.trouble = tr("it never ends, so the other programs were not tried")
        return result

    def limits_for(self, facts: Facts) -> Limits:
        seconds = self.limits.seconds
        is_small = self.has_small_programs or facts.program.topic == RANDOM
        if is_small and self.time_outs >= TIME_OUTS_BEFORE_HURRYING and self.slowest is not None:
            seconds = min(seconds, max(SHORTEST_WAIT, TIMES_ITS_SLOWEST * self.slowest))
        room = 8 * len(facts.output) + 200 * len(facts.program.source)  # for the output, or a dump
        return Limits(seconds, self.limits.memory, self.limits.output + room)

    def mark(self, facts: Facts) -> Mark:
        if self.trouble:
            return Mark(facts, Fault(Kind.NOT_RUN, self.trouble))
        assert self.reader
        result = self.run(facts.program, self.limits_for(facts))
        if fault := judge(facts, result, self.stage, self.reader):
            kept = replace(result, output=result.output[:KEPT_OUTPUT], errors=result.errors[:KEPT_OUTPUT])
            return Mark(facts, fault, kept)
        return Mark(facts, None)

    def failures(self) -> list[Mark]:
        return [mark for mark in self.marks if mark.fault]

    def discount_silence(self) -> None:
        """A parser or a checker that finds no error in the whole suite earns nothing by accepting valid programs."""
        invalid = [mark for mark in self.marks if mark.facts.is_invalid_by(self.stage)]
        if self.stage in (Stage.parse, Stage.check) and all(mark.fault for mark in invalid) and not self.trouble:
            self.trouble = tr("it places no error in any program, so accepting one earns nothing")
            unearned = Fault(Kind.NOT_RUN, self.trouble)
            self.marks = [mark if mark.fault else Mark(mark.facts, unearned) for mark in self.marks]
