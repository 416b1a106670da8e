"""Changes Core's text at random. Core may come from anyone's front end, so each mutant must
be refused with a message, or else do the same at -O0 and at -O2."""

import random
import re
import signal
from itertools import islice

TOKEN = re.compile(r'\[[^\]]*\]|[()]|(?:"(?:\\.|[^"\\])*"|, |[^\s()"])+')
VARIABLE = re.compile(r"(move:)?(%\d+|[a-z]\w*(\.\d+)?)(@[\d.]+)?")
# Operations that often fit in one another's place.
FAMILIES = [
    "add sub mul floor-div floor-mod trunc-div trunc-mod power",
    "equal not-equal less less-equal greater greater-equal",
    "and or",
    "break continue",
    "assign append",
    "union intersection difference concat",
    "min max",
    "insert erase",
]
WRAPPERS = ["take", "once", "outline", "block", "discard", "not", "return"]
CONSTANTS = ["0", "1", "-1", "17", "2147483647", "-2147483648", "0:i64", "-1:i64", "9223372036854775807:i64", "true"]
TRIES = 8


def is_widening(start):
    return len(start) == 2 and isinstance(start[0], str) and (operation(start), start[1]) == ("convert", "big")


def parse(text):
    """Nested lists of tokens. `unchecked` is left out where a mutant might not keep that promise."""
    stack = [[]]
    for token in TOKEN.findall(text):
        if token == "(":
            stack.append([])
        elif token == ")":
            stack[-2].append(stack.pop())
        elif token != "unchecked" or is_widening(stack[-1]):
            stack[-1].append(token)
    return stack[0]


def unparse(tree):
    return tree if isinstance(tree, str) else "(" + " ".join(map(unparse, tree)) + ")"


def operation(node):
    return node[0].partition("@")[0]


def nodes(tree):
    for item in tree:
        if isinstance(item, list) and item and isinstance(item[0], str) and not item[0].endswith(":"):
            yield item
            yield from nodes(item)


def change(node, others, source):
    """Makes one change to the operation `node` or to its operands."""
    at = source.randrange(1, len(node)) if len(node) > 1 else 0
    kin = source.choice([other for other in others if operation(other) == operation(node)])
    family = next((family.split() for family in FAMILIES if operation(node) in family.split()), None)
    choice = source.randrange(1, 9) if at and source.random() < 0.95 else 0
    if choice == 0 or (family and choice < 3):
        node[0] = source.choice(family) if family else operation(source.choice(others))
    elif choice == 1:
        del node[at]
    elif choice == 2:
        extra = source.choice([node[at], source.choice(others), source.choice(others), ["break"], ["continue"]])
        node.insert(source.randrange(at, len(node) + 1), parse(unparse(extra))[0])
    elif choice == 3:
        other = source.randrange(1, len(node))
        node[at], node[other] = node[other], node[at]
    elif choice == 4:
        node[at] = [source.choice(WRAPPERS), node[at]]
    elif choice == 5 and isinstance(node[at], list):
        node[at] = source.choice(node[at])
    elif choice == 5 and VARIABLE.fullmatch(node[at]):
        node[at] = node[at].removeprefix("move:") if node[at].startswith("move:") else "move:" + node[at]
    elif choice == 6:
        node[at] = source.choice(CONSTANTS)
    else:  # the same operand of another such operation, which is likely to have the right type
        node[at] = parse(unparse(kin[min(at, len(kin) - 1)]))[0]


def mutant(text, source):
    """`text` with one or two changes in the body of one function."""
    pieces = re.split(r"(?m)(^  \(.*(?:\n  .*)*)", text)
    bodies = {at: parse(pieces[at]) for at in range(1, len(pieces), 2)}
    for _ in range(source.choice([1, 1, 2])):
        (body,) = source.choices(list(bodies.values()), [len(pieces[at]) for at in bodies])
        others = list(nodes(body))
        if others:  # each operation is as likely as any other, however often it occurs
            chosen = source.choice(sorted(set(map(operation, others))) + ["block", "assign"])
            change(source.choice([node for node in others if operation(node) == chosen] or others), others, source)
    for at, body in bodies.items():
        pieces[at] = "  " + unparse(body[0])
    return "".join(pieces)


def is_exhausted(result):
    """Whether it ran out of time, memory, stack or room for output, as an endless mutant does."""
    ran_out = re.search("runtime error: (out of memory|stack overflow|cannot write)", result.errors)
    return result.status in (-signal.SIGXCPU, -signal.SIGXFSZ) or (result.status == 3 and ran_out)


def check_mutants(options, work, name, seed):
    """Tries mutants until one is accepted. Gives whether one was, and what is wrong, if anything."""
    source = random.Random(seed)
    level = source.choice(["-O0", "-O0", "-O2"])
    flags = ["-w", level, "-fno-pass=narrow", "-emit-core"]  # what that pass makes must stay `unchecked`
    emitted = work.run([options.bin / "setlanc", *flags, name, "-o", "whole.core"], options.seconds * 3)
    if emitted.status:
        return False, f"setlanc {level} -emit-core exits {emitted.status}: {emitted.errors[:600]}"
    whole = work.read("whole.core")
    changed = (text for text in iter(lambda: mutant(whole, source), None) if parse(text) != parse(whole))
    for text in islice(changed, TRIES):
        work.write("mutant.core", text)
        plain = work.run([options.bin / "setlan", "-w", "-O0", "mutant.core"], options.seconds // 3)
        if (plain.status == 1 and re.match(r"mutant\.core:\d+:\d+: error: ", plain.errors)) or is_exhausted(plain):
            continue
        if plain.status not in (0, 3):
            return True, f"the mutant exits {plain.status} at -O0: {plain.errors[:600]}"
        optimised = work.run([options.bin / "setlan", "-w", "-O2", "mutant.core"], options.seconds * 3)
        if optimised.output != plain.output and (optimised.status, optimised.errors) == (plain.status, plain.errors):
            return True, "the mutant prints one thing at -O0 and another at -O2"
        if optimised != plain:
            ends = [f"{result.status} {result.errors[:300]!r}" for result in (plain, optimised)]
            return True, f"the mutant exits {ends[0]} at -O0, and {ends[1]} at -O2"
        return True, None
    return False, None
