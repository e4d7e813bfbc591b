"""`codscope fit` and `codscope fit-barents`."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path

import click

import model
from components.cli.batch import assessment_folders, for_each_folder
from components.cli.options import example, flags, json_flag
from components.cli.output import print_json, print_table, progress_bar, warn
from components.cli.reading import PATH, check_flag, read, require_output
from components.ui.limits import standing_words
from components.ui.wording import decimal, tonnes
from model.catalogue.checks import require_usable
from model.core.errors import InputError, quoted
from model.core.files import write_atomically
from model.editions import EDITIONS, LATEST, starting_point
from model.fitting.keep import keeping_fits
from model.fitting.update import with_later_record
from model.importing.answers import FIT_ANSWERS, Unanswered, flag
from model.scenario.parameter import read_strictly
from model.scenario.parameters import PARAMETERS
from model.stock.history import year_ranges
from model.stock.later import LaterRecord
from model.stock.profile import read_profile, to_profile
from model.stock.skill import BASELINE, as_run_scores
from model.stock.stock import Stock
from model.today.present import started
from model.today.status import status_of


@click.command(epilog=example("fit my-folder --output my-stock.json"))
@click.argument("paths", nargs=-1, required=True, type=PATH)
@click.option(
    "--output",
    type=PATH,
    help="The profile to write; for a folder of assessments, the folder to write into.",
)
@click.option(
    "--later",
    type=PATH,
    help="A newer assessment's yearly figures, as for `codscope update`. For a folder of assessments, a "
    "folder with one of the same name for each stock that has any.",
)
@click.option(
    "--keep-fits",
    is_flag=True,
    help="Where the output exists, keep its fits, so that no link's numbers move.",
)
@check_flag
@flags([PARAMETERS["seed"], *FIT_ANSWERS.values()])
@json_flag
def fit(
    paths: tuple[Path, ...],
    output: Path | None,
    later: Path | None,
    keep_fits: bool,
    check: bool,
    as_json: bool,
    seed: str | None,
    **given: str | None,
) -> None:
    """Fit every model to one stock's folder, files or zip, or to each stock in a folder of assessments."""
    from model.importing.reader import understand  # loads pandas, which other commands do without

    answers = {name: value for name, value in given.items() if value is not None}
    fixed_seed = read_strictly([PARAMETERS["seed"]], {"seed": seed})["seed"]
    folders = assessment_folders(paths)
    if check:
        for one in [[folder] for folder in folders] or [list(paths)]:
            click.echo(f"{one[0].name}\n" if folders else "", nl=False)
            warn(read(understand, one, answers, check)[0].notes)
            if later and ((own := _own_record(later, one[0])) or not folders):
                _show_record(_later_record(own or later))
        return
    require_output((*paths, *filter(None, [later])), output, as_json)
    fitting = _Fitting(answers, fixed_seed, {}, output if keep_fits else None)
    if folders:
        if output and output.is_file():
            raise InputError(
                f"{quoted(output, 200)} is a file, but {len(folders)} stocks need a folder to be "
                "written into."
            )
        records = _later_by_folder(later, folders) if later else {}
        stocks = for_each_folder(replace(fitting, records=records).of_folder, folders)
        targets = [output and output / f"{stock.id}.json" for stock in stocks]
    else:
        assessment, show = read(understand, paths, answers, check)
        record = _later_record(_own_record(later, paths[0]) or later) if later else None
        with progress_bar() as progress:

            def report(share: float, activity: str) -> None:
                show()
                progress(share, activity)

            stocks = [fitting.finished(model.fit_stock(assessment, fixed_seed, report), record)]
        show()
        targets = [_target(output, stocks[0])]
    for stock, target in zip(stocks, targets, strict=True):
        warnings = dict.fromkeys([*stock.warnings, *_record_warnings(stock.later)])
        warn(f"{stock.name}: {warning}" if folders else warning for warning in warnings)
        if target:
            model.write_profile(stock, target)
    if as_json:
        print_json([to_profile(stock) for stock in stocks] if folders else to_profile(stocks[0]))
    else:
        _report(stocks, targets)


@dataclass(frozen=True)
class _Fitting:
    answers: Mapping[str, str]
    seed: int
    records: Mapping[str, LaterRecord]
    """By the name of each assessment's folder."""
    kept_in: Path | None
    """The output, where fits that it already has are to be kept."""

    def of_folder(self, folder: Path) -> Stock:
        stock = model.fit_stock(model.read_assessment(folder, **self.answers), self.seed)
        return self.finished(stock, self.records.get(folder.resolve().name))

    def finished(self, stock: Stock, record: LaterRecord | None) -> Stock:
        if (earlier := _target(self.kept_in, stock)) and earlier.is_file():
            stock = keeping_fits(stock, read_profile(earlier))
        if not record:
            return require_usable(stock)
        if stock.later and record.has_figures_of(stock.later):  # kept, so its numbers must stay too
            return require_usable(
                with_later_record(stock, replace(record, given=stock.later.given), self.seed)
            )
        from model.updating.update import with_own_record  # loads pandas, which other commands do without

        return require_usable(with_own_record(stock, record, self.seed))


def _target(output: Path | None, stock: Stock) -> Path | None:
    return output / f"{stock.id}.json" if output and output.is_dir() else output


def _own_record(later: Path, assessment: Path) -> Path | None:
    """In a folder of records, the one with the assessment's name."""
    own = later / assessment.resolve().name
    return own if own.is_dir() else None


def _record_warnings(record: LaterRecord | None) -> list[str]:
    """What was cut or assumed in reading it is among its caveats."""
    return [f"The later record: {one}" for one in (record.description.caveats if record else ())]


def _show_record(record: LaterRecord) -> None:
    click.echo(f"The later record has SSB for {year_ranges(record.ssb_years.tolist())}.")
    warn(_record_warnings(record))


def _later_record(path: Path) -> LaterRecord:
    """The flags of `fit` are about the assessment, so they cannot answer for the record."""
    from model.importing.reader import read_later_record

    try:
        return read_later_record(path)
    except Unanswered as stop:
        raise InputError(
            f"--later {quoted(path, 200)}: {stop.question.text} Fit without it, then use `codscope update` "
            f"with {flag(stop.question.name)}."
        ) from None
    except InputError as error:
        raise InputError(f"--later {quoted(path, 200)}: {error}") from None


def _later_by_folder(later: Path, folders: list[Path]) -> dict[str, LaterRecord]:
    """All are read before any fit, so that a fault in one costs no waiting."""
    paths = {folder.resolve().name: _own_record(later, folder) for folder in folders}
    records = {name: _later_record(path) for name, path in paths.items() if path}
    if not records:
        raise InputError(f"--later {quoted(later, 200)} has no folder with the name of any of these stocks.")
    warn(
        f"{quoted(later, 200)} has no later record for {quoted(name)}."
        for name in paths
        if name not in records
    )
    return records


def _report(stocks: list[Stock], targets: list[Path | None]) -> None:
    rows = []
    for stock, target in zip(stocks, targets, strict=True):
        years, skill = (
            stock.history.years,
            as_run_scores(stock.tests[EDITIONS[LATEST].recipe.key].trials or stock.trials),
        )
        today = started(stock, starting_point(LATEST)) if stock.age_structure else stock
        status = status_of(today) if stock.age_structure else None
        outlook, baseline = skill.get("outlook"), skill.get(BASELINE)
        rows.append(
            [
                stock.name,
                target or "",
                f"{years[0]}-{years[-1]}",
                f"{tonnes(status.ssb_t)} in {status.year}, {standing_words(today)}"
                if status
                else "curves only",
                decimal(outlook.rmsle if outlook else None),
                decimal(baseline.rmsle if baseline else None),
                f"{outlook.coverage_90:.0%}" if outlook else decimal(None),
            ]
        )
    header = [
        "Stock",
        "Profile",
        "Years",
        "Latest SSB",
        "Forecast RMSLE: outlook",
        BASELINE,
        "In the 90 % band",
    ]
    print_table(header, rows, text_columns=4)


@click.command("fit-barents")
@click.argument("assessment", type=PATH)
@click.argument("series", type=PATH)
@click.option("--output", type=PATH, required=True)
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
