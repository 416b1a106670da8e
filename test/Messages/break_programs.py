#!/usr/bin/env python3
"""Breaks the valid programs of the tests and examples in one way each, and counts how often
the result is exactly one error, on the broken line or the next. It also applies every fix."""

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


def valid_programs(compiler, language):
    """Each is its text, and where its tokens start and end."""
    for folder in ("test", "examples"):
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


def break_once(text, tokens, rng):
    """Returns the broken text, and the first and last line that changed."""
    way = rng.choice(["drop", "double", "swap", "misspell"])
    number = rng.randrange(len(tokens) - 1)
    start, end = tokens[number]
    word = text[start:end]
    if way == "drop":
        new = " "
    elif way == "double":
        new = word + " " + word
    elif way == "swap":
        next_start, next_end = tokens[number + 1]
        new = text[next_start:next_end] + (text[end:next_start] or " ") + word
        end = next_end
    elif word.isalpha() and len(word) > 1:
        new = misspell(word, rng)
    else:
        return break_once(text, tokens, rng)
    return text[:start] + new + text[end:], text.count("\n", 0, start) + 1, text.count("\n", 0, end) + 1


def measure(compiler, language, options):
    rng = random.Random(options.seed)
    programs = list(valid_programs(compiler, language))
    rejected = good = fixes = failed_fixes = 0
    while rejected < options.count:
        text, first, last = break_once(*rng.choice(programs), rng)
        found = errors(compiler, language, text)
        if not found:
            continue
        rejected += 1
        is_good = len(found) == 1 and first <= found[0]["range"]["start"]["line"] <= last + 1
        works = [fix_works(compiler, language, text, error) for error in found if "fix" in error]
        good += is_good
        fixes += len(works)
        failed_fixes += works.count(False)
        if options.show and not (is_good and all(works)):
            print(f"{first}: {text.splitlines()[first - 1]}", "" if all(works) else "(a fix fails)")
            for error in found[:3]:
                print(f"    {error['range']['start']['line']}: {error['message']}")
    print(f"{language}: {good} of {rejected} get one error at the place; {failed_fixes} of {fixes} fixes fail")
    return good >= options.least * rejected and failed_fixes == 0


parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("bin", type=Path)
parser.add_argument("languages", nargs="*", default=list(EXTENSIONS))
parser.add_argument("--count", type=int, default=1000, help="rejected programs per language")
parser.add_argument("--seed", type=int, default=0)
parser.add_argument("--least", type=float, default=0.9, help="the share that must be good")
parser.add_argument("--show", action="store_true", help="print the others")
options = parser.parse_args()
sys.exit(not all([measure(options.bin / "setlanc", language, options) for language in options.languages]))
