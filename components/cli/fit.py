"""`codscope fit`."""

from pathlib import Path

import click

import model
from components.cli.options import json_flag
from components.cli.output import print_json, progress_bar


@click.command()
@click.argument("paths", nargs=-1, required=True, type=click.Path(path_type=Path))
@click.option("--output", type=click.Path(path_type=Path), help="The profile to write.")
@json_flag
def fit(paths: tuple[Path, ...], output: Path, as_json: bool) -> None:
    """Fit every model to an assessment and write its profile."""
    with progress_bar() as progress:
        stock = model.fit_stock(model.read_assessment(paths[0]), progress=progress)
    model.write_profile(stock, output)
    if as_json:
        print_json(model.stock.profile.to_profile(stock))
