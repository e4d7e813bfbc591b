"""`codscope skill`. It loads pandas only when run, so that no other command waits for it."""

from dataclasses import replace
from functools import partial
from pathlib import Path

import click

import model
from components.cli.batch import assessment_folders, for_each_folder
from components.cli.options import example, flags, json_flag, stock_or_file
from components.cli.output import print_json, print_table
from components.pages.evidence.skill_words import horizon_words, long_run_sentence, reliability_sentence
from components.ui.wording import counted, decimal, percent, signed
from model.analyses.skill import NEEDS, Skill, tested_recipe
from model.catalogue.bundled import assessed_ids, load_stock
from model.core.errors import InputError, quoted
from model.scenario.parameter import read_strictly
from model.scenario.parameters import PARAMETERS
from model.stock.skill import BASELINE, ForecastTests, Scores, as_run_scores
from model.today.method import Recipe
from model.today.outlook import OUTLOOK

_FEWEST_FOLDS = 10


def _trials(seed: int, folder: Path) -> dict[str, ForecastTests] | None:
    from model.assessment.assessment import Assessment
    from model.fitting.trials import forecast_trials
    from model.importing.reader import read_assessment

    assessment = read_assessment(folder)
    if not isinstance(assessment, Assessment):
        return None
    told = assessment.description
    if not told.species and assessment.id in assessed_ids() and load_stock(assessment.id).name == told.name:
        assessment = replace(assessment, description=replace(told, species="cod"))
    return forecast_trials(assessment, seed)


def _tested(folder: Path, seed: int, recipe: Recipe) -> Skill:
    folders = assessment_folders([folder]) or [folder]
    results = zip(folders, for_each_folder(partial(_trials, seed), folders), strict=True)
    tested = [(path.resolve().name, own) for path, own in results if own]
    folds = tuple((name, trial) for name, own in tested for trial in own[recipe.key].trials)
    if not folds:
        raise InputError(f"{quoted(folder, 200)} has no assessment by age with {NEEDS}.")
    return Skill(folds, tuple(fold for _, own in tested for fold in own[recipe.key].long_forecasts))


@click.command(epilog=example("skill --stock faroe-plateau --v 3"))
@click.argument("folder", required=False, type=click.Path(path_type=Path))
@click.option(
    "--stock", metavar="VALUE", help="In place of FOLDER: the tests stored with a stock or profile."
)
@flags([PARAMETERS["seed"], PARAMETERS["v"]])
@json_flag
def skill(folder: Path | None, stock: str | None, seed: str | None, v: str | None, as_json: bool) -> None:
    """Test every model's forecasts on hidden years, for one assessment or a FOLDER of them."""
    if folder is not None and stock is None:
        result = _tested(
            folder, read_strictly([PARAMETERS["seed"]], {"seed": seed})["seed"], tested_recipe(v)
        )
    elif stock is not None and folder is None and seed is None:
        result = model.skill(stock_or_file(stock), v=v)
    else:
        raise InputError(
            "Give either a FOLDER to test, perhaps with --seed, or --stock alone for its stored tests."
        )
    if as_json:
        print_json(result.to_json())
        return
    scores, as_run, title = result.mean_rmsle, result.as_run, f"Model ({counted(len(result.folds), 'fold')})"
    if not as_run:  # a profile of format 1
        print_table(
            [title, "RMSLE, biology given"], [[name, decimal(one, 3)] for name, one in scores.items()]
        )
        return
    rows = [
        [
            name,
            decimal(one.rmsle, 3),
            signed(100 * (one.rmsle / as_run[BASELINE].rmsle - 1), "%"),
            decimal(one.crps, 3),
            percent(one.coverage_90),
            decimal(scores.get(name), 3),
        ]
        for name, one in sorted(as_run.items(), key=lambda item: item[1].rmsle)
    ]
    header = ["RMSLE as run", f"Against {BASELINE}", "CRPS", "In the 90 % band", "RMSLE, biology given"]
    print_table([title, *header], rows)
    click.echo("\nAs run: of the hidden years, only Fbar and SST are known.")
    if len(result.folds) < _FEWEST_FOLDS:
        click.echo("So few folds say little about a model: give a FOLDER of many assessments to judge one.")
    if outlook := as_run.get(OUTLOOK):
        _print_calibration(f"The outlook's 90 % band held {horizon_words(outlook)}.", outlook)
    if OUTLOOK in (later := as_run_scores(result.long_forecasts)):
        words = long_run_sentence(len(result.long_forecasts), later, OUTLOOK)
        _print_calibration(f"{words} It held {horizon_words(later[OUTLOOK])}.", later[OUTLOOK])


def _print_calibration(sentence: str, scores: Scores) -> None:
    click.echo(f"\n{sentence} {reliability_sentence(scores)}".rstrip())
    if rows := [
        [
            f"{100 * one.low:.0f} to {percent(one.high)}",
            one.years,
            percent(one.forecast),
            percent(one.observed),
        ]
        for one in scores.reliability
    ]:
        print_table(["Chance under the limit", "Years", "Forecast", "Happened"], rows)
