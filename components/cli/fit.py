"""`codscope fit` and `codscope fit-barents`."""

from collections.abc import Mapping
from functools import partial
from pathlib import Path

import click

import model
from components.cli.batch import assessment_folders, for_each_folder
from components.cli.options import flags, json_flag
from components.cli.output import print_json, print_table, progress_bar, warn
from components.ui.wording import decimal
from model.catalogue.checks import require_usable
from model.core.errors import InputError, quoted
from model.core.files import write_atomically
from model.core.progress import Progress, no_progress
from model.importing.answers import ANSWERS
from model.scenario.parameter import read_strictly
from model.scenario.parameters import PARAMETERS
from model.stock.profile import to_profile
from model.stock.skill import mean_rmsle
from model.stock.stock import Stock

_PATH = click.Path(path_type=Path)


def _fitted(answers: Mapping[str, str], seed: int, *paths: Path, progress: Progress = no_progress) -> Stock:
    return require_usable(model.fit_stock(model.read_assessment(*paths, **answers), seed, progress))


@click.command()
@click.argument("paths", nargs=-1, required=True, type=_PATH)
@click.option(
    "--output",
    type=_PATH,
    help="The profile to write; for a folder of assessments, the folder to write into.",
)
@flags([PARAMETERS["seed"], *ANSWERS.values()])
@json_flag
def fit(
    paths: tuple[Path, ...], output: Path | None, as_json: bool, seed: str | None, **given: str | None
) -> None:
    """Fit every model to one stock's folder, files or zip, or to each stock in a folder of assessments."""
    work = partial(
        _fitted,
        {name: value for name, value in given.items() if value is not None},
        read_strictly([PARAMETERS["seed"]], {"seed": seed})["seed"],
    )
    if output is None and not as_json:
        raise InputError("Say where to write the profile with --output, or print it with --json.")
    if folders := assessment_folders(paths):
        if output and output.is_file():
            raise InputError(
                f"{quoted(output, 200)} is a file, but {len(folders)} stocks need a folder to be "
                "written into."
            )
        stocks = for_each_folder(work, folders)
        targets = [output and output / f"{stock.id}.json" for stock in stocks]
    else:
        _refuse_to_overwrite_input(paths, output)
        with progress_bar() as progress:
            stocks = [work(*paths, progress=progress)]
        targets = [output / f"{stocks[0].id}.json" if output and output.is_dir() else output]
    for stock, target in zip(stocks, targets, strict=True):
        warn(f"{stock.name}: {warning}" if folders else warning for warning in stock.warnings)
        if target:
            model.write_profile(stock, target)
    if as_json:
        print_json([to_profile(stock) for stock in stocks] if folders else to_profile(stocks[0]))
    else:
        _report(stocks, targets)


def _refuse_to_overwrite_input(paths: tuple[Path, ...], output: Path | None) -> None:
    if output and output.is_file():
        in_folder = output.suffix != ".json" and any(
            path.resolve() == output.resolve().parent for path in paths
        )
        if in_folder or any(path.resolve() == output.resolve() for path in paths):
            raise InputError(f"--output {quoted(output, 200)} is one of the files to be read; name another.")


def _report(stocks: list[Stock], targets: list[Path | None]) -> None:
    rows = []
    for stock, target in zip(stocks, targets, strict=True):
        winter, skill, years = stock.fits.get("winter"), mean_rmsle(stock.trials), stock.history.years
        best = winter.variants[winter.variant] if winter and winter.variant else None
        figures = [
            best.weighted_rmsle if best else None,
            *(skill.get(name) for name in ("winter", "ensemble", "recent-mean")),
        ]
        rows.append(
            [
                stock.name,
                target,
                f"{years[0]}-{years[-1]}",
                winter.variant if winter else "curves only",
                *map(decimal, figures),
            ]
        )
    header = [
        "Stock",
        "Profile",
        "Years",
        "Winter variant",
        "Weighted RMSLE",
        "Forecast: winter",
        "ensemble",
        "recent-mean",
    ]
    print_table(header, rows, text_columns=4)


@click.command("fit-barents")
@click.argument("assessment", type=_PATH)
@click.argument("series", type=_PATH)
@click.option("--output", type=_PATH, required=True)
def fit_barents(assessment: Path, series: Path, output: Path) -> None:
    """Refit the reduced Barents Sea model to Northeast Arctic cod and the capelin and Kola SERIES."""
    from model.analyses.barents.ecosystem import ecosystem_json
    from model.analyses.barents.fit import fit_ecosystem, read_series
    from model.assessment.assessment import Assessment

    cod = model.read_assessment(assessment)
    if (
        not isinstance(cod, Assessment)
        or cod.recruitment_age != 3
        or not (cod.at_age.natural_mortality[0] > 0.2).any()
    ):
        raise InputError(
            f"{quoted(assessment, 200)} is not the Northeast Arctic assessment, with cannibalism in "
            "M from age 3."
        )
    write_atomically(output, ecosystem_json(fit_ecosystem(cod, read_series(series))))
