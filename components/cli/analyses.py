"""`codscope risk`, `evidence`, `skill` and `reference-points`.

Each imports its own libraries, so that no other command waits for them.
"""

from dataclasses import asdict
from functools import partial
from pathlib import Path

import click
import numpy as np

from components.cli.batch import assessment_folders, for_each_folder
from components.cli.options import checked, flags, json_flag, scenario_flags, scenario_from, stock_or_file
from components.cli.output import print_json, print_table, progress_bar, warn
from components.summaries.management import NO_CRASH, safe_space_sentences
from components.wording import decimal, percent, tonnes
from model.errors import InputError, quoted
from model.evidence.options import BOUNDS, LAST_YEAR
from model.management.precaution import scan_fishing
from model.management.reference_points import reference_points
from model.scenario.link import scenario_link
from model.scenario.parameters import PARAMETERS
from model.stock.skill import BASELINE, Trial, mean_rmsle
from model.tipping.risk import GRID, RiskMap, risk


@click.command("risk")
@scenario_flags
@flags([GRID])
@json_flag
def risk_command(link: str | None, grid: str | None, as_json: bool, **given: str | None) -> None:
    """Map the chance of collapse and of recovery, with and without the Allee effect."""
    stock, scenario = scenario_from(link, given)
    with progress_bar() as progress:
        result = risk(stock, scenario, checked([GRID], {"grid": grid})["grid"], progress)
    if as_json:
        maps = {"collapse": result.collapse.to_json(), "recovery": result.recovery.to_json()}
        print_json({"link": scenario_link(stock, scenario), **maps, **asdict(result.safe)})
        return
    click.echo("\n".join([stock.name, *safe_space_sentences(result.safe, scenario)]))
    _print_map("Chance of collapse, %: SST rise down, fishing pressure across", result.collapse)
    _print_map("Chance of recovery, %: SST rise down, delay across (–: no run falls)", result.recovery)


def _print_map(title: str, one: RiskMap) -> None:
    click.echo(f"\n{title}")
    rows = [
        [f"{rise:g}", *("–" if np.isnan(p) else f"{100 * p:.0f}" for p in row)]
        for rise, row in zip(one.sst_rise, one.p, strict=True)
    ]
    print_table(["°C", *(f"{value:g}" for value in one.values)], rows)


@click.command("reference-points")
@scenario_flags
@json_flag
def reference_points_command(link: str | None, as_json: bool, **given: str | None) -> None:
    """Fmsy, Bmsy, MSY, F crash and the highest F with 5 % risk, under a scenario's climate."""
    stock, scenario = scenario_from(link, given)
    points, official = reference_points(stock, scenario), stock.description.reference_points
    with progress_bar() as progress:
        scan = scan_fishing(stock, scenario, progress)
    remarks = [
        *points.remarks,
        *(
            [f"The risk is still within 5 % at F = {scan.f_p05:g}, the highest tried."]
            if scan.f_p05 == scan.fbar[-1]
            else []
        ),
    ]
    warn(remarks)
    if as_json:
        figures = {name: getattr(points, name) for name in ("fmsy", "bmsy_t", "msy_t", "f_crash")}
        curve = {"fbar": points.fbar.tolist(), "yield_t": points.yield_t.tolist()}
        print_json(
            {
                "link": scenario_link(stock, scenario),
                **figures,
                "f_p05": scan.f_p05,
                "official": asdict(official),
                "yield_curve": curve,
                "with_noise": {name: values.tolist() for name, values in vars(scan).items()},
                "warnings": remarks,
            }
        )
        return
    rows = [
        ["Fmsy", decimal(points.fmsy, 3, "none"), decimal(official.fmsy)],
        ["Bmsy", tonnes(points.bmsy_t), "–"],
        ["MSY", tonnes(points.msy_t), "–"],
        ["F crash", decimal(points.f_crash, 3, "none" if points.fmsy is None else NO_CRASH), "–"],
        ["Highest F with 5 % risk", decimal(scan.f_p05, 3, "none"), "–"],
        ["Blim", tonnes(stock.limits.blim_t), tonnes(official.blim_t, "–")],
    ]
    print_table([stock.name, "This model", "Official"], rows)


@click.command()
@flags([PARAMETERS["stock"], BOUNDS, LAST_YEAR])
@click.option("--replay", "by_year", is_flag=True, help="Add the evidence as it stood after each year.")
@json_flag
def evidence(stock: str | None, by_year: bool, as_json: bool, **given: str | None) -> None:
    """Weigh the evidence for an Allee effect. --stock also takes a profile file."""
    from components.summaries import evidence as words
    from model.evidence.bayes import DEPENSATORY, replay, weigh_evidence

    chosen, options = (
        stock_or_file(PARAMETERS["stock"].default if stock is None else stock),
        checked([BOUNDS, LAST_YEAR], given),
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


def _trials(seed: int, folder: Path) -> tuple[Trial, ...]:
    from model.assessment.assessment import Assessment
    from model.evidence.skill import forecast_trials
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
        partial(_trials, checked([PARAMETERS["seed"]], {"seed": seed})["seed"]), folders
    )
    if not (trials := [trial for own in results for trial in own]):
        raise InputError(
            f"{quoted(folder, 200)} has no assessment by age with the 27 years that a forecast test needs."
        )
    scores, coverage = mean_rmsle(trials), float(np.mean([trial.coverage for trial in trials]))
    if as_json:
        by_fold = [
            {
                "stock": path.resolve().name,
                "last_training_year": int(trial.years[0]) - 1,
                "rmsle": mean_rmsle([trial]),
            }
            for path, own in zip(folders, results, strict=True)
            for trial in own
        ]
        print_json(
            {"folds": len(trials), "mean_rmsle": scores, "ensemble_coverage_90": coverage, "by_fold": by_fold}
        )
        return
    rows = [
        [name, decimal(score, 3), f"{score / scores[BASELINE] - 1:+.0%}"]
        for name, score in sorted(scores.items(), key=lambda item: item[1])
    ]
    print_table([f"Model ({len(trials)} folds)", "Mean RMSLE", f"Against {BASELINE}"], rows)
    click.echo(f"\nThe ensemble's 90 % bands cover {percent(coverage)} of the hidden years.")
