"""A stock as a scenario starts it: at the end of its assessment, or today."""

from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Any

import numpy as np

from model.core.cache import cached, frozen
from model.recruitment.fit import Fit
from model.recruitment.pairs import Pairs
from model.stock.history import BASELINE_YEARS, Climate, History, pair_by_year
from model.stock.stock import Stock
from model.today.bridge import Bridge, build_bridge
from model.today.outlook import FEWEST_PAIRS, OUTLOOK, fit_outlook
from model.today.scale import UNSETTLED_YEARS, on_base_scale

LONGEST_INTERIM_YEARS = 60
_STATUS_QUO_YEARS = 3


@dataclass(frozen=True)
class Footing:
    """All that a scenario and its edition say about which stock it starts from."""

    profile_version: int
    today: int | None
    """The first projected year; None starts where the tables end."""


@dataclass(frozen=True, eq=False, kw_only=True, repr=False)
class Started(Stock):
    """A stock with what its profile lacks worked out: the outlook, and perhaps the way to today."""

    root: Stock
    base: Stock
    bridge: Bridge | None = None
    interim_years: int = 0
    """Years between the last known and the first projected, fished at the recent F."""

    @property
    def profile(self) -> Stock:
        return self.root

    @property
    def stored(self) -> Stock:
        return self.base

    @property
    def first_year(self) -> int:
        return self.last_year + 1 + self.interim_years

    @cached_property
    def pairs(self) -> Pairs:
        """The later record replaces the base's last years, which it has revised."""
        history = self.history
        if self.bridge:
            scaled, newer = self.bridge.scaled, history.years > self.base.last_year - UNSETTLED_YEARS
            ssb, recruits = (
                np.where(
                    newer, [later.get(year, old) for year, old in zip(history.years, own, strict=True)], own
                )
                for later, own in (
                    (scaled.ssb_t, history.ssb_t),
                    (scaled.recruits_thousands, history.recruits_thousands),
                )
            )
            history = replace(
                history, ssb_t=ssb, ssb_n_t=history.ssb_n_t * ssb / history.ssb_t, recruits_thousands=recruits
            )
        return frozen(pair_by_year(history, self.recruitment_age))


def bridge_of(stock: Stock) -> Bridge | None:
    """None unless the stock has been carried through a later record."""
    return stock.bridge if isinstance(stock, Started) else None


def can_start_today(stock: Stock, today: int) -> bool:
    stock = stock.stored
    last_known = stock.later.last_year if stock.later else stock.last_year
    return (
        bool(stock.age_structure and len(stock.history.years)) and today - last_known <= LONGEST_INTERIM_YEARS
    )


def can_have_outlook(stock: Stock) -> bool:
    return bool(stock.age_structure) and len(stock.stored.pairs.ssb_t) >= FEWEST_PAIRS


def started(stock: Stock, footing: Footing, model: str = OUTLOOK) -> Stock:
    """The stock that a scenario with this footing and model works on. `stock` may itself be one."""
    root = stock.profile
    tables = root.at_version(footing.profile_version)
    if footing.today and can_start_today(tables, footing.today):
        return _today(root, tables, footing.today)
    if tables is root and (model in root.fits or not can_have_outlook(root)):
        return root
    return _assessed(root, tables)


def with_outlook(stock: Stock) -> dict[str, Fit]:
    """Its fits. A profile of format 1 has no outlook, which is then fitted."""
    lacks = OUTLOOK not in stock.fits and can_have_outlook(stock)
    return stock.fits | {OUTLOOK: outlook_of(stock)} if lacks else stock.fits


def outlook_of(stock: Stock, seed: int = 1) -> Fit:
    mean_sst = stock.climate.mean_c if stock.climate else None
    return fit_outlook(stock.pairs, float(stock.history.ssb_n_t.max()), mean_sst, seed)


def _values(stock: Stock) -> dict[str, Any]:
    return {field.name: getattr(stock, field.name) for field in fields(Stock)}


@cached
def _assessed(root: Stock, tables: Stock) -> Stock:
    return replace(Started(**_values(tables), root=root, base=tables), fits=with_outlook(tables))


@cached
def _today(root: Stock, stock: Stock, first_year: int) -> Stock:
    today = carried_on(stock)
    today = replace(today, root=root, interim_years=max(first_year - 1 - today.last_year, 0))
    if not can_have_outlook(stock):
        return today
    outlook = (stock.later_outlook if stock.later else stock.fits.get(OUTLOOK)) or outlook_of(today)
    return replace(today, fits=today.fits | {OUTLOOK: outlook})


def carried_on(stock: Stock) -> Started:
    """The stock in its last known year, with the models still as they were fitted to the assessment."""
    climate, fbar = _latest_climate(stock.climate), stock.history.fbar.tolist()
    values, bridge = _values(stock), None
    values["climate"] = climate
    if stock.later:
        fits = with_outlook(stock)
        fit = stock.later_outlook or fits.get(OUTLOOK) or next(iter(fits.values()))
        bridge = build_bridge(replace(stock, climate=climate), on_base_scale(stock, stock.later), fit)
        history = _through(stock, bridge, climate)
        overlap = [value for year, value in sorted(bridge.scaled.fbar.items()) if year <= stock.last_year]
        fbar = overlap + [year.fbar for year in bridge.years if year.fishing_known] or fbar
        values |= {
            "description": replace(stock.description, reference_points=bridge.scaled.points),
            "last_year": int(history.years[-1]),
            "largest_ssb_t": max(stock.largest_ssb_t, float(history.ssb_t.max())),
            "history": history,
            "fits": {name: replace(fit, hindcast_ssb_t=np.empty(0)) for name, fit in stock.fits.items()},
        }
    values["age_structure"] = replace(
        stock.ages,
        start=bridge.start if bridge else stock.ages.start,
        recent_fbar=float(np.nan_to_num(np.mean(fbar[-_STATUS_QUO_YEARS:]), nan=stock.ages.recent_fbar)),
    )
    return Started(**values, root=stock, base=stock, bridge=bridge)


def _latest_climate(climate: Climate | None) -> Climate | None:
    """The baseline is the latest ten years of SST, which may run on past the assessment."""
    if climate is None or not len(sst := climate.sst_c[~np.isnan(climate.sst_c)]):
        return climate
    return replace(
        climate,
        baseline_c=float(sst[-BASELINE_YEARS:].mean()),
        lowest_c=min(climate.lowest_c, float(sst.min())),
        highest_c=max(climate.highest_c, float(sst.max())),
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
