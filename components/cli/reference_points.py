"""`codscope reference-points`."""

import click

from components.cli.options import example, json_flag, scenario_flags, scenario_from
from components.cli.output import print_json, print_table, progress_bar, warn
from components.pages.management.points.tab import points_sentence
from components.pages.management.points.tables import points_rows
from model.analyses.management.reference_points import reference_points


@click.command(
    "reference-points", epilog=example("reference-points --stock icelandic --replicates 100 --v 2")
)
@scenario_flags
@json_flag
def reference_points_command(link: str | None, as_json: bool, **given: str | None) -> None:
    """Fmsy, its range, MSY and Fp05 as ICES computes them, beside the official and noise-free points."""
    stock, scenario = scenario_from(link, given)
    with progress_bar() as progress:
        result = reference_points(stock, scenario, progress=progress)
    warn(result.warnings)
    if as_json:
        print_json(result.to_json())
        return
    click.echo(f"{stock.name}\n{points_sentence(result.stock, result.ices)}\n")
    print_table(*points_rows(result.stock, result.ices, result.noise_free))
