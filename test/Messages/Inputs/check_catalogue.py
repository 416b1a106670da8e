"""Fails unless every message of a .po file is translated, with the same placeholders."""

import re
import sys
from pathlib import Path


def joined(strings):
    return "".join(re.findall(r'"(.*)"', strings))


def placeholders(sentence):
    return set(re.findall(r"\{\d\}", sentence))


problems = []
entries = Path(sys.argv[1]).read_text(encoding="utf-8").split("\n\n")[1:]
for entry in entries:
    english, spanish = map(joined, re.search(r"^msgid (.*)^msgstr (.*)", entry, re.M | re.S).groups())
    if not spanish or re.search(r"^#,.*fuzzy", entry, re.M):
        problems.append(f"no translation: {english}")
    elif placeholders(english) != placeholders(spanish):
        problems.append(f"other placeholders: {english}")
assert entries
sys.exit("\n".join(problems) or None)
