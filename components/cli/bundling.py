"""The commands with which `make data` adds what edition 3 needs to the bundled profiles."""

from dataclasses import replace
from pathlib import Path

import click

import model
from components.cli.batch import assessment_folders, for_each_folder
from components.cli.reading import PATH
from model.core.files import write_atomically
from model.fitting.keep import keeping_fits
from model.fitting.update import with_later_record, with_published_outlook
from model.stock.stock import Stock

_VERSION = 3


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


def _successor(folder: Path) -> Stock:
    """The yearly table may run a year past the tables by age, so it is their later record too."""
    return with_later_record(
        model.fit_stock(model.read_assessment(folder, species="cod")), model.read_later_record(folder)
    )


@click.command("fit-newest", hidden=True)
@click.argument("newest", type=PATH)
@click.option("--output", type=PATH, required=True, help="The folder of profiles to add to.")
def fit_newest(newest: Path, output: Path) -> None:
    """Add the NEWEST tables by age, and the official figures beside them, to each profile."""
    from model.catalogue.agencies import agency_of

    successors = {stock.id: stock for stock in for_each_folder(_successor, assessment_folders([newest]))}
    for path in sorted(output.glob("*.json")):
        stock = model.read_profile(path)
        agency = agency_of(stock.id, newest / "official.csv")
        if successor := successors.get(stock.id):
            successor = _under_its_old_name(successor, stock)
            if stock.successor:
                successor = keeping_fits(successor, stock.successor)
            stock = replace(stock, successor=with_published_outlook(replace(successor, agency=agency)))
            # What the agency says of its limit is about the newer tables.
            agency = replace(
                agency, stand_in="" if successor.description.reference_points.blim_t else agency.stand_in
            )
        model.write_profile(with_published_outlook(replace(stock, agency=agency)), path)


def _under_its_old_name(successor: Stock, stock: Stock) -> Stock:
    """People look for a stock under the name that they know."""
    told = successor.description
    if told.name != stock.name:
        told = replace(
            told, name=stock.name, caveats=(f"It is now assessed as {told.name} cod.", *told.caveats)
        )
    later = successor.later and replace(successor.later, description=told)
    return replace(successor, description=told, later=later, version=_VERSION)
