"""Runs a command in a fresh directory, within limits, and ends every process that it started.

Commands are run by worker processes, one at a time in each. A worker adopts the orphans below it, so whatever is
its child after a run was left by that run, even if it has moved to a session of its own.
"""

import ctypes
import math
import multiprocessing
import os
import selectors
import signal
import subprocess
import tempfile
import time
from contextlib import suppress
from dataclasses import dataclass
from enum import Enum, auto
from multiprocessing.connection import Connection
from pathlib import Path
from queue import SimpleQueue

from .programs import Program
from .text import plain

PR_SET_PDEATHSIG, PR_SET_CHILD_SUBREAPER = 1, 36
STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)
SECONDS_TO_CLEAN_UP = 10
FILE_BLOCKS = 2**19  # of 512 bytes


class Limit(Enum):
    TIME = auto()
    OUTPUT = auto()


@dataclass(frozen=True)
class Limits:
    seconds: float
    memory: int  # in MiB, for each process
    output: int  # in bytes


@dataclass(frozen=True)
class Result:
    output: str
    errors: str
    status: int  # negative for a signal
    seconds: float
    exceeded: Limit | None


def children() -> list[int]:
    found = []
    for path in Path("/proc").glob("[0-9]*"):
        with suppress(OSError, IndexError):
            if int((path / "stat").read_bytes().rpartition(b")")[2].split()[1]) == os.getpid():
                found.append(int(path.name))
    return found


def end_children() -> None:
    with suppress(ChildProcessError, PermissionError):
        while True:  # until there is no child to wait for
            if os.waitpid(-1, os.WNOHANG)[0] == 0:
                for orphan in children():
                    os.kill(orphan, signal.SIGKILL)
                    os.waitpid(orphan, 0)


def end_processes(leader: subprocess.Popen[bytes]) -> None:
    with suppress(ProcessLookupError, PermissionError):
        os.killpg(leader.pid, signal.SIGKILL)
    leader.wait()
    end_children()


def collect(child: subprocess.Popen[bytes], limits: Limits) -> tuple[bytes, bytes, Limit | None]:
    """Reads both streams until the command ends, or exceeds a limit."""
    assert child.stdout and child.stderr
    deadline = time.monotonic() + limits.seconds
    output, errors, exceeded = bytearray(), bytearray(), None
    with selectors.DefaultSelector() as selector:
        selector.register(child.stdout, selectors.EVENT_READ, output)
        selector.register(child.stderr, selectors.EVENT_READ, errors)
        while not exceeded:
            has_ended = child.poll() is not None
            is_open = bool(selector.get_map())
            if has_ended and not is_open:
                break
            ready = selector.select(0.05 if is_open else 0.001)
            for stream, _ in ready:
                if data := os.read(stream.fd, 2**16):
                    stream.data.extend(data)
                else:
                    selector.unregister(stream.fileobj)
            if has_ended and not ready:  # something that it left behind keeps a stream open
                break
            if len(output) + len(errors) > limits.output:
                exceeded = Limit.OUTPUT
            elif time.monotonic() > deadline:
                exceeded = Limit.TIME
    return bytes(output), bytes(errors), exceeded


def within(limits: Limits, command: list[str]) -> list[str]:
    """The shell only sets the limits: it reads none of the command's words. That on CPU time is a last resort."""
    cpu_seconds = math.ceil(limits.seconds * (os.cpu_count() or 1)) + 1
    settings = f"ulimit -c 0; ulimit -f {FILE_BLOCKS}; ulimit -d {limits.memory * 1024}; ulimit -t {cpu_seconds}"
    return ["/bin/sh", "-c", f'{{ {settings}; }} 2>/dev/null; exec "$@"', "sh", *command]


def run(command: list[str], program: Program, limits: Limits) -> Result:
    """The program's path is added to the command. Its directory is taken out of what comes back."""
    with tempfile.TemporaryDirectory(prefix="setlan-", ignore_cleanup_errors=True) as name:
        directory = Path(name).resolve()
        for file, content in {**program.imports, program.file: program.source}.items():
            (directory / file).write_bytes(content)
        with tempfile.TemporaryFile() as typed:
            typed.write(program.input)
            typed.seek(0)
            start = time.monotonic()
            with subprocess.Popen(
                within(limits, [*command, str(directory / program.file)]),
                cwd=directory,
                env={**os.environ, "TMPDIR": str(directory), "PWD": str(directory)},
                stdin=typed,
                stdout=subprocess.PIPE,
                stderr=subprocess.PIPE,
                start_new_session=True,
            ) as child:
                try:
                    output, errors, exceeded = collect(child, limits)
                    seconds = time.monotonic() - start
                finally:
                    end_processes(child)
    streams = [plain(data).replace(f"{directory}/", "") for data in (output, errors)]
    return Result(streams[0], streams[1], child.returncode, seconds, exceeded)


def stop(number: int, frame: object) -> None:
    """Unwinds, so that processes are ended and directories removed. A second signal does not disturb that."""
    for each in STOP_SIGNALS:
        signal.signal(each, signal.SIG_IGN)
    raise SystemExit(128 + number)


def stop_at_signals() -> None:
    for each in STOP_SIGNALS:
        if signal.getsignal(each) != signal.SIG_IGN:  # as under nohup
            signal.signal(each, stop)


def serve(connection: Connection) -> None:
    signal.signal(signal.SIGTERM, stop)
    prctl = ctypes.CDLL(None).prctl
    prctl(PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0)
    prctl(PR_SET_PDEATHSIG, int(signal.SIGTERM), 0, 0, 0)
    signal.pthread_sigmask(signal.SIG_UNBLOCK, STOP_SIGNALS)
    while True:
        request = connection.recv()
        try:
            connection.send(run(*request))
        except OSError as error:
            connection.send(error)
        finally:
            end_children()  # A signal may have come while the command was being started.


class Workers:
    """Any thread may call `run`, which waits for a free worker."""

    def __init__(self, count: int) -> None:
        context = multiprocessing.get_context("fork")
        self.idle: SimpleQueue[Connection] = SimpleQueue()
        self.processes = []
        # Python forgets a signal that reaches a process as it is being forked.
        mask = signal.pthread_sigmask(signal.SIG_BLOCK, STOP_SIGNALS)
        for _ in range(count):
            ours, theirs = context.Pipe()
            self.processes.append(context.Process(target=serve, args=(theirs,)))
            self.processes[-1].start()
            theirs.close()
            self.idle.put(ours)
        signal.pthread_sigmask(signal.SIG_SETMASK, mask)

    def run(self, command: list[str], program: Program, limits: Limits) -> Result:
        connection = self.idle.get()
        try:
            connection.send((command, program, limits))
            answer: Result | OSError = connection.recv()
        finally:
            self.idle.put(connection)
        if isinstance(answer, OSError):
            raise answer
        return answer

    def close(self) -> None:
        for process in self.processes:
            process.terminate()
        for process in self.processes:
            process.join(SECONDS_TO_CLEAN_UP)
            process.kill()
