"""`codscope skill`. It loads pandas only when run, so that no other command waits for it."""

from functools import partial
from pathlib import Path

import click

from components.cli.batch import assessment_folders, for_each_folder
from components.cli.options import example, flags, json_flag, stock_or_file
from components.cli.output import print_json, print_table
from components.ui.wording import counted, decimal, percent
from model.analyses.skill import NEEDS, Skill, stored_skill
from model.core.errors import InputError, quoted
from model.scenario.parameter import read_strictly
from model.scenario.parameters import PARAMETERS
from model.stock.skill import BASELINE, Trial


def _trials(seed: int, folder: Path) -> tuple[Trial, ...]:
    from model.assessment.assessment import Assessment
    from model.fitting.trials import forecast_trials
    from model.importing.reader import read_assessment

    assessment = read_assessment(folder)
    return forecast_trials(assessment, seed) if isinstance(assessment, Assessment) else ()


def _tested(folder: Path, seed: int) -> Skill:
    folders = assessment_folders([folder]) or [folder]
    results = for_each_folder(partial(_trials, seed), folders)
    folds = tuple(
        (path.resolve().name, trial) for path, own in zip(folders, results, strict=True) for trial in own
    )
    if not folds:
        raise InputError(f"{quoted(folder, 200)} has no assessment by age with {NEEDS}.")
    return Skill(folds)


@click.command(epilog=example("skill --stock faroe-plateau"))
@click.argument("folder", required=False, type=click.Path(path_type=Path))
@click.option(
    "--stock", metavar="VALUE", help="In place of FOLDER: the tests stored with a stock or profile."
)
@flags([PARAMETERS["seed"]])
@json_flag
def skill(folder: Path | None, stock: str | None, seed: str | None, as_json: bool) -> None:
    """Test every model's forecasts on hidden years, for one assessment or a FOLDER of them."""
    if folder is not None and stock is None:
        result = _tested(folder, read_strictly([PARAMETERS["seed"]], {"seed": seed})["seed"])
    elif stock is not None and folder is None and seed is None:
        result = stored_skill(stock_or_file(stock))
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
            f"{one.rmsle / as_run[BASELINE].rmsle - 1:+.0%}",
            decimal(one.crps, 3),
            percent(one.coverage_90),
            decimal(scores.get(name), 3),
        ]
        for name, one in sorted(as_run.items(), key=lambda item: item[1].rmsle)
    ]
    header = ["RMSLE as run", f"Against {BASELINE}", "CRPS", "In the 90 % band", "RMSLE, biology given"]
    print_table([title, *header], rows)
    click.echo("\nAs run: biology is frozen, and only the hidden years' Fbar and SST are known.")
