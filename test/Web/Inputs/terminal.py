"""usage: terminal.py COMMAND...  Runs it on a terminal, answers its two questions, and prints the screen."""
import os
import pty
import sys

process, terminal = pty.fork()
if process == 0:
    os.execvp(sys.argv[1], sys.argv[1:])
screen = b""
answers = [b"20\n", os.environ.get("LAST_KEYS", "22\n").encode()]
try:
    while part := os.read(terminal, 1000):
        screen += part
        if screen.endswith(b"? "):
            os.write(terminal, answers.pop(0))
except OSError:  # The program has ended.
    pass
print(screen.decode().replace("\r", "").rstrip())
print("exit", os.waitstatus_to_exitcode(os.waitpid(process, 0)[1]))
