#!/usr/bin/env python3
"""usage: test/Opt/update.py BIN [TEST...]

Rewrites the `CHECK` and `OUTPUT` lines at the end of each test of a pass, from what the commands in
the directory BIN print now. Read the difference before you commit it: these lines are the test.
"""

import os
import re
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
MARK = "; The lines below are written by test/Opt/update.py.\n"


def printed_by(command, test, environment):
    shell = ["bash", "-o", "pipefail", "-c", command.replace("%s", str(test))]
    return subprocess.run(shell, env=environment, stdout=subprocess.PIPE, text=True, check=True).stdout


def as_checks(text, prefix):
    for number, line in enumerate(text.splitlines()):
        # FileCheck would take doubled brackets for patterns.
        literal = "{LITERAL}" if "[[" in line or "{{" in line else ""
        yield f"; {prefix}{'-NEXT' if number else ''}{literal}:{'' if number else ' ' * 5} {line}\n"


def update(test, environment):
    written = test.read_text(encoding="utf-8").split(MARK)[0] + MARK
    test.write_text(written, encoding="utf-8")
    for command, prefix in re.findall(r"RUN: (.*) \| %exactly %s(?: --check-prefix=(\w+))?$", written, re.M):
        written += "".join(as_checks(printed_by(command, test, environment), prefix or "CHECK"))
    test.write_text(written, encoding="utf-8")


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    folders = [Path(sys.argv[1]).resolve(), HERE.parent / "Support", os.environ["PATH"]]
    settings = os.environ | {"PATH": os.pathsep.join(map(str, folders)), "LC_ALL": "C.UTF-8"}
    for path in map(Path, sys.argv[2:] or sorted(HERE.glob("*.core"))):
        update(path.resolve(), settings)
