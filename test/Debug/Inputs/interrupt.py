"""Ctrl-C says where the program was, and the program still dies by that signal."""

import re
import signal
import subprocess
import tempfile
import time
from pathlib import Path

PROGRAM = """\
def wait(label, asks) :: (String, Bool) -> Void as
  Int n = 1
  write label, "\\n"
  read n
  if asks then read n end
  while n > 0 do n = n % 7 + 1 end
end
Bool asks
read asks
wait("here", asks)
"""


def interrupt(options, typed):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen(["setlan", "-w", *options, "spin.sp"], cwd=work, text=True, **pipes) as process:
        process.stdin.write(typed[0])
        process.stdin.flush()
        assert process.stdout.readline() == "here\n"
        process.stdin.write(typed[1])
        process.stdin.flush()
        while len(typed[1]) and not has_read_input(process):
            time.sleep(0.01)
        process.send_signal(signal.SIGINT)
        assert process.wait() == -signal.SIGINT
        return process.stderr.read()


def has_read_input(process):
    """Only the loop takes a tenth of a second more than the program had used when it asked."""
    used = int(Path(f"/proc/{process.pid}/stat").read_text().split()[13])
    return used > vars(process).setdefault("used", used) + 10


signal.signal(signal.SIGINT, signal.default_int_handler)
with tempfile.TemporaryDirectory() as work:
    Path(work, "spin.sp").write_text(PROGRAM)
    looping, waiting = ("false\n", "1\n"), ("true\n", "")
    for options, typed, line in (["-g"], looping, 6), (["-g", "-O0"], looping, 6), (["-g"], waiting, 4):
        said = interrupt(options, typed)
        assert re.match(rf"spin.sp:{line}:\d+: note: the program was interrupted here\n +{line} \| ", said), said
        assert re.search(r'\nspin.sp:10:1: note: in the call wait\(label = "here", asks = \w+\)\n$', said), said
    assert interrupt([], looping) == "note: run with -g to see the calls in progress\n"
    said = interrupt(["--profile"], looping)
    assert re.search(r"^spin.sp:6: (9\d|100)\.\d% of the time, ran \d{5,} times", said, re.M), said
