"""Forecast skill, as the pages run the models."""

from collections.abc import Iterator

from components.ui.wording import decimal, percent, signed
from components.validation.markdown import table
from model.analyses.evidence.skill import OTHER_STOCKS_CREDIT, Skill, cod_skill, other_stocks_skill
from model.stock.skill import BASELINE
from model.today.outlook import OUTLOOK, POOLED_WARMING

_LEAST_CRPS_GAIN, _COVERAGE = 0.07, (0.85, 0.93)


def _scores(skill: Skill) -> str:
    rows = [
        [
            f"`{name}`",
            decimal(one.rmsle, 3),
            signed(100 * (one.rmsle / skill.as_run[BASELINE].rmsle - 1), "%"),
            decimal(one.crps, 3),
            percent(one.coverage_90),
            decimal(skill.mean_rmsle[name], 3),
        ]
        for name, one in sorted(skill.as_run.items(), key=lambda item: item[1].rmsle)
    ]
    return table(
        ["Model", "RMSLE", "Against the baseline", "CRPS", "In the 90 % band", "RMSLE, biology given"], rows
    )


def _aims(skill: Skill) -> str:
    own, baseline = skill.as_run[OUTLOOK], skill.as_run[BASELINE]
    error, crps, band = (
        "meets" if holds else "**misses**"
        for holds in (
            own.rmsle <= baseline.rmsle,
            own.crps <= (1 - _LEAST_CRPS_GAIN) * baseline.crps,
            all(_COVERAGE[0] <= share <= _COVERAGE[1] for share in own.coverage_90_by_horizon.values()),
        )
    )
    return f"`{OUTLOOK}` {error} the aim for error, {crps} that for CRPS and {band} that for its band."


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
    yield "## Forecast skill, as run"
    yield (
        "Ten hidden years, forecast as the pages do it, with only their Fbar and SST known. "
        "`codscope skill --v 3` gives the scores, and [evidence.md](evidence.md) the method. The default "
        f"model aims at an RMSLE no higher than `{BASELINE}`'s, a CRPS {percent(_LEAST_CRPS_GAIN)} lower, "
        f"and {100 * _COVERAGE[0]:.0f} to {percent(_COVERAGE[1])} of the years inside its 90 % band at each "
        "horizon. The last column is the easier test in which the hidden years' mortality, weights and "
        "maturity are given."
    )
    yield f"**{cod.folds} folds of the bundled cod stocks.** {_aims(cod)}"
    yield _scores(cod)
    yield f"**{others.folds} folds of {OTHER_STOCKS_CREDIT}.** {_aims(others)}"
    yield _scores(others)
    yield from _calibration({"Cod": cod, "Others": others})
