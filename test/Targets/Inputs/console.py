"""Runs the programs of windows.test on a terminal, which Wine makes a console of, and on pipes."""

import os
import pty
import re
import select
import signal
import subprocess
import time
from pathlib import Path

STOPPED_BY_CONTROL_C = 0xC000013A % 256


class Console:
    def __init__(self, program):
        self.child, self.terminal = pty.fork()
        if self.child == 0:
            # Wine does so too, but later than we may type.
            subprocess.run(["stty", "-icrnl", "-icanon", "-echo"], check=True)
            os.execvp("run-windows", ["run-windows", program])
        self.shown = b""

    def expect(self, text):
        """Wine draws with escape sequences, and breaks long lines."""
        while text not in re.sub(r"\x1b\[[?\d;]*\w|\s", "", self.shown.decode(errors="replace")):
            assert select.select([self.terminal], [], [], 60)[0], self.shown
            self.shown += os.read(self.terminal, 4096)

    def type(self, text):
        os.write(self.terminal, text.encode())

    def status(self):
        return os.waitstatus_to_exitcode(os.waitpid(self.child, 0)[1])


def cpu_ticks(process):
    return int(Path(f"/proc/{process.pid}/stat").read_text().rpartition(")")[2].split()[11])


console = Console("greet.exe")
console.expect("¿Cómo?")
console.type("ñ€\r")
console.expect("<ñ€>" + "€" * 3000)
console.type("\x03")
assert console.status() == STOPPED_BY_CONTROL_C

endless = subprocess.Popen(["run-windows", "endless.exe"], stdout=subprocess.PIPE, stderr=subprocess.PIPE)
while cpu_ticks(endless) < 50:
    time.sleep(0.05)
endless.send_signal(signal.SIGINT)
output, notes = endless.communicate()
assert output == b"so far" and b"interrupted here" in notes
assert endless.returncode == STOPPED_BY_CONTROL_C

chatty = subprocess.Popen(["run-windows", "chatty.exe"], stdout=subprocess.PIPE)
assert chatty.stdout.readline() == b"again\n"
chatty.stdout.close()
assert chatty.wait() == 141
