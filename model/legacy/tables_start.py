"""A stock in its last known year under `scale=tables`."""

from dataclasses import replace
from typing import Any

import numpy as np

from model.legacy.own_optimum import OWN_OPTIMUM
from model.legacy.tables_bridge import build_bridge
from model.stock.bridge import Bridge
from model.stock.history import Climate, History, latest_climate
from model.stock.stock import Origin, Stock
from model.today.method import OUTLOOK, Recipe, Scale
from model.today.outlook import can_have_outlook
from model.today.scale import NOT_COMPARABLE, UNSETTLED_YEARS, on_base_scale

_STATUS_QUO_YEARS = 3


def _start(stock: Stock, recipe: Recipe, seed: int) -> Stock:
    today = carried_on(stock)
    if not can_have_outlook(stock):
        return today
    stored = stock.later_outlook if stock.later else stock.fits.get(OUTLOOK)
    return replace(today, fits=today.fits | {OUTLOOK: recipe.outlook_of(today, stored, seed)})


TABLES_SCALE = Scale(key="tables", label="The older tables'", start=_start)


def carried_on(stock: Stock) -> Stock:
    """Its models are still as they were fitted to the assessment."""
    climate, fbar = latest_climate(stock.climate), stock.history.fbar.tolist()
    today, start = replace(stock, climate=climate, origin=Origin(stock, stock)), stock.ages.start
    if stock.later:
        fit = stock.later_outlook or stock.fits.get(OUTLOOK)
        fit = fit or (
            OWN_OPTIMUM.fit(stock, 1) if can_have_outlook(stock) else next(iter(stock.fits.values()))
        )
        bridge = build_bridge(replace(stock, climate=climate), on_base_scale(stock, stock.later), fit)
        history, start = _through(stock, bridge, climate), bridge.start
        overlap = [value for year, value in sorted(bridge.scaled.fbar.items()) if year <= stock.last_year]
        fbar = overlap + [year.fbar for year in bridge.years if year.fishing_known] or fbar
        is_rescaled = "ssb" in stock.later.indices or abs(bridge.scaled.ssb_scale - 1) > NOT_COMPARABLE
        today = replace(
            today,
            description=replace(stock.description, reference_points=bridge.scaled.points),
            last_year=int(history.years[-1]),
            largest_ssb_t=max(stock.largest_ssb_t, float(history.ssb_t.max())),
            history=history,
            fits={name: replace(fit, hindcast_ssb_t=np.empty(0)) for name, fit in stock.fits.items()},
        ).with_origin(
            bridge=bridge,
            revised_history=_revised(history, stock, bridge),
            limit_kind="stand-in" if is_rescaled or stock.agency.stand_in else "",
        )
    recent = float(np.nan_to_num(np.mean(fbar[-_STATUS_QUO_YEARS:]), nan=stock.ages.recent_fbar))
    return replace(today, age_structure=replace(stock.ages, start=start, recent_fbar=recent))


def _revised(history: History, base: Stock, bridge: Bridge) -> History:
    """The later record replaces the base's last years, which it has revised."""
    scaled, newer = bridge.scaled, history.years > base.last_year - UNSETTLED_YEARS
    ssb, recruits = (
        np.where(newer, [later.get(year, old) for year, old in zip(history.years, own, strict=True)], own)
        for later, own in (
            (scaled.ssb_t, history.ssb_t),
            (scaled.recruits_thousands, history.recruits_thousands),
        )
    )
    return replace(
        history, ssb_t=ssb, ssb_n_t=history.ssb_n_t * ssb / history.ssb_t, recruits_thousands=recruits
    )


def _through(stock: Stock, bridge: Bridge, climate: Climate | None) -> History:
    """The base's years, then each later year for which the record has an SSB."""
    record, scaled = stock.later, bridge.scaled
    assert record
    later = [year for year in bridge.years if year.year in scaled.ssb_t]
    years = [year.year for year in later]
    rows = np.searchsorted(record.years, years)
    sst = dict(zip(climate.years.tolist(), climate.sst_c.tolist(), strict=True)) if climate else {}
    added: dict[str, Any] = {
        "years": np.array(years, dtype=int),
        "ssb_t": [year.ssb_t for year in later],
        "ssb_n_t": [year.ssb_n_t for year in later],
        "recruits_thousands": [scaled.recruits_thousands.get(year, np.nan) for year in years],
        "fbar": [year.fbar if year.fishing_known else np.nan for year in later],
        "total_fishing": np.full(len(years), np.nan),
        "catch_t": [scaled.catch_t.get(year, np.nan) for year in years],
        "sst_c": [sst.get(year, climate.baseline_c if climate else np.nan) for year in years],
        "published_ssb_t": record.ssb[rows] * scaled.ssb_scale,
        "published_ssb_low_t": record.ssb_low[rows] * scaled.ssb_scale,
        "published_ssb_high_t": record.ssb_high[rows] * scaled.ssb_scale,
    }
    return History(**{name: np.append(values, added[name]) for name, values in vars(stock.history).items()})
