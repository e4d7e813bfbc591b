"""The values that mean something on each of the scenario's controls."""

import numpy as np

from components.framework.page import RequestContext
from components.ui.controls import Marks
from components.ui.wording import signed, year_span
from model.analyses.comparison.published import ARCTIC_SST_EFFECT, NORTH_SEA_SST_EFFECT
from model.recruitment.forms import MODELS
from model.scenario.notes import PUBLISHED_ACIDIFICATION
from model.stock.stock import Stock
from model.today.status import baseline_years

_WARMING_HORIZON = 2100
_PUBLISHED_SST_EFFECT = {"North Sea": NORTH_SEA_SST_EFFECT, "Arctic": ARCTIC_SST_EFFECT}
"""Change in recruits, % per °C (Winter 2021, thesis)."""

NOTES = {
    "acidification": "Marks: Western Baltic 0.04 and Northeast Arctic 0.17 (Winter 2021, thesis).",
    "sst_effect": "The two values are from Winter 2021 (thesis). Empty means as fitted.",
}


def marks_of(context: RequestContext, name: str) -> Marks:
    stock, default = context.stock, context.parameters[name].default
    if name == "sst_rise":
        return _warming_marks(stock, context.parameters[name].high or 0)
    if name == "fishing":
        return [(default, "recent"), *_fishing_marks(stock)]
    if name == "weight_exponent":
        is_fitted = (
            stock.fits[context.scenario.model].variants or MODELS[context.scenario.model].pools_members
        )
        return [(default, "fitted" if is_fitted else "default")]
    if name == "acidification":
        return [(share, str(share)) for share in PUBLISHED_ACIDIFICATION.values()]
    if name == "sst_effect":
        return [(value, f"{sea} {signed(value, decimals=1)}") for sea, value in _PUBLISHED_SST_EFFECT.items()]
    if name == "selectivity_shift":
        return [(-2, "finer"), (0, "as now"), (3, "wider")]
    return [(0, "at once"), (10, "10"), (20, "20"), (30, "30")] if name == "delay" else []


def _warming_marks(stock: Stock, highest_c: float) -> Marks:
    years = baseline_years(stock)
    marks = [(0.0, f"as in {year_span(*years)}" if years else "today")]
    if rate := stock.description.ssp585_warming_c_per_decade:
        middle = np.mean(years) if years else stock.last_year
        rise = round(float(rate * (_WARMING_HORIZON - middle) / 10), 1)
        marks.append((min(rise, highest_c), "SSP5-8.5 in 2100" + (f": {rise} →" if rise > highest_c else "")))
    return marks


def _fishing_marks(stock: Stock) -> Marks:
    """Fmsy, and the last year's F where the default is not already the latest that is known."""
    history, fmsy = stock.history, stock.description.reference_points.fmsy
    marks = [(round(fmsy, 3), "Fmsy")] if fmsy else []
    if len(history.years) and stock.first_year == stock.stored.last_year + 1:
        marks.append((round(float(history.fbar[-1]), 3), str(stock.last_year)))
    return marks
