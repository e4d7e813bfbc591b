"""The commands with which `make data` adds the later editions' data to the bundled profiles."""

from functools import partial
from pathlib import Path

import click

import model
from components.cli.batch import assessment_folders, for_each_folder
from components.cli.reading import PATH
from model.core.errors import InputError
from model.core.files import write_atomically
from model.editions import EDITIONS
from model.fitting.update import with_later_record
from model.stock.stock import Stock


@click.command("fit-warming", hidden=True)
@click.argument("assessments", type=PATH)
@click.argument("newest", type=PATH)
@click.argument("pathways", type=PATH)
@click.option("--output", type=PATH, required=True)
def fit_warming(assessments: Path, newest: Path, pathways: Path, output: Path) -> None:
    """Derive each stock's response to SST from its NEWEST tables, and the ocean's warming from PATHWAYS."""
    from model.assessment.assessment import Assessment
    from model.fitting import warming
    from model.stock.warming import warming_json

    folders = {
        folder.name: folder for parent in (assessments, newest) for folder in assessment_folders([parent])
    }
    tables = [one for one in map(model.read_assessment, folders.values()) if isinstance(one, Assessment)]
    write_atomically(output, warming_json(warming.fit_warming(tables, pathways)))


@click.command("fit-newest", hidden=True)
@click.argument("newest", type=PATH)
@click.option("--output", type=PATH, required=True, help="The folder of profiles to add to.")
@click.option("--v", type=int, help="Add only this edition's data. By default, that of every edition.")
def fit_newest(newest: Path, output: Path, v: int | None) -> None:
    """Add each edition's assessments and official figures, from the folder NEWEST, to the profiles."""
    from model.editions.agencies import agency_of
    from model.fitting.vintages import with_agency, with_tables

    if v is not None and v not in EDITIONS:
        raise InputError(f"v: there is no edition {v}.")
    for edition in EDITIONS.values() if v is None else [EDITIONS[v]]:
        parent = newest / edition.new_assessments if edition.new_assessments else None
        folders = sorted(path.parent for path in parent.glob("*/yearly.csv")) if parent else []
        fitted = for_each_folder(partial(_vintage, output, edition.number), folders) if folders else []
        newer = {tables.id: tables for tables in fitted}
        for path in sorted(output.glob("*.json")):
            stock = model.read_profile(path)
            if stock.id in newer:
                stock = with_tables(stock, newer[stock.id], edition.number)
            if edition.official_figures:
                stock = with_agency(stock, agency_of(stock.id, edition, newest), edition.number)
            model.write_profile(stock, path)


def _vintage(profiles: Path, edition: int, folder: Path) -> Stock:
    """A yearly table alone is a new later record for the tables so far. Beside tables by age it may run a
    year past them, so it is their later record too."""
    if (folder / "at_age.csv").exists():
        tables = model.fit_stock(model.read_assessment(folder, species="cod"))
    else:
        tables = model.read_profile(profiles / f"{folder.name}.json").at_version(edition - 1)
    return with_later_record(tables, model.read_later_record(folder))
