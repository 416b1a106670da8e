"""Our programs built in one way, beside the same programs built in another."""

import filecmp
import json
import subprocess
from collections import defaultdict
from pathlib import Path
from statistics import geometric_mean

from harness.programs import Program
from harness.racing import Command, Track
from harness.tables import header, mean_and_worst, milliseconds, row

# A program without some pass is stopped at so many times its usual time.
HOPELESS = 10


def passes_that_change(track: Track, program: Program) -> list[str]:
    command: Command = [track.tools / "setlanc", "-w", "--json", "--dump-core-after=all", program.source]
    stages = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)["core"]
    return list(dict.fromkeys(stage["after"] for stage in stages if stage["after"] != "lower"))


def slowdowns(track: Track, program: Program) -> dict[str, float]:
    """For each pass that changes the executable, the time without it over the time with it."""
    track.set_input(program.typed)
    usual = track.compile(program.source)
    commands: dict[str, Command] = {}
    for name in passes_that_change(track, program):
        without = track.compile(program.source, f"-fno-pass={name}", name=f"no-{name}")
        if not filecmp.cmp(usual, without, shallow=False):
            commands[name] = [without]
    first = {"": track.once([usual])}
    first.update({name: track.once(command, HOPELESS * first[""].seconds) for name, command in commands.items()})
    finishers = {name: command for name, command in commands.items() if not first[name].was_stopped}
    runs = track.race({"": [usual], **finishers}, first)
    return {name: HOPELESS if runs[name].was_stopped else runs[name].seconds / runs[""].seconds for name in commands}


def each_pass_off(track: Track, programs: list[Program]) -> None:
    def shown(factor: float) -> str:
        return f"> {HOPELESS}" if factor >= HOPELESS else f"{factor:.2f}"

    by_pass = defaultdict(list)
    header("Program", "Its time without each pass that changes it")
    for program in programs:
        factors = slowdowns(track, program)
        row(program.label, ", ".join(f"`{name}` {shown(factor)}" for name, factor in factors.items()))
        for name, factor in factors.items():
            by_pass[name].append((factor, program.label))
    print()
    header("Pass", f"Changes, of {len(programs)}", "Mean time without it", "Gains most", "Gains least")
    for name, results in sorted(by_pass.items()):
        ends = [f"{label}, {shown(factor)}" for factor, label in (max(results), min(results))]
        row(f"`{name}`", str(len(results)), f"{geometric_mean(factor for factor, _ in results):.2f}", *ends)


def from_ir(track: Track, programs: list[Program]) -> None:
    """`-O2` on the IR that `-O0` writes, over `-O2` on the source."""
    header("Program", "Ratio", "From IR, ms", "From source")
    ratios = []
    for program in programs:
        if program.has_sets:
            continue
        track.set_input(program.typed)
        plain = track.compile(program.source, "-O0", "-emit-llvm", name="plain.ll")
        runs = track.race({"ir": [track.compile(plain, name="from-ir")], "source": [track.compile(program.source)]})
        ratios.append(runs["ir"].seconds / runs["source"].seconds)
        row(program.label, f"{ratios[-1]:.2f}", milliseconds(runs["ir"]), milliseconds(runs["source"]))
    if ratios:
        print(f"\n{mean_and_worst(ratios)}")


def other_target(track: Track, programs: list[Program], target: str, runner: Path, engine: str) -> None:
    """The time under the engine over the native time: whole, and without the time that the engine takes to start."""
    nothing = track.work / "nothing.stl"
    nothing.write_text("program {}")
    start = track.fastest({"": [runner, track.compile(nothing, f"--target={target}", name="other.exe")]}, 5)[""]
    whole, running = [], {}
    for program in {program.source: program for program in reversed(programs)}.values():  # each at its first size
        track.set_input(program.typed)
        other = track.compile(program.source, f"--target={target}", name="other.exe")
        runs = track.race({"native": [track.compile(program.source)], "other": [runner, other]})
        whole.append(runs["other"].seconds / runs["native"].seconds)
        running[program.label] = (runs["other"].seconds - start) / runs["native"].seconds
    worst = max(running, key=lambda label: running[label])
    print(
        f"Under {engine}, the programs of `bench/sets` take {geometric_mean(whole):.2f} times their native time "
        f"(geometric mean), or {geometric_mean([*running.values()]):.2f} times without\nthe {1000 * start:.0f} ms "
        f"that {engine} takes to start. The worst is then {worst}, at {running[worst]:.2f}."
    )
