"""Asks the compiler about a program, and applies the fixes that it offers."""

import json
import subprocess


def diagnostics(compiler, language, text):
    command = [compiler, "--messages=en", "--json", "-fsyntax-only", "-x", language, "-"]
    done = subprocess.run(command, input=text, capture_output=True, encoding="utf-8", timeout=60)
    assert done.returncode in (0, 1), f"exit code {done.returncode} on:\n{text}"
    return json.loads(done.stderr)["diagnostics"]


def errors(compiler, language, text):
    return [d for d in diagnostics(compiler, language, text) if d["severity"] == "error"]


def offset(text, place):
    return sum(len(line) + 1 for line in text.split("\n")[: place["line"] - 1]) + place["column"] - 1


def with_fix(text, fix):
    return text[: offset(text, fix["range"]["start"])] + fix["text"] + text[offset(text, fix["range"]["end"]):]


def fix_works(compiler, language, text, error):
    """The same message may not be left at the same place."""
    place = error["range"]["start"]
    left = errors(compiler, language, with_fix(text, error["fix"]))
    return not any(d["message"] == error["message"] and d["range"]["start"] == place for d in left)
