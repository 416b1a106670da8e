"""How long the compiler takes."""

from collections.abc import Callable

from harness.racing import Command, Track
from harness.tables import header, row
from harness.twins import BENCH


def long_program(lines: int) -> str:
    statements = [
        "x = (x * 3 + {n}) % 1000;",
        "s = s ++ {{x + {n}}};",
        "if (x @ s) t = t ++ s else t = t \\ {{x}};",
        "for e min t >< {{{n}, x}} do x = x + e % 2;",
        "println $? t, x;",
    ]
    body = "\n".join(statements[n % len(statements)].format(n=n) for n in range(lines))
    return f"program {{ using int x; set s, t; in scan x;\n{body}\n}}"


def many_variables(count: int) -> str:
    names = [f"s{n}" for n in range(count)]
    body = "\n".join(f"{name} = {before} ++ {{x + {n}}};" for n, (before, name) in enumerate(zip(names, names[1:])))
    return f"program {{ using int x; set {', '.join(names)}; in scan x;\n{body}\nprintln $? {names[-1]}; }}"


def long_literal(elements: int) -> str:
    return "program println $? {" + ", ".join(str(n * 7919 % 1000003) for n in range(elements)) + "}"


GROWING: dict[str, tuple[int, Callable[[int], str]]] = {
    "{:,} lines, every fifth a loop over a set": (50_000, long_program),
    "a program of {:,} set variables": (10_000, many_variables),
    "a set literal of {:,} elements": (100_000, long_literal),
}


def compile_time(track: Track, text: str) -> float:
    (track.work / "large.stl").write_text(text)
    return track.race({"ours": [track.tools / "setlanc", "large.stl"]})["ours"].seconds


def table(track: Track) -> None:
    (track.work / "hello.c").write_text('#include <stdio.h>\nint main(void) { puts("hello"); }\n')
    small = BENCH / "twenty_lines.stl"
    commands: dict[str, Command] = {tool: [track.tools / tool, small] for tool in ("setlan", "setlanc")}
    best = track.fastest({**commands, "gcc": ["gcc", "-O2", "hello.c"]}, 30)
    header("Task", "Time")
    gcc = f"the {1000 * best['gcc']:.0f} ms that `gcc -O2` takes to build a C hello program"
    row("`setlan` compiles and runs `bench/twenty_lines.stl`", f"{best['setlan'] / best['gcc']:.2f} of {gcc}")
    row("`setlanc` builds it", f"{best['setlanc'] / best['gcc']:.2f} of that")
    for what, (size, write) in GROWING.items():
        tenth, whole = compile_time(track, write(size // 10)), compile_time(track, write(size))
        growth = f"{whole / tenth:.1f} times as long as {size // 10:,}"
        row(f"`setlanc` builds {what.format(size)}", f"{whole:.2f} s: {growth}")
