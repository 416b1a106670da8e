"""usage: check_copies.py PROGRAM...

Compares the lines at which `-Rpass` reports a copy with those at which `setlan --profile` counts one.
The programs copy only large values, so that a few bytes, as of an element that is appended, are no copy.
"""

import json
import re
import subprocess
import sys

LEAST_BYTES = 2000


def messages(*command):
    return subprocess.run(command, check=True, capture_output=True, encoding="utf-8").stderr


for program in sys.argv[1:]:
    for level in ("-O0", "-O2"):
        remarks = messages("setlanc", level, "-Rpass", "-fsyntax-only", program)
        reported = {int(line) for line in re.findall(r":(\d+):\d+: remark: .* is copied", remarks)}
        profile = [json.loads(event) for event in messages("setlan", level, "--profile=json", program).splitlines()]
        assert profile, f"{program} has no profile"
        copied = {event["line"] for event in profile if event["copied"] >= LEAST_BYTES}
        assert reported == copied, f"{program} {level}: remarks at {sorted(reported)}, copies at {sorted(copied)}"
