"""Tables and JSON on standard output; progress and warnings on standard error."""

import json
import textwrap
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager

import click
from tqdm import tqdm

from model.core.progress import Progress


def print_json(value: object) -> None:
    click.echo(json.dumps(value, allow_nan=False))


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]], text_columns: int = 1) -> None:
    """The first columns are text, aligned left; the others are numbers."""
    lines = [[str(cell) for cell in row] for row in (header, *rows)]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    for cells in lines:
        padded = [
            cell.ljust(width) if index < text_columns else cell.rjust(width)
            for index, (cell, width) in enumerate(zip(cells, widths, strict=True))
        ]
        click.echo("  ".join(padded).rstrip())


def print_paragraphs(paragraphs: Iterable[str]) -> None:
    for paragraph in paragraphs:
        click.echo(textwrap.fill(paragraph, 110, break_long_words=False, break_on_hyphens=False) + "\n")


def warn(warnings: Iterable[str]) -> None:
    for warning in warnings:
        click.echo(f"Warning: {warning}", err=True)


@contextmanager
def progress_bar() -> Iterator[Progress]:
    """Shows only once the work has taken half a second, so that a quick refusal stands alone."""
    with tqdm(
        total=1.0, delay=0.5, mininterval=0.5, bar_format="{percentage:3.0f}% |{bar:30}| {elapsed} {desc}"
    ) as bar:

        def report(share: float, activity: str) -> None:
            bar.set_description_str(activity, refresh=False)
            bar.update(share - bar.n)

        yield report
        report(1.0, "Done")
