"""Catch options for the first projected year."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from model.analyses.management.constant_f import Forecast, at_pressures, at_quotas, rebuild_year
from model.analyses.management.safety import is_safe, judged_years, risk_of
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
OWN_RULE, LAST_TAC = "The stock's own rule", "The last TAC"
MOST_OPTIONS = 9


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
    """The highest yearly chance, in the years that must be safe."""
    safe: bool
    rebuild_year: int | None
    implausible: bool
    """The median passes three times the record, so only the first years are to be trusted."""
    share_capped: float
    """Of the runs: those whose stock cannot give this catch."""
    ssb_bands_t: Array
    """The 5th, 50th and 95th percentiles × years."""
    also: tuple[str, ...] = ()
    """Other options that come to the very same catch."""
    added_risk: float = 0.0
    """The most that it adds to any of those years' chance, over no fishing."""
    ssb_lost: float = 0.0
    """The share by which the median SSB is smaller than with no fishing, in the last of those years."""

    def to_json(self) -> dict[str, Any]:
        figures = {name: value for name, value in vars(self).items() if name != "ssb_bands_t"}
        return figures | {"also": list(self.also)}


def catch_options(
    biology: Biology, run: Run, safe_quota_t: float | None, advised_t: float | None = None
) -> tuple[Option, ...]:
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
        "Half of recent fishing": recent / 2,
    }
    quotas = {YOUR_CATCH: scenario.quota_t, LARGEST_SAFE: safe_quota_t}
    if scenario.scale == "published":  # an agency's tonnes mean nothing on any other
        quotas |= {OWN_RULE: advised_t, LAST_TAC: last_tac_t(stock)}
    elif fmsy:
        pressures["ICES advice rule"] = _by_ices_rule(run, fmsy)
    forecasts: dict[str, Forecast] = {}
    for values, attempt in ((quotas, at_quotas), (pressures, at_pressures)):
        given = {name: value for name, value in values.items() if value is not None}
        forecasts |= zip(given, attempt(run, np.array([*given.values()], dtype=float), scenario), strict=True)
    by_catch: dict[float, Option] = {}
    for name in dict.fromkeys([NO_FISHING, *forecasts]):
        option = _option(biology, name, forecasts[name], forecasts[NO_FISHING])
        twin = by_catch.get(option.catch_t)
        by_catch[option.catch_t] = replace(twin, also=(*twin.also, name)) if twin else option
    return tuple(by_catch[catch] for catch in sorted(by_catch))


def last_tac_t(stock: Stock) -> float | None:
    """None unless one is known for one of the three years before the first."""
    quotas = stock.agency.quotas_t
    year = max((year for year in quotas if 0 < stock.first_year - year <= 3), default=None)
    return None if year is None else quotas[year]


def _option(biology: Biology, name: str, forecast: Forecast, unfished: Forecast) -> Option:
    stock, scenario, judged = biology.stock, biology.scenario, judged_years(biology.scenario)
    first, following = forecast.ssb_t[:2].tolist()
    last, last_unfished = (float(one.ssb_t[judged][-1]) for one in (forecast, unfished))
    return Option(
        name=name,
        fbar=forecast.fbar,
        catch_t=forecast.catch_t,
        ssb_next_t=following,
        ssb_change=following / first - 1 if first > 0 else None,
        p_under_blim_next_year=float(forecast.p_under_blim[1]),
        p_under_blim=risk_of(forecast.p_under_blim, scenario),
        safe=is_safe(forecast.p_under_blim, scenario),
        rebuild_year=rebuild_year(forecast.p_under_blim, stock.first_year),
        implausible=bool(forecast.ssb_t.max() > implausible_level(stock)),
        share_capped=forecast.share_capped,
        ssb_bands_t=forecast.ssb_bands_t,
        added_risk=risk_of(forecast.p_under_blim - unfished.p_under_blim, scenario),
        ssb_lost=1 - last / last_unfished if last_unfished > 0 else 0.0,
    )


def _by_ices_rule(run: Run, fmsy: float) -> float:
    """The median F that the rule, as ICES states it, sets for the first year."""
    management = replace(run.management, rule="ices", official=True, delay=0)
    first = replace(run, management=management, fishing_noise=0.0)
    return float(np.median(next(simulate(first.fished_at(fmsy))).fbar))
