"""Asks the verifier which combinations it accepts, and checks each against Python."""

import itertools
import math
import subprocess
import sys

HEAD = "type Colour = enum [red, green]\ntype Digit = subrange i64 1 9\n"
BOUNDS = {
    "bool": (0, 1),
    "i32": (-(2**31), 2**31 - 1),
    "i64": (-(2**63), 2**63 - 1),
    "char": (0, 0x10FFFF),
    "Colour": (0, 1),
    "Digit": (1, 9),
}
SAMPLES = {name: sorted({low, high, *(n for n in (-7, -1, 0, 2) if low <= n <= high)})
           for name, (low, high) in BOUNDS.items()}
SAMPLES |= {"big": [-(2**62), -7, -1, 0, 2, 2**62 - 1], "f64": [-7.5, 2.0, 3.0e10]}


def truncated(a, b):
    return abs(a) // abs(b) * (1 if (a < 0) == (b < 0) else -1)


def power(a, b):
    if isinstance(a, float):
        return math.pow(a, b)
    return a**b if 0 <= b < 70 or (b >= 0 and abs(a) <= 1) else None


MEANINGS = {
    "add": lambda a, b: a + b,
    "sub": lambda a, b: a - b,
    "mul": lambda a, b: a * b,
    "floor-div": lambda a, b: a // b,
    "floor-mod": lambda a, b: a % b,
    "trunc-div": truncated,
    "trunc-mod": lambda a, b: a - truncated(a, b) * b,
    "float-div": lambda a, b: a / b,
    "power": power,
    "negate": lambda a: -a,
}


def constant(value, kind):
    return {"bool": str(bool(value)).lower(), "f64": f"{value:.1f}"}.get(kind, f"{value}:{kind}")


def is_accepted(expression):
    text = f"{HEAD}entry program() -> unit (discard {expression})"
    command = ["setlanc", "-fsyntax-only", "-x", "core", "-"]
    return subprocess.run(command, input=text, text=True, capture_output=True).returncode == 0


def outcome(meaning, operands, kind):
    """The value, or None if the operation must fail."""
    try:
        value = meaning(*operands)
    except ZeroDivisionError:
        return None
    low, high = BOUNDS.get(kind, (-math.inf, math.inf))
    return value if value is not None and low <= value <= high else None


def combinations():
    """The operation as text, its meaning, the types of its operands, and its own type."""
    for kind in SAMPLES:
        for name, meaning in MEANINGS.items():
            yield f"{name} {kind}", meaning, [kind] * meaning.__code__.co_argcount, kind
        for source in SAMPLES:
            unchecked = " unchecked" if "big" in (kind, source) else ""
            yield f"convert {kind}{unchecked}", float if kind == "f64" else int, [source], kind


functions, cases = [], []
for head, meaning, kinds, kind in combinations():
    if not is_accepted(f"({head} {' '.join(constant(SAMPLES[k][0], k) for k in kinds)})"):
        continue
    # The operands are arguments, so that nothing is folded before the code is made.
    value = f"({head} {' '.join('ab'[:len(kinds)])})"
    shown = value if kind in ("big", "f64") else f"(convert i64 {value})"
    parameters = ", ".join(f"{name}: {k}" for name, k in zip("ab", kinds))
    functions.append(f"function f{len(functions)}({parameters}) -> unit (print {shown})")
    for operands in itertools.product(*(SAMPLES[k] for k in kinds)):
        breaks_promise = "unchecked" in head and not -(2**62) <= operands[0] < 2**62
        if not breaks_promise and not (head == "power f64" and operands[1] != 2):
            call = f"(call f{len(functions) - 1} {' '.join(map(constant, operands, kinds))})"
            cases.append((call, f"{head} {operands}", outcome(meaning, operands, kind)))
assert len(functions) >= 65, len(functions)

# The program reads the numbers of the cases to run.
arms = "\n".join(f"(if (equal n {number}) {call} (block))" for number, (call, _, _) in enumerate(cases))
with open(sys.argv[1] + ".core", "w") as program:
    print(HEAD, *functions, sep="\n", file=program)
    print("entry program() -> unit (block [n: i32] (loop (assign n (read-input i32)) (greater-equal n 0)",
          f'(block {arms} (print "\\n"))))', file=program)

passing = [(number, case) for number, case in enumerate(cases) if case[2] is not None]
for level in ("-O0", "-O2"):
    subprocess.run(["setlanc", level, sys.argv[1] + ".core", "-o", sys.argv[1]], check=True)
    typed = " ".join(str(number) for number, _ in passing) + " -1"
    done = subprocess.run(sys.argv[1], input=typed, text=True, capture_output=True)
    assert done.returncode == 0, done.stderr
    for line, (_, (_, name, wanted)) in zip(done.stdout.splitlines(), passing, strict=True):
        assert type(wanted)(line) == wanted, f"{level} {name}: wanted {wanted}, got {line}"
    for number, (_, name, wanted) in enumerate(cases):
        if wanted is None:
            done = subprocess.run(sys.argv[1], input=f"{number} -1", text=True, capture_output=True)
            assert done.returncode == 3 and not done.stdout, f"{level} {name} must fail, but gives {done.stdout}"
