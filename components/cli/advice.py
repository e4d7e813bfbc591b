"""`codscope advice`."""

import click

from components.cli.options import example, json_flag, scenario_flags, scenario_from
from components.cli.output import print_json, print_table, warn
from components.pages.management import advice_words as words
from components.pages.management.tables import options_rows
from components.ui.persistence import cannot_persist_words
from components.ui.wording import decimal, percent, rounded
from model.analyses.management.advice import advice


@click.command("advice", epilog=example("advice --stock icelandic --quota-t 200000 --replicates 100 --v 2"))
@scenario_flags
@json_flag
def advice_command(link: str | None, as_json: bool, **given: str | None) -> None:
    """Catch options for the coming year, the largest safe quota, and the cost of waiting."""
    result = advice(*scenario_from(link, given, edition=2))
    warn(result.warnings)
    if as_json:
        print_json(result.to_json())
        return
    sentences = [
        result.stock.name,
        words.bottom_line(result),
        cannot_persist_words(result.stock, result.scenario),
        words.rebuilding_sentence(result),
        words.quota_sentence(result),
    ]
    click.echo("\n".join(filter(None, sentences)) + "\n")
    print_table(*options_rows(result))
    click.echo(f"{words.safe_meaning(result)}\n\n{words.delay_sentence(result)}\n")
    rows = [
        [
            one.delay,
            words.rebuild_words(result, one.rebuild_year),
            decimal(one.years_under_blim, 1),
            rounded(one.total_catch_t),
            percent(one.p_collapse),
        ]
        for one in result.cost_of_delay
    ]
    print_table(["Delay", "Over Blim from", "Years under Blim", "Total catch, t", "Collapse"], rows, 0)
