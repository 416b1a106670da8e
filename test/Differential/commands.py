"""Runs commands within limits of CPU time, memory and output."""

import os
import resource
import subprocess
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

MOST_MEMORY, MOST_OUTPUT = 1 << 30, 1 << 26


@dataclass
class Result:
    status: int  # negative for a signal
    output: str
    errors: str


def limit_memory_and_output():
    """For this process and all that it starts, which saves a step for each of those."""
    resource.setrlimit(resource.RLIMIT_DATA, (MOST_MEMORY, MOST_MEMORY))
    resource.setrlimit(resource.RLIMIT_FSIZE, (MOST_OUTPUT, MOST_OUTPUT))


class Workplace:
    """A directory with a program in it, and that program's input and environment."""

    def __init__(self, directory, files, typed, shrinks):
        self.directory = Path(directory)
        for name, text in {**files, "input": typed}.items():
            self.write(name, text)
        self.environment = {**os.environ, "SETLAN_VERIFY_EACH": "1", "SETLAN_CHECK_HEAP": "1", "LANGUAGE": "en"}
        if shrinks:
            self.environment["SETLAN_SHRINK_THRESHOLDS"] = "1"

    def write(self, name, text):
        (self.directory / name).write_text(text, encoding="utf-8")

    def read(self, name):
        return (self.directory / name).read_bytes().decode(errors="replace")

    def run(self, command, seconds, **variables):
        """A command that needs more than `seconds` of CPU time dies by SIGXCPU."""
        with (
            open(self.directory / "input") as typed,
            open(self.directory / "output", "w") as output,
            open(self.directory / "errors", "w") as errors,
        ):
            streams = {"stdin": typed, "stdout": output, "stderr": errors}
            child = subprocess.Popen(command, cwd=self.directory, env={**self.environment, **variables}, **streams)
        with suppress(ProcessLookupError):
            resource.prlimit(child.pid, resource.RLIMIT_CPU, (seconds, seconds + 1))
        return Result(child.wait(), self.read("output"), self.read("errors"))
