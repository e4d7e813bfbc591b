"""`codscope strategies`."""

import click

from components.cli.options import example, given_values, json_flag, scenario_flags, scenario_from
from components.cli.output import print_json, print_paragraphs, print_table, progress_bar, warn
from components.pages.management.rules import words
from model.analyses.public import LATER_EDITION
from model.analyses.robustness.strategies import SEARCH, strategies
from model.scenario.parameter import read_strictly


@click.command("strategies", epilog=example("strategies --stock icelandic --fishing 0.2 --v 3"))
@scenario_flags
@click.option("--search", is_flag=True, help=SEARCH.meaning)
@json_flag
def strategies_command(link: str | None, search: bool, as_json: bool, **given: str | None) -> None:
    """Try harvest strategies in five futures, and rank them by their worst case."""
    stock, scenario = scenario_from(link, given, LATER_EDITION)
    search = search or read_strictly([SEARCH], given_values(link, given))["search"]
    with progress_bar() as progress:
        result = strategies(stock, scenario, search, progress)
    warn(result.warnings)
    if as_json:
        print_json(result.to_json())
        return
    own = f"Your own rule: {words.custom_rule_words(result.stock, scenario)}."
    print_paragraphs([stock.name, words.ranking_sentence(result), own, words.table_caption(result)])
    print_table(*words.futures_rows(result))
    if search:
        click.echo()
        print_paragraphs([words.frontier_sentence(result)])
        print_table(*words.frontier_rows(result))
