"""What the generators share.

Each rule of a generator gives a piece of program text together with its meaning: a
Python function over plain values (int, bool, frozenset, tuple). Those functions are
the model that the compiler is checked against. They copy everything, and share no
code and no idea with it.

A program may also have holes. One that the model's run never reaches is filled with code
that fails or all but never ends, which must change neither the result nor, by much, the
cost. This is known as equivalence modulo inputs.
"""

import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from random import Random
from typing import Any, TypeVar

Value = Any  # of the program that is generated, whose types Python's checker cannot follow
Kind = Any  # one of those types: a name, or a tuple that each generator describes
Meaning = Callable[["Machine"], Value]
Function = tuple[str, Sequence[Kind], Kind, Callable[..., Value]]  # name, parameters, result, and how to apply it
Rule = Callable[..., "Code"]
Choice = TypeVar("Choice")

ATOM = 100
STEPS, GENTLE_STEPS = 150_000, 3000
SITE, HOLE = re.compile("\0\\d+\0"), re.compile("\1\\d+\1")


class Failure(Exception):
    """A run-time error at the expression marked `site`, with `words` in its message."""

    def __init__(self, site: str, words: str) -> None:
        self.site, self.words = site, words


class TooLong(Exception):
    """The program is thrown away: the model would take too long over it, or cannot judge it."""


@dataclass
class Code:
    text: str
    run: Meaning
    level: int = ATOM  # how tightly its outermost operator binds

    def at(self, level: int) -> str:
        return self.text if self.level >= level else f"({self.text})"


@dataclass
class Outcome:
    output: str
    status: int
    message: str  # a pattern for standard error


class Machine:
    def __init__(self, words: list[int], budget: int) -> None:
        self.variables: dict[Any, Value] = {}  # by key
        self.output: list[str] = []
        self.input = list(words)
        self.reached: set[str] = set()
        self.budget = budget

    def spend(self, steps: int = 1) -> None:
        self.budget -= steps
        if self.budget < 0:
            raise TooLong


def fit(value: int, bits: int, site: str) -> int:
    if bits and not -(2 ** (bits - 1)) <= value < 2 ** (bits - 1):
        raise Failure(site, "overflow")
    return value


def calculate(operator: str, a: int, b: int, site: str, bits: int, truncates: bool = False) -> int:
    if operator in "/%":
        if b == 0:
            raise Failure(site, "division by zero")
        quotient = a // b + (truncates and a % b != 0 and a // b < 0)
        return fit(quotient if operator == "/" else a - quotient * b, bits, site)
    return fit({"+": a + b, "-": a - b, "*": a * b}[operator], bits, site)


COMPARISONS: dict[str, Callable[[Value, Value], Value]] = {
    "<": lambda a, b: a < b,
    "<=": lambda a, b: a <= b,
    ">": lambda a, b: a > b,
    ">=": lambda a, b: a >= b,
}


def constant(text: str, value: Value, level: int = ATOM) -> Code:
    return Code(text, lambda m: value, level)


def read(name: str, key: object = None) -> Code:
    key = key or name
    return Code(name, lambda m: m.variables[key])


def sequence(parts: list[Code]) -> Meaning:
    def run(m: Machine) -> None:
        for part in parts:
            m.spend()
            part.run(m)

    return run


def lines(parts: list[Code]) -> Code:
    return Code("\n".join(part.text for part in parts), sequence(parts))


class Generator(ABC):
    extension: str

    def __init__(self, random: Random) -> None:
        self.random = random
        self.is_gentle = False  # for a student's interpreter, which may be slow: small sets, and a short run
        self.sites = 0
        self.input: list[int] = []
        self.files: dict[str, str] = {}
        self.holes: dict[str, tuple[str, str]] = {}  # mark -> its text if it is reached, and if it is not
        self.has_holes = self.chance(0.25)

    @abstractmethod
    def program(self) -> Code:
        ...

    def pick(self, *choices: Choice) -> Choice:
        return self.random.choice(choices)

    def apply_one(self, rules: Sequence[Rule], *arguments: object) -> Code:
        return self.pick(*rules)(*arguments)

    def chance(self, probability: float) -> bool:
        return self.random.random() < probability

    def site(self) -> str:
        """A mark in the text, for where an error is to be reported."""
        self.sites += 1
        return f"\0{self.sites}\0"

    def hole(self, harmless: Code, harmful: str) -> Code:
        """Means `harmless`. If no run gets here, it is written as the text `harmful`."""
        mark = f"\1{len(self.holes)}\1"
        self.holes[mark] = (harmless.text, SITE.sub("", harmful))

        def run(m: Machine) -> Value:
            m.reached.add(mark)
            return harmless.run(m)

        return Code(mark, run)

    def filled(self, text: str, reached: set[str]) -> str:
        return HOLE.sub(lambda found: self.filled(self.holes[found[0]][found[0] not in reached], reached), text)

    def binary(
        self, left: Code, operator: str, right: Code, level: int, meaning: Callable[..., Value], grouping: str = "left"
    ) -> Code:
        """`meaning` takes the two values and the site."""
        site = self.site()
        text = f"{site}{left.at(level + (grouping != 'left'))} {operator} {right.at(level + (grouping != 'right'))}"
        return Code(text, lambda m: meaning(left.run(m), right.run(m), site), level)

    def prefix(self, operator: str, operand: Code, level: int, meaning: Callable[..., Value]) -> Code:
        site = self.site()
        return Code(f"{site}{operator} {operand.at(level)}", lambda m: meaning(operand.run(m), site), level)

    def logical(self, left: Code, operator: str, right: Code, level: int, is_and: bool) -> Code:
        text = f"{left.at(level)} {operator} {right.at(level + 1)}"
        return Code(text, lambda m: right.run(m) if left.run(m) == is_and else not is_and, level)

    def generate(self) -> tuple[str, str, Outcome]:
        """The program's text, its input, and what it must do."""
        program = self.program()
        machine = Machine(self.input, GENTLE_STEPS if self.is_gentle else STEPS)
        failure, status, message = None, 0, ""
        try:
            program.run(machine)
        except Failure as raised:
            failure = raised
        text, output = (self.filled(part, machine.reached) for part in (program.text, "".join(machine.output)))
        if failure:
            before = SITE.sub("", text[: text.index(failure.site)]).split("\n")
            status, message = 3, f":{len(before)}:{len(before[-1]) + 1}: runtime error: .*{failure.words}"
        typed = "".join(f"{word}\n" for word in self.input)
        return SITE.sub("", text), typed, Outcome(output, status, message)
