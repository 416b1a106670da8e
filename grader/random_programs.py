"""Random programs for a student's implementation: small runs, and now and then a mistake to find."""

import random
from dataclasses import replace

from .generators.programs import generate
from .programs import RANDOM, Program, Stage
from .reference import Facts, Reference

SHARE_WITH_A_MISTAKE = 0.25


def with_mistake(program: Program, stage: Stage, reference: Reference, chance: random.Random) -> Program:
    """One that every implementation must find on the same line."""
    tokens = reference.tokens(program)
    if stage == Stage.check:  # A name that follows an operator is a use, not a declaration.
        pairs = zip(tokens, tokens[1:])
        tokens = [token for before, token in pairs if before.text in "+*/%" and token.text.isidentifier()] or tokens
    token = chance.choice(tokens)
    mistake = {Stage.lex: f"` {token.text}", Stage.parse: f"( ) ) {token.text}", Stage.check: "zzz"}[stage]
    lines = list(program.lines)
    line = lines[token.start[0] - 1]
    lines[token.start[0] - 1] = line[: token.start[1] - 1] + mistake + line[token.end[1] - 1 :]
    return replace(program, source="\n".join([*lines, ""]).encode())


def random_facts(reference: Reference, stage: Stage, seed: int, index: int) -> Facts:
    chance = random.Random(f"{seed} {index}")
    generator, text, typed, _ = generate(reference.language, chance.getrandbits(64), "mixed", is_gentle=True)
    imports = {name: content.encode() for name, content in generator.files.items()}
    name = f"{seed}-{index + 1}"
    program = Program(name, RANDOM, "program" + generator.extension, text.encode(), typed.encode(), imports)
    if stage != Stage.run and chance.random() < SHARE_WITH_A_MISTAKE:
        facts = reference.check(with_mistake(program, stage, reference, chance))
        if facts.fails_at == stage:
            return facts
    return reference.facts(program, stage)
