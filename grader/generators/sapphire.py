"""The two syntaxes of Sapphire, and its own rules: strings, floats, unions, ranges,
`case`, `break`, assigning operators and variables that may have no value."""

import math
from collections.abc import Callable
from typing import Any

from .imperative import MEMBER, POWER, PRODUCT, RANGE, SUM, Imperative, Jump, Place, select, zero
from .model import Code, Failure, Kind, Machine, Meaning, Rule, TooLong, Value, constant, fit, read, sequence

STRING = ("array", "char")
DATE = ("record", "Date", (("day", "int"), ("month", "month")))
EITHER = ("union", "Either", (("whole", "int"), ("items", ("array", "int")), ("text", STRING), ("date", DATE)))
THING = ("record", "Thing", (("count", "int"), ("weight", "float"), ("name", STRING), ("choice", EITHER)))


def show(value: Value, kind: Kind) -> str:
    if isinstance(kind, str):
        return str(value).lower() if kind == "bool" else str(value)
    if kind == STRING:
        return "".join(value)
    if kind[0] == "array":
        return "[" + ", ".join(show(element, kind[1]) for element in value) + "]"
    if kind[0] == "union":
        parts = [] if value[0] is None else [(kind[2][value[0]], value[1])]
    else:
        parts = list(zip(kind[2], value))
    return "{" + ", ".join(f"{name} = {show(part, of)}" for (name, of), part in parts) + "}"


def joined(a: Value, b: Value, site: str) -> Value:
    if len(a) + len(b) > 500:
        raise TooLong
    return a + b


def finite(value: Value) -> Value:
    if not math.isfinite(value):
        raise TooLong
    return value


class Sapphire(Imperative):
    extension, bits, truncates = ".sp", 64, False
    words = {"and": "and", "or": "or", "not": "not", "join": "+", "in": "@", "show": "toString"}

    def spell(self, kind: Kind) -> str:
        if isinstance(kind, str):
            return "{1..12}" if kind == "month" else kind.capitalize()
        return f"[{self.spell(kind[1])}]" if kind[0] == "array" else str(kind[1])

    def declare_types(self) -> str:
        self.kinds += ["float", STRING, THING, THING, EITHER, EITHER, DATE, ("array", THING)]
        text = ""
        for kind in (DATE, EITHER, THING):
            fields = ", ".join(f"{name} :: {self.spell(of)}" for name, of in kind[2])
            text += f"{kind[0].capitalize()} {kind[1]} = {{ {fields} }}\n"
            body = "".join(
                self.simple_text(line) + "\n"
                for line in (f"{kind[1]} made", *['made.name = "it"'][: kind == THING], "return made")
            )
            text += self.function_text(f"new{kind[1]}", {}, kind, body)
        return text

    def simple(self, text: str, run: Meaning) -> Code:
        return Code(text, run)

    def index_text(self, array: Code, index: Code) -> tuple[str, int]:
        return f"{array.text}[{index.text}]", 100

    def field_text(self, record: Code, name: str) -> str:
        return f"{record.text}.{name}"

    def if_text(self, condition: str, then: str, other: str) -> str:
        return f"if {condition} then\n{then}else\n{other}end"

    def for_text(self, name: str, source: str, body: str) -> str:
        return f"for {name} in {source} do\n{body}end"

    def while_text(self, condition: str, body: str) -> str:
        return f"while {condition} do\n{body}end"

    def case_text(self, subject: str, arms: list[Any], other: str) -> str:
        return (
            f"case {subject}\n" + "".join(f"when {pattern} do\n{body}" for pattern, body in arms) + f"else\n{other}end"
        )

    def signature(self, name: str, parameters: dict[str, Kind], result: Kind) -> str:
        types = ", ".join(map(self.spell, parameters.values()))
        return f"def {name}({', '.join(parameters)}) :: ({types}) -> {self.spell(result)}"

    def function_text(self, name: str, parameters: dict[str, Kind], result: Kind, body: str) -> str:
        return f"{self.signature(name, parameters, result)} as\n{body}end\n"

    def main_text(self, body: str) -> str:
        return f"main\n{body}end\n"

    def number(self, depth: int) -> Code:
        if depth >= 0 and self.chance(0.06):
            return self.binary(
                self.expression("int", depth),
                "^",
                self.literal(self.pick(0, 1, 2, 3)),
                POWER,
                lambda a, b, site: fit(a**b, 64, site),
                "right",
            )
        return super().number(depth)

    def range(self, depth: int) -> Code:
        low, high = self.expression("int", depth), self.expression("int", depth)
        return self.binary(low, "..", high, RANGE, lambda a, b, site: range(a, b + 1))

    def boolean(self, depth: int) -> Code:
        if depth >= 0 and self.chance(0.15):
            return self.binary(
                self.expression("int", depth),
                self.words["in"],
                self.range(depth),
                MEMBER,
                lambda x, within, site: x in within,
                "none",
            )
        return super().boolean(depth)

    def float(self, depth: int) -> Code:
        if depth < 0:
            value = self.pick(0.1, 0.5, 3.0, 1e-05, 2.5e17, 1234.5678)
            return constant(repr(value), value)
        if self.chance(0.3):
            whole = self.expression("int", depth)
            return Code(f"toFloat({whole.text})", lambda m: float(whole.run(m)))
        operator, level, meaning = self.pick(
            ("+", SUM, float.__add__), ("-", SUM, float.__sub__), ("*", PRODUCT, float.__mul__)
        )
        return self.binary(
            self.expression("float", depth),
            operator,
            self.expression("float", depth),
            level,
            lambda a, b, site: finite(meaning(a, b)),
        )

    def month(self, depth: int) -> Code:
        """Only ever assigned, which is when it is checked."""
        site, number, modulus = self.site(), self.expression("int", depth), 20 if self.chance(self.risk * 8) else 12

        def run(m: Machine) -> Value:
            value = number.run(m) % modulus + 1
            if value > 12:
                raise Failure(site, "out of range 1..12")
            return value

        return Code(f"{site}{number.at(PRODUCT)} % {modulus} + 1", run, SUM)

    def other_value(self, kind: Kind, depth: int) -> Code:
        if kind == "month":
            return self.month(depth)
        if kind == "float":
            return self.float(depth)
        if kind[0] != "array":
            return constant(f"new{kind[1]}()", (0, 0.0, ("i", "t"), zero(EITHER)) if kind == THING else zero(kind))
        if depth >= 0 and self.chance(0.4):
            return self.binary(
                self.expression(kind, depth), self.words["join"], self.expression(kind, depth), SUM, joined
            )
        if kind != STRING or self.chance(0.2):
            return self.array_literal(kind, depth)
        if depth < 0:
            word = self.pick("año", "%d%s", "two words")
            return constant(f'"{word}"', tuple(word))
        of = self.pick(*self.kinds)
        value = self.expression(of, depth)
        return Code(
            f'({self.words["show"]}({value.text}) {self.words["join"]} "..")',
            lambda m: joined(tuple(show(value.run(m), of)), (".", "."), ""),
        )

    def update(self, depth: int) -> Code:
        kind = self.pick("int", STRING, ("array", "int"))
        place = self.place(2, kind, is_read=True)
        if not place:
            return self.output(depth)
        operator = self.pick(*"+-*/%") if kind == "int" else self.words["join"]
        operand = self.right_operand(operator, 2) if kind == "int" else self.expression(kind, 2)
        meaning: Callable[..., Value] = joined
        return self.apply_to(place, operator, operand, self.arithmetic(operator) if kind == "int" else meaning)

    def apply_to(self, place: Place, operator: str, operand: Code, meaning: Callable[..., Value]) -> Code:
        site = self.site()

        def compute(m: Machine, steps: list[Any]) -> Value:
            old = m.variables[place.key]
            for step in steps:
                old = select(old, *step)
            return meaning(old, operand.run(m), site)

        return self.simple(
            f"{site}{place.code.text} {operator}= {operand.text}",
            lambda m: self.store(m, place, lambda steps: compute(m, steps)),
        )

    def extend_part(self, depth: int) -> Code:
        """`t[i] = t[i] + more`, and `t[i] = more + t[i]`."""
        place = self.movable_part()
        if not place or place.kind[0] != "array":
            return self.update(depth)
        sides = [self.again(place), self.expression(place.kind, 1)][:: self.pick(1, 1, 1, -1)]
        return self.put(place, self.binary(sides[0], self.words["join"], sides[1], SUM, joined))

    def costly_numbers(self, number: str) -> list[str]:
        return [f"3 ^ ({number} % 2 + {10**17})", f"[{number}][9]", f"toInt(toFloat({number}) + 1.0e300)"]

    def vast_array(self, name: str) -> str:
        statements = [f"[Int] {name} <- [{10**10}]", f"{name}[here] = 2", f"write {name}[there]"]
        return "\n".join(self.simple_text(statement) for statement in statements)

    def maybe_unset(self, depth: int) -> Code:
        kind, site, name = self.pick("int", STRING), self.site(), self.fresh("u")
        condition, value = self.expression("bool", 1) if self.chance(self.risk * 8) else constant(
            "1 < 2", True
        ), self.expression(kind, 1)

        def run(m: Machine) -> None:
            if not condition.run(m):
                raise Failure(site, "uninitialised")
            m.output.append(show(value.run(m), kind))

        lines = [f"{self.spell(kind)} {name}", f"{name} = {value.text}", f"write {site}{name}"]
        declare, assign, write = (self.simple_text(line) + "\n" for line in lines)
        return Code(declare + self.if_text(condition.text, assign, "") + "\n" + write, run)

    def tangled_globals(self) -> Code:
        """Globals that a function uses before their declaration has run."""
        kind, key, site = self.pick(DATE, EITHER, THING), object(), self.site()
        outer, self.scope = self.scope, {"late": (kind, key)}
        changes = [self.show_variables(), self.assignment(1), self.show_variables()]
        self.scope = {**outer, **self.scope, "one": ("int", "one"), "two": ("int", "two")}
        is_early = self.chance(0.2)
        lines = ["early()", f"{self.spell(kind)} late", "Int one, two = shared()"]
        text = "".join(self.simple_text(line) + "\n" for line in lines)
        returns = self.simple_text("return 1") + "\n"
        text += self.function_text("early", {}, "int", "".join(f"{part.text}\n" for part in changes) + returns)
        look = self.simple_text(f"write {site}{self.pick('one', 'two')}") + "\n"
        text += self.function_text("shared", {}, "int", self.if_text(str(is_early).lower(), look, "") + "\n" + returns)

        def run(m: Machine) -> None:
            m.variables[key] = zero(kind)
            sequence(changes)(m)
            if is_early:
                raise Failure(site, "uninitialised")
            m.variables.update({key: zero(kind), "one": 1, "two": 1})

        return Code(text, run)

    def jump(self) -> Code:
        if not self.loops or self.chance(0.3):
            return super().jump()
        keyword = self.pick("break", "continue")

        def run(m: Machine) -> None:
            raise Jump(keyword)

        return self.simple(keyword, run)

    def loop_over_range(self, depth: int) -> Code:
        name, low, count = self.pick(*"ixy"), self.pick(0, -2, 2**63 - 3), self.pick(0, 1, 3)
        body, run = self.loop(depth, name, "int", lambda m: range(low, low + count))
        return Code(self.for_text(name, self.pick("{}..{}", "[{}..{}]").format(low, low + count - 1), body), run)

    def case(self, depth: int) -> Code:
        patterns: list[tuple[str, Callable[..., Value]]]
        if self.chance(0.5):
            subject = self.expression(EITHER, 1)
            patterns = [(name, lambda u, i=i: u[0] == i) for i, (name, _) in enumerate(EITHER[2])]
        else:
            subject = self.expression("int", 1)
            patterns = [
                ("0, 7", lambda n: n in (0, 7)),
                ("1..9", lambda n: 1 <= n <= 9),
                ("10..25", lambda n: 10 <= n <= 25),
            ]
        arms = [(text, matches, self.block(depth, 1)) for text, matches in self.random.sample(patterns, 2)]
        other = self.block(depth, self.pick(0, 1))

        def run(m: Machine) -> None:
            value = subject.run(m)
            next((body for _, matches, body in arms if matches(value)), other).run(m)

        return Code(self.case_text(subject.text, [(text, body.text) for text, _, body in arms], other.text), run)

    def simple_statements(self) -> list[Rule]:
        return [self.update, self.update, self.extend_part, self.extend_part, self.maybe_unset]

    def compound_statements(self) -> list[Rule]:
        return [self.loop_over_range, self.case]

    def write(self, items: list[Any]) -> Code:
        def run(m: Machine) -> None:
            m.output.append("".join([show(item.run(m), kind) + " " for item, kind in items]) + "\n")

        return self.simple("write " + "".join(f'{item.text}, " ", ' for item, _ in items) + '"\\n"', run)

    def output(self, depth: int) -> Code:
        return self.write([(self.expression(kind, 2), kind) for kind in self.random.sample(self.kinds, 2)])

    def show_variables(self, names: list[str] | None = None) -> Code:
        return self.write([(read(name, self.scope[name][1]), self.scope[name][0]) for name in names or self.scope])


class Supercool(Sapphire):
    extension = ".sc"
    words = {**Sapphire.words, "join": "++", "in": ">>", "show": "string"}

    def simple(self, text: str, run: Meaning) -> Code:
        return Code(text + ";", run)

    def if_text(self, condition: str, then: str, other: str) -> str:
        return f"if {condition} {{\n{then}}} else {{\n{other}}}"

    def for_text(self, name: str, source: str, body: str) -> str:
        return f"for {name} in {source} do {{\n{body}}}"

    def while_text(self, condition: str, body: str) -> str:
        return f"while {condition} {{\n{body}}}"

    def case_text(self, subject: str, arms: list[Any], other: str) -> str:
        return (
            f"case {subject} of\n"
            + "".join(f"{pattern} -> {{\n{body}}}\n" for pattern, body in arms)
            + f"else -> {{\n{other}}}\nend"
        )

    def function_text(self, name: str, parameters: dict[str, Kind], result: Kind, body: str) -> str:
        return f"{self.signature(name, parameters, result)} {{\n{body}}}\n"

    def main_text(self, body: str) -> str:
        return f"{{\n{body}}}\n"
