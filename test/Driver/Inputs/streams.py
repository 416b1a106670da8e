"""Talks to running programs, through pipes and terminals. A failure to answer is a timeout."""

import os
import pty
import signal
import subprocess
import tempfile
import unittest
from pathlib import Path

PIPE = subprocess.PIPE
SPIN = "while (true) do {}"


class Streams(unittest.TestCase):
    def start(self, name, text, **options):
        work = self.enterContext(tempfile.TemporaryDirectory())
        Path(work, name).write_text(text)
        options = {"stdin": PIPE, "stdout": PIPE, "stderr": PIPE, **options}
        process = self.enterContext(subprocess.Popen(["setlan", "-O0", name], cwd=work, bufsize=0, **options))
        self.addCleanup(process.kill)
        return process

    def start_spinning(self, **options):
        """Returns once the program has printed and then used the CPU for a while."""
        text = f"program {{ using int n; in println 1; scan n; println 2; {SPIN}; }}"
        process = self.start("p.stl", text, **options)
        self.assertEqual(process.stdout.readline(), b"1\n")
        stat = Path(f"/proc/{process.pid}/stat")
        before = int(stat.read_text().split()[13])
        process.stdin.write(b"0\n")
        while int(stat.read_text().split()[13]) < before + 5:
            pass
        return process

    def test_a_signal_flushes_and_then_kills(self):
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
            process = self.start_spinning(preexec_fn=lambda: signal.signal(number, signal.SIG_DFL))
            process.send_signal(number)
            self.assertEqual((process.stdout.read(), process.wait()), (b"2\n", -number))

    def test_an_ignored_signal_stays_ignored(self):
        process = self.start_spinning(preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_IGN))
        process.send_signal(signal.SIGHUP)
        process.terminate()
        self.assertEqual(process.wait(), -signal.SIGTERM)

    def test_a_signal_while_writing_loses_and_repeats_nothing(self):
        process = self.start("p.stl", "program { using int n; in while (true) do { println n; n = n + 1; }; }")
        self.assertEqual(process.stdout.readline(), b"0\n")
        process.terminate()
        lines = process.stdout.read().split(b"\n")[:-1]
        self.assertEqual(lines, [b"%d" % n for n in range(1, len(lines) + 1)])
        self.assertEqual(process.wait(), -signal.SIGTERM)

    def test_a_full_pipe_does_not_keep_a_program_alive(self):
        process = self.start("p.stl", "program while (true) do println 1")
        process.stdout.readline()
        process.terminate()
        self.assertEqual(process.wait(), -signal.SIGTERM)

    def test_subsetl_gives_each_line_at_once(self):
        process = self.start("p.subl", "int a := 1; bool b := exists n in 1..1000000000000000 : n < 0")
        self.assertEqual(process.stdout.readline(), b"a : int = 1\n")

    def test_reading_waits_for_no_more_than_it_needs(self):
        text = "Char c; Int n; read c; write c; read n; write n; read c; write c; read c; write c"
        process = self.start("p.sp", text)
        for typed, answer in [(b"x", b"x"), (b"12 ", b"12"), (b" \ny", b"y"), ("ñ".encode(), "ñ".encode())]:
            process.stdin.write(typed)
            self.assertEqual(process.stdout.read(len(answer)), answer)

    def screen_of(self, command, typed=b""):
        ours, theirs = pty.openpty()
        process = subprocess.Popen(command, shell=True, stdin=theirs, stdout=theirs, stderr=theirs)
        os.close(theirs)
        os.write(ours, typed)
        shown = b""
        try:
            while True:
                shown += os.read(ours, 4096)
        except OSError:  # The terminal has no more users.
            os.close(ours)
        process.wait()
        return shown.decode().replace("\r", "")

    def test_an_error_starts_its_own_line_on_a_terminal(self):
        for item in ("5", '"5\\n"'):
            shown = self.screen_of(f"printf %s 'program print {item}, 1 / 0' | setlan")
            self.assertRegex(shown, r"\A5\n<stdin>:1:\d+: runtime error")

    def test_setlan_says_that_it_waits_for_a_program(self):
        shown = self.screen_of("setlan", b"program println 6 * 7\n\x04")
        self.assertRegex(shown, r"(?s)reading the program from the terminal.*Ctrl-D.*42")


unittest.main()
