"""Runs the programs in Markdown files.

A block fenced as one of the languages, or as Core, is a program. An `input` block after it is
its standard input, and a `text` block its output and messages. In a `console` block,
each `$ setlanc ...` is run on the program, and the lines shown must come out in order.
"""

import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

EXTENSIONS = {"setlan": "stl", "subsetl": "subl", "plen": "plen", "sapphire": "sp", "supercool": "sc"}
ANY_EXTENSION = EXTENSIONS | {"core": "core", "tiny": "tiny"}


def run(command, work, typed=""):
    return subprocess.run(
        command, shell=True, cwd=work, input=typed, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True
    ).stdout


checked = set()
for page in sys.argv[1:]:
    os.environ["LANGUAGE"] = "es" if page.endswith(".es.md") else "en"
    with tempfile.TemporaryDirectory() as work:
        program, typed, is_checked = None, "", True
        for kind, text in re.findall(r"^```(\w*)\n(.*?)^```", Path(page).read_text(encoding="utf-8"), re.M | re.S):
            if kind in ANY_EXTENSION:
                assert is_checked, f"{page}: a program is shown without its result"
                program, typed, is_checked = f"prog.{ANY_EXTENSION[kind]}", "", False
                Path(work, program).write_text(text, encoding="utf-8")
            elif kind == "input":
                typed = text
            elif kind == "text" and not is_checked:
                output = run(f"setlan {program}", work, typed)
                assert output == text, f"{page} shows\n{text}\nbut the program gives\n{output}"
                is_checked = True
                checked.add(program)
            elif kind == "console":
                for command, shown in re.findall(r"^\$ (.*)\n((?:[^$].*\n)*)", text, re.M):
                    output = iter(line.strip() for line in run(command, work, typed).splitlines())
                    for line in shown.splitlines():
                        assert line.strip() == "..." or any(
                            o.startswith(line.strip()) for o in output
                        ), f"{page}: `{command}` lacks {line!r}"
                is_checked = True
        assert is_checked, f"{page}: a program is shown without its result"
assert len(checked) == len(EXTENSIONS), checked
