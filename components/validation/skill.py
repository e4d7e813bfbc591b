"""Forecast skill, as the pages run the models."""

from collections.abc import Iterator

from components.ui.track_record import change_with_interval, small_risks_words
from components.ui.wording import decimal, percent, tonnes
from components.validation.markdown import table
from model import load_stock, make_scenario, project
from model.analyses.decision.ices_forecasts import ICES_FORECASTS, IcesForecast
from model.analyses.evidence.skill import OTHER_STOCKS_CREDIT, Skill, cod_skill, other_stocks_skill
from model.analyses.evidence.track_record import load_track_record
from model.editions import EDITIONS, FIRST, LATEST
from model.stock.skill import BASELINE
from model.today.outlook import OUTLOOK, POOLED_WARMING


def _scores(*sets: Skill) -> str:
    def row(name: str) -> list[str]:
        scores = [skill.as_run[name] for skill in sets]
        cells = (
            [decimal(one.rmsle, 3) for one in scores],
            [decimal(one.crps, 3) for one in scores],
            [percent(one.coverage_90) for one in scores],
            [decimal(skill.mean_rmsle[name], 3) for skill in sets],
        )
        return [f"`{name}`", *map("; ".join, cells)]

    names = sorted(sets[0].as_run, key=lambda name: sets[0].as_run[name].rmsle)
    return table(
        ["Model", "RMSLE", "CRPS", "In the 90 % band", "RMSLE, biology given"], list(map(row, names))
    )


def _track_record() -> Iterator[str]:
    record = load_track_record()
    sets = {"Cod": record.cod, "Other stocks": record.others, "Real time": record.real_time}
    rows = [
        [
            f"{name}: {one.forecasts} forecasts of {one.stocks} stocks",
            change_with_interval(one.error),
            "–" if one is record.real_time else change_with_interval(one.crps),
            change_with_interval(one.bias),
            f"{percent(one.in_band.value)} ({100 * one.in_band.low:.0f} to {100 * one.in_band.high:.0f})",
            percent(one.under_band.value),
        ]
        for name, one in sets.items()
    ]
    yield table(["Test", "Error", "CRPS", "Median against assessed", "In the 90 % band", "Under it"], rows)
    first, last = record.real_time_years
    yield (
        f"The real-time test fits ICES's assessments of {first}, takes the catches that were reported, and "
        f"compares {first} to {last} with the assessments of {last + 1}. Its baseline is an SSB that stays "
        f"the same, which has no band and so no CRPS. {small_risks_words()}"
    )


def _against_ices() -> Iterator[str]:
    def row(stock_id: str, forecast: IcesForecast) -> list[str]:
        stock, (year, theirs) = load_stock(stock_id), min(forecast.ssb_t.items())

        def ours(**values: object) -> float:
            columns = project(stock, make_scenario(stock, v=LATEST, years=10, **values)).yearly_columns()
            return float(columns["ssb_t_p50"][columns["year"] == year][0])

        rivals = ours(recipe=EDITIONS[FIRST].recipe.key), ours(model="hockey-stick", noise_memory=False)
        return [
            f"{stock.name}, {year}",
            tonnes(theirs),
            *(decimal(one / theirs) for one in (ours(), *rivals)),
        ]

    yield (
        "**Beside ICES's own forecasts** from the same assessments (advice of 2025; model-transcribed). "
        "Neither is the truth. The last two columns change our assumptions. We do not have the recruits and "
        "weights that ICES assumed, so we cannot explain a gap that they leave."
    )
    header = [
        "SSB",
        "ICES",
        "Ours over ICES's",
        "With `recipe=first` (five-year mean biology)",
        "With long-run recruits",
    ]
    yield table(header, [row(*one) for one in ICES_FORECASTS.items()])


def _calibration(sets: dict[str, Skill]) -> Iterator[str]:
    near = {name: skill.as_run[OUTLOOK] for name, skill in sets.items()}
    far = {name: skill.beyond_ten_years.as_run for name, skill in sets.items()}
    held = {
        name: near[name].coverage_90_by_horizon | far[name][OUTLOOK].coverage_90_by_horizon for name in sets
    }
    yield "**The outlook's 90 % band,** by years ahead, and its error in years 11 to 30."
    yield table(
        ["Stocks", *next(iter(held.values())), "Folds beyond ten years", "Their RMSLE", "The baseline's"],
        [
            [
                name,
                *map(percent, held[name].values()),
                str(skill.beyond_ten_years.folds),
                *(decimal(far[name][model].rmsle, 3) for model in (OUTLOOK, BASELINE)),
            ]
            for name, skill in sets.items()
        ],
    )
    yield "**Its chance of being under Blim,** against how often the stock then was (and of how many years)."
    columns = {
        f"{name}, {years}": scores.reliability
        for name in sets
        for years, scores in (("1-10", near[name]), ("11-30", far[name][OUTLOOK]))
    }
    cells = [
        {(one.low, one.high): f"{percent(one.observed)} ({one.years})" for one in column}
        for column in columns.values()
    ]
    classes = sorted({chances for column in cells for chances in column})
    rows = [
        [f"{100 * low:.0f} to {percent(high)}", *(column.get((low, high), "–") for column in cells)]
        for low, high in classes
    ]
    yield table(["Forecast", *columns], rows)


def forecast_skill() -> Iterator[str]:
    cod, others = cod_skill(POOLED_WARMING), other_stocks_skill(POOLED_WARMING)
    yield "## Forecast skill"
    yield (
        f"The outlook's error and CRPS are compared with those of the baseline, `{BASELINE}`. Brackets hold "
        "95 % intervals, from resampling whole stocks. The recipe was chosen on the cod. "
        "[evidence.md](evidence.md) has the method."
    )
    yield from _track_record()
    yield from _against_ices()
    yield (
        f"**Every model,** on the cod and then on the {OTHER_STOCKS_CREDIT}. The last column is an easier "
        "test, in which the hidden years' mortality, weights and maturity are given."
    )
    yield _scores(cod, others)
    yield from _calibration({"Cod": cod, "Others": others})
