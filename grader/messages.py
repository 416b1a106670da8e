"""Messages in English or Spanish, from the catalogue that the compiler uses."""

import ast
import os
import re
from pathlib import Path

translations: dict[str, str] = {}


class Problem(Exception):
    """Wrong usage, or a file that cannot be read or written: exit code 2."""


def language_of_environment() -> str:
    """By the rules of GNU gettext, whether or not the locale is installed."""
    locale = os.environ.get("LC_ALL") or os.environ.get("LC_MESSAGES") or os.environ.get("LANG") or "C"
    if locale in ("C", "POSIX"):
        return "en"
    wishes = [re.split("[_.@-]", name)[0] for name in (os.environ.get("LANGUAGE") or locale).split(":")]
    first = next((wish for wish in wishes if wish in ("es", "en", "C", "POSIX")), "en")
    return "es" if first == "es" else "en"


def choose_language(language: str, catalogue: Path) -> None:
    translations.clear()
    if language != "es":
        return
    strings = r'((?:".*"\n)+)'
    for entry in re.findall(f"^msgid {strings}msgstr {strings}", catalogue.read_text(encoding="utf-8"), re.MULTILINE):
        english, spanish = (ast.literal_eval(f"({part})") for part in entry)
        translations[english] = spanish


def tr(message: str, *arguments: object) -> str:
    return (translations.get(message) or message).format(*arguments)


def trLater(message: str) -> str:
    """Marks a message for the catalogue, where `tr` is given it later."""
    return message


def reason_of(error: OSError) -> str:
    reason = error.strerror or str(error)
    return translations.get(reason, reason)
