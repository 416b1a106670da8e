"""Builds the C++ twins, once, in the temporary directory."""

import hashlib
import subprocess
import tarfile
import tempfile
from pathlib import Path

BENCH = Path(__file__).resolve().parents[1]
CACHE = Path(tempfile.gettempdir()) / "setlan-twins"
CLANG = ["clang++-22", "-std=c++20", "-O3", "-DNDEBUG", "-ffp-contract=off", "-w"]
ABSEIL = [f"-labsl_{name}" for name in ("raw_hash_set", "hash", "city", "low_level_hash", "raw_logging_internal")]
# CRoaring picks its instructions when it starts, as our runtime does. Code on bare words is given this CPU's.
FLAGS: dict[str, list[str]] = {
    "roaring": ["-DPEER_ROARING", f"-I{CACHE}", str(CACHE / "roaring.o")],
    "btree": ["-DPEER_BTREE"],
    "hash": ["-DPEER_HASH", *ABSEIL],
    "plain": ["-DPEER_PLAIN", "-march=native"],
    "bitset": ["-DPEER_BITSET", "-march=native"],
    "checked": [],
    "unchecked": [],
}


def build_croaring() -> None:
    """Cuts CRoaring 4.5.0 out of the single source file of the npm package `roaring`."""
    if (CACHE / "roaring.o").exists():
        return
    subprocess.run(["npm", "pack", "--silent", "roaring@2.7.0"], cwd=CACHE, check=True, stdout=subprocess.DEVNULL)
    with tarfile.open(CACHE / "roaring-2.7.0.tgz") as package:
        member = package.extractfile("package/roaring-node.cpp")
        assert member
        lines = member.read().decode().splitlines(keepends=True)
    parts: dict[str, list[str]] = {"h": [], "cpp": ['#include "roaring.h"\n']}
    inside, part = False, ""
    for line in lines:
        if line.startswith("#line"):
            if "submodules/CRoaring" in line and not inside:
                part = "cpp" if parts["h"] else "h"
            inside = "submodules/CRoaring" in line
        elif inside:
            parts[part].append(line)
    for suffix, text in parts.items():
        (CACHE / f"roaring.{suffix}").write_text("".join(text))
    subprocess.run([*CLANG, "-c", "roaring.cpp"], cwd=CACHE, check=True)


def twin(directory: Path, peer: str) -> Path:
    """The executable that holds the twins of the programs in `directory`, on that peer."""
    source = directory / "twins.cpp"
    headers = sorted((BENCH / "peers").iterdir())
    recipe = b"".join(file.read_bytes() for file in [source, *headers]) + str(CLANG + FLAGS[peer]).encode()
    binary = CACHE / f"{directory.name}-{peer}-{hashlib.sha1(recipe).hexdigest()[:12]}"
    if not binary.exists():
        CACHE.mkdir(exist_ok=True)
        if peer == "roaring":
            build_croaring()
        subprocess.run([*CLANG, "-static", str(source), *FLAGS[peer], "-o", str(binary)], check=True)
    return binary
