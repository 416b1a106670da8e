"""The table, the CSV and the reports. Whatever a student chose, a name or an output, stays text in them."""

import csv
import io
import os
import re
import tempfile
from collections import Counter
from pathlib import Path

from .judge import Kind
from .messages import tr
from .programs import OWN, RANDOM, TOPICS, VALID, Stage
from .submissions import Mark, Submission
from .text import decode, visible

LONGEST_LINE = 300
MOST_LINES, MOST_PROGRAM_LINES = 40, 1000
TOPICS_IN_THE_TABLE = 4


def topic_name(topic: str) -> str:
    return tr(topic) if topic in (*TOPICS, VALID, RANDOM, OWN) else visible(topic)


def scores(submission: Submission) -> dict[str, tuple[int, int]]:
    """For each topic, the programs passed and the programs tried."""
    passed = Counter(mark.facts.program.topic for mark in submission.marks if not mark.fault)
    totals = Counter(mark.facts.program.topic for mark in submission.marks)
    return {topic: (passed[topic], total) for topic, total in totals.items()}


def total(submission: Submission) -> tuple[int, int]:
    return len(submission.marks) - len(submission.failures()), len(submission.marks)


def percent(passed: int, tried: int) -> int:
    """Rounded down, so that 100 means all."""
    return 100 * passed // tried


def trouble_of(submission: Submission) -> str:
    """What is wrong with it as a whole, if anything is."""
    faults = [mark.fault for mark in submission.marks if mark.fault]
    is_broken = {fault.kind for fault in faults} <= {Kind.TIME, Kind.FLOOD, Kind.CRASH}
    return submission.trouble or (faults[0].reason if is_broken and len(faults) == len(submission.marks) else "")


def table(submissions: list[Submission]) -> str:
    rows = [[tr("Submission"), tr("Passed"), tr("Score"), tr("Fails in")]]
    for submission in submissions:
        passed, tried = total(submission)
        weak = [f"{topic_name(topic)} {a}/{b}" for topic, (a, b) in scores(submission).items() if a < b]
        if len(weak) > TOPICS_IN_THE_TABLE + 1:
            weak[TOPICS_IN_THE_TABLE:] = [tr("{0} more topics", len(weak) - TOPICS_IN_THE_TABLE)]
        remark = visible(trouble_of(submission)) or ", ".join(weak)
        rows.append([visible(submission.name), f"{passed}/{tried}", f"{percent(passed, tried)}%", remark])
    name, count, score = (max(len(row[column]) for row in rows) for column in range(3))
    return "".join(f"{a:<{name}}  {b:>{count}}  {c:>{score}}  {d}".rstrip() + "\n" for a, b, c, d in rows)


def cell(text: str) -> str:
    """A spreadsheet takes a cell that starts with one of these for a formula, and an apostrophe for a sign of text."""
    return "'" + visible(text) if text.lstrip().startswith(("=", "+", "-", "@")) else visible(text)


def csv_text(submissions: list[Submission]) -> str:
    text = io.StringIO()
    writer = csv.writer(text, quoting=csv.QUOTE_NONNUMERIC)
    writer.writerow(["submission", "passed", "total", "score", *map(cell, scores(submissions[0])), "note"])
    for each in submissions:
        by_topic = [percent(*score) for score in scores(each).values()]
        writer.writerow([cell(each.name), *total(each), percent(*total(each)), *by_topic, cell(trouble_of(each))])
    # Without the mark, Excel reads accents wrongly.
    return text.getvalue() if text.getvalue().isascii() else "\ufeff" + text.getvalue()


def quotation(title: str, text: str, is_numbered: bool = False) -> list[str]:
    """Every line has a margin, so that none can pass for the report's own."""
    if not text:
        return []
    lines, most = text.removesuffix("\n").split("\n"), MOST_PROGRAM_LINES if is_numbered else MOST_LINES
    shown = [title]
    for number, line in enumerate(lines[:most], 1):
        cut = line if is_numbered or len(line) <= LONGEST_LINE else line[:LONGEST_LINE] + "..."
        shown.append(f"{number if is_numbered else '':>4} | " + "\t".join(map(visible, cut.split("\t"))))
    return shown + ["     ..."] * (len(lines) > most)


def wanted(mark: Mark, stage: Stage) -> list[str]:
    facts, lines = mark.facts, []
    if stage == Stage.run:
        lines += quotation(tr("Wanted output:"), facts.output)
    if facts.is_invalid_by(stage):
        errors = [tr("line {0}: {1}", error.line, error.message) for error in facts.errors]
        lines += quotation(tr("Wanted errors, in any words:"), "\n".join(errors))
    elif stage == Stage.lex:
        places = [f"{token.start[0]}:{token.start[1]} {token.text}" for token in facts.tokens]
        lines += quotation(tr("Wanted tokens, in any format:"), "\n".join(places))
    return lines or [tr("Wanted: no error.")]


def failure(mark: Mark, stage: Stage) -> str:
    assert mark.fault and mark.result
    program = mark.facts.program
    lines = [f"== {topic_name(program.topic)}, {visible(program.name)}: {mark.fault.reason}"]
    lines += quotation(tr("Program, cut down:") if mark.is_cut_down else tr("Program:"), program.text, True)
    for name, content in program.imports.items():
        if Path(name).stem in program.text:
            lines += quotation(f"{name}:", decode(content), True)
    lines += quotation(tr("Input:"), decode(program.input)) + wanted(mark, stage)
    came = quotation(tr("Its output:"), mark.result.output) + quotation(tr("Its standard error:"), mark.result.errors)
    return "\n".join(lines + (came or [tr("It wrote nothing.")])) + "\n"


def failures_to_show(submission: Submission) -> list[Mark]:
    """Those that were cut down come first, and those that were not come last."""
    marks = [mark for mark in submission.failures() if mark.result]
    return sorted(marks, key=lambda mark: (not mark.is_cut_down, mark.facts.program.topic == RANDOM))


def report(submission: Submission) -> str:
    head = [visible(submission.name), tr("Stage {0}: {1} of {2} passed.", submission.stage.name, *total(submission))]
    head += [visible(submission.trouble)] if submission.trouble else []
    topics = [f"{passed:>4}/{tried:<4} {topic_name(topic)}" for topic, (passed, tried) in scores(submission).items()]
    failures = [failure(mark, submission.stage) for mark in failures_to_show(submission)]
    return "\n".join([*head, "", *topics, "", *failures])


def report_name(number: int, submission: Submission) -> str:
    """The number keeps it apart from others, and in the order of the table."""
    return f"{number:02}-{re.sub(r'[^A-Za-z0-9À-ÿ]+', '-', submission.name)[-80:].strip('-')}.txt"


def write(path: Path, text: str) -> None:
    """In one step, so that a failure leaves the old file. A device or a pipe is written to where it stands."""
    data = text.encode(errors="backslashreplace")
    if path.exists() and (not path.is_file() or path.parts[:2] == ("/", "dev")):
        with path.open("ab") as device:
            device.write(data)
        return
    path = path.resolve()
    with tempfile.TemporaryDirectory(dir=path.parent, prefix=".setlan-") as directory:
        new = Path(directory) / "new"
        new.write_bytes(data)
        if path.exists():
            new.chmod(path.stat().st_mode)
        os.replace(new, path)
