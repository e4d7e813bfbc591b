"""`codscope risk`."""

from dataclasses import asdict

import click
import numpy as np

from components.cli.options import flags, json_flag, scenario_flags, scenario_from
from components.cli.output import print_json, print_table, progress_bar
from components.pages.tipping.words import safe_space_sentences
from model.analyses.tipping.risk import GRID, RiskMap, risk
from model.scenario.link import scenario_link
from model.scenario.parameter import read_strictly


@click.command("risk")
@scenario_flags
@flags([GRID])
@json_flag
def risk_command(link: str | None, grid: str | None, as_json: bool, **given: str | None) -> None:
    """Map the chance of collapse and of recovery, with and without the Allee effect."""
    stock, scenario = scenario_from(link, given)
    with progress_bar() as progress:
        result = risk(stock, scenario, read_strictly([GRID], {"grid": grid})["grid"], progress)
    if as_json:
        maps = {"collapse": result.collapse.to_json(), "recovery": result.recovery.to_json()}
        print_json({"link": scenario_link(stock, scenario), **maps, **asdict(result.safe)})
        return
    click.echo("\n".join([stock.name, *safe_space_sentences(result.safe, scenario)]))
    _print_map("Chance of collapse, %: SST rise down, fishing pressure across", result.collapse)
    _print_map("Chance of recovery, %: SST rise down, delay across (–: no run falls)", result.recovery)


def _print_map(title: str, one: RiskMap) -> None:
    click.echo(f"\n{title}")
    rows = [
        [f"{rise:g}", *("–" if np.isnan(p) else f"{100 * p:.0f}" for p in row)]
        for rise, row in zip(one.sst_rise, one.p, strict=True)
    ]
    print_table(["°C", *(f"{value:g}" for value in one.values)], rows)
