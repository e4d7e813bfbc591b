"""`codscope evidence`. It loads scipy only when run, so that no other command waits for it."""

import click

from components.cli.options import flags, json_flag, stock_or_file
from components.cli.output import print_json, print_table, progress_bar, warn
from components.ui.wording import decimal
from model.analyses.evidence.options import BOUNDS, LAST_YEAR
from model.scenario.parameter import read_strictly
from model.scenario.parameters import PARAMETERS


@click.command()
@flags([PARAMETERS["stock"], BOUNDS, LAST_YEAR])
@click.option("--replay", "by_year", is_flag=True, help="Add the evidence as it stood after each year.")
@json_flag
def evidence(stock: str | None, by_year: bool, as_json: bool, **given: str | None) -> None:
    """Weigh the evidence for an Allee effect. --stock also takes a profile file."""
    from components.pages.evidence import words as words
    from model.analyses.evidence.bayes import DEPENSATORY, replay, weigh_evidence

    chosen, options = (
        stock_or_file(PARAMETERS["stock"].default if stock is None else stock),
        read_strictly([BOUNDS, LAST_YEAR], given),
    )
    found = weigh_evidence(chosen, **options)
    with progress_bar() as progress:
        steps = (
            [one for one in replay(chosen, found.bounds, progress) if one["last_year"] <= found.years[-1]]
            if by_year
            else []
        )
    warn([words.EVIDENCE_CAVEAT])
    if as_json:
        print_json({"stock": chosen.id, **found.to_json(), **({"by_year": steps} if by_year else {})})
        return
    click.echo(f"{chosen.name}. {words.evidence_sentence(found)} {words.waic_remark(found)}\n")
    print_table(words.EVIDENCE_HEADER, words.evidence_rows(found))
    if by_year:
        click.echo()
        rows = [
            [one["last_year"], *(decimal(one["models"][name]["p_depensation"], 3) for name in DEPENSATORY)]
            for one in steps
        ]
        print_table(["Last year", *(f"P(γ > 1), {name}" for name in DEPENSATORY)], rows)
