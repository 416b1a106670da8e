"""The command line."""

import getopt
import os
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

from .messages import Problem, tr
from .programs import EXTENSIONS, Stage

LONG_OPTIONS = "stage= tests= random= seed= timeout= memory= csv= report= messages= help version".split()


@dataclass
class Options:
    commands: list[str] = field(default_factory=list)
    language: str = "setlan"
    stage: Stage = Stage.run
    tests: Path | None = None
    random: int = 0
    seed: int = 1
    timeout: float = 5
    memory: int = 2048
    jobs: int = len(os.sched_getaffinity(0))
    csv: Path | None = None
    report: Path | None = None
    wants_help: bool = False
    wants_version: bool = False


def usage() -> str:
    return tr(
        """usage: setlan-grade [options] COMMAND...

Judges students' implementations of a language against ours. Each COMMAND is one
submission: a command line, in quotes, to which the path of a program is added.
Submissions run with your rights: this is no sandbox.

options:
  --stage STAGE           lex, parse, check or run (the default)
  -x LANG                 setlan (the default), subsetl, plen, sapphire or supercool
  --tests DIR             use these programs, with their input in NAME.in, not the built-in suite
  --random N              add N random programs, and cut down those that fail
  --seed S                choose other random programs
  --timeout SECONDS       for one run; 5 by default
  --memory MIB            for each process; 2048 by default
  -j N                    how many runs at once; one per processor by default
  --csv FILE              write a row per submission, with its score by topic
  --report DIR            write a file per submission, with each failure
  --messages=LANG         write messages in English (en) or Spanish (es)
  --help                  print this help
  --version               print the version

exit status: 0 every submission passes everything, 1 not so, 2 wrong usage or a file
that cannot be read or written
"""
    )


def one_of(option: str, value: str, choices: Iterable[str]) -> str:
    if value not in choices:
        raise Problem(tr("{0} takes one of {1}, not '{2}'", option, ", ".join(choices), value))
    return value


def whole_number(option: str, value: str, least: int, most: int) -> int:
    if not (value.isascii() and value.isdigit() and len(value) < 30 and least <= int(value) <= most):
        raise Problem(tr("{0} takes a whole number from {1} to {2}, not '{3}'", option, least, most, value))
    return int(value)


def seconds(value: str) -> float:
    try:
        if 0 < (number := float(value.replace(",", "."))) <= 10**6:
            return number
    except ValueError:
        pass
    raise Problem(tr("--timeout takes a positive number of seconds, not '{0}'", value))


def parse(arguments: list[str]) -> Options:
    try:
        given, commands = getopt.gnu_getopt(arguments, "hx:j:", LONG_OPTIONS)
    except getopt.GetoptError as error:
        option = ("-" if len(error.opt) == 1 else "--") + error.opt
        if error.opt in ("x", "j") or f"{error.opt}=" in LONG_OPTIONS:
            raise Problem(tr("{0} needs a value", option)) from None
        raise Problem(tr("unknown option '{0}'; a submission's own options go inside its quotes", option)) from None
    options = Options(commands)
    for option, value in given:
        match option:
            case "--stage":
                options.stage = Stage[one_of(option, value, Stage.__members__)]
            case "-x":
                options.language = one_of(option, value.lower(), EXTENSIONS)
            case "--tests":
                options.tests = Path(value)
            case "--random":
                options.random = whole_number(option, value, 0, 10**6)
            case "--seed":
                options.seed = whole_number(option, value, 0, 2**64)
            case "--timeout":
                options.timeout = seconds(value)
            case "--memory":
                options.memory = whole_number(option, value, 16, 10**9)
            case "-j":
                options.jobs = whole_number(option, value, 1, 256)
            case "--csv":
                options.csv = Path(value)
            case "--report":
                options.report = Path(value)
            case "--messages":
                one_of(option, value, ("en", "es"))
            case "--version":
                options.wants_version = True
            case _:
                options.wants_help = True
    if not (commands or options.wants_help or options.wants_version):
        raise Problem(tr("no submission; give a command for each, as in: setlan-grade 'python3 ana/main.py'"))
    return options
