"""`codscope skill`. It loads pandas only when run, so that no other command waits for it."""

from dataclasses import asdict
from functools import partial
from pathlib import Path

import click

from components.cli.batch import assessment_folders, for_each_folder
from components.cli.options import flags, json_flag
from components.cli.output import print_json, print_table
from components.ui.wording import decimal, percent
from model.core.errors import InputError, quoted
from model.scenario.parameter import read_strictly
from model.scenario.parameters import PARAMETERS
from model.stock.skill import BASELINE, Trial, as_run_scores, mean_coverage, mean_rmsle


def _trials(seed: int, folder: Path) -> tuple[Trial, ...]:
    from model.assessment.assessment import Assessment
    from model.fitting.trials import forecast_trials
    from model.importing.reader import read_assessment

    assessment = read_assessment(folder)
    return forecast_trials(assessment, seed) if isinstance(assessment, Assessment) else ()


@click.command()
@click.argument("folder", type=click.Path(path_type=Path))
@flags([PARAMETERS["seed"]])
@json_flag
def skill(folder: Path, seed: str | None, as_json: bool) -> None:
    """Test every model's forecasts on hidden years, for one assessment or a FOLDER of them."""
    folders = assessment_folders([folder]) or [folder]
    results = for_each_folder(
        partial(_trials, read_strictly([PARAMETERS["seed"]], {"seed": seed})["seed"]), folders
    )
    if not (trials := [trial for own in results for trial in own]):
        raise InputError(
            f"{quoted(folder, 200)} has no assessment by age with the 27 years that a forecast test needs."
        )
    scores, coverage = mean_rmsle(trials), mean_coverage(trials)
    as_run = as_run_scores(trials)
    if as_json:
        by_fold = [
            {
                "stock": path.resolve().name,
                "last_training_year": int(trial.years[0]) - 1,
                "rmsle": mean_rmsle([trial]),
                "as_run": {name: asdict(one) for name, one in as_run_scores([trial]).items()},
            }
            for path, own in zip(folders, results, strict=True)
            for trial in own
        ]
        print_json(
            {
                "folds": len(trials),
                "mean_rmsle": scores,
                "ensemble_coverage_90": coverage,
                "as_run": {name: asdict(one) for name, one in as_run.items()},
                "by_fold": by_fold,
            }
        )
        return
    rows = [
        [
            name,
            decimal(one.rmsle, 3),
            f"{one.rmsle / as_run[BASELINE].rmsle - 1:+.0%}",
            decimal(one.crps, 3),
            percent(one.coverage_90),
            decimal(scores[name], 3),
        ]
        for name, one in sorted(as_run.items(), key=lambda item: item[1].rmsle)
    ]
    header = ["RMSLE as run", f"Against {BASELINE}", "CRPS", "In the 90 % band", "RMSLE, biology given"]
    print_table([f"Model ({len(trials)} folds)", *header], rows)
    click.echo("\nAs run: biology is frozen, and only the hidden years' Fbar and SST are known.")
