"""Finds the tokens' places in a dump, whatever its format.

A format is not recognised. The dump is read in every plausible way, and the reading that agrees longest with the
wanted places is taken. A wrong dump has no reading that agrees to the end.
"""

import re
from collections.abc import Iterator

from .reading import GAP, LINE, LONGEST_LINE, NUMBER, is_remark
from .reference import Facts, Place

COLUMN = r"(?:columna?|colno|col|char|pos(?:ition|ici\S{1,2}n)?)"
LINE_LABELS = [re.compile(label + GAP + NUMBER, re.IGNORECASE) for label in (LINE, r"(?<![a-z])[lf]")]
COLUMN_LABELS = [re.compile(label + GAP + NUMBER, re.IGNORECASE) for label in (COLUMN, r"(?<![a-z])c")]
PAIRS = [re.compile(NUMBER + r" ?: ?" + NUMBER), re.compile(rf"[(\[] ?{NUMBER} ?[,;] ?{NUMBER} ?[)\]]")]
NO_TOKEN = re.compile(r"EOF|\$end|\b(?:[Ee]of|[Tt]otal|[Tt]okens|TOTAL|TOKENS)\b")
MOST_OTHER_FIELDS = 4  # before or after the place: an index, an offset, a length, a code for the kind


def numbers_in(text: str) -> list[int]:
    return [int(digits[:20]) for digits in re.findall(r"\d+", text)]


def without_words(text: str) -> str:
    """The digits in a name, or in that of a kind of token, are no numbers."""
    return re.sub(r"[^\W\d]\w*", "", text)


def by_labels(text: str) -> Iterator[list[Place]]:
    """`line 3, column 6` in either order, `3:6` or `(3, 6)`, with any number of tokens to a row."""
    found = [pattern.findall(text) for pattern in PAIRS]
    for line, column in zip(LINE_LABELS, COLUMN_LABELS):
        found.append(list(zip(line.findall(text), column.findall(text))))
    for pairs in found:
        places = [(int(line), int(column)) for line, column in pairs]
        yield places
        if all(start < end for start, end in zip(places[::2], places[1::2])) and re.search(r"end|fin|\d ?- ?\d", text):
            yield places[::2]  # each token's end is given too


def by_fields(rows: list[str]) -> Iterator[list[Place]]:
    """A token to a row, with its line and column at a fixed distance from one end of the row's numbers."""
    table = [numbers for numbers in map(numbers_in, rows) if len(numbers) > 1]
    for skipped in range(MOST_OTHER_FIELDS):
        wide = [numbers for numbers in table if len(numbers) > skipped + 1]
        if len(wide) == len(table):
            yield [(numbers[skipped], numbers[skipped + 1]) for numbers in wide]
            yield [(numbers[-skipped - 2], numbers[-skipped - 1]) for numbers in wide]
    yield [(numbers[0], numbers[-1]) for numbers in table]


def by_numbers(text: str, spellings: list[str]) -> Iterator[list[Place]]:
    """All the numbers two by two, but for those of each token's own text, before or after its place."""
    numbers = numbers_in(text)
    for is_text_first in (True, False):
        places, at = [], 0
        for spelling in spellings:
            own = len(numbers_in(spelling))
            start = at + own if is_text_first else at
            if start + 1 < len(numbers):
                places.append((numbers[start], numbers[start + 1]))
            at += own + 2
        yield places + list(zip(numbers[at::2], numbers[at + 1 :: 2]))
    yield list(zip(numbers[::2], numbers[1::2]))


def readings(stream: str, facts: Facts) -> Iterator[list[Place]]:
    own = [token.text for token in facts.tokens if NO_TOKEN.search(token.text) or is_remark(token.text)]
    rows = [
        row
        for row in stream.split("\n")
        if len(row) > LONGEST_LINE
        or len(numbers_in(row)) > 2 * MOST_OTHER_FIELDS
        or any(word.strip('"') in row for word in own)
        or not (NO_TOKEN.search(row) or is_remark(row))
    ]
    text = "\n".join(rows)
    yield from by_labels(text)
    for token in facts.tokens:  # A string may hold what looks like a place.
        if token.text.startswith('"') and re.search(r"\D\d|\d\D", token.text[1:-1]):
            text = text.replace(token.text[1:-1], "", 1)
    yield from by_labels(text)
    spellings = [token.text for token in facts.tokens]
    yield from by_fields(rows)
    yield from by_numbers("\n".join(rows), spellings)
    yield from by_fields([without_words(row) for row in rows])
    yield from by_numbers(without_words("\n".join(rows)), [without_words(each) for each in spellings])


def is_line_end(place: Place, facts: Facts) -> bool:
    """Whether a lexer may give a token here for the end of the file, or in Sapphire for that of a line."""
    lines = facts.program.lines
    if place[0] > len(lines) or place[0] < 1:
        return place[0] == len(lines) + 1
    has_token = place[0] == len(lines) or facts.program.file.lower().endswith(".sp")
    return has_token and place[1] > len(lines[place[0] - 1])


def first_difference(streams: tuple[str, str], facts: Facts) -> tuple[int, Place | None] | None:
    """The index of the first token that is wrong, and the place that was given for it."""
    wanted = [token.start for token in facts.tokens]
    best: tuple[int, Place | None] = (0, None)
    for stream in filter(str.strip, streams) if wanted else streams[:1]:
        for reading in readings(stream, facts):
            places = [place for place in reading if not is_line_end(place, facts)]
            if places == wanted and (wanted or not any(readings(stream, facts))):
                return None
            same = next((i for i, (a, b) in enumerate(zip(places, wanted)) if a != b), min(len(places), len(wanted)))
            if same > best[0] or (same == best[0] and places[same:] and best[1] is None):
                best = same, places[same] if places[same:] else None
    return best
