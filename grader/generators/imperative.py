"""What programs in PLen, Sapphire and SUPERCOOL have in common: arrays and records that
are copied, passed and changed in part, and functions that change globals meanwhile.

A type is "int", "bool", "char", ("array", element) or ("record", name, fields), and in
Sapphire also "float", the subrange "month" and ("union", name, members). Arrays and records are tuples.
"""

from abc import abstractmethod
from collections.abc import Callable
from random import Random
from typing import Any

from .model import (
    COMPARISONS,
    SITE,
    Code,
    Failure,
    Function,
    Generator,
    Kind,
    Machine,
    Meaning,
    Rule,
    Value,
    calculate,
    constant,
    fit,
    lines,
    read,
    sequence,
)

OR, AND, NOT, EQUAL, COMPARE, MEMBER, RANGE, SUM, PRODUCT, NEGATE, POWER, SELECT = range(12)
CURSORS = ("here", "there")


class Jump(Exception):
    def __init__(self, keyword: str, value: Value = None) -> None:
        self.keyword, self.value = keyword, value


class Place:
    """A variable, and the steps down to a part of it: (site, type, index or field)."""

    def __init__(self, code: Code, key: object, kind: Kind, steps: Value = ()) -> None:
        self.code, self.key, self.kind, self.steps = code, key, kind, steps


def select(whole: Value, site: str, kind: Kind, which: int) -> Value:
    if kind[0] == "array" and not 0 <= which < len(whole):
        raise Failure(site, f"index {which} is out of range for length {len(whole)}")
    if kind[0] != "union":
        return whole[which]
    if whole[0] != which:
        raise Failure(site, "is not live")
    return whole[1]


def zero(kind: Kind) -> Value:
    if isinstance(kind, str):
        return {"int": 0, "bool": False, "char": "\0", "float": 0.0, "month": 1}[kind]
    return (
        {"array": (), "union": (None, None)}.get(kind[0]) if kind[0] != "record" else tuple(zero(f) for _, f in kind[2])
    )


def replaced(whole: Value, steps: list[Any], value: Value) -> Value:
    if not steps:
        return value
    site, kind, which = steps[0]
    if kind[0] == "union":
        return (which, replaced(whole[1] if whole[0] == which else zero(kind[2][which][1]), steps[1:], value))
    return whole[:which] + (replaced(select(whole, site, kind, which), steps[1:], value),) + whole[which + 1 :]


class Imperative(Generator):
    """Subclasses give the syntax, and the rules that only their language has."""

    bits: int
    truncates: bool
    words: dict[str, str]

    def __init__(self, random: Random) -> None:
        super().__init__(random)
        self.scope: dict[str, tuple[Kind, object]] = {}  # each name's type and key
        self.functions: list[Function] = []
        self.meddlers: list[Any] = []  # the functions that change globals and return their argument
        self.kinds: list[Kind] = [
            "int",
            "int",
            "bool",
            ("array", "int"),
            ("array", "int"),
            ("array", ("array", "int")),
            ("array", "char"),
        ]
        self.risk = self.pick(0, 0, 0.005, 0.03)
        self.loops = 0
        self.result: Kind = None

    @abstractmethod
    def spell(self, kind: Kind) -> str:
        ...

    @abstractmethod
    def declare_types(self) -> str:
        ...

    @abstractmethod
    def simple(self, text: str, run: Meaning) -> Code:
        ...

    @abstractmethod
    def index_text(self, array: Code, index: Code) -> tuple[str, int]:
        ...

    @abstractmethod
    def field_text(self, record: Code, name: str) -> str:
        ...

    @abstractmethod
    def if_text(self, condition: str, then: str, other: str) -> str:
        ...

    @abstractmethod
    def for_text(self, name: str, source: str, body: str) -> str:
        ...

    @abstractmethod
    def while_text(self, condition: str, body: str) -> str:
        ...

    @abstractmethod
    def function_text(self, name: str, parameters: dict[str, Kind], result: Kind, body: str) -> str:
        ...

    @abstractmethod
    def main_text(self, body: str) -> str:
        ...

    @abstractmethod
    def other_value(self, kind: Kind, depth: int) -> Code:
        ...

    @abstractmethod
    def tangled_globals(self) -> Code:
        ...

    @abstractmethod
    def costly_numbers(self, number: str) -> list[str]:
        ...

    @abstractmethod
    def vast_array(self, name: str) -> str:
        ...

    @abstractmethod
    def simple_statements(self) -> list[Rule]:
        ...

    @abstractmethod
    def compound_statements(self) -> list[Rule]:
        ...

    @abstractmethod
    def output(self, depth: int) -> Code:
        ...

    @abstractmethod
    def show_variables(self, names: list[str] | None = None) -> Code:
        ...

    def simple_text(self, text: str) -> str:
        return self.simple(text, lambda m: None).text

    def literal(self, value: int) -> Code:
        return constant(str(value), value, NEGATE if value < 0 else 100)

    def fresh(self, letter: str) -> str:
        return letter + self.site()[1:-1]

    def turned(self) -> Code:
        """An index that changes a cursor."""
        given = self.pick(self.literal(0), self.literal(1), *map(read, CURSORS))

        def run(m: Machine) -> Value:
            value = given.run(m)
            m.variables[CURSORS[0]] = 1 - m.variables[CURSORS[0]]
            return value

        return Code(f"turn({given.text})", run)

    def cursor_index(self) -> Code:
        if self.chance(0.25):
            return self.turned()
        cursor = read(self.pick(*CURSORS))
        if self.chance(self.risk * 5):
            return self.binary(self.literal(1), "/", cursor, PRODUCT, self.arithmetic("/"))
        return cursor if self.chance(0.8) else self.binary(self.literal(1), "-", cursor, SUM, self.arithmetic("-"))

    def index(self, depth: int) -> Code:
        if self.chance(0.35):
            return self.cursor_index()
        if self.chance(self.risk):
            return self.expression("int", depth)
        if self.meddlers and self.chance(0.2):
            return self.meddle(self.literal(self.pick(0, 1)))
        if depth <= 0 or self.chance(0.6):
            return self.literal(self.pick(0, 1))
        site, number = self.site(), self.expression("int", depth)
        return Code(f"{site}({number.at(PRODUCT)} % 2 + 2) % 2", lambda m: number.run(m) % 2, PRODUCT)

    def part_of(self, place: Place, depth: int) -> Place:
        kind = place.kind
        return self.step(place, self.index(depth - 1) if kind[0] == "array" else self.random.randrange(len(kind[2])))

    def step(self, place: Place, which: Code | int) -> Place:
        """The element at the index `which`, or the field with that number."""
        whole, kind, site = place.code, place.kind, self.site()
        if kind[0] == "array":
            assert isinstance(which, Code)
            part, (text, level) = kind[1], self.index_text(whole, which)
        else:
            which, (name, part) = constant("", which), kind[2][which]
            text, level = self.field_text(whole, name), 100
        steps = (*place.steps, (site, kind, which))

        def look(m: Machine) -> Value:
            """The variable is looked into after all the indexes."""
            chosen = [(at, of, index.run(m)) for at, of, index in steps]
            value = m.variables[place.key]
            for step in chosen:
                value = select(value, *step)
            return value

        return Place(Code(site + text, look, level), place.key, part, steps)

    def place(self, depth: int, kind: Kind = None, is_read: bool = False) -> Place | None:
        """Some variable or part of one, of type `kind` if that is given; or None."""
        for _ in range(8 if self.scope else 0):
            place = self.root(self.pick(*self.scope))
            while place.kind != kind and not isinstance(place.kind, str) and (kind or self.chance(0.6)):
                # A member may be dead, and one that has just come alive is empty.
                whole = place.kind if is_read else place.steps and place.steps[-1][1]
                is_empty = is_read or place.kind[0] == "array"
                if whole and whole[0] == "union" and is_empty and not self.chance(self.risk * 3):
                    break
                place = self.part_of(place, depth)
            if kind in (None, place.kind):
                return place
        return None

    def expression(self, kind: Kind, depth: int) -> Code:
        if self.chance(0.75 if depth <= 0 else 0.35) and (place := self.place(depth, kind, is_read=True)):
            return place.code
        callees = [f for f in self.functions if f[2] == kind]
        if depth > 0 and callees and self.chance(0.4):
            return self.call(self.pick(*callees), depth - 1)
        if kind == "int":
            return self.number(depth - 1)
        if kind == "bool":
            return self.boolean(depth - 1)
        if kind == "char":
            letter = self.pick(*"abzñ€ ")
            return constant(f"'{letter}'", letter)
        return self.other_value(kind, depth - 1)

    def array_literal(self, kind: Kind, depth: int, lengths: Value = (2, 2, 3)) -> Code:
        parts = [self.expression(kind[1], depth) for _ in range(self.pick(*lengths))]
        return Code("[" + ", ".join(p.text for p in parts) + "]", lambda m: tuple([p.run(m) for p in parts]))

    def call(self, function: Function, depth: int) -> Code:
        name, parameters, _, apply = function
        arguments = [self.expression(kind, depth) for kind in parameters]
        return Code(
            f"{name}({', '.join(a.text for a in arguments)})", lambda m: apply(m, [a.run(m) for a in arguments])
        )

    def arithmetic(self, operator: str) -> Callable[..., Value]:
        return lambda a, b, site: calculate(operator, a, b, site, self.bits, self.truncates)

    def right_operand(self, operator: str, depth: int) -> Code:
        if operator in "*/%" and not self.chance(self.risk * 4):
            return self.literal(self.pick(2, 3, -3, 4, -1))
        return self.expression("int", depth)

    def number(self, depth: int) -> Code:
        limit = 2 ** (self.bits - 1)
        if depth < 0:
            return self.literal(
                self.pick(limit - 1, -limit, limit // 2) if self.chance(self.risk) else self.random.randint(-9, 30)
            )
        if self.meddlers and self.chance(0.1):
            return self.meddle(self.expression("int", depth))
        if self.chance(0.15):
            array = self.expression(self.pick(*(k for k in self.kinds if k[0] == "array")), depth)
            return Code(f"length({array.text})", lambda m: len(array.run(m)))
        if self.chance(0.1):
            return self.prefix("-", self.expression("int", depth), NEGATE, lambda a, site: fit(-a, self.bits, site))
        operator = self.pick(*"++-*/%")
        return self.binary(
            self.expression("int", depth),
            operator,
            self.right_operand(operator, depth),
            SUM if operator in "+-" else PRODUCT,
            self.arithmetic(operator),
        )

    def boolean(self, depth: int) -> Code:
        choice = self.random.randrange(6) if depth >= 0 else -1
        if choice < 0:
            return self.pick(constant("true", True), constant("false", False))
        if self.has_holes and self.chance(0.25):
            return self.guarded(depth)
        if choice == 0:
            operand = self.expression("bool", depth)
            return Code(f"({self.words['not']} {operand.at(100)})", lambda m: not operand.run(m))
        if choice == 1:
            word, level = self.pick(("and", AND), ("or", OR))
            return self.logical(
                self.expression("bool", depth + 1),
                self.words[word],
                self.expression("bool", depth + 1),
                level,
                word == "and",
            )
        if choice < 4:
            kind, operator = self.pick(*self.kinds), self.pick("==", "!=")
            return self.binary(
                self.expression(kind, depth),
                operator,
                self.expression(kind, depth),
                EQUAL,
                lambda a, b, site: (a == b) == (operator == "=="),
            )
        kind, operator = self.pick("int", "int", "char"), self.pick(*COMPARISONS)
        return self.binary(
            self.expression(kind, depth),
            operator,
            self.expression(kind, depth),
            COMPARE,
            lambda a, b, site: COMPARISONS[operator](a, b),
            "none",
        )

    def store(self, m: Machine, place: Place, compute: Callable[..., Value]) -> None:
        """Indexes first, then the value, which `compute` makes from the steps."""
        steps = [(site, kind, which.run(m)) for site, kind, which in place.steps]
        value = compute(steps)
        m.variables[place.key] = replaced(m.variables[place.key], steps, value)

    def assignment(self, depth: int) -> Code:
        place = self.place(2)
        assert place
        return self.put(place, self.expression(place.kind, 2))

    def again(self, place: Place) -> Code:
        """A read of the same place, whose errors are reported where this copy stands."""
        sites = {site: self.site() for site in SITE.findall(place.code.text)}

        def run(m: Machine) -> Value:
            try:
                return place.code.run(m)
            except Failure as failure:
                raise Failure(sites.get(failure.site, failure.site), failure.words) from None

        return Code(SITE.sub(lambda found: sites[found[0]], place.code.text), run, place.code.level)

    def root(self, name: str) -> Place:
        kind, key = self.scope[name]
        return Place(read(name, key), key, kind)

    def movable_part(self) -> Place | None:
        """A field or an element that owns memory, outside any union; or None."""
        for _ in range(10):
            place = self.place(0, is_read=True)
            assert place
            kinds = [place.kind, *(kind for _, kind, _ in place.steps)]
            if place.steps and not isinstance(place.kind, str) and all(kind[0] != "union" for kind in kinds):
                return place
        return None

    def change_part(self, depth: int) -> Code:
        """A part goes through a function or a variable, and back. Anything may come between."""
        place = self.movable_part()
        if not place:
            return self.assignment(depth)
        callees = [f for f in self.functions if f[2] == place.kind and place.kind in f[1]]
        if callees and self.chance(0.7):
            name, parameters, _, apply = self.pick(*callees)
            given = [
                self.again(place) if kind == place.kind and self.chance(0.8) else self.expression(kind, 1)
                for kind in parameters
            ]
            call = Code(f"{name}({', '.join(a.text for a in given)})", lambda m: apply(m, [a.run(m) for a in given]))
            return self.put(place, call)
        outer, name = self.scope, self.fresh("w")
        parts = [self.declaration(name, place.kind, self.again(place))]
        everything, copy = self.scope, self.root(name)
        self.scope = {name: self.scope[name]}
        parts.append(self.assignment(0))
        self.scope = everything
        parts += [self.pick(self.statement, self.move_cursor)(0) for _ in range(self.pick(0, 0, 1))]
        parts.append(self.put(place, copy.code))
        self.scope = outer
        return lines(parts)

    def move_cursor(self, depth: int) -> Code:
        name = self.pick(*CURSORS)
        return self.put(Place(read(name), name, "int"), self.cursor_index())

    def shuffle_parts(self, depth: int) -> Code:
        """Elements go from place to place, by indexes that are equal until one of them is changed."""
        kind = self.pick(*(of for of in self.kinds if of[0] == "array" and not isinstance(of[1], str)))
        outer, array, other = self.scope, self.fresh("w"), self.fresh("w")
        parts = [self.declaration(name, kind) for name in (array, other)]
        array = self.pick(array, *(name for name, (of, _) in outer.items() if of == kind))
        first, second = CURSORS[:: self.pick(1, 1, -1)]

        def at(cursor: str) -> Place:
            return self.step(self.root(array), read(cursor) if self.chance(0.9) else self.cursor_index())

        parts.append(self.put(Place(read(second), second, "int"), read(first)))
        parts.append(self.put(self.step(self.root(other), self.pick(self.turned, self.cursor_index)()), at(first).code))
        parts += [self.pick(self.statement, self.move_cursor)(-1) for _ in range(self.pick(0, 0, 0, 1))]
        parts.append(self.put(at(self.pick(first, second, second)), self.expression(kind[1], 1)))
        parts.append(self.show_variables([array, other]))
        self.scope = outer
        return lines(parts)

    def guarded(self, depth: int) -> Code:
        """A test whose second half is seldom or never reached."""
        never = self.pick(self.expression("bool", depth), constant(f"{self.pick(*CURSORS)} > 1", False, COMPARE))
        rest = self.hole(constant("true", True), f"{self.harmful_number()} > 0")
        return self.logical(never, self.words["and"], rest, AND, True)

    def harmful_number(self) -> str:
        number, cursor = self.expression("int", 0).at(100), self.pick(*CURSORS)
        return self.pick(f"forever({number})", f"{number} / ({cursor} - {cursor})", *self.costly_numbers(number))

    def harmful_statement(self) -> str:
        cursor = self.pick(*CURSORS)
        change = self.simple_text(f"{cursor} = {self.harmful_number()}")
        return self.pick(change, change, self.while_text(f"{cursor} < 9", ""), self.vast_array(self.fresh("w")))

    def helpers(self) -> Code:
        """The cursors, which are 0 or 1; `turn`, which changes one; and `forever`, which never ends."""
        cursors = [self.simple_text(f"{self.spell('int')} {name} = 0") + "\n" for name in CURSORS]

        def body(*statements: str) -> str:
            return "".join(self.simple_text(statement) + "\n" for statement in statements)

        turn = body(f"{CURSORS[0]} = 1 - {CURSORS[0]}", "return given")
        forever = self.while_text("given != 7", body("given = given % 5")) + "\n" + body("return given")
        text = "".join(cursors) + self.function_text("turn", {"given": "int"}, "int", turn)
        text += self.function_text("forever", {"given": "int"}, "int", forever) if self.has_holes else ""
        return Code(text, lambda m: m.variables.update(dict.fromkeys(CURSORS, 0)))

    def put(self, place: Place, value: Code) -> Code:
        return self.simple(
            f"{place.code.text} = {value.text}", lambda m: self.store(m, place, lambda steps: value.run(m))
        )

    def declaration(self, name: str, kind: Kind, value: Code | None = None) -> Code:
        given, key = value or self.expression(kind, 2), object()
        self.scope = {**self.scope, name: (kind, key)}
        return self.simple(
            f"{self.spell(kind)} {name} = {given.text}", lambda m: m.variables.update({key: given.run(m)})
        )

    def block(self, depth: int, count: int, last: Callable[..., Value] | None = None, taken: Value = ()) -> Code:
        """The text of some statements in a scope of their own, and their meaning."""
        outer = self.scope
        names = self.random.sample([name for name in "abcxy" if name not in taken], self.pick(0, 1, 1, 2))
        parts = [self.declaration(name, self.pick(*self.kinds)) for name in names]
        parts += [self.hole(constant("", None), self.harmful_statement())] if self.has_holes else []
        parts += [self.statement(depth - 1) for _ in range(count)] + ([last()] if last else [])
        self.scope = outer
        return Code("".join(f"{part.text}\n" for part in parts), sequence(parts))

    def branch(self, depth: int) -> Code:
        condition, then, other = (
            self.expression("bool", 2),
            self.block(depth, 1, self.jump if self.chance(0.3) else None),
            self.block(depth, self.pick(0, 1)),
        )
        return Code(
            self.if_text(condition.text, then.text, other.text), lambda m: (then if condition.run(m) else other).run(m)
        )

    def leave(self) -> Code:
        value = self.expression(self.result, 2)

        def run(m: Machine) -> None:
            raise Jump("return", value.run(m))

        return self.simple(f"return {value.text}", run)

    def jump(self) -> Code:
        return self.leave() if self.result else self.output(0)

    def loop(self, depth: int, name: str | None, kind: Kind, values: Callable[..., Value]) -> Value:
        """A body that sees `name`, and a function that runs it for each of `values`."""
        outer, key = self.scope, object()
        self.scope = {**outer, name: (kind, key)} if name else outer
        self.loops += 1
        body = self.block(depth, 2)
        self.scope = outer
        self.loops -= 1

        def run(m: Machine) -> None:
            for m.variables[key] in values(m):
                try:
                    body.run(m)
                except Jump as jump:
                    if jump.keyword == "return":
                        raise
                    if jump.keyword == "break":
                        break

        return body.text, run

    def loop_over_array(self, depth: int) -> Code:
        kind, name = self.pick(*(k for k in self.kinds if k[0] == "array")), self.pick(*"exy")
        array = self.expression(kind, 1)
        body, run = self.loop(depth, name, kind[1], array.run)
        return Code(self.for_text(name, array.text, body), run)

    def counted_loop(self, depth: int) -> Code:
        count, counter = self.pick(0, 2, 4), self.fresh("k")
        body, run = self.loop(depth, None, None, lambda m: range(count))
        start, step = self.simple_text(f"{self.spell('int')} {counter} = 0"), self.simple_text(
            f"{counter} = {counter} + 1"
        )
        return Code(start + "\n" + self.while_text(f"{counter} < {count}", f"{step}\n{body}"), run)

    def call_statement(self, depth: int) -> Code:
        if not self.functions:
            return self.assignment(depth)
        call = self.call(self.pick(*self.functions), 1)
        return self.simple(call.text, call.run)

    def statement(self, depth: int) -> Code:
        if depth >= 0 and self.chance(0.4):
            return self.apply_one(
                [self.branch, self.loop_over_array, self.counted_loop, *self.compound_statements()], depth
            )
        rules: list[Rule] = [
            *[self.assignment] * 4,
            *[self.change_part, self.output] * 2,
            self.call_statement,
            self.shuffle_parts,
            *self.simple_statements(),
        ]
        return self.apply_one(rules, depth)

    def function(self, name: str) -> str:
        outer, self.result = self.scope, self.pick(*self.kinds)
        parameters = {
            formal: (self.pick(self.result, self.pick(*self.kinds)), object())
            for formal in self.random.sample("abxp", self.pick(0, 1, 2))
        }
        self.scope = {**outer, **parameters}
        body = self.block(1, 2, self.leave, parameters)
        self.scope, result, self.result = outer, self.result, None

        def apply(m: Machine, arguments: Value) -> Value:
            m.variables.update(zip((key for _, key in parameters.values()), arguments))
            try:
                body.run(m)
            except Jump as jump:
                return jump.value

        self.functions.append((name, [kind for kind, _ in parameters.values()], result, apply))
        return self.function_text(name, {formal: kind for formal, (kind, _) in parameters.items()}, result, body.text)

    def meddler(self, name: str) -> str:
        """A function for use inside indexes and operands, whose globals it changes."""
        changes = [self.assignment(1) for _ in range(self.pick(1, 2, 3))]
        body = "".join(f"{part.text}\n" for part in changes) + self.simple_text("return given") + "\n"
        self.meddlers.append((name, sequence(changes)))
        return self.function_text(name, {"given": "int"}, "int", body)

    def meddle(self, argument: Code) -> Code:
        name, change = self.pick(*self.meddlers)

        def run(m: Machine) -> Value:
            value = argument.run(m)
            change(m)
            return value

        return Code(f"{name}({argument.text})", run)

    def program(self) -> Code:
        types, helpers = self.declare_types(), self.helpers()
        start = [
            self.declaration(name, kind)
            for name, kind in zip("abgh", [("array", "int"), *self.random.sample(self.kinds, 3)])
        ]
        functions = [self.meddler(f"m{i}") for i in range(self.pick(0, 1, 2))]
        functions += [self.function(f"f{i}") for i in range(self.pick(0, 1, 2))]
        # These get their values from functions, which may change the globals above.
        later = [self.declaration(name, self.pick(*self.kinds)) for name in "jn"[: self.pick(0, 1, 2)]]
        later += [self.tangled_globals()] if self.chance(0.4) else []
        main = self.block(2, 4, self.show_variables)
        text = types + helpers.text + "".join(f"{part.text}\n" for part in start) + "".join(functions)
        text += "".join(f"{part.text}\n" for part in later) + self.main_text(main.text)
        return Code(text, sequence([helpers, *start, *later, main]))
