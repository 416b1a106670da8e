"""The whole job: ask the reference, run the submissions, cut failures down, and write the results."""

import errno
import io
import os
import re
import subprocess
import sys
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import closing
from itertools import product
from pathlib import Path
from typing import TypeVar

from . import reports
from .cutting import Cutter
from .messages import Problem, choose_language, language_of_environment, reason_of, tr
from .options import Options, parse, usage
from .processes import Limits, Workers, stop_at_signals
from .programs import RANDOM, programs_in, read_suite, suite
from .random_programs import random_facts
from .reference import Reference
from .submissions import Submission
from .text import visible

Item = TypeVar("Item")
Answer = TypeVar("Answer")
MOST_OUTPUT = 2**18
CUT_DOWN_IN_ALL, CUT_DOWN_FOR_EACH = 12, 3  # It takes seconds, and further ones are mostly the same fault.
MOST_SHOWN = 3


def in_parallel(title: str, work: Callable[[Item], Answer], items: Sequence[Item], jobs: int) -> list[Answer]:
    """Shows its progress on a terminal."""
    shows_progress = sys.stderr.isatty()
    threads = ThreadPoolExecutor(jobs)
    try:
        futures = [threads.submit(work, item) for item in items]
        for count, future in enumerate(as_completed(futures), 1):
            future.result()
            if shows_progress:
                print(f"\r{title}: {count}/{len(items)}\x1b[K", end="", file=sys.stderr, flush=True)
        return [future.result() for future in futures]
    finally:
        threads.shutdown(wait=False, cancel_futures=True)
        if shows_progress:
            print("\r\x1b[K", end="", file=sys.stderr, flush=True)


def cut_down(submissions: list[Submission], reference: Reference, jobs: int) -> None:
    chosen: list[tuple[Submission, int]] = []
    share = max(CUT_DOWN_FOR_EACH, CUT_DOWN_IN_ALL // len(submissions))
    for submission in submissions:
        marks = submission.marks
        failed = [index for index, mark in enumerate(marks) if mark.result and mark.facts.program.topic == RANDOM]
        if not reports.trouble_of(submission):
            chosen += [(submission, index) for index in failed[:share]]

    def cut(choice: tuple[Submission, int]) -> None:
        submission, index = choice
        submission.marks[index] = Cutter(reference, submission, submission.marks[index]).cut()

    in_parallel(tr("Cutting down failures"), cut, chosen, jobs)


def grade(options: Options, commands: Path, workers: Workers) -> list[Submission]:
    language, stage, jobs = options.language, options.stage, options.jobs
    reference = Reference(commands, language, workers)
    programs = programs_in(options.tests, language) if options.tests else suite(language, stage)
    facts = in_parallel(tr("Asking our compiler"), lambda program: reference.facts(program, stage), programs, jobs)
    facts += in_parallel(
        tr("Making random programs"),
        lambda index: random_facts(reference, stage, options.seed, index),
        range(options.random),
        jobs,
    )

    limits = Limits(options.timeout, options.memory, MOST_OUTPUT)
    submissions = [Submission(name, stage, limits, workers, not options.tests) for name in options.commands]
    sample = read_suite(language)[0].program
    in_parallel(tr("Starting the submissions"), lambda submission: submission.start(sample), submissions, jobs)
    pairs = list(product(submissions, facts))
    marks = in_parallel(tr("Grading"), lambda pair: pair[0].mark(pair[1]), pairs, jobs)
    for (submission, _), mark in zip(pairs, marks):
        submission.marks.append(mark)
    if not options.tests:
        for submission in submissions:
            submission.discount_silence()
    cut_down(submissions, reference, jobs)
    return submissions


def prepare_files(options: Options) -> None:
    """Finds out before the work, not after it, that a result cannot be written."""
    wanted = []
    if options.report:
        options.report.mkdir(parents=True, exist_ok=True)
        wanted.append(options.report)
    if options.csv and options.csv.is_dir():
        raise OSError(errno.EISDIR, os.strerror(errno.EISDIR), options.csv)
    if options.csv:
        wanted.append(options.csv if options.csv.exists() else options.csv.parent)
    for path in wanted:
        path.stat()
        if not os.access(path, os.W_OK):
            raise OSError(errno.EACCES, os.strerror(errno.EACCES), path)


def show(submissions: list[Submission], options: Options) -> None:
    """The table and, unless there are reports, a few failures: those cut down, or the first of a lone submission."""
    print(reports.table(submissions), end="")
    if options.report or not any(submission.failures() for submission in submissions):
        return
    for submission in submissions:
        marks = reports.failures_to_show(submission)
        if len(submissions) > 1:
            marks = [mark for mark in marks[:1] if mark.is_cut_down]
        for mark in marks[:MOST_SHOWN]:
            print(f"\n{visible(submission.name)}\n{reports.failure(mark, options.stage)}", end="")
    print("\n" + tr("--report DIR writes every failure."))


def run(arguments: list[str], commands: Path) -> int:
    options = parse(arguments)
    if options.wants_help:
        print(usage(), end="")
        return 0
    if options.wants_version:
        version = subprocess.run([commands / "setlanc", "--version"], capture_output=True, text=True).stdout
        print(version.replace("setlanc", "setlan-grade", 1), end="")
        return 0
    prepare_files(options)
    with closing(Workers(options.jobs)) as workers:
        submissions = grade(options, commands, workers)
    try:
        if options.csv:
            reports.write(options.csv, reports.csv_text(submissions))
        if options.report:
            for number, submission in enumerate(submissions, 1):
                reports.write(options.report / reports.report_name(number, submission), reports.report(submission))
    finally:
        show(submissions, options)
    return int(any(submission.failures() for submission in submissions))


def main(arguments: list[str], prefix: Path) -> int:
    """`prefix` holds bin/ and share/."""
    for stream in (sys.stdout, sys.stderr):
        assert isinstance(stream, io.TextIOWrapper)
        stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    asked = re.findall(r"(?:^|\0)--messages[=\0](e[ns])(?=\0|$)", "\0".join(arguments))
    choose_language(asked[-1] if asked else language_of_environment(), prefix / "share/setlan/es.po")
    stop_at_signals()
    try:
        status = run(arguments, prefix / "bin")
        sys.stdout.flush()
        return status
    except Problem as problem:
        message = str(problem)
    except EOFError:
        message = tr("a submission, or something else, has ended one of the grader's processes")
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 2
    except OSError as error:
        message = f"'{error.filename}': {reason_of(error)}" if error.filename else reason_of(error)
    print(f"setlan-grade: error: {visible(message)}", file=sys.stderr)
    return 2
