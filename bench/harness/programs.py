"""Reads a `programs.txt`: on each line a program, its input, its twins, and after `#` what it does."""

import random
from dataclasses import dataclass
from pathlib import Path


@dataclass
class Program:
    source: Path
    size: str  # numbers between commas, `random:COUNT`, or `-`
    peers: list[str]
    description: str

    @property
    def typed(self) -> str:
        if not self.size.startswith("random:"):
            return self.size.replace(",", "\n") + "\n"
        count, draw = int(self.size.removeprefix("random:")), random.Random(1)
        return f"{count}\n" + "".join(f"{draw.getrandbits(24) - 2**23}\n" for _ in range(count))

    @property
    def has_sets(self) -> bool:
        return self.source.suffix == ".subl" or "roaring" in self.peers

    @property
    def label(self) -> str:
        return f"`{self.source.name}`"


def programs_in(directory: Path, names: list[str]) -> list[Program]:
    """Those with one of the names, or all if there are no names. A program without an extension is Setlan."""
    found = []
    for line in (directory / "programs.txt").read_text().splitlines():
        columns, _, description = line.partition("#")
        if columns.strip():
            file, size, *peers = columns.split()
            source = directory / file
            found.append(Program(source.with_suffix(source.suffix or ".stl"), size, peers, description.strip()))
    return [program for program in found if not names or program.source.stem in names]
