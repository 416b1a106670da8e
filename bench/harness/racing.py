"""Times commands in turn, and checks that they print the same."""

import hashlib
import math
import os
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

Command = Sequence[str | Path]

# A command is not run again once its runs have taken this long in all: so long a time is steady enough.
ENOUGH_SECONDS = 1.0


@dataclass(order=True)
class Run:
    seconds: float
    mebibytes: float = 0
    output: bytes = b""  # a digest
    was_stopped: bool = False


@dataclass
class Track:
    """Where and how things are timed."""

    tools: Path
    work: Path
    runs: int
    uses_cpu_time: bool
    only_last_line: bool = False

    def compile(self, source: Path, *flags: str, name: str = "ours") -> Path:
        subprocess.run([self.tools / "setlanc", "-w", *flags, source, "-o", self.work / name], check=True)
        return self.work / name

    def set_input(self, typed: str, only_last_line: bool = False) -> None:
        (self.work / "in").write_text(typed)
        self.only_last_line = only_last_line

    def once(self, command: Command, limit: float = math.inf, with_memory: bool = True) -> Run:
        # A child of this process would count this one's memory as its own, so `time` stands between.
        peak, output = self.work / "peak", self.work / "out"
        prefix: Command = ["/usr/bin/time", "-f%M", "-o", peak] if with_memory else []
        with open(self.work / "in") as stdin, open(output, "w") as stdout:
            start = time.perf_counter()
            child = subprocess.Popen([*prefix, *command], stdin=stdin, stdout=stdout, cwd=self.work, process_group=0)
            timer = threading.Timer(min(limit, threading.TIMEOUT_MAX), stop, [child.pid])
            timer.start()
            try:
                _, status, used = os.wait4(child.pid, 0)
                seconds = used.ru_utime + used.ru_stime if self.uses_cpu_time else time.perf_counter() - start
            except KeyboardInterrupt:
                stop(child.pid)
                raise
            finally:
                timer.cancel()
        child.returncode = os.waitstatus_to_exitcode(status)
        if child.returncode == -signal.SIGKILL and limit < math.inf:
            return Run(limit, was_stopped=True)
        if child.returncode:
            sys.exit(f"{' '.join(map(str, command))} exits with {child.returncode}")
        printed = output.read_bytes()
        digest = hashlib.sha1(printed.splitlines()[-1] if self.only_last_line else printed).digest()
        return Run(seconds, int(peak.read_text()) / 1024 if with_memory else 0, digest)

    def race(self, commands: Mapping[str, Command], first: Mapping[str, Run] = {}) -> dict[str, Run]:
        """The fastest run of each. `first` holds the runs that have been made already."""
        runs = {who: [run] for who, run in first.items()}
        for number in range(self.runs):
            for who, command in commands.items():
                done = runs.setdefault(who, [])
                if len(done) == number and sum(run.seconds for run in done) < ENOUGH_SECONDS:
                    done.append(self.once(command))
        if len({run.output for done in runs.values() for run in done if not run.was_stopped}) > 1:
            sys.exit(f"these print different things: {dict(commands)}")
        return {who: min(done) for who, done in runs.items()}

    def fastest(self, commands: Mapping[str, Command], runs: int) -> dict[str, float]:
        """For short commands that have nothing in common."""
        self.set_input("")
        rounds = [[self.once(command, with_memory=False).seconds for command in commands.values()] for _ in range(runs)]
        return {who: min(times) for who, times in zip(commands, zip(*rounds))}


def stop(group: int) -> None:
    with suppress(ProcessLookupError):
        os.killpg(group, signal.SIGKILL)
