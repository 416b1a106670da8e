"""Writes a program of divisions, with lengths around every threshold, and prints what it must."""

import random
import sys

sys.set_int_max_str_digits(0)
draw = random.Random(1)
with open(sys.argv[1], "w") as program:
    for number, digits in enumerate([19, 40, 300, 700, 1500, 3000, 7000, 20000, 50000] * 2):
        shapes = [draw.randrange(10**digits), 10**digits, 10**digits - 1, 2 ** (3 * digits)]
        top = draw.choice(shapes) * draw.choice(shapes) + draw.choice([0, 1, shapes[0]])
        bottom = draw.choice(shapes) // 10 ** draw.randrange(digits // 2) + draw.choice([0, 1])
        for name, sign, value in ("q", "/", top // bottom), ("r", "%", top % bottom):
            print(f"int {name}{number} := {top} {sign} {bottom};", file=program)
            print(f"{name}{number} : int = {value}")
