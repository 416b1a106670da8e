"""Which program a language, a style and a seed stand for."""

import random

from .arrays import PLenArrays, SapphireArrays, SupercoolArrays
from .loops import GuardedUnions, Loops
from .model import Generator, Outcome, TooLong
from .plen import PLen
from .relations import Relations
from .sapphire import Sapphire, Supercool
from .setlan import Setlan
from .subsetl import SubsetL

# For each language and style: the generator, and its share of the seeds.
GENERATORS: dict[str, dict[str, tuple[type[Generator], int]]] = {
    "setlan": {"mixed": (Setlan, 5), "loops": (Loops, 10), "unions": (GuardedUnions, 1)},
    "subsetl": {"mixed": (SubsetL, 1), "relations": (Relations, 1)},
    "plen": {"mixed": (PLen, 1), "arrays": (PLenArrays, 2)},
    "sapphire": {"mixed": (Sapphire, 1), "arrays": (SapphireArrays, 2)},
    "supercool": {"mixed": (Supercool, 1), "arrays": (SupercoolArrays, 2)},
}


def style_of(language: str, seed: int) -> str:
    styles = GENERATORS[language]
    return random.Random(f"{language} {seed}").choices(list(styles), [share for _, share in styles.values()])[0]


def generate(
    language: str, seed: int, style: str | None = None, is_gentle: bool = False
) -> tuple[Generator, str, str, Outcome]:
    """The generator, the program's text, its input, and what it must do."""
    style = style or style_of(language, seed)
    source = random.Random(f"{language} {style} {seed}")
    while True:
        generator = GENERATORS[language][style][0](source)
        generator.is_gentle = is_gentle
        try:
            return generator, *generator.generate()
        except TooLong:
            continue
