"""The table that the benchmarks print."""

from benchmarks.trees import RELEASE


def heading(title: str) -> None:
    print(f"\n### {title}\n\n| What | {RELEASE} | Now | Target |\n|---|---|---|---|")


def row(what: str, released: str, current: str, target: str = "", met: bool | None = None) -> None:
    verdict = "" if met is None else ": met" if met else ": **missed**"
    print(f"| {what} | {released} | {current} | {target}{verdict} |", flush=True)


def ratio_row(what: str, released: float, current: float, most: float | None = None) -> None:
    """Two times in seconds, and the most that their ratio may be."""
    ratio = current / released
    target = f"×{ratio:.2f}" if most is None else f"×{most:g} (×{ratio:.2f})"
    row(what, duration(released), duration(current), target, None if most is None else ratio <= most)


def duration(seconds: float) -> str:
    return f"{1000 * seconds:.{1 if seconds < 0.02 else 0}f} ms" if seconds < 1 else f"{seconds:.2f} s"
