"""Catch options for the first projected year."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from model.analyses.management.constant_f import Forecast, at_pressures, at_quotas, rebuild_year
from model.analyses.management.safety import is_safe, risk_of
from model.core.arrays import Array
from model.projection.outcomes import implausible_level
from model.projection.projector import simulate
from model.projection.run import Run
from model.scenario.biology import Biology
from model.stock.stock import Stock

NO_FISHING, YOUR_CATCH, LARGEST_SAFE, RECENT = (
    "No fishing",
    "Your catch",
    "Largest safe catch",
    "Recent fishing",
)
_HALF = "Half of recent fishing"
MOST_OPTIONS = 8
_ALIKE = 0.04  # catches within this share of one another make one row


@dataclass(frozen=True, eq=False)
class Option:
    """Medians over the runs. The catch is a quota; after it, fishing goes on at `fbar` with no rule."""

    name: str
    fbar: float
    catch_t: float
    ssb_next_t: float
    ssb_change: float | None
    """From the first year to the next, as a share. None for an empty sea."""
    p_under_blim_next_year: float
    p_under_blim: float
    """The highest yearly chance, from the next year on."""
    safe: bool
    rebuild_year: int | None
    implausible: bool
    """The median passes three times the record, so only the first years are to be trusted."""
    share_capped: float
    """Of the runs: those whose stock cannot give this catch."""
    ssb_bands_t: Array
    """The 5th, 50th and 95th percentiles × years."""
    also: tuple[str, ...] = ()
    """Other options that come to nearly the same catch."""

    def to_json(self) -> dict[str, Any]:
        figures = {name: value for name, value in vars(self).items() if name != "ssb_bands_t"}
        return figures | {"also": list(self.also)}


def catch_options(biology: Biology, run: Run, safe_quota_t: float | None) -> tuple[Option, ...]:
    """From the smallest catch to the largest. `run` has no harvest rule."""
    stock, scenario = biology.stock, biology.scenario
    recent, fmsy = stock.ages.recent_fbar, stock.description.reference_points.fmsy
    # The slider's default is the recent F, rounded.
    moved = abs(scenario.fishing - recent) > 0.005 * recent
    pressures = {
        NO_FISHING: 0.0,
        "Your fishing pressure": scenario.fishing if moved else None,
        RECENT: recent if moved else scenario.fishing,
        "Official Fmsy": fmsy,
        "ICES advice rule": None if fmsy is None else _by_ices_rule(run, fmsy),
        _HALF: recent / 2,
    }
    quotas = {YOUR_CATCH: scenario.quota_t, LARGEST_SAFE: safe_quota_t}
    forecasts: dict[str, Forecast] = {}
    for values, attempt in ((quotas, at_quotas), (pressures, at_pressures)):
        given = {name: value for name, value in values.items() if value is not None}
        forecasts |= zip(given, attempt(run, np.array([*given.values()], dtype=float)), strict=True)
    kept: list[Option] = []
    for name in dict.fromkeys([NO_FISHING, *forecasts]):
        option = _option(stock, name, forecasts[name])
        near = [one for one in kept if abs(one.catch_t - option.catch_t) <= _ALIKE * one.catch_t]
        if twin := next((one for one in near if one.safe == option.safe), None):
            kept[kept.index(twin)] = replace(twin, also=(*twin.also, name))
        elif not near or name != _HALF:  # a verdict on the others must not be lost
            kept.append(option)
    return tuple(sorted(kept, key=lambda one: one.catch_t))


def _option(stock: Stock, name: str, forecast: Forecast) -> Option:
    first, following = forecast.ssb_t[:2].tolist()
    return Option(
        name=name,
        fbar=forecast.fbar,
        catch_t=forecast.catch_t,
        ssb_next_t=following,
        ssb_change=following / first - 1 if first > 0 else None,
        p_under_blim_next_year=float(forecast.p_under_blim[1]),
        p_under_blim=risk_of(forecast),
        safe=is_safe(forecast),
        rebuild_year=rebuild_year(forecast.p_under_blim, stock.first_year),
        implausible=bool(forecast.ssb_t.max() > implausible_level(stock)),
        share_capped=forecast.share_capped,
        ssb_bands_t=forecast.ssb_bands_t,
    )


def _by_ices_rule(run: Run, fmsy: float) -> float:
    """The median F that the rule, as ICES states it, sets for the first year."""
    management = replace(run.management, rule="ices", official=True, delay=0)
    first = replace(run, management=management, fishing_noise=0.0)
    return float(np.median(next(simulate(first.fished_at(fmsy))).fbar))
