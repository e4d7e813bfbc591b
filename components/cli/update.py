"""`codscope update`."""

import sys
from contextlib import redirect_stdout
from pathlib import Path

import click

import model
from components.cli.options import example, flags, json_flag, stock_or_file
from components.cli.output import print_json, print_table, warn
from components.cli.reading import PATH, check_flag, print_uses, read, require_output
from components.ui.limits import standing_words
from model.catalogue.checks import require_usable
from model.importing.answers import LATER_ANSWERS, Interview
from model.stock.profile import to_profile
from model.today.status import status_of


@click.command(epilog=example("update --stock faroe-plateau new-rows.csv --output faroe.json"))
@click.argument("paths", nargs=-1, required=True, type=PATH)
@click.option("--stock", required=True, help="The stock to update: its id, or a profile file.")
@click.option("--output", type=PATH, help="The profile to write.")
@check_flag
@flags(LATER_ANSWERS.values())
@json_flag
def update(
    paths: tuple[Path, ...], stock: str, output: Path | None, check: bool, as_json: bool, **given: str | None
) -> None:
    """Add new years to a stock's record: SSB, catch, F, recruits, a TAC or limits. One row will do."""
    from model.importing.reader import understand_later  # loads pandas, which other commands do without
    from model.updating.told import with_identity
    from model.updating.update import updated

    if not check:
        require_output(paths, output, as_json)
    base = stock_or_file(stock)
    answers = {name: value for name, value in given.items() if value is not None}
    rows, show = read(understand_later, paths, answers, check)
    change = updated(base, rows, interview := Interview.of(answers))
    told = (interview.answers.get(name, "") for name in ("name", "species"))
    result = require_usable(with_identity(change.stock, *told))
    show()
    flagged = {one.text: one.with_flag for one in interview.assumed}
    warn(flagged.get(warning, warning) for warning in change.warnings)
    target = output / f"{result.id}.json" if output and output.is_dir() else output
    if target and not check:
        model.write_profile(result, target)
    with redirect_stdout(sys.stderr if as_json and not check else sys.stdout):
        print_uses(change.uses)
    if as_json and not check:
        print_json(to_profile(result))
        return
    lines = [
        [when, status.year, f"{status.ssb_t:,.0f} t", standing_words(one), status.source]
        for when, one in (("Before", change.before), ("After", change.after))
        for status in [status_of(one)]
    ]
    print_table([result.name, "Year", "SSB", "Status", "Source"], lines, text_columns=5)
    click.echo(f"\nAdvice is for {change.after.first_year}.")
    if not check:
        click.echo(f"Written to {target}.")
