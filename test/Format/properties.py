#!/usr/bin/env python3
"""Checks that formatting keeps a program's tree, comments and output, and that a second pass changes nothing.

It takes the programs of the tests and the examples, any files named, and random programs that are given
a random layout and comments.
"""

import argparse
import json
import random
import re
import subprocess
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
sys.path.append(str(ROOT))
from grader.generators.programs import generate  # noqa: E402

OPENERS = {".stl": "#", ".subl": "--", ".plen": "€", ".sp": "--", ".sc": "--"}
LANGUAGES = ["setlan", "subsetl", "plen", "sapphire", "supercool"]


class Program:
    def __init__(self, tools, path, text, typed=""):
        self.tools, self.path, self.text, self.typed = tools, path, text, typed

    def run(self, tool, *flags):
        self.path.write_text(self.text, encoding="utf-8")
        command = [self.tools / tool, *flags, self.path]
        return subprocess.run(command, input=self.typed.encode(), capture_output=True, timeout=120)

    def pieces(self):
        """The tokens, and the gaps around them."""
        starts = [0, *(found.end() for found in re.finditer("\n", self.text))]
        cuts = [0]
        for token in json.loads(self.run("setlanc", "--json", "--dump-tokens").stdout)["tokens"]:
            cuts += [starts[at["line"] - 1] + at["column"] - 1 for at in map(token["range"].get, ("start", "end"))]
        parts = [self.text[start:end] for start, end in zip(cuts, [*cuts[1:], None])]
        return parts[1::2], parts[::2]

    def meaning(self):
        pattern = OPENERS[self.path.suffix] + ".*"
        comments = [comment.rstrip() for gap in self.pieces()[1] for comment in re.findall(pattern, gap)]
        is_endless = self.path.stem == "stages"  # These tests are only compiled.
        ran = self.run("setlanc", "-fsyntax-only") if is_endless else self.run("setlan", "-w", "-O0")
        tree = self.run("setlanc", "--dump-ast").stdout
        return {"tree": tree, "comments": comments, "output": (ran.stdout, ran.returncode)}

    def scramble(self, draw):
        """Changes the blanks at random. Sapphire's lines keep their starts, which may carry meaning."""
        tokens, gaps = self.pieces()
        opener, has_lines = OPENERS[self.path.suffix], self.path.suffix == ".sp"
        self.text = gaps[0]
        for token, gap in zip(tokens, gaps[1:]):
            comment = f" {opener} {draw.choice(['note', 'año; }', 'end', opener, ''])}\n"
            alone = "\n" + " " * draw.randrange(12) + comment
            if has_lines and "\n" in gap:
                new = draw.choice(["", "", " ", "\n\n", comment, alone, ";"]) + gap
            elif has_lines:
                can_break = token in ("+", "*", ",", "(", "=", "and")
                new = draw.choice([gap] * 20 + ["\t", " \\\n", " \\" + comment] + [comment, "\n"] * can_break)
            else:
                new = draw.choice([gap] * 15 + [" ", "\t ", "\n", "\n\n\n  ", comment, alone, "\n" + alone + comment])
            self.text += token + new

    def problem(self):
        once = self.run("setlan-format")
        if once.returncode:
            return once.stderr.decode()
        formatted = Program(self.tools, self.path, once.stdout.decode(), self.typed)
        if formatted.run("setlan-format").stdout != once.stdout:
            return "a second pass changes it"
        before, after = self.meaning(), formatted.meaning()
        return " and ".join(f"the {key} changed" for key in before if before[key] != after[key])

    def parses(self):
        return self.run("setlanc", "--dump-ast").returncode == 0


def check_file(tools, path):
    with tempfile.TemporaryDirectory() as work:
        program = Program(tools, Path(work, path.name), path.read_text(encoding="utf-8"), "3\n0\n")
        return program.problem() if program.parses() else None


def check_random(tools, case):
    generator, text, typed, _ = generate(*case)
    with tempfile.TemporaryDirectory() as work:
        for name, contents in generator.files.items():
            Path(work, name).write_text(contents, encoding="utf-8")
        program = Program(tools, Path(work, "random" + generator.extension), text, typed)
        program.scramble(random.Random(str(case)))
        if not program.parses():  # Without `end`s, a line that is broken may nest differently.
            program.text = text
        return program.problem()


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("bin", type=lambda path: Path(path).resolve())
    parser.add_argument("files", nargs="*", type=Path)
    parser.add_argument("--count", type=int, default=2000, help="random programs per language")
    options = parser.parse_args()
    own = [path for folder in ("test", "examples") for path in (ROOT / folder).rglob("*") if path.suffix in OPENERS]
    seeds = [(language, seed) for language in LANGUAGES for seed in range(options.count)]
    checked = wrong = 0
    with ProcessPoolExecutor() as pool:
        for check, cases in (check_file, own + options.files), (check_random, seeds):
            for case, problem in zip(cases, pool.map(partial(check, options.bin), cases)):
                checked += problem is not None
                if problem:
                    wrong += 1
                    print(case, problem, flush=True)
    print(f"{checked} programs, {wrong} wrong")
    return wrong > 0


if __name__ == "__main__":
    sys.exit(main())
