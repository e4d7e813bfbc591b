"""`codscope risk`."""

import click
import numpy as np

from components.cli.options import example, flags, json_flag, scenario_flags, scenario_from
from components.cli.output import print_json, print_table, progress_bar, warn
from components.pages.tipping.words import collapse_sentence, delay_sentence, safe_sentence
from model.analyses.tipping.risk import GRID, RiskMap, risk
from model.scenario.parameter import read_strictly
from model.scenario.resolve import stock_in


@click.command("risk", epilog=example("risk --stock north-sea --grid 3 --replicates 100 --v 2"))
@scenario_flags
@flags([GRID])
@json_flag
def risk_command(link: str | None, grid: str | None, as_json: bool, **given: str | None) -> None:
    """Map the chance of collapse and of recovery, with and without the Allee effect."""
    stock, scenario = scenario_from(link, given)
    with progress_bar() as progress:
        result = risk(stock, scenario, read_strictly([GRID], {"grid": grid})["grid"], progress)
    warn(result.warnings)
    if as_json:
        print_json(result.to_json())
        return
    started, limits = stock_in(stock, scenario), result.limits
    click.echo(f"{stock.name}\n{safe_sentence(limits, started, scenario)}")
    click.echo(f"{collapse_sentence(limits, scenario)}\n{delay_sentence(limits.recovery, started, scenario)}")
    _print_map("Chance of collapse, %: SST rise down, fishing pressure across", result.collapse)
    _print_map("Chance of recovery, %: SST rise down, delay across (–: too few runs fall)", result.recovery)


def _print_map(title: str, one: RiskMap) -> None:
    click.echo(f"\n{title}")
    rows = [
        [f"{rise:g}", *("–" if np.isnan(p) else f"{100 * p:.0f}" for p in row)]
        for rise, row in zip(one.sst_rise, one.measured(), strict=True)
    ]
    print_table(["°C", *(f"{value:g}" for value in one.values)], rows)
