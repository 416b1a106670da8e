"""PLen's syntax, and its own rules: equal rows, repetition, `kin` and `kut`."""

from typing import Any

from .imperative import SELECT, Imperative, Place, select
from .model import Code, Failure, Kind, Machine, Meaning, Rule, Value, constant, lines

BOX = ("record", "box", (("items", ("array", "int")), ("used", "int"), ("grid", ("array", ("array", "int")))))
ROWS = "equally long"


def leaves(value: Value) -> Value:
    return [leaf for part in value for leaf in leaves(part)] if isinstance(value, tuple) else [value]


def kut(value: Value) -> str:
    if isinstance(value, str):
        return value
    return ("si\n" if value else "no\n") if isinstance(value, bool) else f"{value}\n"


def initial_order(names: list[str], direct: dict[str, Any], indirect: dict[str, Any]) -> list[str]:
    """The rule of docs/plen.md, by brute force. The two maps give each global's needs."""

    def reach(name: str) -> set[Any]:
        found: set[str] = set()
        pending = [name]
        while pending:
            fresh = (direct[pending[-1]] | indirect[pending.pop()]) - found
            found |= fresh
            pending += fresh
        return found

    order: list[str] = []

    def place(name: str) -> None:
        for need in sorted(direct[name]):
            place(need)
        order.extend({name} - set(order))

    def place_circle(name: str) -> None:
        circle = sorted({name} | {other for other in reach(name) if name in reach(other)})
        for need in sorted(set().union(*(direct[member] | indirect[member] for member in circle)) - set(circle)):
            place_circle(need)
        for member in circle:
            place(member)

    for name in names:
        place_circle(name)
    return order


class PLen(Imperative):
    extension, bits, truncates = ".plen", 32, True
    words = {"and": "&", "or": "|", "not": "¬"}

    def spell(self, kind: Kind) -> str:
        if isinstance(kind, str):
            return {"int": "ent", "bool": "bul", "char": "car"}[kind]
        return f"arr\\{self.spell(kind[1])}" if kind[0] == "array" else str(kind[1])

    def declare_types(self) -> str:
        self.kinds += [BOX, BOX, ("array", BOX)]
        self.files["parts.plen"] = (
            "data box (ent n) = { arr\\ent items = (n, 7). ent used = n - 1. arr\\arr\\ent grid = (2, items). }.\n"
            "function new_box return box (ent used) { box made(2). made->used = used. return made. }\n"
            "function row return arr\\ent (arr\\ent a) { return a. }\n"
        )
        return "import box from parts.\nimport new_box from parts.\nimport row from parts.\n"

    def simple(self, text: str, run: Meaning) -> Code:
        return Code(text + ".", run)

    def index_text(self, array: Code, index: Code) -> tuple[str, int]:
        return f"{array.at(SELECT)} ! {index.at(SELECT + 1)}", SELECT

    def field_text(self, record: Code, name: str) -> str:
        return f"{record.at(SELECT + 1)}->{name}"

    def if_text(self, condition: str, then: str, other: str) -> str:
        return f"if ({condition}) {{\n{then}}} else {{\n{other}}}"

    def for_text(self, name: str, source: str, body: str) -> str:
        return f"for ({name} : {source}) {{\n{body}}}"

    def while_text(self, condition: str, body: str) -> str:
        return f"while ({condition}) {{\n{body}}}"

    def function_text(self, name: str, parameters: dict[str, Kind], result: Kind, body: str) -> str:
        formals = ", ".join(f"{self.spell(kind)} {formal}" for formal, kind in parameters.items())
        return f"function {name} return {self.spell(result)} ({formals}) {{\n{body}}}\n"

    def main_text(self, body: str) -> str:
        return f"main {{\n{body}}}\n"

    def other_value(self, kind: Kind, depth: int) -> Code:
        if kind == BOX:
            used = self.expression("int", depth)
            return Code(f"new_box({used.text})", lambda m: ((7, 7), used.run(m), ((7, 7), (7, 7))))
        site = self.site()
        if self.chance(0.4):
            count = self.literal(-1) if self.chance(self.risk) else constant("2", 2)
            value = self.expression(kind[1], depth)

            def repeat(m: Machine) -> Value:
                length, element = count.run(m), value.run(m)
                if length < 0:
                    raise Failure(site, "negative array size")
                return (element,) * length

            return Code(f"{site}({count.text}, {value.text})", repeat)
        if kind[1] != ("array", "int"):
            return self.array_literal(kind, depth, (2, 3) if self.risk else (2,))
        rows = [self.expression(kind[1], depth) for _ in range(2)]

        def matrix(m: Machine) -> Value:
            values = tuple([row.run(m) for row in rows])
            if len(values[0]) != len(values[1]):
                raise Failure(site, ROWS)
            return values

        # Through a call, unequal rows are not evident to the compiler.
        return Code(f"{site}[{rows[0].text}, row({rows[1].text})]", matrix)

    def put(self, place: Place, value: Code) -> Code:
        site = self.site()

        def checked(m: Machine, steps: list[Any]) -> Value:
            new = value.run(m)
            if place.kind[0] == "array" and steps and steps[-1][1][0] == "array":
                old = m.variables[place.key]
                for step in steps:
                    old = select(old, *step)
                if len(old) != len(new):
                    raise Failure(site, ROWS)
            return new

        return self.simple(
            f"{site}{place.code.text} = {value.text}", lambda m: self.store(m, place, lambda steps: checked(m, steps))
        )

    def read(self, depth: int) -> Code:
        place, site = self.place(1, "int"), self.site()
        self.input += [self.random.randint(-50, 50) for _ in range(4)]

        def take(m: Machine) -> int:
            if not m.input:
                raise Failure(site, "end of input")
            return m.input.pop(0)

        if not place:
            return self.output(0)
        target = place
        return self.simple(f"{place.code.text} = {site}kin()", lambda m: self.store(m, target, lambda steps: take(m)))

    def tangled_globals(self) -> Code:
        """Globals that need one another: directly, and through functions, also in circles."""
        names = [f"w{i}" for i in range(4)]
        ranked = self.random.sample(names, len(names))
        direct = {name: set(self.random.sample(ranked[:i], min(i, self.pick(0, 1)))) for i, name in enumerate(ranked)}
        indirect, meanings, text = {}, {}, ""
        for number, name in enumerate(names):
            other, site, reads = self.pick(*names), self.site(), self.chance(0.25)
            indirect[name], meanings[name] = {other}, (number, other, site, reads)
            text += f"ent {name} = {' + '.join([f'make_{name}({kut(reads).strip()})', *direct[name]])}.\n"
            body = f"kut({number}).\nif (reads) {{ return {site}{other}. }}\nreturn {number + 1}.\n"
            text += self.function_text(f"make_{name}", {"reads": "bool"}, "int", body)
        self.scope = {**self.scope, **{name: ("int", name) for name in names}}

        def run(m: Machine) -> None:
            for name in initial_order(names, direct, indirect):
                number, other, site, reads = meanings[name]
                m.output.append(kut(number))
                if reads and other not in m.variables:
                    raise Failure(site, "uninitialised")
                made = m.variables[other] if reads else number + 1
                m.variables[name] = made + sum(m.variables[need] for need in direct[name])

        return Code(text, run)

    def costly_numbers(self, number: str) -> list[str]:
        return [f"length((2000000000, {number}))", f"[{number}] ! 9", f"({number} % 2 + 3) * 2000000000"]

    def vast_array(self, name: str) -> str:
        return f"arr\\ent {name} = (2000000000, 1). {name} ! here = 2. kut({name} ! there)."

    def simple_statements(self) -> list[Rule]:
        return [self.read]

    def compound_statements(self) -> list[Rule]:
        return []

    def output(self, depth: int) -> Code:
        value = self.expression(self.pick("int", "int", "bool", "char"), 2)
        return self.simple(f"kut({value.text})", lambda m: m.output.append(kut(value.run(m))))

    def show_text(self, text: str, kind: Kind) -> str:
        if isinstance(kind, str):
            return f"kut({text})."
        if kind[0] == "array":
            return f"for (z : {text}) {{ {self.show_text('z', kind[1])} }}"
        return " ".join(self.show_text(f"{text}->{name}", part) for name, part in kind[2])

    def show_variables(self, names: list[str] | None = None) -> Code:
        def shown(name: str, kind: Kind, key: object) -> Code:
            return Code(self.show_text(name, kind), lambda m: m.output.extend(map(kut, leaves(m.variables[key]))))

        return lines([shown(name, *entry) for name, entry in self.scope.items() if not names or name in names])
