"""Loops over arrays, grids, fields and strings, in PLen, Sapphire and SUPERCOOL.

Most indexes are in range, so that a compiler is tempted to drop their checks. Some leave
it midway, some rows are shared, and some sums overflow in a late round.

An array's shape names its extents, such as ("n", "m"). A counter knows the extent that it
runs over, and whether it keeps one away from each end.
"""

from abc import abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from random import Random
from typing import Any

from .imperative import AND, COMPARE, EQUAL, OR, PRODUCT, SUM, Imperative, Jump, Place
from .model import COMPARISONS, Code, Kind, Machine, Rule, TooLong, Value, constant, lines, read, sequence
from .plen import BOX, PLen
from .sapphire import STRING, Sapphire, Supercool, finite, joined

TESTS: dict[str, Callable[[Value, Value], Value]] = {
    **COMPARISONS,
    "==": lambda a, b: a == b,
    "!=": lambda a, b: a != b,
}
FLOAT_OPERATIONS = {"+": float.__add__, "-": float.__sub__, "*": float.__mul__}
SIZES = [(3, 4), (9, 5), (8, 8), (6, 19), (18, 3)]
LONG_SIZES = [(37, 2), (2, 41), (70, 3), (3, 67), (17, 33), (131, 2)]
SHAPES = [("n",), ("n",), ("n",), ("m",), ("n*m",), ("n", "m"), ("n", "m"), ("m", "n"), ("m", "m")]


@dataclass
class Array:
    name: str
    element: str
    shape: tuple[str, ...]
    field: int | None = None  # if it is a field of the record `name`

    def kind(self) -> Value:
        return ("array", self.element if len(self.shape) == 1 else ("array", self.element))


@dataclass
class Counter:
    code: Code
    extent: str
    has_margin: bool


class ArrayLoops(Imperative):
    """Mixed into a language, which gives the syntax."""

    elements: list[str]
    loop_jumps: list[str]

    def __init__(self, random: Random) -> None:
        super().__init__(random)
        self.slip = self.pick(0, 0, 0.03, 0.1)  # how often an index or a bound is a near miss
        self.is_plain = self.chance(0.35)  # its loops only compute, so that they can be vectorised
        self.sizes = self.pick(*(LONG_SIZES if self.is_plain else SIZES + LONG_SIZES))
        self.limit: int = 2 ** (self.bits - 1) - 1
        self.arrays: list[Array] = []
        self.counters: list[Counter] = []
        self.small_functions: list[Any] = []
        self.may_continue = False

    @abstractmethod
    def given_size(self, name: str, size: int) -> Code:
        ...

    @abstractmethod
    def sized(self, name: str, kind: Kind, sizes: list[Code]) -> Code:
        ...

    @abstractmethod
    def new_box(self) -> Code:
        ...

    @abstractmethod
    def counted_loops(self) -> list[Rule]:
        ...

    @abstractmethod
    def own_variables(self) -> list[Code]:
        ...

    @abstractmethod
    def own_actions(self) -> list[Rule]:
        ...

    # Expressions

    def named(self, name: str) -> Code:
        return self.root(name).code

    def operation(self, left: Code, operator: str, right: Code | int) -> Code:
        left, right = (self.literal(side) if isinstance(side, int) else side for side in (left, right))
        return self.binary(left, operator, right, SUM if operator in "+-" else PRODUCT, self.arithmetic(operator))

    def compare(self, left: Code, operator: str, right: Code) -> Code:
        level = COMPARE if operator in COMPARISONS else EQUAL
        return self.binary(left, operator, right, level, lambda a, b, site: TESTS[operator](a, b), "none")

    def whole(self, array: Array) -> Place:
        return self.root(array.name) if array.field is None else self.step(self.root(array.name), array.field)

    def extent(self, name: str) -> Code:
        alike = [array for array in self.arrays if array.shape[0] == name]
        if alike and self.chance(0.3):
            whole = self.whole(self.pick(*alike)).code
            return Code(f"length({whole.text})", lambda m: len(whole.run(m)))
        return self.operation(self.named("n"), "*", self.named("m")) if name == "n*m" else self.named(name)

    def near_miss(self) -> Code:
        counter = self.pick(*self.counters).code
        return self.pick(
            counter,
            self.operation(counter, self.pick(*"+-"), self.pick(1, 1, 2, 5, self.limit - 9)),
            self.operation(counter, "*", self.pick(self.literal(2), counter, self.literal(self.limit // 8))),
            self.operation(self.named(self.pick("n", "m")), "-", counter),
            self.operation(counter, "+", self.pick(*self.counters).code),
        )

    def subscript(self, extent: str) -> Code:
        if self.counters and self.chance(self.slip):
            return self.near_miss()
        fitting = [counter for counter in self.counters if counter.extent == extent]
        if extent == "n*m" and not fitting:
            return self.operation(self.operation(self.subscript("n"), "*", self.named("m")), "+", self.subscript("m"))
        if not fitting or self.chance(0.08):
            if self.counters and self.chance(0.6):
                return self.operation(self.pick(*self.counters).code, "%", self.extent(extent))
            return self.pick(self.literal(0), self.literal(1), self.operation(self.extent(extent), "-", 1))
        counter = self.pick(*fitting, fitting[-1])
        if counter.has_margin and self.chance(0.5):
            return self.operation(counter.code, self.pick(*"+-"), 1)
        if self.chance(0.15):
            return self.operation(self.operation(self.extent(extent), "-", 1), "-", counter.code)
        return self.operation(counter.code, "/", 2) if self.chance(0.05) else counter.code

    def any_array(self) -> Array:
        array = self.some_array()
        assert array
        return array

    def some_array(self, element: str | None = None, dimensions: int | None = None) -> Array | None:
        """Mostly one that the innermost counter can index; or None."""
        found = [a for a in self.arrays if element in (None, a.element) and dimensions in (None, len(a.shape))]
        fitting = [a for a in found if self.counters and self.counters[-1].extent in "".join(a.shape)]
        return self.pick(*found, *fitting * 4) if found else None

    def cell(self, array: Array) -> Place:
        place = self.whole(array)
        for extent in array.shape:
            place = self.step(place, self.subscript(extent))
        return place

    def term(self, kind: Kind, depth: int = 1) -> Code:
        array = self.some_array(kind)
        if kind == "char":
            letter = self.pick(*"abzñ€")
            return self.cell(array).code if array and self.chance(0.7) else constant(f"'{letter}'", letter)
        if depth and self.chance(0.6):
            return self.float_term(depth) if kind == "float" else self.int_term(depth)
        if array and self.chance(0.65):
            return self.cell(array).code
        if kind == "float":
            assert isinstance(self, Sapphire)
            return self.float(-1)
        return self.pick(self.literal(self.random.randint(-3, 9)), self.named("n"), *(c.code for c in self.counters))

    def int_term(self, depth: int) -> Code:
        left = self.term("int", depth - 1)
        if self.small_functions and self.chance(0.2):
            name, apply = self.pick(*self.small_functions)
            return Code(f"{name}({left.text})", lambda m: apply(m, left.run(m)))
        if self.chance(0.2):
            return self.operation(
                left, self.pick(*"/%%"), self.pick(*map(self.literal, (2, 7, 100, -3)), self.named("m"))
            )
        return self.operation(left, self.pick(*"++-*", "/" if self.chance(self.slip) else "+"), self.term("int", 0))

    def float_term(self, depth: int) -> Code:
        if self.chance(0.25):
            whole = self.term("int", 0)
            return Code(f"toFloat({whole.text})", lambda m: float(whole.run(m)))
        return self.combined("float", self.term("float", depth - 1), self.pick(*"++-*"), self.term("float", 0))

    def meaning(self, kind: Kind, operator: str) -> Callable[..., Value]:
        if kind == "int":
            return self.arithmetic(operator)
        return lambda a, b, site: finite(FLOAT_OPERATIONS[operator](a, b))

    def combined(self, kind: Kind, left: Code, operator: str, right: Code) -> Code:
        return self.binary(left, operator, right, SUM if operator in "+-" else PRODUCT, self.meaning(kind, operator))

    def test(self) -> Code:
        if self.has_holes and self.chance(0.4):
            never = self.compare(self.term("int", 0), "==", self.literal(-4321))
            rest = self.hole(constant("true", True), f"{self.harmful_number()} > 0")
            return self.logical(never, self.words["and"], rest, AND, True)
        if self.chance(0.15):
            word, level = self.pick(("and", AND), ("or", OR))
            return self.logical(self.test(), self.words[word], self.test(), level, word == "and")
        if self.counters and self.chance(0.35):
            late = self.literal(self.pick(1, 2, 5, 9, 17, 33))
            return self.compare(self.pick(*self.counters).code, self.pick("==", "==", ">", "<"), late)
        kind = self.any_array().element
        return self.compare(self.term(kind), self.pick(*TESTS), self.term(kind, 0))

    # Statements

    def change(self, place: Place, operator: str, operand: Code) -> Code:
        return self.put(place, self.combined(place.kind, self.again(place), operator, operand))

    def set_cell(self) -> Code:
        array = self.any_array()
        place, value = self.cell(array), self.term(array.element, 2)
        if array.element != "char" and self.chance(0.4):
            return self.change(place, self.pick(*"++-"), value)
        return self.put(place, self.operation(value, "%", 97) if array.element == "int" and self.chance(0.3) else value)

    def accumulate(self) -> Code:
        kind = "float" if self.some_array("float") and self.chance(0.6) else "int"
        return self.change(self.root("weight" if kind == "float" else "total"), self.pick(*"+++-"), self.term(kind, 2))

    def keep_best(self) -> Code:
        array = self.some_array("int")
        if not array:
            return self.accumulate()
        place = self.cell(array)
        test = self.compare(place.code, self.pick(*COMPARISONS), self.named("best"))
        return self.when(test, self.put(self.root("best"), self.again(place)))

    def swap(self) -> Code:
        array = self.any_array()
        if len(array.shape) == 2 and self.chance(0.4):
            return self.exchange(self.row(array), self.row(array))
        return self.exchange(self.cell(array), self.cell(array))

    def exchange(self, first: Place, second: Place) -> Code:
        outer, name = self.scope, self.fresh("w")
        parts = [self.declaration(name, first.kind, self.again(first)), self.put(first, self.again(second))]
        parts.append(self.put(second, self.named(name)))
        self.scope = outer
        return lines(parts)

    def row(self, grid: Array) -> Place:
        return self.step(self.whole(grid), self.subscript(grid.shape[0]))

    def share(self) -> Code:
        """Makes two arrays or rows one and the same, until either is changed."""
        first, places = self.any_array(), []
        extent = first.shape[-1]
        for array in self.arrays:
            if (array.element, array.shape[-1]) == (first.element, extent):
                places += [self.row(array), self.row(array)] if len(array.shape) == 2 else [self.whole(array)]
        twins = [self.whole(a) for a in self.arrays if (a.element, a.shape) == (first.element, first.shape)]
        places = twins if len(twins) > 1 and self.chance(0.4) else places
        if len(places) < 2:
            return self.snapshot()
        target, source = self.random.sample(places, 2)
        return self.put(target, source.code)

    def snapshot(self) -> Code:
        """A copy of an array or of a row, which lives while the original is changed."""
        array, name, outer = self.any_array(), self.fresh("w"), (self.scope, self.arrays)
        is_row = len(array.shape) == 2 and self.chance(0.7)
        source = self.row(array) if is_row else self.whole(array)
        copy = Array(name, array.element, array.shape[is_row:])
        parts = [self.declaration(name, copy.kind(), self.again(source))]
        self.arrays = [array, copy]
        parts += [self.set_cell() for _ in range(self.pick(1, 2))]
        parts.append(self.put(source, self.named(name)) if self.chance(0.4) else self.show_value(self.cell(copy)))
        self.scope, self.arrays = outer
        return lines(parts)

    def show_value(self, place: Place) -> Code:
        outer, name = self.scope, self.fresh("w")
        parts = [self.declaration(name, place.kind, place.code), self.show_variables([name])]
        self.scope = outer
        return lines(parts)

    def upset(self) -> Code:
        """Changes what a loop's checks might have been based on."""
        array = self.some_array(dimensions=1)
        if array and self.chance(0.6):
            elements = [self.term(array.element, 0) for _ in range(3)]
            text = "[" + ", ".join(element.text for element in elements) + "]"
            return self.put(self.whole(array), Code(text, lambda m: tuple([element.run(m) for element in elements])))
        name = self.pick("n", "m", *(counter.code.text for counter in self.counters))
        return self.change(self.root(name), self.pick(*"++-"), self.literal(1))

    def when(self, test: Code, then: Code, other: Code = constant("", None)) -> Code:
        text = self.if_text(test.text, then.text + "\n", other.text + "\n")
        return Code(text, lambda m: (then if test.run(m) else other).run(m))

    def escape(self) -> Code:
        keywords = ["return"] * bool(self.result) + self.loop_jumps[: 1 + self.may_continue] * 2
        return self.jump_by(self.pick(*keywords)) if keywords else self.accumulate()

    def jump_by(self, keyword: str) -> Code:
        value = self.named("total") if keyword == "return" else constant("", None)

        def run(m: Machine) -> None:
            raise Jump(keyword, value.run(m))

        return self.simple(f"{keyword} {value.text}", run)

    def conditional(self) -> Code:
        if self.chance(0.4):
            seldom = self.pick(self.escape, self.escape, self.share, self.upset if self.slip else self.share)
            return self.when(self.test(), seldom())
        return self.when(self.test(), *(self.action() for _ in range(self.pick(1, 1, 2))))

    def action(self) -> Code:
        if self.is_plain:
            return self.pick(*[self.set_cell] * 5, self.accumulate, self.accumulate, self.keep_best)()
        rules: list[Rule] = [self.set_cell] * 10 + [self.accumulate] * 4 + [self.conditional] * 4 + [self.swap] * 2
        rules += [self.keep_best, self.share, self.snapshot, lambda: self.show_value(self.cell(self.any_array()))]
        return self.apply_one([*rules, *self.own_actions()])

    # Loops

    def round(self, counter: Counter, depth: int) -> Code:
        self.counters.append(counter)
        parts = [self.action() for _ in range(self.pick(0, 0, 1) if depth else self.pick(1, 1, 2, 3))]
        if depth:
            parts.insert(self.pick(0, len(parts)), self.nest(depth - 1))
        self.counters.pop()
        return lines(parts)

    def bounds(self, extent: str) -> tuple[Code, Code, bool]:
        """The first value, the one past the last, and whether they leave a margin."""
        has_margin = self.chance(0.3)
        low, end = self.literal(int(has_margin)), self.extent(extent)
        outer = [counter.code for counter in self.counters if counter.extent == extent]
        if self.chance(self.slip * 2):
            end = self.operation(end, "+", self.pick(1, 1, 3, self.limit // 2))
        elif has_margin:
            end = self.operation(end, "-", 1)
        elif outer and self.chance(0.5):
            low, end = self.pick((self.operation(outer[-1], "+", 1), end), (low, outer[-1]), (outer[-1], end))
        return low, end, has_margin

    def repeat_while(self, test: Code, body: Code) -> Code:
        def run(m: Machine) -> None:
            while test.run(m) and self.goes_on(m, body):
                pass

        return Code(self.while_text(test.text, body.text + "\n"), run)

    def goes_on(self, m: Machine, body: Code) -> bool:
        """Runs one round, and says whether the loop may have another."""
        m.spend(25)
        try:
            body.run(m)
        except Jump as jump:
            if jump.keyword == "return":
                raise
            return jump.keyword != "break"
        return True

    def while_loop(self, extent: str, depth: int) -> Code:
        (low, end, has_margin), name, is_up = self.bounds(extent), self.fresh("i"), self.chance(0.75)
        start = self.declaration(name, "int", low if is_up else self.operation(end, "-", 1))
        counter = Counter(self.named(name), extent, has_margin)
        if not is_up:
            test = self.compare(counter.code, ">=", low)
        elif self.chance(0.25):
            test = self.compare(counter.code, "<=", self.operation(end, "-", 1))
        else:
            test = self.compare(counter.code, self.pick("<", "<", "<", "<", "!="), end)
        if not self.is_plain and self.chance(0.15):
            self.counters.append(counter)
            test = self.logical(test, self.words["and"], self.test(), AND, True)
            self.counters.pop()
        self.may_continue = False
        body = self.round(counter, depth)
        stride = 1 if self.chance(0.9 if self.is_plain else 0.7) else self.pick(2, 3)
        step = self.change(self.root(name), "+" if is_up else "-", self.literal(stride))
        after = [self.put(self.root("best"), counter.code)] if self.chance(0.2) else []
        return lines([start, self.repeat_while(test, lines([body, step])), *after])

    def closing_in(self, extent: str, depth: int) -> Code:
        """Two counters that start at the ends and meet."""
        names = self.fresh("i"), self.fresh("i")
        starts = self.literal(0), self.operation(self.extent(extent), "-", 1)
        parts = [self.declaration(name, "int", start) for name, start in zip(names, starts)]
        low, high = (Counter(self.named(name), extent, False) for name in names)
        self.may_continue = False
        self.counters.append(low)
        body = [self.round(high, depth)]
        steps = [self.change(self.root(name), sign, self.literal(1)) for name, sign in zip(names, "+-")]
        body += steps if self.chance(0.6) else [self.when(self.test(), *steps)]
        self.counters.pop()
        return lines([*parts, self.repeat_while(self.compare(low.code, self.pick("<", "<="), high.code), lines(body))])

    def for_loop(self, name: str, source: str, values: Callable[..., Value], body: Code) -> Code:
        key = self.scope[name][1]

        def run(m: Machine) -> None:
            for m.variables[key] in values(m):
                if not self.goes_on(m, body):
                    break

        return Code(self.for_text(name, source, body.text + "\n"), run)

    def for_each(self, extent: str, depth: int) -> Code:
        """The array may be changed while it is visited."""
        array, name = self.some_array("int"), self.fresh("e")
        if not array:
            return self.while_loop(extent, depth)
        source = (self.row(array) if len(array.shape) == 2 else self.whole(array)).code
        self.scope, self.may_continue = {**self.scope, name: ("int", object())}, True
        body = lines([self.action(), self.change(self.root("total"), "+", self.named(name))])
        return self.for_loop(name, source.text, source.run, body)

    def nest(self, depth: int) -> Code:
        outer = self.scope, self.may_continue
        taken = [counter.extent for counter in self.counters]
        extents = [extent for array in self.arrays for extent in array.shape]
        extents = [part for extent in extents for part in (extent.split("*") if depth or taken else [extent])]
        extent = self.pick(*extents, *[extent for extent in extents if extent not in taken] * 2)
        loop = self.apply_one([*self.counted_loops() * 4, self.closing_in, self.for_each], extent, depth)
        self.scope, self.may_continue = outer
        return loop

    # Programs

    def fill(self, array: Array) -> Code:
        """Gives the elements different values."""
        outer = self.scope

        def over(place: Place, shape: Value, counters: list[Code]) -> Code:
            if not shape:
                return self.put(place, self.start_value(array.element, counters))
            name = self.fresh("i")
            start, counter = self.declaration(name, "int", self.literal(0)), self.named(name)
            inner = over(self.step(place, counter), shape[1:], [*counters, counter])
            test = self.compare(counter, "<", self.extent(shape[0]))
            step = self.change(self.root(name), "+", self.literal(1))
            return lines([start, self.repeat_while(test, lines([inner, step]))])

        loop = over(self.whole(array), array.shape, [])
        self.scope = outer
        return loop

    def start_value(self, kind: Kind, counters: list[Code]) -> Code:
        mixed = self.operation(self.operation(counters[-1], "*", self.pick(3, 7, 10)), "+", counters[0])
        number = self.operation(mixed, "%", self.pick(5, 13, 23))
        if kind == "float":
            return Code(f"toFloat({number.text}) * 0.1", lambda m: number.run(m) * 0.1, PRODUCT)
        if kind == "char":
            letters = Place(read("letters"), "letters", STRING)
            return self.step(letters, self.operation(number, "%", 4)).code
        if self.chance(0.25):  # the elements grow, until the last ones are near the limit
            return self.operation(self.operation(counters[-1], "+", number), "*", self.step_to_limit())
        return number

    def step_to_limit(self) -> int:
        return self.limit // (max(self.sizes) + 23 if self.chance(0.6) else 1000)

    def make_arrays(self) -> Value:
        """Their declarations, and the statements that fill them."""
        declarations, statements = [], []
        for name in "abcd"[: self.pick(2, 3, 3, 4)]:
            array = Array(name, self.pick(*self.elements), self.pick(*SHAPES))
            if self.arrays and self.chance(0.4):
                like = self.pick(*self.arrays)
                array.element, array.shape = like.element, like.shape[-self.pick(1, 2) :]
            sizes = [self.extent(extent) for extent in array.shape]
            if self.chance(self.slip):
                sizes[-1] = self.operation(sizes[-1], "-", 1)
            declarations.append(self.sized(name, array.kind(), sizes))
            if array.element == "int" and self.chance(0.2):
                array = Array(f"{name}_box", "int", array.shape, 0 if len(array.shape) == 1 else 2)
                declarations.append(self.declaration(array.name, BOX, self.new_box()))
                statements.append(self.put(self.whole(array), self.named(name)))
            if not self.arrays or self.chance(0.5):
                statements.append(self.fill(array))
            self.arrays.append(array)
        if (huge := self.some_array("int")) and self.chance(0.4 if self.is_plain else 0.15):
            place = self.whole(huge)
            for extent in huge.shape:
                place = self.step(place, self.operation(self.extent(extent), self.pick(*"--/"), 2))
            statements.append(self.put(place, self.literal(self.pick(self.limit - 3, -self.limit, self.limit // 2))))
        return declarations, statements

    def define(
        self, name: str, parameters: dict[str, Kind], make_body: Callable[..., Value]
    ) -> tuple[str, Callable[..., Value]]:
        """The text of a function that gives an int, and its meaning. `make_body` gives its statements and result."""
        outer, self.result = self.scope, "int"
        keys = [object() for _ in parameters]
        self.scope = {**outer, **{formal: (kind, key) for (formal, kind), key in zip(parameters.items(), keys)}}
        parts, value = make_body()
        body = lines(parts)
        self.scope, self.result = outer, None

        def apply(m: Machine, *arguments: Value) -> Value:
            m.variables.update(zip(keys, arguments))
            try:
                body.run(m)
            except Jump as jump:
                return jump.value
            return value.run(m)

        text = f"{body.text}\n{self.simple_text(f'return {value.text}')}\n"
        return self.function_text(name, parameters, "int", text), apply

    def small_function(self, name: str) -> str:
        """One that only computes, or one that also changes or shares the global arrays."""

        def body() -> tuple[Any, Code]:
            rules = [self.set_cell, self.share, self.accumulate, self.upset if self.slip else self.set_cell]
            effects = [self.pick(*rules)()] if self.arrays and self.chance(0.6) else []
            return effects, self.operation(self.named("given"), self.pick(*"+*%"), self.pick(2, 3, 11))

        text, apply = self.define(name, {"given": "int"}, body)
        self.small_functions.append((name, apply))
        return text

    def work(self) -> list[Code]:
        parts = [self.share()] if self.chance(0.3) else []
        return parts + [self.nest(self.pick(0, 0, 1, 1, 1, 2)) for _ in range(self.pick(1, 2))]

    def in_function(self, names: list[str]) -> tuple[str, Code]:
        """The loops get the variables as parameters, so the caller's must stay as they were."""
        parameters = {name: self.scope[name][0] for name in names}

        def body() -> tuple[Any, Code]:
            return [*self.work(), self.show_variables(names)], self.named("total")

        text, apply = self.define("work", parameters, body)
        given = [self.named(name) for name in names]
        call = Code(f"work({', '.join(names)})", lambda m: apply(m, *[value.run(m) for value in given]))
        return text, self.put(self.root("best"), call)

    def program(self) -> Code:
        types, helpers = self.declare_types(), self.helpers()
        letters = self.simple(
            f"{self.spell(STRING)} letters = ['a', 'b', 'z', '{(last := self.pick(*'cñ€😀'))}']",
            lambda m: m.variables.update(letters=("a", "b", "z", last)),
        )
        self.input = list(self.sizes) if self.chance(0.6) else []
        start = [self.given_size(name, size) for name, size in zip("nm", self.sizes)]
        total = self.pick(0, 0, 0, self.limit - self.pick(60, 400), 100 - self.limit)
        start += [self.declaration(name, "int", self.literal(value)) for name, value in (("total", total), ("best", 5))]
        start += self.own_variables()
        are_global = self.chance(0.4)
        functions = "" if are_global else self.small_function("f")
        declarations, statements = self.make_arrays()
        functions += self.small_function("f") if are_global else ""
        names = list(self.scope)
        if self.chance(0.4):
            text, call = self.in_function(names)
            functions, statements = functions + text, [*statements, call]
        else:
            statements += self.work()
        statements.append(self.show_variables(self.random.sample(names, len(names) - self.pick(0, 0, 2))))
        variables = [*start, *declarations]
        above, inside = (variables, statements) if are_global else ([], variables + statements)
        text = f"{types}{helpers.text}{lines([letters, *above]).text}\n{functions}"
        return Code(text + self.main_text(lines(inside).text + "\n"), sequence([helpers, letters, *above, *inside]))


def filled(value: Value, sizes: list[Code]) -> Callable[..., Value]:
    def run(m: Machine) -> Value:
        lengths = [size.run(m) for size in sizes]
        if min(lengths, default=0) < 0:
            raise TooLong  # The model does not know where each language reports that.
        whole = value
        for length in reversed(lengths):
            whole = (whole,) * length
        return whole

    return run


class PLenArrays(ArrayLoops, PLen):
    elements, loop_jumps = ["int", "int", "int", "int", "char"], []

    def given_size(self, name: str, size: int) -> Code:
        return self.declaration(name, "int", constant("kin()" if self.input else str(size), size))

    def sized(self, name: str, kind: Kind, sizes: list[Code]) -> Code:
        text, value = ("'a'", "a") if "char" in (kind[1], kind[1][1]) else ("1", 1)
        for size in reversed(sizes):
            text = f"({size.text}, {text})"
        return self.declaration(name, kind, Code(text, filled(value, sizes)))

    def new_box(self) -> Code:
        return constant("new_box(0)", ((7, 7), 0, ((7, 7), (7, 7))))

    def counted_loops(self) -> list[Rule]:
        return [self.while_loop, self.while_loop]

    def own_variables(self) -> list[Code]:
        return []

    def own_actions(self) -> list[Rule]:
        return []


class SapphireLoops(ArrayLoops, Sapphire):
    """What the two syntaxes of Sapphire add: `for` over ranges, floats, and strings that grow."""

    elements, loop_jumps = ["int", "int", "int", "int", "float", "float", "char"], ["break", "continue"]

    def declare_types(self) -> str:
        made = "".join(self.simple_text(line) + "\n" for line in ("Box made", "return made"))
        text = "Record Box = { items :: [Int], used :: Int, grid :: [[Int]] }\n"
        return text + self.function_text("newBox", {}, BOX, made)

    def spell(self, kind: Kind) -> str:
        return "Box" if kind == BOX else super().spell(kind)

    def given_size(self, name: str, size: int) -> Code:
        return self.declaration(name, "int", constant("input(0)" if self.input else str(size), size))

    def helpers(self) -> Code:
        helpers = super().helpers()
        body = "".join(self.simple_text(line) + "\n" for line in ("read given", "return given"))
        return Code(helpers.text + self.function_text("input", {"given": "int"}, "int", body), helpers.run)

    def sized(self, name: str, kind: Kind, sizes: list[Code]) -> Code:
        element = kind[1] if len(sizes) == 1 else kind[1][1]
        value = Code("", filled({"int": 0, "float": 0.0, "char": "\0"}[element], sizes))
        text = f"{self.spell(kind)} {name} <- " + "*".join(f"[{size.text}]" for size in sizes)
        return self.simple(text, self.declaration(name, kind, value).run)

    def new_box(self) -> Code:
        return constant("newBox()", ((), 0, ()))

    def change(self, place: Place, operator: str, operand: Code) -> Code:
        if self.chance(0.5):
            return super().change(place, operator, operand)
        return self.apply_to(place, operator, operand, self.meaning(place.kind, operator))

    def range_loop(self, extent: str, depth: int) -> Code:
        (low, end, has_margin), name = self.bounds(extent), self.fresh("i")
        high = self.operation(end, "-", 1)
        self.scope, self.may_continue = {**self.scope, name: ("int", object())}, True
        body = self.round(Counter(self.named(name), extent, has_margin), depth)
        return self.for_loop(name, f"{low.text}..{high.text}", lambda m: range(low.run(m), high.run(m) + 1), body)

    def search(self) -> Code:
        """A loop over a vast range, which it leaves in one of its first rounds."""
        outer, name, wanted = self.scope, self.fresh("i"), self.operation(self.term("int", 0), "%", 7)
        self.scope = {**outer, name: ("int", object())}
        leave = self.jump_by("return" if self.result and self.chance(0.3) else "break")
        found = [self.put(self.root("best"), self.named(name)), leave]
        body = self.when(self.compare(self.operation(self.named(name), "%", 7), "==", wanted), lines(found))
        loop = self.for_loop(name, f"1..{10**15}", lambda m: range(1, 10**15), body)
        self.scope = outer
        return loop

    def counted_loops(self) -> list[Rule]:
        return [self.range_loop, self.range_loop, self.while_loop]

    def own_variables(self) -> list[Code]:
        values = {"weight": ("float", "0.5", 0.5), "text": (STRING, '"ab"', ("a", "b")), "word": (STRING, '""', ())}
        return [self.declaration(name, kind, constant(text, value)) for name, (kind, text, value) in values.items()]

    def own_actions(self) -> list[Rule]:
        return [self.build_text, self.build_text, self.compare_texts, self.grow, self.search]

    def piece_of_text(self) -> Code:
        letter, number, word = self.term("char"), self.term("int", 0), self.pick("a", "ab", "año", "😀", "x" * 15)
        return self.pick(
            Code(f"[{letter.text}]", lambda m: (letter.run(m),)),
            Code(f"{self.words['show']}({number.text})", lambda m: tuple(str(number.run(m)))),
            constant(f'"{word}"', tuple(word)),
        )

    def build_text(self) -> Code:
        name, piece = self.pick("text", "word"), self.piece_of_text()
        if self.chance(0.4):
            return self.apply_to(self.root(name), self.words["join"], piece, joined)
        sides = [self.pick(self.named(name), self.named(name), self.piece_of_text()), piece][:: self.pick(1, 1, -1)]
        return self.put(self.root(name), self.binary(sides[0], self.words["join"], sides[1], SUM, joined))

    def compare_texts(self) -> Code:
        array = self.some_array("char", 1)
        other = self.pick(self.named("text"), self.piece_of_text(), *([self.whole(array).code] if array else []))
        test = self.compare(self.named("word"), self.pick(*TESTS), other)
        copy = self.put(*self.pick((self.root("text"), self.named("word")), (self.root("word"), constant('""', ()))))
        return lines([self.build_text(), self.when(test, copy, self.accumulate())])

    def grow(self) -> Code:
        """Makes an array or a row longer, or makes a row of another length."""
        array = self.any_array()
        place, element = self.row(array) if len(array.shape) == 2 else self.whole(array), self.term(array.element, 0)
        single = Code(f"[{element.text}]", lambda m: (element.run(m),))
        if self.chance(self.slip * 3):
            return self.put(place, single)
        return self.apply_to(place, self.words["join"], single, joined)


class SapphireArrays(SapphireLoops):
    pass


class SupercoolArrays(SapphireLoops, Supercool):
    pass
