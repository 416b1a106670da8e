"""Our programs beside their C++ twins."""

import math
import sys

from harness.programs import Program
from harness.racing import Command, Run, Track
from harness.tables import header, mean_and_worst, milliseconds, row
from harness.twins import BENCH, twin

RIVALS = {"roaring": "CRoaring", "btree": "B-tree", "hash": "Hash set", "plain": "Plain C++"}
# A twin is stopped at so many times the best time so far, and is not run again beyond the second figure.
HOPELESS, BEATEN = 2.0, 1.25
LEAST_SECONDS = 0.05
LEAST_MEBIBYTES = 8
SHAPES = [
    "Ascending",
    "Descending",
    "Strided",
    "Negative",
    "Scattered",
    "Churn",
    "Drain from below",
    "Drain from above",
    "Change in a loop",
    "Many small sets",
    "Distant visitor",
]


def race_twins(track: Track, program: Program) -> tuple[dict[str, Run], Run]:
    """The runs of ours and of each twin, and the best twin's. The bitset is a limit, and is never that."""
    track.set_input(program.typed, only_last_line=program.source.suffix == ".subl")
    twins: dict[str, Command] = {p: [twin(program.source.parent, p), program.source.stem] for p in program.peers}
    first: dict[str, Run] = {}
    best = math.inf
    for peer, command in twins.items():
        first[peer] = track.once(command, math.inf if peer == "bitset" else HOPELESS * best)
        best = best if peer == "bitset" else min(best, first[peer].seconds)
    close = {peer: twins[peer] for peer, run in first.items() if peer == "bitset" or run.seconds < BEATEN * best}
    runs = track.race({**close, "ours": [track.compile(program.source)]}, first)
    for peer in twins:
        if runs[peer].seconds < LEAST_SECONDS:
            print(f"{program.source.name}: {peer} takes only {milliseconds(runs[peer])} ms", file=sys.stderr)
    return runs, min(runs[peer] for peer in twins if peer != "bitset")


def check(track: Track, programs: list[Program]) -> None:
    """Shows no time of ours, so that a program can be written without a thought of the compiler."""
    for program in programs:
        runs, _ = race_twins(track, program)
        times = ", ".join(f"{peer} {milliseconds(runs[peer])}" for peer in program.peers)
        print(f"{program.source.name} prints what its twins print. They take, in ms: {times}", flush=True)


def memory_ratio(runs: dict[str, Run], best: Run) -> float:
    return runs["ours"].mebibytes / max(best.mebibytes, LEAST_MEBIBYTES)


def setlan_table(track: Track, programs: list[Program]) -> None:
    rivals = {peer: title for peer, title in RIVALS.items() if any(peer in program.peers for program in programs)}
    header("Program", "Task", "Ratio", "Ours, ms", *rivals.values(), "Bitset", "Over bitset", "Memory")
    ratios, over_bitset = [], []
    for program in programs:
        runs, best = race_twins(track, program)
        ratio, limit = runs["ours"].seconds / best.seconds, ""
        if program.has_sets:
            ratios.append(ratio)
        if "bitset" in runs:
            over_bitset.append(runs["ours"].seconds / runs["bitset"].seconds)
            limit = f"{over_bitset[-1]:.2f}"
        times = [milliseconds(runs.get(who)) for who in ("ours", *rivals, "bitset")]
        row(program.label, program.description, f"**{ratio:.2f}**", *times, limit, f"{memory_ratio(runs, best):.2f}")
    if ratios:
        print(f"\nAgainst the best twin, in the programs with sets: {mean_and_worst(ratios)}")
    if over_bitset:
        print(f"Against the bitset: {mean_and_worst(over_bitset)}")


def sisters_table(track: Track, programs: list[Program]) -> None:
    header("Program", "Task", "Ratio", "Ours, ms", "C++", "Memory")
    ratios = []
    for program in programs:
        runs, best = race_twins(track, program)
        ratios.append(runs["ours"].seconds / best.seconds)
        times = milliseconds(runs["ours"]), milliseconds(best)
        row(program.label, program.description, f"**{ratios[-1]:.2f}**", *times, f"{memory_ratio(runs, best):.2f}")
    print(f"\n{mean_and_worst(ratios)}")


def table(track: Track, programs: list[Program]) -> None:
    (setlan_table if programs[0].source.suffix == ".stl" else sisters_table)(track, programs)


def growth(track: Track) -> None:
    """How time and memory grow from one million operations to ten."""

    def at_both_sizes(commands: dict[str, Command], typed: str) -> list[dict[str, Run]]:
        runs = []
        for count in (10**6, 10**7):
            track.set_input(f"{typed}{count}\n")
            runs.append(track.race(commands))
        return runs

    commands: dict[str, Command] = {"ours": [track.compile(BENCH / "shapes/shapes.stl")]}
    commands.update({peer: [twin(BENCH / "shapes", peer), "shapes"] for peer in ("roaring", "btree")})
    header("Pattern", "Our time", "CRoaring", "B-tree", "Our memory", "CRoaring")
    for number, name in enumerate(SHAPES):
        small, large = at_both_sizes(commands, f"{number}\n")
        times = [f"{run.seconds / small[who].seconds:.1f}× ({run.seconds:.2f} s)" for who, run in large.items()]
        sizes = [f"{run.mebibytes / small[who].mebibytes:.1f}× ({run.mebibytes:.0f} MiB)" for who, run in large.items()]
        row(name, *times, *sizes[:2])
    small, large = at_both_sizes({"ours": [track.compile(BENCH / "languages/append.sp")]}, "")
    factor = large["ours"].seconds / small["ours"].seconds
    print(f"\nAppending to a string ten times as often (`append.sp`) takes {factor:.1f} times as long.")
