"""Setlan programs: few names, so that they alias and shadow, and sets of every form."""

from collections.abc import Callable
from functools import reduce
from random import Random
from typing import Any

from .model import COMPARISONS, Code, Failure, Generator, Machine, Value, calculate, constant, fit, sequence

OR, AND, NOT, EQUAL, COMPARE, MEMBER, SUM, PRODUCT, UNION, INTERSECTION, SHIFT, SCALE, PREFIX = range(13)
DEFAULTS = {"int": 0, "bool": False, "set": frozenset()}
EDGES = [63, 64, 65, 511, 512, 4096, 65535, 65536, -64, -65536, 2**24, 46341, 2**31 - 1, -(2**31)]
ALGEBRA = {
    "++": (UNION, frozenset.union),
    "\\": (UNION, frozenset.difference),
    "><": (INTERSECTION, frozenset.intersection),
}


def show(value: Value) -> str:
    if isinstance(value, frozenset):
        return "{" + ",".join(map(str, sorted(value))) + "}"
    return str(value).lower()


def print_variable(name: str, key: object) -> Code:
    return Code(f"println {name}", lambda m: m.output.append(show(m.variables[key]) + "\n"))


def set_of(parts: list[Code]) -> Code:
    return Code("{" + ", ".join(p.text for p in parts) + "}", lambda m: frozenset([p.run(m) for p in parts]))


def extreme(choose: Callable[..., Value]) -> Callable[..., Value]:
    def meaning(elements: Value, site: str) -> Value:
        if not elements:
            raise Failure(site, "of the empty set")
        return choose(elements)

    return meaning


def mapped(operator: str) -> Callable[..., Value]:
    def meaning(number: int, elements: Value, site: str) -> Value:
        try:
            return frozenset(calculate(operator, number, e, site, 32) for e in elements)
        except Failure:  # with both kinds of fault in one set, either may be named
            raise Failure(site, "(overflow|division by zero)") from None

    return meaning


class Setlan(Generator):
    extension = ".stl"

    def __init__(self, random: Random) -> None:
        super().__init__(random)
        self.scope: dict[str, tuple[str, object, bool]] = {}  # type, key, and whether it may be assigned
        self.risk = self.pick(0, 0.02, 0.1, 0.2)

    def variable(self, kind: str, assignable: bool = False) -> Value:
        names = [name for name, (of, _, free) in self.scope.items() if of == kind and (free or not assignable)]
        if not names:
            return None, None
        name = self.pick(*names)
        return name, self.scope[name][1]

    def literal(self, value: int) -> Code:
        return constant(str(value), value, PREFIX if value < 0 else 100)

    def expression(self, kind: str, depth: int = 2) -> Code:
        name, key = self.variable(kind)
        if name and self.chance(0.75 if depth <= 0 else 0.15):
            return Code(name, lambda m: m.variables[key])
        return {"int": self.number, "bool": self.boolean, "set": self.set}[kind](depth - 1)

    def number(self, depth: int) -> Code:
        if depth < 0:
            return self.literal(self.pick(*EDGES) if self.chance(0.03 + self.risk) else self.random.randint(-9, 70))
        choice = self.random.randrange(9)
        if choice == 0:
            return self.prefix("-", self.expression("int", depth), PREFIX, lambda a, site: fit(-a, 32, site))
        if choice < 3:
            return self.prefix("$?", self.expression("set", depth + 1), PREFIX, lambda s, site: len(s))
        if choice == 3:
            elements = self.expression("set", depth + 1)
            if not self.chance(self.risk * 4):
                elements = self.algebra(elements, "++", constant("{7}", frozenset({7})))
            operator, choose = self.pick((">?", max), ("<?", min))
            return self.prefix(operator, elements, PREFIX, extreme(choose))
        operator = self.pick(*"++--*/%%")
        left, right = self.expression("int", depth), self.expression("int", depth)
        if operator in "*/%" and not self.chance(self.risk * 3):
            right = self.literal(self.pick(2, 3, -3, 8, 64, 1000, -1) if operator != "*" else self.pick(2, -1, 3))
        level = SUM if operator in "+-" else PRODUCT
        return self.binary(left, operator, right, level, lambda a, b, site: calculate(operator, a, b, site, 32))

    def boolean(self, depth: int) -> Code:
        choice = self.random.randrange(8) if depth >= 0 else -1
        if choice < 0:
            return self.pick(constant("true", True), constant("false", False))
        if self.has_holes and self.chance(0.2):
            rest = self.hole(constant("true", True), self.harmful_test(self.expression("int", 0).at(100)))
            return self.logical(self.expression("bool", depth), "and", rest, AND, True)
        if choice == 0:
            return self.prefix("not", self.expression("bool", depth), NOT, lambda a, site: not a)
        if choice == 1:
            operator, level = self.pick(("and", AND), ("or", OR))
            return self.logical(
                self.expression("bool", depth + 1),
                operator,
                self.expression("bool", depth + 1),
                level,
                operator == "and",
            )
        if choice < 4:
            return self.binary(
                self.expression("int", 0),
                "@",
                self.expression("set", depth + 1),
                MEMBER,
                lambda x, s, site: x in s,
                "none",
            )
        if choice < 7:
            kind, operator = self.pick("set", "set", "set", "int", "bool"), self.pick("==", "/=")
            sides = [self.expression(kind, depth + 1), self.expression(kind, 0)]
            self.random.shuffle(sides)
            return self.binary(sides[0], operator, sides[1], EQUAL, lambda a, b, site: (a == b) == (operator == "=="))
        operator = self.pick(*COMPARISONS)
        return self.binary(
            self.expression("int", depth),
            operator,
            self.expression("int", depth),
            COMPARE,
            lambda a, b, site: COMPARISONS[operator](a, b),
            "none",
        )

    def harmful_test(self, number: str) -> str:
        elements = self.variable("set")[0] or "{1}"
        return self.pick(
            f"7 / ({number} - {number}) > 0",
            f"{number} > <? ({elements} \\ {elements})",
            f"{number} @ 2147483647 <+> ({elements} ++ {{1}})",
            f"{number} @ 7 </> ({elements} ++ {{0}})",
        )

    def algebra(self, left: Code, operator: str, right: Code) -> Code:
        level, meaning = ALGEBRA[operator]
        return self.binary(left, operator, right, level, lambda a, b, site: meaning(a, b))

    def set_literal(self, depth: int) -> Code:
        count = self.pick(0, 1, 1, 1, 2, 3, 5, 12)
        parts = [self.expression("int", self.pick(0, 0, depth) if count < 5 else 0) for _ in range(count)]
        return set_of(parts)

    def set(self, depth: int) -> Code:
        choice = self.random.randrange(8) if depth >= 0 else 0
        if choice < 2:
            return self.set_literal(max(depth, 0) + 1 if self.chance(0.2) else 0)
        if self.chance(0.03):
            return reduce(lambda a, b: self.algebra(a, "++", b), [self.set_literal(0) for _ in range(6)])
        if choice < 6:
            return self.algebra(self.expression("set", depth), self.pick(*ALGEBRA), self.expression("set", depth))
        operator = self.pick(*"+++-*/%")
        number, elements = self.expression("int", 0), self.expression("set", depth)
        if operator in "/%" and not self.chance(self.risk * 3):
            elements = self.algebra(elements, "\\", constant("{0}", frozenset({0})))
        elif operator == "*" and not self.chance(self.risk * 3):
            number = self.literal(self.pick(0, 1, -1, 2, -3))
        return self.binary(
            number, f"<{operator}>", elements, SHIFT if operator in "+-" else SCALE, mapped(operator), "right"
        )

    def store(self, name: str, key: object, value: Code) -> Code:
        def run(m: Machine) -> None:
            m.variables[key] = value.run(m)
            if isinstance(m.variables[key], frozenset):
                m.spend(len(m.variables[key]) // 20)

        return Code(f"{name} = {value.text}", run)

    def assignment(self) -> Code:
        kind = self.pick("set", "set", "set", "int", "bool")
        name, key = self.variable(kind, assignable=True)
        if not name:
            return self.output()
        if kind != "set" or self.chance(0.4):
            return self.store(name, key, self.expression(kind))
        value = Code(name, lambda m: m.variables[key])
        for _ in range(self.pick(1, 1, 2, 3)):
            sides = [value, self.set_literal(2) if self.chance(0.5) else self.expression("set", 1)]
            left, right = sides if self.chance(0.8) else reversed(sides)
            value = self.algebra(left, self.pick("++", "++", "\\", "\\", "><"), right)
        return self.store(name, key, value)

    def fill(self) -> Code:
        """A loop that adds or removes many elements, which the model does in one go."""
        name, key = self.variable("set", assignable=True)
        if not name:
            return self.output()
        count, stride = self.pick(70, 300, 2500, 5000), self.pick(1, 1, -1, 3, 17, 200, -4099, 100003)
        if self.is_gentle:
            count = self.pick(3, 8, 20)
        start, operator = self.pick(0, -100, 65000, -(2**24)), self.pick("++", "++", "++", "\\")
        order = self.pick(1, 1, 37)

        def run(m: Machine) -> None:
            m.spend(count // 4)
            m.variables[key] = ALGEBRA[operator][1](
                m.variables[key], (start + i * order % count * stride for i in range(count))
            )

        element = f"{start} + n * {order} % {count} * {stride}"
        return Code(
            f"{{ using int n; in while (n < {count}) do {{ {name} = {name} {operator} {{{element}}}; n = n + 1; }}; }}",
            run,
        )

    def output(self) -> Code:
        items = [self.expression(self.pick("int", "bool", "bool", "int", "set")) for _ in range(self.pick(1, 2))]

        def run(m: Machine) -> None:
            for item in items:
                m.output.append(show(item.run(m)))
                m.spend(len(m.output[-1]) // 20)
                m.output.append(" ")
            m.output.append("\n")

        return Code("println " + ", ".join(f'{item.text}, " "' for item in items), run)

    def observe(self) -> Code:
        """Looks at a set, so that one which was moved or changed by mistake shows."""
        name, key = self.variable("set")
        if not name:
            return self.output()
        return Code(f"println $? {name}", lambda m: m.output.append(f"{len(m.variables[key])}\n"))

    def scan(self) -> Code:
        name, key = self.variable("int", assignable=True)
        site = self.site()
        self.input += [self.pick(*EDGES) if self.chance(self.risk) else self.random.randint(-99, 99) for _ in range(3)]

        def run(m: Machine) -> None:
            if not m.input:
                raise Failure(site, "end of input")
            m.variables[key] = m.input.pop(0)

        return Code(f"{site}scan {name}", run) if name else self.output()

    def block(self, depth: int, count: int, declared: dict[str, Any] | None = None) -> Code:
        outer = self.scope
        if declared is None:
            declared = {name: self.pick(*DEFAULTS) for name in self.random.sample("abcxyp", self.pick(0, 0, 1, 2))}
        self.scope = {**outer, **{name: (kind, object(), True) for name, kind in declared.items()}}
        mine = {self.scope[name][1]: DEFAULTS[kind] for name, kind in declared.items()}
        body = [] if outer else [self.fill(), self.assignment(), self.assignment()]
        if self.has_holes:
            body.append(self.hole(constant("{}", None), f"while (true) do if ({self.harmful_test('1')}) {{}}"))
        body += [self.statement(depth - 1) for _ in range(count)] + [self.observe()]
        if not outer:
            body += [
                print_variable(name, key)
                for name, (_, key, _) in self.scope.items()
                if self.chance(0.6)  # the others die early, which is when they are moved
            ]
        self.scope = outer
        using = "using " + " ".join(f"{kind} {name};" for name, kind in declared.items()) + " in" if declared else ""
        enter = Code("", lambda m: m.variables.update(mine))
        return Code("{ " + using + "\n" + "".join(f"{s.text};\n" for s in body) + "}", sequence([enter, *body]))

    def branch(self, depth: int) -> Code:
        condition, then = self.expression("bool"), self.block(depth, self.pick(1, 2))
        if self.chance(0.5):
            return Code(f"if ({condition.text}) {then.text}", lambda m: condition.run(m) and then.run(m))
        other = self.statement(depth - 1)
        return Code(
            f"if ({condition.text}) {then.text} else {other.text}",
            lambda m: (then if condition.run(m) else other).run(m),
        )

    def count(self, depth: int) -> Code:
        name, key = self.variable("int", assignable=True)
        if not name:
            return self.output()
        test = self.binary(
            self.expression("int", 0), "@", self.expression("set", 1), MEMBER, lambda x, s, site: x in s, "none"
        )
        operator, old = self.pick(*"+-"), Code(name, lambda m: m.variables[key])
        then = self.store(
            name,
            key,
            self.binary(
                old, operator, self.expression("int", 0), SUM, lambda a, b, site: calculate(operator, a, b, site, 32)
            ),
        )
        return Code(f"if ({test.text}) {then.text}", lambda m: test.run(m) and then.run(m))

    def loop_over_set(self, depth: int) -> Code:
        elements, name, key, direction = self.expression("set", 1), self.pick(*"xyi"), object(), self.pick("min", "max")
        outer = self.scope
        self.scope = {**outer, name: ("int", key, False)}
        body = self.block(depth, self.pick(1, 2))
        self.scope = outer

        def run(m: Machine) -> None:
            for m.variables[key] in sorted(elements.run(m), reverse=direction == "max"):
                m.spend(10)
                body.run(m)

        return Code(f"for {name} {direction} {elements.text} do {body.text}", run)

    def counted_loop(self, depth: int) -> Code:
        """With a set of its own, whose value only the next trip keeps alive."""
        outer, key, name = self.scope, object(), f"t{depth}"
        setup = self.store(name, key, self.expression("set"))
        self.scope = {**outer, name: ("set", key, True)}
        limit, first, second = self.pick(0, 2, 3, 6), self.block(depth, 1), self.block(depth, self.pick(1, 2))
        condition, repeats = self.expression("bool", 1), self.chance(0.4)
        if self.chance(0.6):
            condition = constant("true", True)
        self.scope = outer

        def run(m: Machine) -> None:
            setup.run(m)
            for trip in range(limit + 1):
                if repeats:
                    first.run(m)
                if trip == limit or not condition.run(m):
                    return
                second.run(m)

        start = f"repeat {first.text} " if repeats else ""
        return Code(
            f"{{ using int k; set {name}; in {setup.text}; {start}while (k < {limit} and {condition.at(AND + 1)})"
            f" do {{ k = k + 1; {second.text}; }}; }}",
            run,
        )

    def statement(self, depth: int) -> Code:
        if depth >= 0 and self.chance(0.4):
            return self.pick(
                self.branch, self.branch, self.count, self.loop_over_set, self.counted_loop, self.counted_loop
            )(depth)
        return self.pick(*[self.assignment] * 9, *[self.output] * 3, self.fill, self.fill, self.scan)()

    def program(self) -> Code:
        body = self.block(2, 7, {"a": "set", "b": "set", "c": "set", "x": "int", "y": "int", "p": "bool"})
        return Code("program " + body.text + "\n", body.run)
