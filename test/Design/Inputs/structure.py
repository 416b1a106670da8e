import graphlib
import re
import sys
from pathlib import Path

root = Path(sys.argv[1])
FLOORS = ["include", "platform", "base", "kernels", "set/forms", "set", "value", "watch", "public", "."]
SYSTEM_HEADER = r"#include <(?!tommath|event2/|zlib|stdbool|stdint)\S+\.h>"


def sources(folder):
    found = {path: path.read_text(encoding="utf-8") for kind in ("h", "cpp") for path in folder.rglob(f"*.{kind}")}
    assert found, folder
    return found


def forbid(path, text, pattern, rule):
    found = re.search(pattern, text)
    assert not found, f"{path}: {found[0]}: {rule}"


def floor_of(path):
    """A folder for one CPU or system is on the floor of its parent."""
    folder = path.parent.relative_to(root / "runtime")
    return next(FLOORS.index(str(floor)) for floor in (folder, *folder.parents) if str(floor) in FLOORS)


for path, text in sources(root / "lib").items():
    if path.name != "Views.h":
        forbid(path, text, r"\b(child|operand)\(\d|\b(Children|Operands)(\[\d|\.front\(|\.back\()", "use a view")
    library = path.relative_to(root / "lib").parts[0]
    if path.parent.name not in ("Driver", "Link", "Load"):
        by_string = r'"setlan_(?!fast\.h"|watch\.h"|set"|big"|wide_set"|live"|pair"|")'
        forbid(path, text, by_string, "name runtime functions with RUNTIME")
    if library != "Host":
        forbid(path, text, SYSTEM_HEADER, "the system belongs in Host")

# A header and its source file count as one unit.
uses = {}
for path, text in sources(root / "runtime").items():
    if floor_of(path) == FLOORS.index("kernels"):
        text = re.sub(r"#include <(immintrin|arm_neon|wasm_simd128)\.h>", "", text)
    if floor_of(path) != FLOORS.index("platform"):
        forbid(path, text, SYSTEM_HEADER, "the system belongs in platform/")
    for name in re.findall(r'#include "(\S+/\S+)"', text):
        used = root / "runtime" / name
        assert floor_of(used) <= floor_of(path), f"{path} includes {name}, from a higher floor"
        if used.with_suffix("") != path.with_suffix(""):
            uses.setdefault(path.with_suffix(""), set()).add(used.with_suffix(""))
graphlib.TopologicalSorter(uses).prepare()
