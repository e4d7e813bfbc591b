"""Forecast skill, as the pages run the models."""

from collections.abc import Iterator

from components.ui.wording import decimal, percent, signed
from components.validation.markdown import table
from model.analyses.evidence.skill import OTHER_STOCKS_CREDIT, Skill, cod_skill, other_stocks_skill
from model.stock.skill import BASELINE
from model.today.outlook import OUTLOOK

_PARITY, _COVERAGE = 0.05, (0.85, 0.93)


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
    error, band = (
        "meets" if holds else "**misses**"
        for holds in (
            own.rmsle <= (1 + _PARITY) * baseline.rmsle,
            _COVERAGE[0] <= own.coverage_90 <= _COVERAGE[1],
        )
    )
    return f"`{OUTLOOK}` {error} the aim for error and {band} the aim for its band."


def forecast_skill() -> Iterator[str]:
    cod, others = cod_skill(), other_stocks_skill()
    yield "## Forecast skill, as run"
    yield (
        "Ten hidden years, forecast as the pages do it: biology frozen, and only Fbar and SST known. "
        "`codscope skill` gives the scores, and [evidence.md](evidence.md) the method. The default model "
        f"aims at an RMSLE within {percent(_PARITY)} of `{BASELINE}`, with {100 * _COVERAGE[0]:.0f} to "
        f"{percent(_COVERAGE[1])} of the years inside its 90 % band. The last column is the easier test in "
        "which the hidden years' mortality, weights and maturity are given."
    )
    yield f"**{cod.folds} folds of the bundled cod stocks,** on which the recipes were chosen. {_aims(cod)}"
    yield _scores(cod)
    yield (
        f"**{others.folds} folds of {OTHER_STOCKS_CREDIT},** scored after the recipe was fixed. "
        + _aims(others)
    )
    yield _scores(others)
