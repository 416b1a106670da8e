"""SubsetL programs: nested types, `{}` in every place, and integers around each limit."""

from collections.abc import Callable, Iterator
from random import Random
from typing import Any

from .model import SITE, Code, Generator, Kind, Machine, TooLong, Value, calculate, constant, sequence

QUANTIFIER, LOGIC, EQUAL, MEMBER, ALGEBRA, RANGE, COMPARE, SUM, PRODUCT, PREFIX = range(10)
EDGES = [2**31 - 1, 2**31, 2**32, 2**62 - 1, 2**62, 2**63 - 1, 2**64, 10**30]
OPERATIONS = {"union": frozenset.union, "intersect": frozenset.intersection, "diff": frozenset.difference}


def spell(kind: Kind) -> str:
    if isinstance(kind, str):
        return kind
    return f"set <{spell(kind[1])}>" if kind[0] == "set" else f"[{spell(kind[1])}, {spell(kind[2])}]"


def order(value: Value) -> Value:
    if isinstance(value, frozenset):
        return sorted(map(order, value))
    return list(map(order, value)) if isinstance(value, tuple) else value


def show(value: Value) -> str:
    if isinstance(value, frozenset):
        return "{" + ", ".join(map(show, sorted(value, key=order))) + "}"
    return f"[{show(value[0])}, {show(value[1])}]" if isinstance(value, tuple) else str(value).lower()


def printing(line: str) -> Callable[..., Value]:
    return lambda m: m.output.append(line)


def small(elements: Value) -> Value:
    elements = list(elements)
    if len(elements) > 2000:
        raise TooLong
    return frozenset(elements)


def integers(low: int, high: int, site: str) -> Value:
    if high - low > 2000:
        raise TooLong
    return frozenset(range(low, high + 1))


def arithmetic(operator: str) -> Callable[..., Value]:
    def meaning(a: Value, b: Value, site: str) -> int:
        if max(abs(a), abs(b)) > 10**500:
            raise TooLong
        return calculate(operator, a, b, site, 0)

    return meaning


def combinations_of(steps: list[Any]) -> Callable[..., Value]:
    """A function that gives the iterators each combination of their values in turn."""

    def combinations(m: Machine, rest: Value = tuple(steps)) -> Iterator[None]:
        if not rest:
            yield
            return
        for value in sorted(rest[0][1].run(m), key=order):
            m.spend(20)
            m.variables[rest[0][0]] = value
            yield from combinations(m, rest[1:])

    return combinations


class Vast:
    """A set that is too large to build, and is only counted and searched."""

    def __init__(self, size: int, holds: Callable[..., Value]) -> None:
        self.size, self.holds = size, holds

    @staticmethod
    def of(elements: Value) -> Value:
        return elements if isinstance(elements, Vast) else Vast(len(elements), elements.__contains__)

    @staticmethod
    def product(left: Value, right: Value, site: str) -> Value:
        left, right = Vast.of(left), Vast.of(right)
        return Vast(left.size * right.size, lambda pair: left.holds(pair[0]) and right.holds(pair[1]))


class SubsetL(Generator):
    extension = ".subl"

    def __init__(self, random: Random) -> None:
        super().__init__(random)
        self.scope: dict[str, Any] = {}  # name -> (type, key)
        self.functions: list[Any] = []
        self.risk = self.pick(0, 0, 0.1)

    def kind(self, depth: int = 2) -> Value:
        choice = self.random.randrange(9) if depth else self.random.randrange(4)
        if choice < 4:
            return "bool" if choice == 0 else "int"
        return ("set", self.kind(depth - 1)) if choice < 8 else ("pair", self.kind(depth - 1), self.kind(depth - 1))

    def expression(self, kind: Kind, depth: int) -> Code:
        names = [name for name, (of, _) in self.scope.items() if of == kind]
        if names and self.chance(0.7 if depth <= 0 else 0.2):
            name = self.pick(*names[-3:])
            key = self.scope[name][1]
            return Code(name, lambda m: m.variables[key])
        callees = [f for f in self.functions if f[2] == kind and f[0] not in self.scope]
        if depth > 0 and callees and self.chance(0.4):
            name, parameter, _, apply = self.pick(*callees)
            argument = self.expression(parameter, depth - 1)
            return Code(f"{name}({argument.text})", lambda m: apply(m, argument.run(m)))
        if depth > 0 and self.chance(0.08):
            which, other = self.random.randrange(2), self.kind(1)
            pair = self.expression(("pair", other, kind) if which else ("pair", kind, other), depth - 1)
            return self.prefix(("first", "second")[which], pair, PREFIX, lambda p, site: p[which])
        if isinstance(kind, str):
            return self.number(depth - 1) if kind == "int" else self.boolean(depth - 1)
        if kind[0] == "set":
            return self.set(kind, depth - 1)
        first, second = self.expression(kind[1], depth - 1), self.expression(kind[2], depth - 1)
        return Code(f"[{first.text}, {second.text}]", lambda m: (first.run(m), second.run(m)))

    def number(self, depth: int) -> Code:
        if depth < 0:
            value = self.pick(*EDGES) - self.pick(0, 1, 2) if self.chance(0.15) else self.random.randrange(12)
            return constant(f"~{value}", -value, PREFIX) if self.chance(0.25) else constant(str(value), value)
        if self.chance(0.05):
            _, vast = self.vast(2)
            return Code(f"(#({vast.text}))", lambda m: vast.run(m).size)
        if self.chance(0.2):
            elements = self.expression(("set", self.kind(1)), depth + 1)
            return Code(f"(#({elements.text}))", lambda m: len(elements.run(m)))
        if self.chance(0.1):
            return self.prefix("~", self.expression("int", depth), PREFIX, lambda a, site: -a)
        operator = self.pick(*"+-*/%")
        left, right = self.expression("int", depth), self.expression("int", depth)
        if operator in "/%" and not self.chance(self.risk * 5):
            right = self.pick(
                constant("3", 3),
                constant("~7", -7, PREFIX),
                constant("~1", -1, PREFIX),
                constant(str(2**62), 2**62),
            )
        return self.binary(left, operator, right, SUM if operator in "+-" else PRODUCT, arithmetic(operator))

    def hollow(self, kind: Kind) -> Code:
        """A literal whose sets are empty at the bottom, so that its type is not written out."""
        if isinstance(kind, str):
            return self.expression(kind, 0)
        if kind[0] == "pair":
            first, second = self.hollow(kind[1]), self.hollow(kind[2])
            return Code(f"[{first.text}, {second.text}]", lambda m: (first.run(m), second.run(m)))
        if isinstance(kind[1], str) or self.chance(0.2):
            return constant("{}", frozenset())
        element = self.hollow(kind[1])
        return Code(f"{{{element.text}}}", lambda m: frozenset([element.run(m)]))

    def vast(self, depth: int) -> Value:
        """The type of the elements of a huge range or product, and that set."""
        if depth == 0 or self.chance(0.2):
            return "int", constant(f"~5..{10**15}", Vast(10**15 + 6, lambda x: -5 <= x <= 10**15), RANGE)
        kind = self.pick(self.kind(1), ("set", self.kind(1)))
        factors = [self.vast(depth - 1), (kind, self.pick(self.hollow(("set", kind)), self.set(("set", kind), 0)))]
        self.random.shuffle(factors)
        (first, left), (second, right) = factors
        return ("pair", first, second), self.binary(left, "cartProduct", right, ALGEBRA, Vast.product)

    def iterators(self, depth: int) -> Value:
        """Their text, and a function that goes through their values. Leaves them in scope."""
        texts, steps = [], []
        for _ in range(self.pick(1, 1, 2)):
            kind, key = self.kind(1), object()
            source = self.expression(("set", kind), depth + 1)
            name = f"{len(self.scope)}i'"
            self.scope = {**self.scope, name: (kind, key)}
            texts.append(f"{name} in {source.at(LOGIC)}")
            steps.append((key, source))

        return ", ".join(texts), combinations_of(steps)

    def boolean(self, depth: int) -> Code:
        choice = self.random.randrange(7) if depth >= 0 else -1
        kind = self.kind(1)
        if choice < 0:
            return self.pick(constant("true", True), constant("false", False))
        if self.has_holes and self.chance(0.25):
            return self.guarded(self.expression("bool", depth))
        if choice == 0:
            operator = self.pick("and", "or")
            return self.logical(
                self.expression("bool", depth), operator, self.expression("bool", depth), LOGIC, operator == "and"
            )
        if choice == 1:
            operator = self.pick("<", ">")
            return self.binary(
                self.expression("int", depth),
                operator,
                self.expression("int", depth),
                COMPARE,
                lambda a, b, site: a < b if operator == "<" else a > b,
            )
        if choice == 2:
            operator = self.pick("=", "!=")
            return self.binary(
                self.expression(kind, depth),
                operator,
                self.expression(kind, depth),
                EQUAL,
                lambda a, b, site: (a == b) == (operator == "="),
            )
        if choice in (3, 4) and self.chance(0.4):
            kind, vast = self.vast(2)
            return self.binary(self.expression(kind, depth), "elem", vast, MEMBER, lambda x, s, site: s.holds(x))
        if choice == 3:
            return self.binary(
                self.expression(kind, depth),
                "elem",
                self.expression(("set", kind), depth + 1),
                MEMBER,
                lambda x, s, site: x in s,
            )
        if choice == 4:
            operator = self.pick("subset", "subsetEq")
            left, right = self.expression(("set", kind), depth), self.expression(("set", kind), depth + 1)
            return self.binary(
                left, operator, right, MEMBER, lambda a, b, site: a < b if operator == "subset" else a <= b
            )
        outer = self.scope
        (text, combinations), (keyword, decide) = self.iterators(depth), self.pick(("forall", all), ("exists", any))
        body = self.expression("bool", depth + 1 if self.chance(0.5) else depth)
        self.scope = outer
        return Code(
            f"{keyword} {text} : {body.text}", lambda m: decide(body.run(m) for _ in combinations(m)), QUANTIFIER
        )

    def guarded(self, guard: Code) -> Code:
        """`guard`, and a second half that the guard may keep from being reached."""
        names = [name for name, (kind, _) in self.scope.items() if kind == "int"]
        number, other = (self.pick("1000", *names) for _ in range(2))
        far, each, is_and = f"({number} * {number} + {10**12})", f"h{self.site()[1:-1]}", self.chance(0.6)
        harm = self.pick(
            f"p64k(p64k({far})) > {other}",
            f"p64k(p64k({far})) = {other}",
            f"{other} elem (1..{far}) union {{0}}",
            f"{other} elem {{{each} in 1..{far} | {each} * 3}}",
            f"forall {each} in 1..{far} : {each} % 7 < 9",
            f"{other} = 1 / ({number} - {number})",
        )
        rest = self.hole(constant(str(is_and).lower(), is_and), f"({harm})")
        return self.logical(guard, "and" if is_and else "or", rest, LOGIC, is_and)

    def powers(self) -> list[Code]:
        """The functions that make giant numbers, for the holes."""
        bodies = {"p2": "n * n", "p4": "p2(p2(n))", "p16": "p4(p4(n))", "p256": "p16(p16(n))", "p64k": "p256(p256(n))"}
        return [
            Code(f"int {name} (int n) := {body}", printing(f"{name} : int -> int = n => {body}\n"))
            for name, body in bodies.items()
            if self.has_holes
        ]

    def set(self, kind: Kind, depth: int) -> Code:
        element = kind[1]
        choice = self.random.randrange(7) if depth >= 0 else self.pick(0, 6)
        if self.chance(0.08):
            return self.hollow(kind)
        if element == "int" and depth >= 0 and self.chance(0.1):
            return self.query()
        if element == "int" and self.chance(0.05):
            scattered = frozenset(self.random.randrange(300) for _ in range(self.pick(10, 15, 17, 30)))
            return constant(show(scattered), scattered)
        if choice >= 5 and element == "int":
            low = self.expression("int", 0)
            high = self.binary(
                low,
                "+",
                constant(*self.pick(("0", 0), ("3", 3), ("5", 5), ("~1", -1), ("70", 70))),
                SUM,
                arithmetic("+"),
            )
            return self.binary(low, "..", high, RANGE, integers)
        if choice >= 5 and element[0] == "pair":
            left, right = (self.expression(("set", part), depth) for part in element[1:])
            return self.binary(
                left, "cartProduct", right, ALGEBRA, lambda a, b, site: small((x, y) for x in a for y in b)
            )
        if choice in (1, 2):
            operator = self.pick(*OPERATIONS)
            return self.binary(
                self.expression(kind, depth),
                operator,
                self.expression(kind, depth),
                ALGEBRA,
                lambda a, b, site: OPERATIONS[operator](a, b),
            )
        if choice in (3, 4):
            outer = self.scope
            text, combinations = self.iterators(depth - 1)
            keep = self.expression("bool", depth + 1) if self.chance(0.5) else None
            value = self.expression(element, depth)
            self.scope = outer
            text = f"{{{text} | {keep.text + ' | ' if keep else ''}{value.text}}}"
            return Code(text, lambda m: small(value.run(m) for _ in combinations(m) if not keep or keep.run(m)))
        parts = [self.expression(element, depth) for _ in range(self.pick(0, 1, 2, 3, 4))]
        return Code("{" + ", ".join(p.text for p in parts) + "}", lambda m: frozenset([p.run(m) for p in parts]))

    def term(self, names: dict[str, Any]) -> Code:
        """An int that depends on some iterators. It may fail, or be costly."""
        name, (kind, key) = self.pick(*names.items())
        value = Code(name, lambda m: m.variables[key])
        if kind != "int":
            which = self.random.randrange(2)
            value = self.prefix(("first", "second")[which], value, PREFIX, lambda p, site: p[which])
        operator = self.pick("", "", "", *"++--*%", "/" if self.chance(0.4) else "")
        if not operator:
            return value
        other = self.apply_one([lambda: self.term(names), lambda: constant("3", 3), lambda: self.expression("int", 1)])
        sides = (value, other) if self.chance(0.7) else (other, value)
        return self.binary(sides[0], operator, sides[1], SUM if operator in "+-" else PRODUCT, arithmetic(operator))

    def conjunct(self, names: dict[str, Any]) -> Code:
        def some() -> Code:
            return self.term(dict(self.random.sample(list(names.items()), 1)))

        if self.has_holes and self.chance(0.4):
            bound = constant(*self.pick(("~99", -99), ("999", 999)), PREFIX)
            return self.guarded(self.binary(some(), "<", bound, COMPARE, lambda a, b, site: a < b))
        if self.chance(0.2):
            elements = self.expression(("set", "int"), 2)
            return self.binary(some(), "elem", elements, MEMBER, lambda x, s, site: x in s)
        if self.chance(0.6):
            return self.binary(some(), "=", some(), EQUAL, lambda a, b, site: a == b)
        return self.binary(some(), "<", self.pick(some(), constant("3", 3)), COMPARE, lambda a, b, site: a < b)

    def query(self) -> Code:
        """Joins, invariants, and tests that could come earlier, over small relations."""
        outer, names, texts, steps = self.scope, {}, [], []
        for number in range(self.pick(1, 2, 2, 3)):
            pairs = frozenset((self.random.randrange(5), self.random.randrange(5)) for _ in range(self.pick(1, 6, 9)))
            kind, source = self.pick(
                ("int", self.binary(constant("0", 0), "..", constant("4", 4), RANGE, integers)),
                ("int", constant("{1, 3, 200, 2}", frozenset({1, 2, 3, 200}))),
                ("int", self.expression(("set", "int"), 1)),
                (("pair", "int", "int"), constant(show(pairs), pairs)),
                (("pair", "int", "int"), constant(show(pairs), pairs)),
            )
            name = f"q{len(outer)}_{number}"
            names[name] = (kind, object())
            self.scope = {**outer, **names}
            texts.append(f"{name} in {source.at(LOGIC)}")
            steps.append((names[name][1], source))
        test = self.conjunct(names)
        for _ in range(self.pick(0, 1, 2)):
            test = self.logical(test, "and", self.conjunct(names), LOGIC, True)
        value = self.term(names)
        self.scope, text, combinations = outer, ", ".join(texts), combinations_of(steps)
        if self.chance(0.25):
            return Code(
                f"{{z{self.site()[1:-1]} in {{1}} | exists {text} : {test.text} | 1}}",
                lambda m: frozenset([1] if any(test.run(m) for _ in combinations(m)) else []),
            )
        return Code(
            f"{{{text} | {test.text} | {value.text}}}",
            lambda m: small(value.run(m) for _ in combinations(m) if test.run(m)),
        )

    def function(self, name: str) -> Code:
        parameter, result, key, outer = self.kind(), self.kind(), object(), self.scope
        formal = self.pick("n", *outer)
        self.scope = {**outer, formal: (parameter, key)}
        body = self.expression(result, 2)
        self.scope = outer

        def apply(m: Machine, argument: Value) -> Value:
            m.spend(5)
            m.variables[key] = argument
            return body.run(m)

        self.functions.append((name, parameter, result, apply))
        line = f"{name} : {spell(parameter)} -> {spell(result)} = {formal} => {SITE.sub('', body.text)}\n"
        return Code(f"{spell(result)} {name} ({spell(parameter)} {formal}) := {body.text}", printing(line))

    def constant(self, name: str) -> Code:
        kind = self.pick(self.kind(), *(f[2] for f in self.functions))
        kind, value = (("set", "int"), self.query()) if self.chance(0.3) else (kind, self.expression(kind, 3))
        return self.declaration(name, kind, value)

    def declaration(self, name: str, kind: Kind, value: Code) -> Code:
        key = object()
        self.scope = {**self.scope, name: (kind, key)}

        def run(m: Machine) -> None:
            m.variables[key] = value.run(m)
            m.output.append(f"{name} : {spell(kind)} = {show(m.variables[key])}\n")

        return Code(f"{spell(kind)} {name} := {value.text}", run)

    def declarations(self) -> list[Code]:
        return [self.function(f"f{i}") if i < 4 and self.chance(0.4) else self.constant(f"c{i}") for i in range(6)]

    def program(self) -> Code:
        parts = self.powers() + self.declarations()
        return Code(";\n".join(part.text for part in parts) + "\n", sequence(parts))
