"""A later record on the scale of the base assessment."""

from dataclasses import replace

import numpy as np

from model.core.arrays import Array
from model.core.errors import InputError
from model.stock.bridge import Scaled
from model.stock.description import OfficialPoints
from model.stock.later import LaterRecord
from model.stock.stock import Stock

UNSETTLED_YEARS = 5
"""An assessment's last years, which newer ones still revise."""
NOT_COMPARABLE = 0.2
"""Where SSB's scale is further than this from 1, the two assessments' tonnes mean different things."""
_SETTLED_YEARS = 10
_OTHER_FISHERY = 2.0  # F on scales this far apart does not measure the same thing
_OTHER_UNIT = 30.0


def recruit_lag(stock: Stock, record: LaterRecord) -> int:
    """Years from the record's counting a year class to the tables' counting it."""
    return 0 if record.recruitment_age is None else stock.recruitment_age - record.recruitment_age


def on_base_scale(stock: Stock, record: LaterRecord) -> Scaled:
    """The record's series by year, in the tonnes and thousands of the stock's tables by age."""
    history, notes = stock.history, []
    lag = recruit_lag(stock, record)
    ssb, fbar, catch = (by_year(record.years, one) for one in (record.ssb, record.fbar, record.catch_t))
    ssb = {year: value for year, value in ssb.items() if value > 0}
    recruits = by_year(record.years + lag, record.recruits)

    if (ssb_scale := _scale(stock, history.ssb_t, ssb)) is None:
        _require_same_unit(stock, record, ssb)
        notes.append(
            "The later record shares no years with the assessment, so its tonnes are taken to be on the "
            "same scale."
        )
        ssb_scale = 1.0
    elif "ssb" in record.indices:
        notes.append("The later record is an index; its tonnes here come from the years that both cover.")
    elif abs(ssb_scale - 1) > NOT_COMPARABLE:
        notes.append(
            f"The later record's tonnes are not comparable with these: its {ssb[record.last_year]:,.0f} t in "
            f"{record.last_year} is {ssb_scale * ssb[record.last_year]:,.0f} t on this scale."
        )

    recruit_scale = _scale(stock, history.recruits_thousands, recruits)
    if recruit_scale is None and not lag and "recruits" not in record.indices:
        recruit_scale = 1.0 if "ssb" in record.indices else ssb_scale
    fbar_scale = _scale(stock, history.fbar, fbar) or (None if "fbar" in record.indices else 1.0)
    for label, values, scale in (
        ("recruits", recruits, recruit_scale),
        ("fishing pressure", fbar, fbar_scale),
    ):
        if values and scale is None:
            notes.append(f"The later record's {label} cannot be put on this scale: no year is in both.")
    other_fishery = "fbar" not in record.indices and abs(np.log(fbar_scale or 1)) > np.log(_OTHER_FISHERY)
    return Scaled(
        ssb_t=_times(ssb, ssb_scale),
        recruits_thousands=_times(recruits, recruit_scale),
        fbar=_times(fbar, fbar_scale),
        catch_t=_times(catch, _scale(stock, history.catch_t, catch) or 1.0),
        ssb_scale=ssb_scale,
        catch_guides_fishing=bool(other_fishery),
        points=_points(stock.description.reference_points, record, ssb_scale, fbar_scale),
        notes=tuple(notes),
    )


def by_year(years: Array, values: Array) -> dict[int, float]:
    """Two arrays of one length as a mapping, without the years whose value is NaN."""
    return {int(year): float(value) for year, value in zip(years, values, strict=True) if not np.isnan(value)}


def _times(series: dict[int, float], scale: float | None) -> dict[int, float]:
    return {} if scale is None else {year: value * scale for year, value in series.items()}


def _scale(stock: Stock, base: Array, later: dict[int, float]) -> float | None:
    """The geometric mean of base over later: in the ten newest settled years, or else in any shared ones."""
    ratios = {
        year: value / later[year]
        for year, value in by_year(stock.history.years, base).items()
        if value > 0 and later.get(year, 0) > 0
    }
    settled = [
        one for year, one in ratios.items() if 0 <= stock.last_year - UNSETTLED_YEARS - year < _SETTLED_YEARS
    ]
    return float(np.exp(np.log(settled or list(ratios.values())).mean())) if ratios else None


def _require_same_unit(stock: Stock, record: LaterRecord, ssb: dict[int, float]) -> None:
    years = f"{stock.history.years[0]}-{stock.last_year}"
    if "ssb" in record.indices:
        raise InputError(
            f"The later record's SSB is an index and shares no years with the assessment ({years}), so it "
            "cannot be put in tonnes: add at least one of those years."
        )
    first, last_assessed = ssb[min(ssb)], stock.history.ssb_t[-1]
    if abs(np.log(first / last_assessed)) > np.log(_OTHER_UNIT):
        raise InputError(
            f"The later record shares no years with the assessment ({years}), and starts at {first:,.4g} t "
            f"where that ends at {last_assessed:,.0f} t: check its unit, or add a year that both cover."
        )


def _points(
    base: OfficialPoints, record: LaterRecord, ssb_scale: float, fbar_scale: float | None
) -> OfficialPoints:
    """Biomass limits belong together, so a newer Blim retires all the older ones."""
    newer = record.description.reference_points
    limits = {
        name: significant(value * ssb_scale) if value else None
        for name, value in vars(newer).items()
        if name.endswith("_t") and (value or newer.blim_t)
    }
    return replace(
        base, **limits, fmsy=significant(newer.fmsy * fbar_scale) if newer.fmsy and fbar_scale else base.fmsy
    )


def significant(value: float, digits: int = 5) -> float:
    """Rounded to this many significant digits."""
    return float(f"{value:.{digits}g}")
