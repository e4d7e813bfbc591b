"""`codscope stocks` and `codscope project`."""

import click

from components.cli.options import json_flag, scenario_flags, scenario_from
from components.cli.output import print_json, print_table, warn
from components.ui.outcome_words import outcome_sentence
from components.ui.stock_list import stock_list
from components.ui.wording import percent, rounded, tonnes
from model.projection.project import project as run_projection

_ROWS = 10


@click.command()
@json_flag
def stocks(as_json: bool) -> None:
    """List the bundled stocks."""
    if as_json:
        print_json(stock_list())
        return
    rows = [[stock[key] for key in ("id", "name", "area", "last_year")] for stock in stock_list()]
    print_table(["Id", "Name", "Area", "Last year"], rows, text_columns=3)


@click.command()
@scenario_flags
@json_flag
def project(link: str | None, as_json: bool, **given: str | None) -> None:
    """Project a scenario, from a LINK, from flags, or both. --stock also takes a profile file."""
    projection = run_projection(*scenario_from(link, given))
    warn(projection.warnings)
    if as_json:
        print_json(projection.to_json())
        return
    found, ssb = projection.thresholds, projection.ssb_t
    click.echo(f"{projection.stock.name}. {outcome_sentence(projection)}\n")
    print_table(
        ["Outcome", "Value"],
        [
            ["Chance of collapse", percent(projection.p_collapse)],
            ["Chance of recovery", percent(projection.p_recovery, "no run falls")],
            ["Allee threshold", tonnes(found.allee_threshold_t)],
            ["Peak of recruits per spawner", tonnes(found.peak_recruits_per_spawner_t)],
            ["Tipping point", tonnes(found.tipping_point_t)],
            ["Equilibrium", tonnes(found.equilibrium_t)],
        ],
    )
    click.echo()
    columns = [
        ssb.p05,
        ssb.p50,
        ssb.p95,
        projection.recruits_thousands.p50,
        projection.catch_t.p50,
        projection.fbar.p50,
    ]
    last = len(projection.years) - 1
    print_table(
        [
            "Year",
            "SSB 5 %, t",
            "SSB median, t",
            "SSB 95 %, t",
            "Median recruits, thousands",
            "Median catch, t",
            "Median Fbar",
        ],
        [
            [projection.years[row], *(rounded(column[row]) for column in columns)]
            for row in sorted({round(last * step / _ROWS) for step in range(_ROWS + 1)})
        ],
    )
    click.echo(f"\nLink: {projection.link}")
