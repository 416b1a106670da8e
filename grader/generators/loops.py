"""Setlan loops that are set algebra in disguise, in many spellings, and near misses that are not.

Their ends often lie where a sum or a product just overflows, or just does not.
"""

from collections.abc import Callable
from random import Random
from typing import Any

from .model import COMPARISONS, Code, Machine, TooLong, Value, calculate, constant, read, sequence
from .setlan import AND, COMPARE, EQUAL, MEMBER, NOT, OR, PRODUCT, SUM, Setlan, set_of, show

TOP, BOTTOM = 2**31 - 1, -(2**31)
MIRRORED = {"<": ">", "<=": ">=", ">": "<", ">=": "<=", "/=": "/=", "==": "=="}
OPPOSITE = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "/=": "=="}
TESTS: dict[str, Callable[[Value, Value], Value]] = {
    **COMPARISONS,
    "==": lambda a, b: a == b,
    "/=": lambda a, b: a != b,
}
SETS = "abc"


class Loops(Setlan):
    def __init__(self, random: Random) -> None:
        super().__init__(random)
        self.center = self.pick(0, 0, 0, 0, 500, -70000, 2**30, TOP - 45, BOTTOM + 45)
        self.reach = self.pick(48, 48, 48, 48, 150, 700)  # how far from the center a counter may go
        self.moving: list[Any] = []  # the variables that change from round to round

    def assign(self, name: str, value: Code) -> Code:
        return self.store(name, name, value)

    def arithmetic(self, left: Code, operator: str, right: Code) -> Code:
        if operator in "+*" and self.chance(0.3):
            left, right = right, left
        level = SUM if operator in "+-" else PRODUCT
        return self.binary(left, operator, right, level, lambda a, b, site: calculate(operator, a, b, site, 32))

    def compare(self, left: Code, operator: str, right: Code) -> Code:
        if operator in OPPOSITE and self.chance(0.15):
            return self.prefix("not", self.compare(left, OPPOSITE[operator], right), NOT, lambda a, site: not a)
        if self.chance(0.3):
            left, operator, right = right, MIRRORED[operator], left
        level = COMPARE if operator in COMPARISONS else EQUAL
        return self.binary(left, operator, right, level, lambda a, b, site: TESTS[operator](a, b), "none")

    def near(self, low: int = -30, high: int = 45) -> Code:
        return self.literal(min(max(self.center + self.random.randint(low, high), BOTTOM), TOP))

    def invariant(self) -> Code:
        if self.chance(0.1):
            return self.arithmetic(read("k"), self.pick(*"+*/%"), read("w"))
        if self.chance(0.05):
            return self.prefix("$?", read(self.pick(*SETS)), 100, lambda s, site: len(s))
        return read(self.pick("k", "w")) if self.chance(0.4) else self.literal(self.pick(1, 1, 2, 3, 7, -1, -2, 0))

    def index(self, depth: int = 2) -> Code:
        if depth == 0 or self.chance(0.55):
            return read(self.pick(*self.moving, self.moving[-1]))
        if self.chance(0.06):  # a near miss
            return self.arithmetic(self.index(0), self.pick(*"*%+"), self.pick(self.index(0), read("n")))
        if self.chance(0.15):
            return self.arithmetic(self.apply_one([self.invariant, self.near]), "-", self.index(depth - 1))
        return self.arithmetic(self.index(depth - 1), self.pick(*"+++--*"), self.invariant())

    def test(self, depth: int = 1) -> Code:
        if self.has_holes and depth and self.chance(0.4):
            return self.guarded()
        choice = self.random.randrange(12 if depth else 9)
        if choice < 6:
            element = self.index() if self.chance(0.93) else self.near()
            member = self.binary(element, "@", read(self.pick(*SETS)), MEMBER, lambda x, s, site: x in s, "none")
            return self.prefix("not", member, NOT, lambda a, site: not a) if self.chance(0.3) else member
        if choice < 8:
            return self.compare(self.index(), self.pick(*TESTS), self.apply_one([self.near, self.near, self.index]))
        if choice == 8:
            remainder = self.arithmetic(self.index(1), "%", self.pick(self.invariant(), self.literal(3)))
            return self.compare(remainder, self.pick("==", "==", "/=", ">"), self.literal(self.pick(0, 0, 1, 2)))
        operator, level = self.pick(("and", AND), ("or", OR))
        return self.logical(self.test(0), operator, self.test(depth - 1), level, operator == "and")

    def never(self) -> Code:
        return constant(self.pick("k > 50", "off", "w @ {-9}"), False, COMPARE)

    def guarded(self) -> Code:
        """A test whose second half is seldom or never reached."""
        guard = self.never() if self.chance(0.7) else self.test(0)
        rest = self.hole(constant("true", True), self.harmful_test(self.index(0).text))
        if self.chance(0.7):
            return self.logical(guard, "and", rest, AND, True)
        return self.logical(self.prefix("not", guard, NOT, lambda a, site: not a), "or", rest, OR, False)

    def harmful_test(self, number: str) -> str:
        return self.pick(super().harmful_test(number), f"{number} @ k </> (a ++ {{0}})", f"{number} % (k - k) == 0")

    def update(self) -> Code:
        name = self.pick(*SETS, "c", "c")
        value = read(name)
        for _ in range(self.pick(1, 1, 1, 2)):
            parts = [self.index() if self.chance(0.95) else self.near() for _ in range(self.pick(1, 1, 1, 2))]
            literal = set_of(parts)
            sides = (value, literal) if self.chance(0.85) else (literal, value)
            value = self.algebra(sides[0], self.pick("++", "++", "\\"), sides[1])
        return self.assign(name, value)

    def total(self) -> Code:
        name = self.pick("n", "m")
        value = self.arithmetic(
            read(name), self.pick(*"++-"), self.apply_one([self.invariant, self.invariant, self.index])
        )
        if self.chance(0.2):
            value = self.arithmetic(value, "%", self.pick(self.literal(1000003), self.literal(TOP), read("w")))
        return self.assign(name, value)

    def record(self) -> Code:
        value = read(self.moving[-1])
        test = self.compare(value, self.pick(*COMPARISONS), read("best"))
        then = self.assign("best", value if self.chance(0.8) else self.index())
        return Code(f"if ({test.text}) {then.text}", lambda m: test.run(m) and then.run(m))

    def remember(self) -> Code:
        return self.assign("p", constant("true", True)) if self.chance(0.4) else self.assign("best", self.index())

    def copy(self) -> Code:
        return self.assign(*self.pick(("b", read("c")), ("c", read("a")), ("a", read("c"))))

    def visit(self) -> Code:
        """If it is not there, add it; or the opposite."""
        name, element, adds = self.pick(*SETS), self.index(0), self.chance(0.7)
        test = self.binary(element, "@", read(name), MEMBER, lambda x, s, site: x in s, "none")
        test = self.prefix("not", test, NOT, lambda a, site: not a) if adds else test
        single = Code(f"{{{element.text}}}", lambda m: frozenset([element.run(m)]))
        parts = [self.assign(name, self.algebra(read(name), "++" if adds else "\\", single)), *self.effects(0)]
        then = self.braces(parts[:: self.pick(1, 1, -1)])
        return Code(f"if ({test.text}) {then.text}", lambda m: test.run(m) and then.run(m))

    def say(self) -> Code:
        value = self.pick(self.index(), read("n"))
        return Code(f"println {value.text}", lambda m: m.output.append(f"{value.run(m)}\n"))

    def braces(self, parts: list[Code], using: str = "") -> Code:
        return Code("{ " + using + "".join(f"{part.text}; " for part in parts) + "}", sequence(parts))

    def choose(self, depth: int) -> Code:
        test, then = self.test(), self.braces(self.effects(depth - 1))
        if self.chance(0.7):
            return Code(f"if ({test.text}) {then.text}", lambda m: test.run(m) and then.run(m))
        other = self.choose(depth - 1) if self.chance(0.3) else self.braces(self.effects(depth - 1))
        text = f"if ({test.text}) {then.text} else {other.text}"
        return Code(text, lambda m: (then if test.run(m) else other).run(m))

    def with_temporary(self, depth: int) -> Code:
        """A variable of the round's own, or one from outside that is used as such."""
        name = self.pick("t", f"u{depth}")
        first = self.assign(name, self.index())
        self.moving.append(name)
        parts = [first, *self.effects(depth - 1)]
        self.moving.pop()
        if name == "t":
            return self.braces(parts)
        block = self.braces(parts, f"using int {name}; in ")
        return Code(block.text, lambda m: m.variables.update({name: 0}) or block.run(m))

    def effects(self, depth: int) -> list[Code]:
        simple = [self.update] * 7 + [self.total] * 4 + [self.record, self.remember, self.say, self.visit]
        simple += [self.copy] if self.chance(0.3) else []
        nested = [self.choose] * 10 + [self.with_temporary, self.with_temporary, self.any_loop]
        return [
            self.pick(*nested)(depth) if depth > 0 and self.chance(0.5) else self.pick(*simple)()
            for _ in range(self.pick(1, 1, 1, 2))
        ]

    def body(self, name: str, depth: int) -> list[Code]:
        self.moving.append(name)
        parts = self.effects(depth)
        self.moving.pop()
        return parts

    def over_set(self, depth: int) -> Code:
        name, direction, source = f"e{depth}", self.pick("min", "max"), read(self.pick("a", "a", "b"))
        if self.chance(0.15):
            source = self.algebra(source, self.pick("++", "\\", "><"), read(self.pick("b", "c")))
        body = self.braces(self.body(name, depth))

        def run(m: Machine) -> None:
            for m.variables[name] in sorted(source.run(m), reverse=direction == "max"):
                body.run(m)

        return Code(f"for {name} {direction} {source.text} do {body.text}", run)

    def repeated(self, before: list[Code], condition: Code, after: list[Code]) -> Code:
        first, second = self.braces(before), self.braces(after)

        def run(m: Machine) -> None:
            while first.run(m) or condition.run(m):
                m.spend(20)
                second.run(m)

        start, end = f"repeat {first.text} " if before else "", f" do {second.text}" if after or not before else ""
        return Code(f"{start}while ({condition.text}){end}", run)

    def counting(self, depth: int) -> Code:
        name, up = "ij"[depth % 2], self.chance(0.65)
        amount = self.pick(self.literal(1), self.literal(1), self.literal(1), self.literal(2), read("w"))
        step = self.assign(name, self.arithmetic(read(name), "+" if up else "-", amount))
        reach = 48 if self.moving else self.reach
        low, high = self.near(-reach, -10), self.near(10, reach)
        if self.moving and self.chance(0.3):  # a triangle
            low = self.arithmetic(read(self.moving[-1]), "+", self.literal(self.pick(0, 1)))
        elif self.chance(0.2):
            high = self.arithmetic(high, "-", read("k"))
        operator = self.pick("<", "<=", "<=", "/=") if up else self.pick(">", ">=", ">=", "/=")
        condition = self.compare(read(name), operator, high if up else low)
        if self.chance(0.1):
            condition = self.logical(condition, "and", self.compare(read("n"), "<", self.literal(25)), AND, True)
        elif self.chance(0.15):
            condition = self.logical(condition, "and", self.pick(self.unfound(), self.test_of(name)), AND, True)
        extra = []
        if self.chance(0.25):  # a second counter
            extra = [self.assign("x", self.arithmetic(read("x"), "+", self.invariant()))]
            self.moving.append("x")
        parts = self.body(name, depth) + extra
        if extra:
            self.moving.pop()
        parts.insert(self.pick(0, len(parts), len(parts)), step)
        start = [self.assign(name, low if up else high)]
        if self.chance(0.1):  # the test is kept in a variable
            start.append(self.assign("more", constant("true", True)))
            parts.append(self.assign("more", condition))
            condition = read("more")
        split = self.pick(0, 0, 0, len(parts), self.random.randint(0, len(parts)))
        loop = self.repeated(parts[:split], condition, parts[split:])
        return self.braces([*start, loop])

    def test_of(self, name: str) -> Code:
        self.moving.append(name)
        test = self.test()
        self.moving.pop()
        return test

    def unfound(self) -> Code:
        return self.prefix("not", read("p"), NOT, lambda a, site: not a)

    def searching(self, depth: int) -> Code:
        """Its limit is very far away, but it soon finds what it looks for."""
        name = "ij"[depth % 2]
        test, found = self.test_of(name), self.braces([self.assign("p", constant("true", True)), *self.body(name, 0)])
        look = Code(f"if ({test.text}) {found.text}", lambda m: test.run(m) and found.run(m))
        step = self.assign(name, self.arithmetic(read(name), "+", self.literal(1)))
        tests = [self.compare(read(name), "<", self.literal(TOP - 1)), self.unfound()][:: self.pick(1, -1)]
        loop = self.repeated([], self.logical(tests[0], "and", tests[1], AND, True), [look, step])
        return self.braces([self.assign(name, self.near(-48, -10)), self.assign("p", constant("false", False)), loop])

    def draining(self, depth: int) -> Code:
        name, (sign, end) = self.pick("a", "b"), self.pick(("<?", min), (">?", max))
        size = self.prefix("$?", read(name), 100, lambda s, site: len(s))
        condition = self.pick(
            self.compare(size, self.pick(">", "/="), self.literal(0)),
            self.compare(size, self.pick(">", ">="), self.literal(1)),
            self.compare(read(name), "/=", constant("{}", frozenset())),
        )
        take = self.assign("x", Code(f"{sign} {name}", lambda m: end(m.variables[name])))
        remove = self.assign(name, self.algebra(read(name), "\\", Code("{x}", lambda m: frozenset([m.variables["x"]]))))
        parts = self.body("x", depth)
        parts.insert(self.pick(0, len(parts)), remove)
        return self.repeated([], condition, [take, *parts])

    def any_loop(self, depth: int) -> Code:
        rule = self.pick(*[self.over_set] * 4, *[self.counting] * 7, self.draining, self.draining, self.searching)
        return rule(depth - 1)

    def some_set(self, name: str) -> Code:
        count = self.pick(0, 8, 30, 30, 60, self.reach // 4)
        elements = frozenset(self.near(8 - self.reach, self.reach - 4).run(Machine([], 0)) for _ in range(count))
        if self.chance(0.2):
            elements |= {self.pick(100000, -5000, TOP, BOTTOM)}
        return self.assign(name, constant("{" + ", ".join(map(str, elements)) + "}", elements))

    def loops(self) -> list[Code]:
        return [self.any_loop(3) for _ in range(self.pick(1, 2))]

    def program(self) -> Code:
        numbers = ["i", "j", "k", "w", "n", "m", "t", "x", "best"]
        self.input = [self.pick(0, 1, 2, 5, -3), self.pick(1, 1, 2, 3, 70, 0 if self.chance(0.2) else 1)]
        start: dict[str, Value] = {
            **dict.fromkeys(numbers, 0),
            **dict.fromkeys(SETS, frozenset()),
            "p": False,
            "more": False,
        }
        start["k"], start["w"] = self.input
        parts = [Code("scan k; scan w; off = k > 50", lambda m: m.variables.update(start)), *map(self.some_set, SETS)]
        parts.append(self.assign("best", self.near()))
        if self.chance(0.15):
            parts.append(self.assign("n", self.literal(self.pick(TOP - 30, BOTTOM + 30))))
        parts += self.loops()
        shown = [name for name in start if name not in "kw"]
        parts.append(
            Code(
                "println " + ', " ", '.join(shown),
                lambda m: m.output.append(" ".join(show(m.variables[name]) for name in shown) + "\n"),
            )
        )
        declarations = f"using int {', '.join(numbers)}; set a, b, c; bool p, more, off; in\n"
        return Code("program { " + declarations + "".join(f"{part.text};\n" for part in parts) + "}\n", sequence(parts))


class GuardedUnions(Loops):
    """A small loop, run thousands of times, with work on huge sets behind a guard that is never true."""

    def __init__(self, random: Random) -> None:
        super().__init__(random)
        self.has_holes, self.reach = True, 48

    def harmful_test(self, number: str) -> str:
        work = "huge"
        for _ in range(4):
            work = self.pick(f"({work} ++ vast)", f"(({work} ++ vast) \\ huge)", f"(({work} ++ vast) >< huge)")
        return f"{number} {self.pick('@', '@', '< $?', '@ 1 <+>')} {work}"

    def test(self, depth: int = 1) -> Code:
        return self.guarded() if depth else super().test(0)

    def say(self) -> Code:
        return self.total()

    def body(self, name: str, depth: int) -> list[Code]:
        self.moving.append(name)
        parts = [self.choose(1)]
        self.moving.pop()
        return parts

    def loops(self) -> list[Code]:
        """Each round starts from the same values, so the model runs just one."""
        resets = [self.assign(name, self.literal(0)) for name in ("n", "m", "x", "t", "best")]
        resets += [self.assign(name, read(f"first_{name}")) for name in SETS]
        once = self.braces([*resets, self.pick(self.over_set, self.counting)(0)])

        def run(m: Machine) -> None:
            m.variables.update({f"first_{name}": m.variables[name] for name in SETS})
            once.run(m)
            if len(m.reached) == len(self.holes):
                raise TooLong

        text = f"""{{ using set huge, vast, first_a, first_b, first_c; int round; in
first_a = a; first_b = b; first_c = c;
while (round < 100000) do {{ huge = huge ++ {{round * 7001}}; vast = vast ++ {{round * 6007}}; round = round + 1; }};
while (round < 110000) do {{ huge = huge ++ {{round}}; {once.text}; round = round + 1; }}; }}"""
        return [Code(text, run)]
