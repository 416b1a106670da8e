#!/usr/bin/env python3
"""Breaks the valid programs of the tests and examples in one way each, and counts how often
the result is exactly one error, on the broken line or the next. It also applies every fix.
With --pairs it makes two such mistakes in one program, and counts how often each gets its error."""

import argparse
import json
import random
import string
import subprocess
import sys
from pathlib import Path

sys.path.append(str(Path(__file__).parent / "Inputs"))
from diagnose import errors, fix_works, offset  # noqa: E402

ROOT = Path(__file__).resolve().parents[2]
EXTENSIONS = {"setlan": "stl", "subsetl": "subl", "plen": "plen", "sapphire": "sp", "supercool": "sc"}


def valid_programs(compiler, language, folders):
    """Each is its text, and where its tokens start and end."""
    for folder in folders:
        for path in sorted((ROOT / folder).rglob("*." + EXTENSIONS[language])):
            text = path.read_text(encoding="utf-8")
            if errors(compiler, language, text):
                continue
            dump = subprocess.run([compiler, "--json", "--dump-tokens", path], capture_output=True, check=True).stdout
            ranges = [token["range"] for token in json.loads(dump)["tokens"]]
            yield text, [(offset(text, r["start"]), offset(text, r["end"])) for r in ranges]


def misspell(word, rng):
    at = rng.randrange(len(word) - 1)
    head, one, other, tail = word[:at], word[at], word[at + 1], word[at + 2:]
    middles = [other, one + one + other, other + one, one + rng.choice(string.ascii_lowercase)]
    return head + rng.choice(middles) + tail


def mistake(text, tokens, rng):
    """Returns where a change starts and ends, and its text."""
    way = rng.choice(["drop", "double", "swap", "misspell"])
    number = rng.randrange(len(tokens) - 1)
    start, end = tokens[number]
    word = text[start:end]
    if way == "drop":
        return start, end, " "
    if way == "double":
        return start, end, word + " " + word
    if way == "swap":
        next_start, next_end = tokens[number + 1]
        # The blanks around them keep either from running into a third token.
        before = "" if start == 0 or text[start - 1].isspace() else " "
        return start, next_end, before + text[next_start:next_end] + (text[end:next_start] or " ") + word + " "
    if word.isalpha() and len(word) > 1:
        return start, end, misspell(word, rng)
    return mistake(text, tokens, rng)


def broken(text, changes):
    for start, end, new in sorted(changes, reverse=True):
        text = text[:start] + new + text[end:]
    return text


def lines_for(text, change):
    """Where its error may be: on the lines that changed, or the next."""
    start, end, _ = change
    return range(text.count("\n", 0, start) + 1, text.count("\n", 0, end) + 3)


def has_one_error_each(text, changes, found):
    lines = sorted(error["range"]["start"]["line"] for error in found)
    places = [lines_for(text, change) for change in sorted(changes)]
    return len(lines) == len(places) and all(line in place for line, place in zip(lines, places))


def pair_of_mistakes(compiler, language, text, tokens, rng):
    """Two on lines apart, each of which gets its error when it is alone; or none."""
    first, second = sorted(mistake(text, tokens, rng) for _ in range(2))
    if lines_for(text, first).stop > lines_for(text, second).start:
        return []
    for change in (first, second):
        if not has_one_error_each(text, [change], errors(compiler, language, broken(text, [change]))):
            return []
    return [first, second]


def measure(compiler, language, options):
    rng = random.Random(options.seed)
    programs = list(valid_programs(compiler, language, options.folders))
    rejected = good = fixes = failed_fixes = 0
    while rejected < options.count:
        valid, tokens = rng.choice(programs)
        if options.pairs:
            changes = pair_of_mistakes(compiler, language, valid, tokens, rng)
        else:
            changes = [mistake(valid, tokens, rng)]
        text = broken(valid, changes)
        found = errors(compiler, language, text) if changes else []
        if not found:
            continue
        rejected += 1
        is_good = has_one_error_each(valid, changes, found)
        works = [fix_works(compiler, language, text, error) for error in found if "fix" in error]
        good += is_good
        fixes += len(works)
        failed_fixes += works.count(False)
        if options.show and not (is_good and all(works)):
            for line in (lines_for(valid, change).start for change in changes):
                print(f"{line}: {text.splitlines()[line - 1]}", "" if all(works) else "(a fix fails)")
            for error in found[:4]:
                print(f"    {error['range']['start']['line']}: {error['message']}")
    print(f"{language}: {good} of {rejected} get one error for each mistake; {failed_fixes} of {fixes} fixes fail")
    return good >= options.least * rejected and failed_fixes == 0


parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("bin", type=Path)
parser.add_argument("languages", nargs="*", default=list(EXTENSIONS))
parser.add_argument("--count", type=int, default=1000, help="rejected programs per language")
parser.add_argument("--seed", type=int, default=0)
parser.add_argument("--least", type=float, default=0.95, help="the share that must be good")
parser.add_argument("--pairs", action="store_true", help="make two mistakes in each program")
parser.add_argument("--folders", nargs="+", default=["test", "examples"], help="where the valid programs are")
parser.add_argument("--show", action="store_true", help="print the others")
options = parser.parse_args()
sys.exit(not all([measure(options.bin / "setlanc", language, options) for language in options.languages]))
