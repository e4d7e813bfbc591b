"""`codscope update`."""

from pathlib import Path

import click

import model
from components.cli.options import example, flags, json_flag, stock_or_file
from components.cli.output import print_json, print_table, warn
from components.cli.reading import PATH, check_flag, read, require_output
from components.ui.wording import tonnes
from model.importing.answers import LATER_ANSWERS
from model.importing.updating import update_warnings, updated_stock
from model.stock.profile import to_profile


@click.command(epilog=example("update --stock faroe-plateau later.csv --output faroe.json"))
@click.argument("paths", nargs=-1, required=True, type=PATH)
@click.option("--stock", required=True, help="The stock to update: its id, or a profile file.")
@click.option("--output", type=PATH, help="The profile to write.")
@check_flag
@flags(LATER_ANSWERS.values())
@json_flag
def update(
    paths: tuple[Path, ...], stock: str, output: Path | None, check: bool, as_json: bool, **given: str | None
) -> None:
    """Bring a stock up to date with a newer assessment's years and SSB, and perhaps recruits, F and catch."""

    from model.importing.reader import understand_later

    if not check:
        require_output(paths, output, as_json)
    base = stock_or_file(stock)
    answers = {name: value for name, value in given.items() if value is not None}
    record, show = read(understand_later, paths, answers, check)
    updated = updated_stock(base, record, record.description.name if "name" in answers else "")
    show()
    warn(update_warnings(base, record, updated))
    if check:
        return
    target = output / f"{updated.id}.json" if output and output.is_dir() else output
    if target:
        model.write_profile(updated, target)
    if as_json:
        print_json(to_profile(updated))
        return
    last = float(record.ssb[record.years == record.last_year][0])
    ssb = f"{last:.3g} (index)" if "ssb" in record.indices else tonnes(last)
    row = [updated.name, target, base.last_year, f"{record.years[0]}-{record.last_year}", ssb]
    print_table(["Stock", "Profile", "Assessed to", "Later record", "Its last SSB"], [row], text_columns=4)
