"""The programs to grade with: the built-in suite, or a teacher's own."""

import re
from dataclasses import dataclass, field
from enum import IntEnum
from functools import cached_property
from pathlib import Path

from .messages import Problem, tr, trLater
from .text import decode

EXTENSIONS = {"setlan": ".stl", "subsetl": ".subl", "plen": ".plen", "sapphire": ".sp", "supercool": ".sc"}
# A topic's English name heads its column in the CSV.
TOPICS = [
    trLater("tokens"),
    trLater("comments"),
    trLater("lexical errors"),
    trLater("syntax"),
    trLater("syntax errors"),
    trLater("scopes"),
    trLater("types"),
    trLater("arithmetic"),
    trLater("booleans"),
    trLater("precedence"),
    trLater("sets"),
    trLater("variables"),
    trLater("control"),
    trLater("functions"),
    trLater("arrays"),
    trLater("records"),
    trLater("imports"),
    trLater("output"),
    trLater("input"),
    trLater("overflow"),
    trLater("run-time errors"),
]
VALID, RANDOM, OWN = trLater("valid programs"), trLater("random"), trLater("tests")


class Stage(IntEnum):
    lex = 0
    parse = 1
    check = 2
    run = 3


@dataclass(frozen=True)
class Program:
    name: str
    topic: str
    file: str
    source: bytes
    input: bytes = b""
    imports: dict[str, bytes] = field(default_factory=dict)

    @cached_property
    def text(self) -> str:
        return decode(self.source)

    @cached_property
    def lines(self) -> list[str]:
        return self.text.removesuffix("\n").split("\n")


@dataclass(frozen=True)
class Entry:
    program: Program
    stage: Stage
    is_invalid: bool


def read_suite(language: str) -> list[Entry]:
    """docs/testing.md describes the file."""
    text = (Path(__file__).parent / "suite" / f"{language}.txt").read_text(encoding="utf-8")
    entries = []
    for section in re.split("^##### ", text, flags=re.MULTILINE)[1:]:
        title, *cases = re.split("^=== ", section, flags=re.MULTILINE)
        stage, topic = title.strip().split(": ")
        assert topic in TOPICS, topic
        for case in cases:
            head, *attached = re.split("^--- ", case, flags=re.MULTILINE)
            name, source = head.split("\n", 1)
            parts = {label: body.encode() for label, body in (part.split("\n", 1) for part in attached)}
            if parts.pop("no final newline", None) is not None:
                source = source.removesuffix("\n")
            typed, file = parts.pop("input", b""), "program" + EXTENSIONS[language]
            program = Program(name.removesuffix(" !"), topic, file, source.encode(), typed, parts)
            entries.append(Entry(program, Stage[stage], name.endswith(" !")))
    return entries


def suite(language: str, stage: Stage) -> list[Program]:
    """The topics up to this stage, and the valid programs of the later ones."""
    entries = read_suite(language)
    later = [entry.program for entry in entries if entry.stage > stage and not entry.is_invalid]
    own = [entry.program for entry in entries if entry.stage <= stage]
    return own + [Program(each.name, VALID, each.file, each.source, each.input, each.imports) for each in later]


def imports_of(path: Path) -> dict[str, bytes]:
    """The files beside it that it may import, directly or not."""
    found: dict[str, bytes] = {}
    unread = [path.read_bytes()]
    while unread:
        for name in re.findall(r"\bfrom\s+(\w+)", decode(unread.pop())):
            for file in (path.with_name(name + ".plen"), path.with_name(name + ".txt")):
                if file.name not in found and file.is_file():
                    found[file.name] = file.read_bytes()
                    unread.append(found[file.name])
    return found


def programs_in(directory: Path, language: str) -> list[Program]:
    """The folders inside the directory are the topics."""
    next(directory.iterdir(), None)  # says why, if it cannot be read
    programs = []
    for path in sorted(directory.rglob("*")):
        parts = path.relative_to(directory).parts
        if path.suffix.lower() != EXTENSIONS[language] or path.is_dir() or any(part[0] == "." for part in parts):
            continue
        typed = path.with_suffix(".in").read_bytes() if path.with_suffix(".in").exists() else b""
        topic = "/".join(parts[:-1]) or OWN
        imports = imports_of(path) if language == "plen" else {}
        programs.append(Program(path.name, topic, path.name, path.read_bytes(), typed, imports))
    if not programs:
        raise Problem(tr("'{0}' has no {1} files; -x chooses the language", directory, EXTENSIONS[language]))
    return programs
