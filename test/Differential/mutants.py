"""Changes Core's text at random. Core may come from anyone's front end, so each mutant must
be refused with a message, or else do the same at -O0 and at -O2."""

import random
import re
import signal
from copy import deepcopy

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
CHANGES = 16


def without_promises(text):
    """A mutant might not keep the promise `unchecked`, except in a conversion to `big`, which needs it."""
    return re.sub(r"(\(convert\S* big unchecked)| unchecked\b", r"\1", text)


def parse(text):
    """Nested lists of tokens."""
    stack = [[]]
    for token in TOKEN.findall(text):
        if token == "(":
            stack.append([])
        elif token == ")":
            stack[-2].append(stack.pop())
        else:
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
    if operation(node) in ("index", "field") and choice < 4:
        node[:] = ["take", list(node)]
    elif choice == 0 or (family and choice < 3):
        node[0] = source.choice(family) if family else operation(source.choice(others))
    elif choice == 1:
        del node[at]
    elif choice == 2:
        extra = source.choice([node[at], source.choice(others), source.choice(others), ["break"], ["continue"]])
        node.insert(source.randrange(at, len(node) + 1), deepcopy(extra))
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
        node[at] = deepcopy(kin[min(at, len(kin) - 1)])


def mutant(text, source):
    """`text` with a change in the body of one function."""
    pieces = re.split(r"(?m)(^  \(.*(?:\n  .*)*)", text)
    (at,) = source.choices(range(1, len(pieces), 2), map(len, pieces[1::2]))
    body = parse(pieces[at])
    others = list(nodes(body))
    if others:  # each operation is as likely as any other, however often it occurs
        chosen = source.choice(sorted(set(map(operation, others))) + ["block", "block", "assign"])
        change(source.choice([node for node in others if operation(node) == chosen] or others), others, source)
    pieces[at] = "  " + unparse(body[0])
    return without_promises("".join(pieces))


def is_exhausted(result):
    """Whether it ran out of time, memory, stack or room for output, as an endless mutant does."""
    ran_out = re.search("runtime error: (out of memory|stack overflow|cannot write)", result.errors)
    return result.status in (-signal.SIGXCPU, -signal.SIGXFSZ) or (result.status == 3 and ran_out)


def compare_levels(options, work):
    """Whether the mutant ends, and what is wrong, if anything."""
    plain = work.run([options.bin / "setlan", "-w", "-O0", "mutant.core"], options.seconds // 3)
    if is_exhausted(plain):
        return False, None
    if plain.status not in (0, 3):
        return True, f"the mutant exits {plain.status} at -O0: {plain.errors[:600]}"
    optimised = work.run([options.bin / "setlan", "-w", "-O2", "mutant.core"], options.seconds * 3)
    if (optimised.status, optimised.errors) != (plain.status, plain.errors):
        ends = [f"{result.status} {result.errors[:300]!r}" for result in (plain, optimised)]
        return True, f"the mutant exits {ends[0]} at -O0, and {ends[1]} at -O2"
    return True, None if optimised == plain else "the mutant prints one thing at -O0 and another at -O2"


def check_mutants(options, work, name, seed):
    """Makes one change after another, keeps those that are accepted, and runs the result."""
    source = random.Random(seed)
    # The passes convert from `big`, which cannot be done without `unchecked`.
    level = "-O0" if name.endswith(".subl") else source.choice(["-O0", "-O0", "-O2"])
    emitted = work.run([options.bin / "setlanc", "-w", level, "-emit-core", name, "-o", "whole.core"], 60)
    if emitted.status:
        return False, f"setlanc {level} -emit-core exits {emitted.status}: {emitted.errors[:600]}"
    accepted = without_promises(work.read("whole.core"))
    for _ in range(CHANGES):
        work.write("mutant.core", changed := mutant(accepted, source))
        verified = work.run([options.bin / "setlanc", "-w", "-fsyntax-only", "mutant.core"], options.seconds)
        if verified.status == 0:
            accepted = changed
        elif verified.status != 1 or not re.match(r"mutant\.core:\d+:\d+: error: ", verified.errors):
            return False, f"the check of a mutant exits {verified.status}: {verified.errors[:600]}"
    work.write("mutant.core", accepted)
    return compare_levels(options, work)
