"""SubsetL programs that ask questions of relations and of families of sets, each of some size.

The numbers in them are small, or lie on both sides of a limit at which their storage changes.
"""

from collections.abc import Callable, Iterator
from functools import reduce
from random import Random
from typing import Any

from .model import Code, Kind, Value, constant, read
from .subsetl import (
    ALGEBRA,
    COMPARE,
    EDGES,
    EQUAL,
    LOGIC,
    MEMBER,
    OPERATIONS,
    PREFIX,
    QUANTIFIER,
    SUM,
    SubsetL,
    arithmetic,
    combinations_of,
    show,
    small,
)

PAIR, GROUP = ("pair", "int", "int"), ("set", "int")
ELEMENTS = [PAIR, PAIR, PAIR, GROUP, GROUP, "int", ("pair", "int", PAIR), ("pair", PAIR, "int"), ("pair", "int", GROUP)]


class Relations(SubsetL):
    def __init__(self, random: Random) -> None:
        super().__init__(random)
        self.numbers = list(range(self.pick(0, 0, 1, -3), self.pick(4, 7, 12)))
        if self.chance(0.35):
            edge = self.pick(2**15, 2**16, 2**20, 2**21, 2**30, *EDGES) * self.pick(1, 1, -1)
            self.numbers += [edge - 1, edge, edge + 1]
        self.iterated: dict[str, Any] = {}  # the iterators in scope: name -> (type, key)

    def value(self, kind: Kind) -> Value:
        if kind == "int":
            return self.pick(*self.numbers)
        if kind[0] == "pair":
            return self.value(kind[1]), self.value(kind[2])
        return frozenset(self.value(kind[1]) for _ in range(self.pick(0, 1, 2, 3, 3, 4, 9)))

    def literal(self, value: Value) -> Code:
        return constant(show(value).replace("-", "~"), value, PREFIX)

    def parts(self, code: Code, kind: Kind) -> Iterator[tuple[Code, Kind]]:
        """`code` and all the parts of its pairs, each with its type."""
        yield code, kind
        for which in (0, 1) if kind[0] == "pair" else ():
            part = self.prefix(("first", "second")[which], code, PREFIX, lambda p, site, which=which: p[which])
            yield from self.parts(part, kind[which + 1])

    def piece(self, kind: Kind, names: list[str] | None = None) -> Code:
        """A value of type `kind` that is made from the iterators."""
        names = names or list(self.iterated)
        wholes = [(read(name, self.iterated[name][1]), self.iterated[name][0]) for name in names]
        parts = [part for whole in wholes for part in self.parts(*whole)]
        found = [code for code, of in parts if of == kind]
        if found and self.chance(0.85 if kind == "int" else 0.5):
            return self.pick(*found)
        if kind == "int":
            groups = [code for code, of in parts if of == GROUP]
            if groups:
                return self.prefix("#", self.pick(*groups), PREFIX, lambda s, site: len(s))
            if not found:
                return self.literal(self.value(kind))
            operator = self.pick(*"+-")
            return self.binary(self.pick(*found), operator, constant("1", 1), SUM, arithmetic(operator))
        if kind[0] == "pair":
            first, second = self.piece(kind[1], names), self.piece(kind[2], names)
            return Code(f"[{first.text}, {second.text}]", lambda m: (first.run(m), second.run(m)))
        if found and self.chance(0.8):
            return self.combine(self.pick(*found), self.piece(kind, names))
        elements = [self.piece(kind[1], names) for _ in range(self.pick(1, 2, 3))]
        return Code("{" + ", ".join(e.text for e in elements) + "}", lambda m: frozenset([e.run(m) for e in elements]))

    def combine(self, left: Code, right: Code) -> Code:
        operator = self.pick(*OPERATIONS)
        return self.binary(left, operator, right, ALGEBRA, lambda a, b, site: OPERATIONS[operator](a, b))

    def table(self) -> Value:
        """One of the sets declared so far, and the type of its elements."""
        name = self.pick(*(name for name, (kind, _) in self.scope.items() if kind[0] == "set" and name[0] == "r"))
        kind, key = self.scope[name]
        return read(name, key), kind[1]

    def link(self, operator: str) -> Code:
        """Compares a part of the last iterator with one of an earlier one."""
        *earlier, last = self.iterated
        kind = self.pick("int", "int", "int", "int", PAIR, GROUP)
        sides = [self.piece(kind, [last]), self.piece(kind, earlier)][:: self.pick(1, -1)]
        return self.binary(sides[0], operator, sides[1], EQUAL, lambda a, b, site: (a == b) == (operator == "="))

    def condition(self, depth: int) -> Code:
        choice = self.random.randrange(9)
        if self.has_holes and self.chance(0.4):
            return self.guarded(self.binary(self.piece("int"), "<", self.literal(-9), COMPARE, lambda a, b, _: a < b))
        if self.chance(0.06):
            return self.search()
        if choice < 3:
            table, kind = self.table()
            return self.binary(self.piece(kind), "elem", table, MEMBER, lambda x, s, site: x in s)
        if choice == 3:
            return self.binary(self.piece(GROUP), "subsetEq", self.piece(GROUP), MEMBER, lambda a, b, site: a <= b)
        if choice == 4:  # may fail
            quotient = self.binary(self.literal(12), "/", self.piece("int"), SUM + 1, arithmetic("/"))
            return self.binary(quotient, "<", self.literal(99), COMPARE, lambda a, b, site: a < b)
        if choice < 7 and depth:
            return self.quantified(1, depth - 1)
        return self.binary(self.piece("int"), "<", self.piece("int"), COMPARE, lambda a, b, site: a < b)

    def search(self) -> Code:
        """A vast range, in which the answer comes at once."""
        name, wanted = f"v{len(self.iterated)}", self.piece("int")
        text = f"exists {name} in 1..{10**15} : {name} % 7 = {wanted.at(PREFIX)} % 7"
        return constant(text, True, QUANTIFIER)

    def over(self, count: int, make: Callable[..., Value]) -> Code:
        """Calls `make` with `count` more iterators in scope, their text, and their combinations."""
        outer, texts, steps = (self.scope, self.iterated), [], []
        for _ in range(count):
            groups = [read(name, key) for name, (kind, key) in self.iterated.items() if kind == GROUP]
            source, kind = (self.pick(*groups), "int") if groups and self.chance(0.4) else self.table()
            name, key = f"x{len(self.iterated)}", object()
            self.scope, self.iterated = ({**names, name: (kind, key)} for names in (self.scope, self.iterated))
            texts.append(f"{name} in {source.text}")
            steps.append((key, source))
        made: Code = make(", ".join(texts), combinations_of(steps))
        self.scope, self.iterated = outer
        return made

    def join(self, is_and: bool, depth: int) -> Code:
        """`a = b and …`, or its negation's shape, `a != b or …`."""
        tests = [self.condition(depth) for _ in range(self.pick(0, 1, 1, 1, 2))]
        link = self.link("=" if is_and == self.chance(0.92) else "!=")
        tests.insert(0 if self.chance(0.75) else len(tests), link)
        return reduce(lambda a, b: self.logical(a, "and" if is_and else "or", b, LOGIC, is_and), tests)

    def quantified(self, count: int, depth: int) -> Code:
        keyword, decide = self.pick(("forall", all), ("forall", all), ("exists", any))

        def make(text: str, combinations: Callable[..., Value]) -> Code:
            body = self.join(keyword == "exists", depth)
            meaning = lambda m: decide(body.run(m) for _ in combinations(m))  # noqa: E731
            return Code(f"{keyword} {text} : {body.text}", meaning, QUANTIFIER)

        return self.over(count, make)

    def comprehension(self, kind: Kind) -> Code:
        def make(text: str, combinations: Callable[..., Value]) -> Code:
            keep = self.join(True, 0) if len(self.iterated) > 1 else self.pick(self.quantified, self.unlinked)(1, 0)
            value = self.piece(kind)
            return Code(
                f"{{{text} | {keep.text} | {value.text}}}",
                lambda m: small(value.run(m) for _ in combinations(m) if keep.run(m)),
            )

        return self.over(self.pick(1, 2, 2), make)

    def unlinked(self, count: int, depth: int) -> Code:
        return self.condition(depth)

    def question(self, number: int) -> Code:
        if self.chance(0.3):
            return self.declaration(f"b{number}", "bool", self.quantified(2, 1))
        table, kind = self.table()
        if self.chance(0.3):
            value = self.combine(table, self.comprehension(kind))
        else:
            kind = self.pick(*ELEMENTS)
            value = self.comprehension(kind)
        return self.declaration(f"r{number}", ("set", kind), value)

    def declarations(self) -> list[Code]:
        parts = []
        for number, kind in enumerate([PAIR, self.pick(*ELEMENTS)]):
            elements = frozenset(self.value(kind) for _ in range(self.pick(5, 20, 30, 50)))
            parts.append(self.declaration(f"r{number}", ("set", kind), self.literal(elements)))
        return parts + [self.question(number) for number in range(2, 5)]
