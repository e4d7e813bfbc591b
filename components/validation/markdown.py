"""Markdown tables, and when two figures agree."""

from collections.abc import Iterable, Sequence

TOLERANCE = 0.15
"""Of the paper's figure, so that a figure of the wrong sign or size never passes."""


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    return "\n".join(f"| {' | '.join(map(str, row))} |" for row in (header, ["---"] * len(header), *rows))


def close(ours: float, published: float) -> bool:
    return abs(ours - published) <= TOLERANCE * abs(published)


def agreement(holds: bool) -> str:
    return "agree" if holds else "**differ**"


def comparison(rows: Iterable[tuple[str, str, str, bool]]) -> str:
    """Each row is a result, ours, the paper's, and whether they agree."""
    return table(["Result", "Ours", "Paper", ""], [[*row[:3], agreement(row[3])] for row in rows])
