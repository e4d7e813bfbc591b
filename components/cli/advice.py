"""`codscope advice`."""

import click

from components.cli.options import example, json_flag, scenario_flags, scenario_from
from components.cli.output import print_json, print_table, warn
from components.pages.management.decision import words
from components.pages.management.decision.cost_words import delay_sentence, warming_sentence
from components.pages.management.decision.tables import official_rows, options_rows
from components.ui.limits import limit_name
from components.ui.persistence import cannot_persist_words
from components.ui.wording import decimal, percent, rounded
from model.analyses.decision.advice import advice


@click.command("advice", epilog=example("advice --stock icelandic --quota-t 200000 --replicates 100 --v 3"))
@scenario_flags
@json_flag
def advice_command(link: str | None, as_json: bool, **given: str | None) -> None:
    """The catch by the stock's own rule, other options, and the costs of waiting and of warming."""
    result = advice(*scenario_from(link, given, edition=2))
    warn(result.warnings)
    if as_json:
        print_json(result.to_json())
        return
    sentences = [
        result.stock.name,
        words.lead_sentence(result),
        words.rule_note(result),
        words.bottom_line(result) if words.leading_option(result) else "",
        words.added_risk_sentence(result),
        cannot_persist_words(result.stock, result.scenario),
        words.rebuilding_sentence(result),
        words.quota_sentence(result),
    ]
    click.echo("\n".join(filter(None, sentences)) + "\n")
    print_table(*options_rows(result))
    click.echo(f"{words.safe_meaning(result)}\n")
    if words.official_figure(result):
        print_table(*official_rows(result), text_columns=4)
        click.echo()
    click.echo(f"{warming_sentence(result)}\n{delay_sentence(result)}\n")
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
    limit = limit_name(result.stock)
    print_table(
        ["Delay", f"Over {limit} from", f"Years under {limit}", "Total catch, t", "Collapse"], rows, 0
    )
