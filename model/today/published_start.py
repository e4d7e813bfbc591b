"""A stock in its last known year under `scale=published`."""

from dataclasses import replace

import numpy as np

from model.recruitment.fit import Fit
from model.stock.bridge import Bridge, BridgedYear, Scaled
from model.stock.history import History, latest_climate
from model.stock.stock import Origin, Stock
from model.today.method import OUTLOOK, Recipe, Scale
from model.today.outlook import can_have_outlook
from model.today.published import limit_is_official, on_published_scale, published_history, revised_start
from model.today.published_bridge import build_published_bridge, stated_fishing

_LARGE_MISFIT = 0.25  # of the catch at a published F, against the reported one
_MOST_RESCALING = 10.0  # of F at age; beyond it the two figures are not about the same fishery


def _start(stock: Stock, recipe: Recipe, seed: int) -> Stock:
    tables, scaled = on_published_scale(replace(stock, climate=latest_climate(stock.climate)))
    history = published_history(tables, scaled)
    limit_kind = "official" if limit_is_official(stock) else "stand-in"
    shown = replace(
        tables,
        description=replace(stock.description, reference_points=scaled.points),
        later=stock.later and replace(stock.later, credits=stock.agency.credits | stock.later.credits),
        last_year=int(history.years[-1]),
        largest_ssb_t=float(history.ssb_t.max()),
        history=history,
        origin=Origin(stock, stock, on_published_scale=True, limit_kind=limit_kind),
    )
    fits = dict(tables.fits)
    if can_have_outlook(stock):
        fits[OUTLOOK] = recipe.outlook_of(shown, stock.published_outlook, seed)
    fit = fits.get(OUTLOOK) or next(iter(fits.values()))
    tables, bridge, catchability = _bridged(tables, scaled, fit, history)
    fbar = {year.year: year.fbar for year in bridge.years if year.fishing_known} | scaled.fbar
    history = replace(
        history,
        fbar=np.array(
            [
                fbar.get(year, old / catchability)
                for year, old in zip(history.years.tolist(), history.fbar, strict=True)
            ]
        ),
    )
    recent = bridge.years[-1].fbar if bridge.years else float(history.fbar[-1])
    unstated = {}
    if fished := recently_fished(stock, bridge):
        recent = fished.fbar
        # The years before it would otherwise take the recent F, which came after them.
        unstated = {
            one.year: one.fbar for one in bridge.after if one.year < fished.year and not one.fishing_known
        }
    ahead = {
        year: stated_fishing(scaled, stock.agency.quotas_t, year)
        for year in {*scaled.catch_t, *scaled.fbar, *stock.agency.quotas_t}
        if year > shown.last_year
    }
    return replace(
        shown,
        history=history,
        fits=fits,
        age_structure=replace(tables.ages, start=bridge.start, recent_fbar=recent),
    ).with_origin(
        bridge=bridge if stock.later else None,
        interim_catch_t={year: catch for year, (catch, _) in ahead.items() if catch is not None},
        interim_fbar=unstated | {year: fbar for year, (_, fbar) in ahead.items() if fbar is not None},
    )


PUBLISHED_SCALE = Scale(key="published", label="The newest record's", start=_start)


def recently_fished(tables: Stock, bridge: Bridge) -> BridgedYear | None:
    """The last year with a user's catch or F and no later SSB, unless the record states its F already."""
    if not (record := tables.later):
        return None
    has_own_f = tables.last_year in record.given.get("fbar", ()) and tables.last_year in bridge.scaled.fbar
    years = record.fished_years - ({tables.last_year} if has_own_f else set())
    stated = years & {*bridge.scaled.catch_t, *bridge.scaled.fbar}
    return next((one for one in reversed(bridge.after) if one.year in stated), None)


def _bridged(tables: Stock, scaled: Scaled, fit: Fit, history: History) -> tuple[Stock, Bridge, float]:
    """The tables with F at age multiplied by a catchability; their bridge; and that catchability.

    It makes the last published F take that year's reported catch, so that Fbar means what the record's does.
    """
    start, old_fbar = revised_start(tables, history), float(tables.history.fbar[-1])

    def cross(stock: Stock, catchability: float) -> Bridge:
        last_fbar = scaled.fbar.get(stock.last_year, old_fbar / catchability)
        return build_published_bridge(stock, scaled, fit, start, last_fbar)

    bridge = cross(tables, 1.0)
    both = [year for year in bridge.years if scaled.catch_t.get(year.year) and scaled.fbar.get(year.year)]
    if not both:
        return tables, bridge, 1.0
    year, published = both[-1].year, scaled.fbar[both[-1].year]
    catchability = float(np.clip(both[-1].fbar / published, 1 / _MOST_RESCALING, _MOST_RESCALING))
    life = replace(tables.ages.life_history, selectivity=tables.ages.life_history.selectivity * catchability)
    tables = replace(tables, age_structure=replace(tables.ages, life_history=life))
    bridge = cross(tables, catchability)
    if abs(1 / catchability - 1) > _LARGE_MISFIT:
        note = (
            f"The old tables need F = {both[-1].fbar:.2g} to take the {scaled.catch_t[year]:,.0f} t reported "
            f"for {year}, where the record gives {published:.2g}. Their F at age is rescaled to the record's."
        )
        bridge = replace(bridge, notes=(*bridge.notes, note))
    return tables, bridge, catchability
