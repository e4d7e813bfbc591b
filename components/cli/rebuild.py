"""`codscope rebuild`."""

import click

from components.cli.options import example, flags, given_values, json_flag, scenario_flags, scenario_from
from components.cli.output import print_json, print_paragraphs, print_table, warn
from components.pages.management.decision import plan_words as words
from model.analyses.decision.methods import plan_for
from model.analyses.public import LATER_EDITION
from model.analyses.rebuilding.plan import OPTIONS


@click.command(epilog=example("rebuild --stock north-sea --chance 75 --by 2040 --replicates 100 --v 3"))
@scenario_flags
@flags(OPTIONS)
@json_flag
def rebuild(link: str | None, as_json: bool, **given: str | None) -> None:
    """A rebuilding plan: the earliest year, the most fishing that meets a deadline, and milestones."""
    values = given_values(link, given)
    options = {row.name: values.get(row.name) for row in OPTIONS}
    stock, scenario = scenario_from(link, given, LATER_EDITION)
    plan = plan_for(stock, scenario, **options).worked_out()
    warn(plan.warnings)
    if as_json:
        print_json(plan.to_json())
        return
    if not plan.needed:
        print_paragraphs([plan.stock.name, words.no_need_sentence(plan)])
        return
    figures = [
        f"{label}: {value}{f' ({remark})' if remark else ''}."
        for label, value, remark in words.plan_figures(plan)
    ]
    paragraphs = [
        plan.stock.name,
        f"{words.plan_sentence(plan)} {words.recent_sentence(plan)}".strip(),
        words.remedy_sentence(plan),
        " ".join(figures),
        " ".join(words.setback_sentences(plan)),
        words.risk_sentence(plan),
        words.standard_words(plan),
        words.milestone_caption(plan),
    ]
    print_paragraphs([one for one in paragraphs if one])
    print_table(*words.milestone_rows(plan))
