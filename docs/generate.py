#!/usr/bin/env python3
"""Makes docs/runtime.md from setlan.h, and the table in docs/core.md from Ops.def.

With --check it changes nothing, and fails if a page is out of date.
"""

import re
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
TABLE_MARK = "<!-- docs/generate.py makes the rest from lib/Core/Ops.def. -->\n"

WORDS = {
    "IntSet": "set<i32>", "BigSet": "set<big>", "String": "array<char>", "Word": "i32 or i64",
    "SetOfT": "set<T>", "ArrayOfT": "array<T>", "CollectionOfT": "set<T> or array<T>",
    "ElementOfT": "element of T", "FieldOfT": "field of T", "ResultOfT": "result of T",
    "PartsOfT": "parts of T", "ProductOfTU": "set of pairs", "Returned": "the function's result",
    "LastOperand": "that of the last", "Many": "…", "T": "T", "U": "U",
    "IsWhole": "i32, i64, big", "IsOrdered": "number, char, enum, subrange, string",
    "IsOtherSet": "any set but set<i32>",
    "OwnType": "T", "Var": "variable", "LoopVar": "[name: T]", "Callee": "function", "Locals": "[name: type, …]",
    "FieldName": "field", "Message": '"sentence" "subject"', "Words": '"yes" "no"', "Text": '"text"',
    "Arithmetic": "operation", "Algebra": "operation", "Checking": "unchecked?", "Direction": "down?",
    "Sharing": "unshared?", "Coldness": "cold?", "None": "", "Integer": "", "Real": "",
}
DETAIL_ORDER = ["Arithmetic", "Algebra", "OwnType", "Checking", "Sharing", "Direction", "Coldness", "Var"]


def spell(names: list[str], separator: str = ", ") -> str:
    words = [WORDS.get(name, name.removeprefix("Is").lower()) for name in names]
    return separator.join(word for word in words if word).replace(", …", " …")


def operation_row(fields: tuple[str, ...]) -> str:
    name, details, operands, result, sorts, cost, meaning = fields
    written = sorted(re.findall(r"\w+", details), key=lambda detail: [*DETAIL_ORDER, detail].index(detail))
    head = f"{name} {spell(written, ' ')}".strip()
    types = f"({spell(re.findall('[A-Za-z0-9]+', operands))}) → {spell([result])}"
    limits = [(letter, re.findall(r"\w+", part)) for letter, part in zip("TU", sorts.split(","))]
    where = "; ".join(f"{letter}: {spell(names)}" for letter, names in limits if names not in ([], ["IsAny"]))
    return f"| `{head}` | `{types}` | {f'`{where}`' if where else ''} | {cost} | {meaning} |"


def core_page(old: str) -> str:
    table = (ROOT / "lib/Core/Ops.def").read_text(encoding="utf-8").split("// clang-format off")[1]
    operation = r'OP\(\w+,\s*"(.*?)",\s*(.*?), \((.*?)\), (\w+),\s*\((.*?)\),\s*\w+, \w+, (\w+),\s*"(.*)"\)'
    lines = []
    for title, *fields in re.findall(rf"^// ([A-Z].*)|^{operation}", table, re.M):
        if title:
            lines += ["", f"### {title}", "", "| Operation | Types | Where | Cost | Meaning |", "|---|---|---|---|---|"]
        else:
            lines.append(operation_row(tuple(fields)))
    return old.split(TABLE_MARK)[0] + TABLE_MARK + "\n".join(lines) + "\n"


def without_marks(comment: str) -> str:
    return re.sub(r"^///? ?", "", comment, flags=re.M)


def runtime_page() -> str:
    header = (ROOT / "runtime/include/setlan.h").read_text(encoding="utf-8")
    introduction, rest = header.split("#ifndef SETLAN_H")
    body = rest.split('extern "C" {\n#endif\n')[1].split("#ifdef __cplusplus")[0]
    parts = ["# The runtime\n\n<!-- docs/generate.py makes this page from runtime/include/setlan.h. -->\n"]
    parts.append(without_marks(introduction))
    for comment, code in re.findall(r"((?:^//.*\n)+)|((?:^[^/\n].*\n)+)", body, re.M):
        parts.append(without_marks(comment) if comment else f"```c\n{code}```\n")
    return "\n".join(parts)


def main() -> int:
    core = ROOT / "docs/core.md"
    pages = {core: core_page(core.read_text(encoding="utf-8")), ROOT / "docs/runtime.md": runtime_page()}
    for path, text in pages.items():
        if sys.argv[1:] != ["--check"]:
            path.write_text(text, encoding="utf-8")
        elif path.read_text(encoding="utf-8") != text:
            print(f"{path.name} is out of date; run docs/generate.py", file=sys.stderr)
            return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
