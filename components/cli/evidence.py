"""`codscope evidence`. It loads scipy only when run, so that no other command waits for it."""

import click

from components.cli.options import example, flags, json_flag, opening_stock, stock_or_file
from components.cli.output import print_json, print_table, progress_bar, warn
from components.ui.wording import decimal
from model.analyses.evidence.options import BOUNDS, LAST_YEAR
from model.scenario.parameters import PARAMETERS


@click.command(epilog=example("evidence --stock kattegat --v 2"))
@flags([PARAMETERS["stock"], BOUNDS, LAST_YEAR, PARAMETERS["start"], PARAMETERS["v"]])
@click.option("--replay", is_flag=True, help="Add the evidence as it stood after each year.")
@json_flag
def evidence(stock: str | None, replay: bool, as_json: bool, **given: str | None) -> None:
    """Weigh the evidence for an Allee effect. --stock also takes a profile file."""
    from components.pages.evidence import words
    from model.analyses.evidence.bayes import DEPENSATORY
    from model.analyses.evidence.report import evidence_report

    chosen = stock_or_file(opening_stock(given["v"]) if stock is None else stock)
    with progress_bar() as progress:
        report = evidence_report(chosen, replay=replay, progress=progress, **given)
    warn(report.warnings)
    if as_json:
        print_json(report.to_json())
        return
    found = report.evidence
    click.echo(f"{chosen.name}. {words.verdict_sentence(report.verdict)}")
    click.echo(f"{words.reasons(report.verdict)} {words.waic_remark(found)}\n")
    print_table(words.EVIDENCE_HEADER, words.evidence_rows(found))
    if steps := report.by_year:
        click.echo()
        rows = [
            [one["last_year"], *(decimal(one["models"][name]["p_depensation"], 3) for name in DEPENSATORY)]
            for one in steps
        ]
        print_table(["Last year", *(f"P(γ > 1), {name}" for name in DEPENSATORY)], rows)
