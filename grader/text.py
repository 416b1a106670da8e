"""From a process's bytes to text, and the differences in output that do not count."""

import codecs
import re
import unicodedata

COLOUR = re.compile(r"\x1b\[[0-9;]{0,40}[mK]")
SET_CHARACTERS = re.compile(r"(?:[-\d\s,\[\]{}]|true|false)*")
DEEPEST_SET = 100


def as_windows_1252(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error("windows-1252", as_windows_1252)


def decode(data: bytes) -> str:
    """UTF-16 or UTF-8, with Windows-1252 for the bytes that are neither. Lines end in LF."""
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        text = data.decode("utf-16", "replace")
    elif data.count(0) * 3 > len(data):
        text = data.decode("utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be", "replace")
    else:
        text = data.decode("utf-8", "windows-1252")
    return text.replace("\ufeff", "").replace("\r\n", "\n").replace("\r", "\n")


def plain(data: bytes) -> str:
    """The text without colours, and with each accent joined to its letter."""
    return unicodedata.normalize("NFC", COLOUR.sub("", decode(data)))


def ordered(text: str) -> str:
    """A set's text without blanks, and with its elements sorted as strings. Repeated elements stay."""
    levels: list[list[str]] = [[""]]
    for piece in re.split(r"([\[\]{},])", text):
        if piece in ("{", "["):
            levels.append([""])
        elif piece == ",":
            levels[-1].append("")
        elif piece in ("}", "]") and len(levels) > 1:
            parts = levels.pop()
            levels[-1][-1] += "{" + ",".join(sorted(parts)) + "}" if piece == "}" else "[" + ",".join(parts) + "]"
        else:
            levels[-1][-1] += piece.strip()
    return levels[0][0] if len(levels) == 1 and len(levels[0]) == 1 else text


def with_ordered_sets(line: str) -> str:
    opened: list[int] = []
    pairs: list[tuple[int, int]] = []
    for brace in re.finditer("[{}]", line):
        if brace[0] == "{":
            opened.append(brace.start())
        elif opened and len(opened) < DEEPEST_SET:
            pairs.append((opened.pop(), brace.end()))
    pieces, done = [], 0
    for start, end in sorted(pairs):
        if start >= done and SET_CHARACTERS.fullmatch(line, start, end):
            pieces += [line[done:start], ordered(line[start:end])]
            done = end
    return "".join(pieces) + line[done:]


def comparable(output: str) -> str:
    """Two outputs count as the same if this makes them equal."""
    return "\n".join(with_ordered_sets(line.rstrip()) for line in output.split("\n")).strip("\n")


def visible(text: str) -> str:
    """With control characters as escapes, so that it stays one line and cannot steer a terminal."""
    text = text.encode(errors="surrogateescape").decode("utf-8", "windows-1252")  # a file's name, in any locale
    return "".join(each if each.isprintable() else ascii(each)[1:-1] for each in text)
