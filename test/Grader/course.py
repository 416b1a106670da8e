#!/usr/bin/env python3
"""Grades whole classes with the built-in suite, which takes too long for a lit test.

faults: the stand-in interpreter passes in each wording and at each stage; each of its faults, and each cheat, fails.
crowd:  thirty submissions, of which one hangs, one floods its output and one is missing, take under five minutes.
"""

import argparse
import csv
import os
import re
import shlex
import subprocess
import sys
import tempfile
import time
from pathlib import Path

STUDENT = Path(__file__).resolve().parent / "Inputs/student.py"
WORDINGS = ["spanish", "english", "raising"]
STAGES = ["lex", "parse", "check", "run"]
FAULTS = sorted(set(re.findall(r'fault [=!]= "([-\w]+)"', STUDENT.read_text(encoding="utf-8"))))
# The last stage at which a fault shows, if that is not `run`.
EARLY = {"columns-count-from-0": "lex", "comparisons-chain": "parse"}
CHEATS = [
    "true",
    """sh -c 'seq "$(wc -l < "$0")"'""",
    """sh -c 'seq -f "Error at line %g, column 1" "$(wc -l < "$0")"'""",
    """sh -c 'seq -s " " -f "line %g" 20'""",
]


def student(stage, wording, fault):
    return shlex.join([sys.executable, "-S", str(STUDENT), stage, wording, fault])


def grade(directory, stage, commands):
    """For each command: whether it passed, and the number of lines of its shortest failing program."""
    with tempfile.TemporaryDirectory() as out:
        options = ["--stage", stage, "--messages=en", "--csv", f"{out}/all.csv", "--report", out]
        subprocess.run([directory / "setlan-grade", *options, *commands], stdout=subprocess.DEVNULL)
        with open(f"{out}/all.csv", encoding="utf-8-sig") as file:
            passed = [row["score"] == "100" for row in csv.DictReader(file)]
        reports = [path.read_text(encoding="utf-8") for path in sorted(Path(out).glob("*.txt"))]
    programs = [re.findall(r"^Program:\n((?: +\d+ \|.*\n)+)", report, re.MULTILINE) for report in reports]
    return list(zip(passed, [min((each.count("\n") for each in some), default=0) for some in programs], strict=True))


def faults(directory):
    is_right = len(FAULTS) >= 30
    for stage in STAGES:
        honest = [student(stage, wording, "none") for wording in WORDINGS]
        seeded = [fault for fault in FAULTS if EARLY.get(fault, "run") == stage]
        faulty = [student(stage, WORDINGS[index % 3], fault) for index, fault in enumerate(seeded)]
        results = grade(directory, stage, honest + faulty + CHEATS)
        for name, (passed, lines) in zip(WORDINGS + seeded + CHEATS, results):
            is_wanted = passed if name in WORDINGS else not passed and 0 < lines <= 10
            is_right &= is_wanted
            verdict = "passes" if passed else f"fails on {lines} lines"
            print(f"{stage:6}{name}: {verdict}{'' if is_wanted else '  <-- WRONG'}", flush=True)
    print(f"{len(FAULTS)} faults")
    return is_right


def crowd(directory):
    commands = [student("run", WORDINGS[index % 3], "none") for index in range(27)]
    commands += ["sh -c 'while :; do :; done'", "yes", "./missing/setlan"]
    start = time.monotonic()
    passed = [passed for passed, _ in grade(directory, "run", commands)]
    seconds = time.monotonic() - start
    print(f"{sum(passed)} of {len(commands)} pass; {seconds:.0f} s, and {sum(os.times()[2:4]):.0f} s of CPU time")
    return passed == [True] * 27 + [False] * 3 and seconds < 300


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("bin", type=Path, help="the directory of setlan-grade")
    parser.add_argument("trial", choices=["faults", "crowd"])
    arguments = parser.parse_args()
    sys.exit(not {"faults": faults, "crowd": crowd}[arguments.trial](arguments.bin))
