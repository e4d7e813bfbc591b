"""`codscope advice`."""

import click

from components.cli.options import example, json_flag, scenario_flags, scenario_from
from components.cli.output import print_json, print_paragraphs, print_table, warn
from components.pages.management.decision import options_words as words
from components.pages.management.decision.caveats import ices_sentence
from components.pages.management.decision.cost_words import delay_sentence, warming_sentence
from components.pages.management.decision.headline import basis_sentences, headline
from components.pages.management.decision.plan_words import plan_sentence
from components.ui.advice_year import passed_year_words
from components.ui.limits import limit_name
from components.ui.persistence import cannot_persist_words
from components.ui.wording import decimal, percent, rounded
from model.analyses.decision.table import PLAN
from model.analyses.public import advice


@click.command("advice", epilog=example("advice --stock icelandic --quota-t 200000 --replicates 100 --v 3"))
@scenario_flags
@json_flag
def advice_command(link: str | None, as_json: bool, **given: str | None) -> None:
    """The leading catch, the other options, and the costs of waiting and of warming."""
    result = advice(*scenario_from(link, given, edition=2))
    warn(result.warnings)
    if as_json:
        print_json(result.to_json())
        return
    stock, scenario, plan = result.stock, result.scenario, result.plan
    ceiling = [
        words.ceiling_sentence(result) if result.lead else "",
        words.added_risk_sentence(result),
        words.rebuilding_sentence(result),
        words.quota_sentence(result),
    ]
    paragraphs = [
        stock.name,
        passed_year_words(stock, scenario),
        headline(result),
        stock.agency.safety_caveat,
        basis_sentences(result),
        cannot_persist_words(stock, scenario),
        " ".join(filter(None, ceiling)),
    ]
    print_paragraphs([one for one in paragraphs if one])
    print_table(*words.options_rows(result))
    planned = plan_sentence(plan) if result.option(PLAN) else ""
    print_paragraphs([one for one in (words.options_caption(result), planned, ices_sentence(result)) if one])
    if result.official and scenario.scale == "published":
        print_table(*words.official_rows(result), text_columns=5)
        click.echo()
    print_paragraphs([warming_sentence(result), delay_sentence(result)])
    rows = [
        [
            one.delay,
            words.rebuild_words(result, one.rebuild_year, words.last_year(result)),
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
