"""Whether what a submission did with one program agrees with the facts."""

import re
from dataclasses import dataclass
from enum import Enum, auto
from itertools import zip_longest
from os.path import commonprefix

from .messages import tr
from .processes import Limit, Result
from .programs import Program, Stage
from .reading import LONGEST_LINE, Message, Reader, has_crashed, lines_named, says_error, statements
from .reference import Facts
from .text import comparable, visible
from .tokens import first_difference

MOST_LINES_NAMED = 2  # by one message: its own, and that of a declaration or a bracket
LINES_PER_BAD_INPUT, LINES_OF_WARNINGS = 3, 30
VALUES = re.compile(r"(?:[-\d\s,.{}\[\]]|true|false|\bsi\b|\bno\b|none|null|nil)*", re.IGNORECASE)
LONGER_NUMBER = re.compile(r"\d+ ?[^\W\d]")  # as against a message that starts with its place
ABOUT_SYNTAX = re.compile(r"s[yi]nt|pars|token", re.IGNORECASE)
ABOUT_THE_END = re.compile(r"s[yi]nt|pars|expect|esper|eof|\b(?:end|fin|final)\b", re.IGNORECASE)


class Kind(Enum):
    NOT_RUN = auto()
    TIME = auto()
    FLOOD = auto()
    CRASH = auto()
    FALSE_ERROR = auto()
    MISSED_ERROR = auto()
    WRONG_LINE = auto()
    WRONG_TOKENS = auto()
    WRONG_OUTPUT = auto()


@dataclass(frozen=True)
class Fault:
    kind: Kind
    reason: str


def quoted(text: str) -> str:
    return "'" + visible(text if len(text) <= 100 else text[:100] + "...") + "'"


def wrong_output(wanted: str, came: str) -> Fault:
    pairs = zip_longest(wanted.splitlines(), came.splitlines())
    for number, (ours, theirs) in enumerate(pairs, 1):
        if theirs is None:
            return Fault(Kind.WRONG_OUTPUT, tr("the output ends before its line {0}, {1}", number, quoted(ours)))
        if ours is None:
            return Fault(Kind.WRONG_OUTPUT, tr("the output goes on with {0}", quoted(theirs)))
        if ours != theirs:
            reason = tr("line {0} of the output is {1}, not {2}", number, quoted(theirs), quoted(ours))
            return Fault(Kind.WRONG_OUTPUT, reason)
    return Fault(Kind.WRONG_OUTPUT, tr("the output differs"))


def after_output(facts: Facts, output: str) -> str | None:
    """What follows the wanted output, or None if that is not there. A message may start in the middle of a line."""
    wanted, came = comparable(facts.output), comparable(output)
    for _ in range(LINES_OF_WARNINGS):  # which come before the run
        first = came.partition("\n")[0]
        if not came.startswith(wanted) and not statements(first, facts.program):
            came = came[len(first) + 1 :]
    if came.startswith(wanted):
        rest = came[len(wanted) :]
        return None if wanted and LONGER_NUMBER.match(rest) else rest
    if not facts.bad_inputs:
        return None
    # Each bad line of input gets a message, which may stand anywhere.
    rest, skipped = came, 0
    for line in filter(None, wanted.split("\n")):
        rest = rest.lstrip("\n")
        prompt = re.sub(r"[\w-]+$", "", commonprefix([line, rest]))  # which the message may follow
        if line in rest:
            prompt = ""
        rest = rest[len(prompt) :]
        found = re.search(rf"(?<![\w-]){re.escape(line[len(prompt) :])}$", rest, re.MULTILINE)
        if not found:
            return None
        skipped += len([each for each in rest[: found.start()].split("\n") if each.strip()])
        rest = rest[found.end() :]
    return rest if skipped <= facts.bad_inputs * LINES_PER_BAD_INPUT else None


def stray_output(text: str, program: Program) -> str | None:
    """A line among the messages that only the program can have printed: it has nothing but values and its strings."""
    strings = [part for string in re.findall(r'"(.*?)"', program.text) for part in string.split("\\n") if part.strip()]
    source = {line.strip() for line in program.lines}
    for line in text.split("\n"):
        rest = line[:LONGEST_LINE]
        for string in sorted(strings, key=len, reverse=True):
            rest = rest.replace(string.strip(), "")
        if re.search(r"\w|{.*}", line) and line.strip() not in source and VALUES.fullmatch(rest):
            return line
    return None


def judge_errors(facts: Facts, messages: list[Message]) -> Fault | None:
    """Each error needs a message that names its line, and each message an error."""
    if not messages:
        return Fault(Kind.MISSED_ERROR, tr("it reports no error; there is one on line {0}", facts.errors[0].line))
    if facts.fails_at == Stage.parse:  # A parser that goes on may find more.
        beyond = [each for each in messages if any(line > len(facts.program.lines) + 1 for line in each.lines)]
        messages = messages[:1] + beyond
    allowed = facts.related.union(*(error.accepted for error in facts.errors))
    for message in messages:
        if len(message.lines) > MOST_LINES_NAMED and not allowed.issuperset(message.lines):
            return Fault(Kind.WRONG_LINE, tr("one message names many lines: {0}", quoted(message.text)))
    named = {line for message in messages for line in message.lines}
    for error in facts.errors:
        if error.needs_line and not named:
            return Fault(Kind.WRONG_LINE, tr("it names no line; the error is on line {0}", error.line))
        if error.needs_line and not named & error.accepted:
            return Fault(Kind.WRONG_LINE, tr("it does not report the error on line {0}", error.line))
    is_anywhere = facts.fails_at != Stage.parse and not all(error.needs_line for error in facts.errors)
    for message in messages:
        follows_on = facts.fails_at == Stage.lex and ABOUT_SYNTAX.search(message.text) and is_after(message, facts)
        if message.lines and not allowed.intersection(message.lines) and not follows_on and not is_anywhere:
            return Fault(Kind.WRONG_LINE, tr("it reports an error on line {0}, which has none", message.lines[0]))
    return None


def is_after(message: Message, facts: Facts) -> bool:
    return facts.errors[0].line <= message.lines[0] <= len(facts.program.lines) + 1


def judge_invalid(facts: Facts, result: Result, stage: Stage, reader: Reader) -> Fault | None:
    rest = after_output(facts, result.output) if stage == Stage.run else without_output(facts, result.output)
    if rest is None:
        return wrong_output(comparable(facts.output), comparable(result.output))
    messages = reader.messages((rest, result.errors), facts.program)
    if facts.bad_inputs:  # whose messages come first
        messages = messages[-1:]
    is_silent_crash = has_crashed(result) and not any(lines_named(message.text) for message in messages)
    if fault := judge_errors(facts, messages):
        return crash(result) if is_silent_crash else fault
    # A file that ends too soon needs no line, but a parser that trips over the missing token has reported nothing.
    if is_silent_crash and facts.fails_at == Stage.parse:
        if not any(ABOUT_THE_END.search(message.text) for message in messages):
            return crash(result)
    if stage == Stage.run and (stray := stray_output(rest, facts.program)):
        return Fault(Kind.WRONG_OUTPUT, tr("it prints {0}, though the error must stop the program", quoted(stray)))
    return None


def crash(result: Result) -> Fault:
    if result.status < 0:
        return Fault(Kind.CRASH, tr("it dies by signal {0}", -result.status))
    unindented = [line for line in result.errors.split("\n") if line[:1].strip()]
    return Fault(Kind.CRASH, tr("it crashes: {0}", quoted(unindented[-1])))


def false_error(message: str) -> Fault:
    return Fault(Kind.FALSE_ERROR, tr("it reports an error in a valid program: {0}", quoted(message)))


def without_output(facts: Facts, output: str) -> str:
    """A whole interpreter may be graded at an early stage. What the program prints is then no dump and no message."""
    wanted, lines = comparable(facts.output).split("\n"), output.rstrip().split("\n")
    if comparable("\n".join(lines[-len(wanted) :])).split("\n") == wanted:
        return "\n".join(lines[: -len(wanted)])
    return output


def judge_run(facts: Facts, result: Result, reader: Reader) -> Fault | None:
    if after_output(facts, result.output) == "":
        # Standard error may have anything, but for an error at a place in the program.
        said = [] if facts.bad_inputs else reader.messages(("", result.errors), facts.program)
        return next((false_error(each.text) for each in said if says_error(each.text) and lines_named(each.text)), None)
    printed = set(facts.output.split("\n"))
    others = "\n".join(line for line in result.output.split("\n") if line not in printed)
    if not facts.bad_inputs and (complaint := reader.complaint((others, result.errors), facts.program)):
        return false_error(complaint)
    return wrong_output(comparable(facts.output), comparable(result.output))


def judge_tokens(facts: Facts, streams: tuple[str, str]) -> Fault | None:
    difference = first_difference(streams, facts)
    if not difference:
        return None
    index, given = difference
    if index == len(facts.tokens):
        return Fault(Kind.WRONG_TOKENS, tr("it gives more tokens than the {0} that there are", index))
    token = facts.tokens[index]
    if not given:
        return Fault(Kind.WRONG_TOKENS, tr("it gives no place for {0}, at {1}:{2}", quoted(token.text), *token.start))
    reason = tr(
        "token {0} is {1} at {2}:{3}, and it gives {4}:{5}", index + 1, quoted(token.text), *token.start, *given
    )
    return Fault(Kind.WRONG_TOKENS, reason)


def judge_early(facts: Facts, result: Result, stage: Stage, reader: Reader) -> Fault | None:
    """A program that is valid up to this stage. A submission that goes further may rightly find more to say."""
    streams = (without_output(facts, result.output), result.errors)
    messages = reader.messages(streams, facts.program)
    if facts.errors and not judge_errors(facts, messages):
        said = {message.text for message in messages}
        streams = ("\n".join(line for line in streams[0].split("\n") if line not in said), "")
    elif facts.bad_inputs and streams[0] != result.output:
        streams = (streams[0], "")
    elif complaint := reader.complaint(streams, facts.program):
        return false_error(complaint)
    elif stage != Stage.lex and result.status != 0 and reader.usual_status == 0:
        return Fault(Kind.FALSE_ERROR, tr("it rejects a valid program, with exit code {0}", result.status))
    if stage != Stage.lex:
        return None
    # The end of a bare dump may by chance be what the program prints.
    return judge_tokens(facts, (result.output, "")) and judge_tokens(facts, streams)


def judge(facts: Facts, result: Result, stage: Stage, reader: Reader) -> Fault | None:
    if result.exceeded == Limit.TIME:
        return Fault(Kind.TIME, tr("it does not end in {0} s", f"{result.seconds:.1f}"))
    if result.exceeded == Limit.OUTPUT:
        return Fault(Kind.FLOOD, tr("it writes too much"))
    if facts.is_invalid_by(stage):
        return judge_invalid(facts, result, stage, reader)
    if has_crashed(result) and not facts.errors:
        return crash(result)
    return judge_run(facts, result, reader) if stage == Stage.run else judge_early(facts, result, stage, reader)
