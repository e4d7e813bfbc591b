"""`codscope stocks` and `codscope project`."""

from pathlib import Path

import click

from components.cli.options import (
    OUTPUT_FILE,
    example,
    json_flag,
    require_distinct,
    scenario_flags,
    scenario_from,
)
from components.cli.output import print_json, print_paragraphs, print_table, warn
from components.ui.citation import citation
from components.ui.projection_report import outcome_rows, report_paragraphs, yearly_rows
from components.ui.stock_list import stock_list
from model.core.files import write_atomically
from model.projection.project import project as run_projection


@click.command()
@json_flag
def stocks(as_json: bool) -> None:
    """List the bundled stocks."""
    if as_json:
        print_json(stock_list())
        return
    rows = [
        [*(stock[key] for key in ("id", "name", "area", "last_year")), stock["later_record_to"] or "–"]
        for stock in stock_list()
    ]
    print_table(["Id", "Name", "Area", "Assessed to", "Later record to"], rows, text_columns=3)


@click.command(epilog=example("project --stock northern --fishing 0.1 --v 2 --by-age ages.csv"))
@scenario_flags
@click.option("--by-age", type=OUTPUT_FILE, help="Write mean numbers and spawning biomass at age as CSV.")
@click.option("--runs", type=OUTPUT_FILE, help="Write every run's yearly figures as CSV.")
@json_flag
def project(
    link: str | None, by_age: Path | None, runs: Path | None, as_json: bool, **given: str | None
) -> None:
    """Project a scenario, from a LINK, from flags, or both. --stock also takes a profile file."""
    require_distinct(stock=given["stock"], by_age=by_age, runs=runs)
    projection = run_projection(*scenario_from(link, given))
    for path, table in ((by_age, projection.by_age), (runs, projection.runs)):
        if path:
            write_atomically(path, table().to_csv(index=False, lineterminator="\n").encode())
    warn(projection.warnings)
    if as_json:
        print_json(projection.to_json())
        return
    print_paragraphs(report_paragraphs(projection))
    for header, *rows in (outcome_rows(projection), yearly_rows(projection)):
        print_table(header, rows)
        click.echo()
    click.echo(f"{citation(projection.stock, projection.scenario)}\nLink: {projection.link}")
