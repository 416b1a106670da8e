#!/usr/bin/env python3
"""Checks the compiler against a model, on seeded random programs.

Each program is built by `setlanc -O2` and run on every vector path, and every third is
also run by `setlan -O0`. Its output, exit code, and the place and kind of its run-time
error must be the model's, and it must leave the heap clean. Odd seeds are compiled and
run with SETLAN_SHRINK_THRESHOLDS.
"""

import argparse
import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

from commands import Workplace, limit_memory_and_output
from mutants import check_mutants

ROOT = Path(__file__).resolve().parents[2]
sys.path.append(str(ROOT))
from grader.generators.loops import GuardedUnions  # noqa: E402
from grader.generators.programs import GENERATORS, generate, style_of  # noqa: E402

VECTOR_PATHS = ["avx512", "avx2", "portable"]
# With --stages: the options that write a file, and its name. That file is then compiled and run.
STAGES = [
    (["-O0", "-emit-llvm"], "plain.ll"),
    (["-O2", "-emit-llvm"], "optimised.ll"),
    (["-c"], "object.o"),
    (["-emit-core"], "text.core"),
]
# With --watch: the ways to build a program that reports on itself.
WATCHED = [["-g"], ["-g", "-O2"], ["--profile"], ["--trace"], ["--trace=json", "-O0"]]
# With --target: what runs the program, and the vector paths there.
TARGETS = {
    "x86_64-linux": ("qemu-x86_64", ["avx2", "portable"]),
    "aarch64-linux": ("qemu-aarch64", ["neon", "portable"]),
    "x86_64-windows": (ROOT / "test/Support/run-windows", ["avx512", "avx2", "portable"]),
    "wasm32-wasi": (ROOT / "tools/setlan-wasi", ["simd128", "portable"]),
}
# Of CPU time. A program needs some hundredths of a second, and the code in its holes would need minutes.
SECONDS, SECONDS_IF_SLOW = 3, 120


def difference(result, wanted, may_report):
    if result.status == -signal.SIGXCPU:
        return "it does not end, or does far more work than the program asks for"
    is_noisy = result.errors and not wanted.status and not may_report
    if result.status != wanted.status or not re.search(wanted.message, result.errors) or is_noisy:
        return f"wanted exit {wanted.status} {wanted.message!r}, got exit {result.status}: {result.errors[:600]}"
    if result.output != wanted.output:
        start = max(len(os.path.commonprefix([result.output, wanted.output])) - 40, 0)
        return f"wanted ...{wanted.output[start:start + 120]!r}, got ...{result.output[start:start + 120]!r}"
    return None


def plan(options, name, seed):
    """The arguments of each run of setlanc, and then each command to run, with its vector path."""
    if options.watch:
        target, runner = ([f"--target={options.target}"], TARGETS[options.target][:1]) if options.target else ([], [])
        builds = [[*target, *flags, name, "-o", "with" + "".join(flags) + ".exe"] for flags in WATCHED]
        return builds, [([*runner, f"./{build[-1]}"], "portable") for build in builds]
    if options.target:
        runner, paths = TARGETS[options.target]
        builds = [[f"--target={options.target}", level, name, "-o", f"{level[1:]}.exe"] for level in ("-O2", "-O0")]
        return builds, [([runner, "O2.exe"], paths[0]), ([runner, "O0.exe"], paths[seed // 2 % len(paths)])]
    builds = [["-O2", *options.flag, name]]
    ways = [(["./random"], path) for path in VECTOR_PATHS]
    if seed % options.plain_every == 0:
        path = VECTOR_PATHS[seed // options.plain_every % len(VECTOR_PATHS)]
        ways.append(([options.bin / "setlan", "-w", "-O0", name], path))
    for flags, stage in STAGES if options.stages else []:
        builds += [[*flags, name, "-o", stage], [stage]]
        ways.append(([f"./{Path(stage).stem}"], VECTOR_PATHS[0]))
    return builds, ways


def check_program(options, work, name, seed, wanted):
    builds, ways = plan(options, name, seed)
    for build in builds:
        built = work.run([options.bin / "setlanc", "-w", *build], SECONDS_IF_SLOW)
        if built.status:
            return f"setlanc {' '.join(build)} exits {built.status}: {built.errors[:600].strip()}"
    for command, path in ways:
        seconds = SECONDS_IF_SLOW if "-O0" in command or options.watch else options.seconds
        if problem := difference(work.run(command, seconds, SETLAN_VECTOR=path), wanted, options.watch):
            return f"{' '.join(map(str, command))}, {path}: {problem}"
    return None


def check(options, language, seed):
    """Whether it counts for the summary's second figure, and what is wrong, if anything."""
    generator, text, typed, wanted = generate(language, seed, options.style)
    name = "random" + generator.extension
    with tempfile.TemporaryDirectory() as directory:
        # With shrunk thresholds a tiny set may take a form that is slow to make, which would hide
        # the cost that the guarded unions are about.
        shrinks = seed % 2 == 1 and not isinstance(generator, GuardedUnions)
        work = Workplace(directory, {name: text, **generator.files}, typed, shrinks=shrinks)
        if options.mutate:
            counts, problem = check_mutants(options, work, name, seed)
        else:
            counts, problem = wanted.status != 0, check_program(options, work, name, seed, wanted)
        if problem and options.keep:
            work.write("wanted", wanted.output)
            shutil.copytree(directory, options.keep / f"{language}-{seed}", dirs_exist_ok=True)
    return counts, problem


def check_language(options, language):
    """Prints each difference and a summary, and gives the number of differences."""
    seeds, before = range(options.first, options.first + options.count), sum(os.times()[:4])
    counted = different = 0
    if options.target == "x86_64-windows":  # Wine's server must not start under a program's limits.
        subprocess.run([TARGETS[options.target][0]], check=True)
    with ProcessPoolExecutor(options.jobs, initializer=None if options.slow else limit_memory_and_output) as pool:
        for seed, (counts, problem) in zip(seeds, pool.map(partial(check, options, language), seeds)):
            counted += counts
            if problem:
                different += 1
                style = options.style or style_of(language, seed)
                print(f"{language} --style {style} --first {seed}: {problem}", flush=True)
    what = "have a mutant that runs" if options.mutate else "end in a run-time error"
    each = (sum(os.times()[:4]) - before) / options.count
    print(f"{language}: {options.count} programs, {counted} {what}, {different} differ; {each:.3f} s of CPU each")
    return different


def parse_options():
    styles = sorted({style for styles in GENERATORS.values() for style in styles})
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("bin", type=lambda path: Path(path).resolve(), help="the directory of setlanc and setlan")
    parser.add_argument("language", choices=[*GENERATORS, "all"])
    parser.add_argument("--style", choices=styles, help="only programs of this style")
    parser.add_argument("--count", type=int, default=100, help="for each language")
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("-j", "--jobs", type=int, default=os.cpu_count())
    parser.add_argument("--flag", action="append", default=[], help="another option for setlanc, as --flag=-O3")
    parser.add_argument("--plain-every", type=int, default=3, metavar="N", help="run every Nth program at -O0 too")
    parser.add_argument("--stages", action="store_true", help="also go by way of Core, IR and an object file")
    parser.add_argument("--watch", action="store_true", help="build with -g, --trace and --profile instead")
    parser.add_argument("--target", choices=TARGETS, help="compile for this, and run under an emulator")
    parser.add_argument("--mutate", action="store_true", help="check mutants of each program's Core instead")
    parser.add_argument("--slow", action="store_true", help="lift the limits of time and memory, as sanitizers need")
    parser.add_argument("--keep", type=Path, metavar="DIRECTORY", help="save the files of each program that differs")
    parser.add_argument("--show", action="store_true", help="print the program of the first seed, and stop")
    options = parser.parse_args()
    options.slow |= bool(options.target)
    options.seconds = SECONDS_IF_SLOW if options.slow else SECONDS
    named = GENERATORS if options.language == "all" else [options.language]
    options.languages = [language for language in named if options.style in (None, *GENERATORS[language])]
    if not options.languages:
        parser.error(f"{options.language} has no style {options.style}")
    return options


def main():
    options = parse_options()
    if options.show:
        print(generate(options.languages[0], options.first, options.style)[1], end="")
        return 0
    return sum(check_language(options, language) for language in options.languages) > 0


if __name__ == "__main__":
    sys.exit(main())
