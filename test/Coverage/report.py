#!/usr/bin/env python3
"""Says how much of each folder the tests have run, and lists the functions that they never ran."""

import argparse
import json
import os
import subprocess
from collections import Counter, defaultdict
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
PRODUCT = {"common", "lib", "runtime", "tools"}
MEASURES = ["functions", "lines", "branches"]


def programs_in(build: Path) -> list[Path]:
    """The commands and the unit tests that record counts."""
    files = [path for folder in ("bin", "test") for path in sorted((build / folder).iterdir()) if path.is_file()]
    return [path for path in files if os.access(path, os.X_OK) and b"__llvm_covmap" in path.read_bytes()]


def source_of(name: str) -> Path | None:
    """A file's path in the project, or None if it is not part of the product."""
    path = Path(name).resolve()
    is_ours = any(path.is_relative_to(ROOT / folder) for folder in PRODUCT)
    return path.relative_to(ROOT) if is_ours else None


def print_summary(files: list[Any]) -> None:
    sums: dict[str, Counter[tuple[str, str]]] = defaultdict(Counter)
    for file in files:
        if source := source_of(file["filename"]):
            summary = file["summary"]
            counts = {(measure, key): summary[measure][key] for measure in MEASURES for key in ("covered", "count")}
            for row in "/".join(source.parent.parts[:2]), "total":
                sums[row].update(counts)
    print(f"{'':20}", *(f"{measure:>16}" for measure in MEASURES))
    for row in sorted(sums, key=lambda name: (name == "total", name)):
        parts = [(sums[row][measure, "covered"], sums[row][measure, "count"]) for measure in MEASURES]
        print(f"{row:20}", *(f"{run / (whole or 1):7.1%} of {whole:5}" for run, whole in parts))


def never_run(functions: list[Any]) -> list[str]:
    """A template counts as run if any instance of it is, so functions are told apart by their places."""
    names: dict[tuple[Path, int, int], str] = {}
    runs: Counter[tuple[Path, int, int]] = Counter()
    for function in functions:
        if source := source_of(function["filenames"][0]):
            line, column = function["regions"][0][:2]
            names[source, line, column] = function["name"].rpartition(":")[2]  # A static one starts with its file.
            runs[source, line, column] += function["count"]
    return [f"{place[0]}:{place[1]}: {name}\n" for place, name in sorted(names.items()) if runs[place] == 0]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("llvm", type=Path, help="the folder of LLVM's tools")
    parser.add_argument("build", type=Path, help="a build with SETLAN_COVERAGE, whose tests have run")
    options = parser.parse_args()
    llvm, build = options.llvm, options.build.resolve()

    merged = build / "coverage.profdata"
    subprocess.check_call([llvm / "llvm-profdata", "merge", "--failure-mode=all", build / "profiles", "-o", merged])
    inputs = [f"--instr-profile={merged}", *(f"--object={program}" for program in programs_in(build))]
    exported = subprocess.check_output([llvm / "llvm-cov", "export", "--skip-expansions", *inputs])
    (coverage,) = json.loads(exported)["data"]
    print_summary(coverage["files"])

    unused, listing, pages = never_run(coverage["functions"]), build / "never-run.txt", build / "html"
    listing.write_bytes(subprocess.check_output([llvm / "llvm-cxxfilt", "--no-params"], input="".join(unused).encode()))
    show = ["show", "--format=html", "--show-instantiations=false", f"--output-dir={pages}"]
    subprocess.check_call([llvm / "llvm-cov", *show, *inputs])
    print(f"\n{len(unused)} functions were never run: {listing}\nEvery line's count: {pages}/index.html")


if __name__ == "__main__":
    main()
