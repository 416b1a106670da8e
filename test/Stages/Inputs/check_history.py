"""The JSON of --dump-llvm-after=all goes from the IR as generated to the IR as compiled, by real changes."""

import json
import re
import subprocess
import sys


def setlanc(*options):
    return subprocess.run(["setlanc", *options, sys.argv[1]], capture_output=True, text=True, check=True).stdout


def essence(text):
    return re.sub(r"[#!]\d+", "", text).strip()


steps = json.loads(setlanc("--json", "--dump-llvm-after=all"))["llvm"]
assert steps[0]["after"] == "codegen"
assert {"setlan-inline-interface", "sroa", "instcombine", "inline", "loop-rotate"} <= {step["after"] for step in steps}
latest = {}
for step in steps:
    assert f"@{step['function']}(" in step["text"] and essence(step["text"]) != latest.get(step["function"])
    latest[step["function"]] = essence(step["text"])


def instructions(text):
    return [line for line in essence(text).splitlines() if line.startswith("  ")]


compiled = re.findall(r"^define .*?@([\w.]+)\((.*?)^}", setlanc("-emit-llvm", "-o", "-"), re.M | re.S)
assert compiled and all(instructions(body) == instructions(latest[name]) for name, body in compiled)

[one] = json.loads(setlanc("--json", "--dump-llvm-after=sroa"))["llvm"]
assert one == {"after": "sroa", "text": setlanc("--dump-llvm-after=sroa")}
