"""usage: executed.py TEST INPUT OPERATION...

Fails unless the pass that TEST names makes each operation, and a run then gets to it.
"""

import re
import subprocess
import sys
import tempfile
from pathlib import Path

test, typed, *operations = sys.argv[1:]
passes = re.search(r"--passes=\S+", Path(test).read_text())[0]
core = subprocess.check_output(["setlanc", passes, "--dump-core", test], text=True)


def end_of_node(text, start):
    depth = 0
    for position in range(start, len(text)):
        depth += {"(": 1, ")": -1}.get(text[position], 0)
        if depth == 0:
            return position + 1


for operation in operations:
    marked = core
    for found in reversed(list(re.finditer(rf"\({operation} ", core))):
        start, end = found.start(), end_of_node(marked, found.start())
        marked = f'{marked[:start]}(block (print "<reached>") {marked[start:end]}){marked[end:]}'
    with tempfile.TemporaryDirectory() as work:
        Path(work, "marked.core").write_text(marked)
        subprocess.run(["setlanc", "--passes=", "marked.core", "-o", "marked"], cwd=work, check=True)
        run = subprocess.run([f"{work}/marked"], input=typed + "\n", capture_output=True, text=True)
    assert "<reached>" in run.stdout, f"{operation} is never executed"
