"""Prints Markdown, as docs/performance.md has it."""

from statistics import geometric_mean

from harness.racing import Run


def row(*cells: str) -> None:
    print("|", " | ".join(cells), "|", flush=True)


def header(*cells: str) -> None:
    row(*cells)
    print("|---" * len(cells) + "|")


def milliseconds(run: Run | None) -> str:
    return "" if run is None else f"{'> ' * run.was_stopped}{1000 * run.seconds:,.0f}"


def mean_and_worst(ratios: list[float]) -> str:
    return f"The geometric mean is **{geometric_mean(ratios):.2f}** and the worst {max(ratios):.2f}."
