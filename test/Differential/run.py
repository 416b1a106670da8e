#!/usr/bin/env python3
"""Checks the compiler against a model, on seeded random programs.

Each program is built by `setlanc -O2` and run on every vector path, and is also run
by `setlan -O0`. Its output, exit code, and the place and kind of its run-time error
must be the model's, and it must leave the heap clean.
"""

import argparse
import os
import random
import re
import subprocess
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

from loops import Loops
from model import TooLong
from plen import PLen
from sapphire import Sapphire, Supercool
from setlan import Setlan
from subsetl import SubsetL

LANGUAGES = {"setlan": Setlan, "subsetl": SubsetL, "plen": PLen, "sapphire": Sapphire, "supercool": Supercool}
LANGUAGES["loops"] = Loops
VECTOR_PATHS = ["avx512", "avx2", "portable"]
# With --stages: the options that write a file, and its name. That file is then compiled and run.
STAGES = [
    (["-O0", "-emit-llvm"], "plain.ll"),
    (["-O2", "-emit-llvm"], "optimised.ll"),
    (["-c"], "object.o"),
    (["-emit-core"], "text.core"),
]
# With --target: what runs the program, and the vector paths there.
TARGETS = {
    "x86_64-linux": ("qemu-x86_64", ["avx2", "portable"]),
    "aarch64-linux": ("qemu-aarch64", ["neon", "portable"]),
    "wasm32-wasi": (Path(__file__).resolve().parents[2] / "tools/setlan-wasi", ["simd128", "portable"]),
}
os.environ["SETLAN_VERIFY_EACH"] = "1"
os.environ["LANGUAGE"] = "en"


def generate(language, seed):
    source = random.Random(f"{language} {seed}")
    while True:
        generator = LANGUAGES[language](source)
        try:
            return generator, *generator.generate()
        except TooLong:
            continue


def difference(command, work, typed, wanted, path):
    environment = {**os.environ, "SETLAN_VECTOR": path, "SETLAN_CHECK_HEAP": "1"}
    try:
        done = subprocess.run(
            command, cwd=work, input=typed.encode(), env=environment, capture_output=True, timeout=120
        )
    except subprocess.TimeoutExpired:
        return "it does not end"
    errors = done.stderr.decode(errors="replace")
    if done.returncode != wanted.status or not re.search(wanted.message, errors) or (errors and not wanted.status):
        return f"wanted exit {wanted.status} {wanted.message!r}, got exit {done.returncode}: {errors[:600]}"
    if (output := done.stdout.decode(errors="replace")) != wanted.output:
        start = max(len(os.path.commonprefix([output, wanted.output])) - 40, 0)
        return f"wanted ...{wanted.output[start:start + 120]!r}, got ...{output[start:start + 120]!r}"
    return None


def plan(options, name, seed):
    """The arguments of each run of setlanc, and then each command to run, with its vector path."""
    if options.target:
        runner, paths = TARGETS[options.target]
        builds = [[f"--target={options.target}", level, name, "-o", level[1:]] for level in ("-O2", "-O0")]
        return builds, [([runner, "O2"], paths[0]), ([runner, "O0"], paths[seed % 2])]
    builds = [["-O2", *options.flag, name]]
    ways = [(["./random"], path) for path in VECTOR_PATHS]
    ways.append(([options.bin / "setlan", "-w", "-O0", name], VECTOR_PATHS[seed % len(VECTOR_PATHS)]))
    for flags, stage in STAGES if options.stages else []:
        builds += [[*flags, name, "-o", stage], [stage]]
        ways.append(([f"./{Path(stage).stem}"], VECTOR_PATHS[0]))
    return builds, ways


def check(options, language, seed):
    """The exit code that the program must have, and what is wrong, if anything."""
    generator, text, typed, wanted = generate(language, seed)
    name = "random" + generator.extension
    builds, ways = plan(options, name, seed)
    with tempfile.TemporaryDirectory() as work:
        for file, contents in {name: text, **generator.files}.items():
            Path(work, file).write_text(contents, encoding="utf-8")
        for build in builds:
            built = subprocess.run([options.bin / "setlanc", "-w", *build], cwd=work, capture_output=True)
            if built.returncode:
                return wanted.status, f"setlanc {build} exits {built.returncode}: {built.stderr[:600]}"
        for command, path in ways:
            if problem := difference(command, work, typed, wanted, path):
                return wanted.status, f"{' '.join(map(str, command))}, {path}: {problem}"
    return wanted.status, None


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("bin", type=lambda path: Path(path).resolve(), help="the directory of setlanc and setlan")
    parser.add_argument("language", choices=LANGUAGES)
    parser.add_argument("--count", type=int, default=100)
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    parser.add_argument("--flag", action="append", default=[], help="another option for setlanc, as --flag=-O3")
    parser.add_argument("--stages", action="store_true", help="also go by way of Core, IR and an object file")
    parser.add_argument("--target", choices=TARGETS, help="compile for this, and run under an emulator")
    parser.add_argument("--show", action="store_true", help="print the program of the first seed, and stop")
    options = parser.parse_args()
    if options.show:
        print(generate(options.language, options.first)[1], end="")
        return 0
    seeds = range(options.first, options.first + options.count)
    failing = different = 0
    with ProcessPoolExecutor(options.jobs) as pool:
        for seed, (status, problem) in zip(seeds, pool.map(partial(check, options, options.language), seeds)):
            failing += status != 0
            if problem:
                different += 1
                print(f"seed {seed}: {problem}", flush=True)
    print(f"{options.language}: {options.count} programs, {failing} end in a run-time error, {different} differ")
    return different > 0


if __name__ == "__main__":
    sys.exit(main())
