"""What `-g` and `--profile` cost."""

from harness.programs import Program
from harness.racing import Command, Track
from harness.tables import header, mean_and_worst, row

# An option, and the build that it is compared with.
BASELINES = {"-g": "-O0", "--profile": "-O2"}
# Some programs need their passes to finish at all, and are left out of the figure for `-g`.
MOST_SECONDS = 30


def cost(track: Track, program: Program, option: str) -> float | None:
    flags = {"plain": BASELINES[option], "watched": option}
    # The shell keeps the profile off the screen.
    commands: dict[str, Command] = {
        who: ["sh", "-c", 'exec "$0" 2>/dev/null', track.compile(program.source, flag, name=who)]
        for who, flag in flags.items()
    }
    plain = track.once(commands["plain"], MOST_SECONDS)
    if plain.was_stopped:
        return None
    watched = track.once(commands["watched"], 10 * MOST_SECONDS)
    if watched.was_stopped:
        return watched.seconds / plain.seconds
    runs = track.race(commands, {"plain": plain, "watched": watched})
    return runs["watched"].seconds / runs["plain"].seconds


def costs(track: Track, programs: list[Program]) -> None:
    header("Program", *(f"`{option}` over `{baseline}`" for option, baseline in BASELINES.items()))
    ratios: dict[str, list[float]] = {option: [] for option in BASELINES}
    for program in {program.source: program for program in reversed(programs)}.values():  # each at its first size
        track.set_input(program.typed)
        found = {option: cost(track, program, option) for option in BASELINES}
        row(program.label, *(f"{ratio:.2f}" if ratio else "-" for ratio in found.values()))
        for option, ratio in found.items():
            ratios[option] += [ratio] if ratio else []
    print()
    for option, all_of_them in ratios.items():
        if all_of_them:
            print(f"`{option}`, on {len(all_of_them)} programs: {mean_and_worst(all_of_them)}")
