"""The table of options: which rows a stock gets, and the figures of each."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from model.analyses.management.constant_f import Forecast, rebuild_year
from model.analyses.management.options import (
    GROWTH_YEARS,
    NO_FISHING,
    OWN_RULE,
    RECENT,
    as_quota,
    at_fbar,
    every_year,
    no_fishing,
    with_catch,
)
from model.analyses.management.rule_advice import own_rule
from model.analyses.management.safety import HIGHEST_F
from model.core.arrays import Array
from model.projection.outcomes import implausible_level
from model.projection.risk import Verdict, judged_years, verdict_of
from model.scenario.link import scenario_link
from model.scenario.scenario import Scenario
from model.stock.agency import OfficialFigure
from model.stock.stock import Stock

YOUR_CATCH, LARGEST_SAFE, PLAN = "Your catch", "Largest safe catch", "The rebuilding plan"
AGENCY, LAST_TAC, LAST_CATCH = "The agency's latest advice", "The last TAC", "The last catch"
MOST_OPTIONS = 11
_MULTIPLES = {"Half of": 0.5, "1½ times": 1.5, "Twice": 2.0}
_RECENT_YEARS = 3  # an older TAC or catch is no guide to the next


@dataclass(frozen=True, eq=False)
class Option:
    """Sizes are medians over the runs, and chances are shares of them."""

    name: str
    fbar: float
    """In the first year, as is the catch."""
    catch_t: float
    ssb_next_t: float
    ssb_change: float | None
    """From the first year to the next, as a share. None for an empty sea."""
    p_under_blim_next_year: float
    p_under_blim: float
    """The risk: the highest yearly chance, in the years that must be safe."""
    verdict: Verdict
    rebuild_year: int | None
    """None if that is not within the years of `ssb_bands_t`."""
    implausible: bool
    """The median passes three times the record, so only the first years are to be trusted."""
    share_capped: float
    """Of the runs: those whose stock cannot give this catch."""
    ssb_bands_t: Array
    """The 5th, 50th and 95th percentiles × years."""
    added_risk: float
    """The most that it adds to a judged year's chance, over no fishing."""
    ssb_lost: float
    """The share by which the median SSB is smaller than with no fishing, in the last judged year."""
    p_growth: float | None
    """That the SSB is larger three years after the first."""
    p_over_blim: float
    """In that same year."""
    scenario: Scenario | None
    """None in editions 1 to 3, whose options are not projections of a link."""
    link: str | None
    also: tuple[str, ...] = ()
    """Other options that come to the very same."""

    @property
    def safe(self) -> bool:
        return self.verdict == "safe"

    @property
    def names(self) -> tuple[str, ...]:
        return (self.name, *self.also)

    def to_json(self) -> dict[str, Any]:
        figures = {name: one for name, one in vars(self).items() if name not in ("ssb_bands_t", "scenario")}
        return figures | {"safe": self.safe, "also": list(self.also)}


def option_of(stock: Stock, scenario: Scenario, name: str, forecast: Forecast, unfished: Forecast) -> Option:
    judged, own = judged_years(scenario), forecast.scenario
    first, following = forecast.ssb_t[:2].tolist()
    last, last_unfished = (float(one.ssb_t[judged][-1]) for one in (forecast, unfished))
    risk = float(forecast.p_under_blim[judged].max())
    return Option(
        name=name,
        fbar=forecast.fbar,
        catch_t=forecast.catch_t,
        ssb_next_t=following,
        ssb_change=following / first - 1 if first > 0 else None,
        p_under_blim_next_year=float(forecast.p_under_blim[1]),
        p_under_blim=risk,
        # Editions 1 to 3 know no borderline.
        verdict=verdict_of(risk, own) if own else "safe" if risk <= scenario.risk_percent / 100 else "unsafe",
        rebuild_year=rebuild_year(forecast.p_under_blim, stock.first_year),
        implausible=bool(forecast.ssb_t.max() > implausible_level(stock)),
        share_capped=forecast.share_capped,
        ssb_bands_t=forecast.ssb_bands_t,
        added_risk=float((forecast.p_under_blim[judged] - unfished.p_under_blim[judged]).max()),
        ssb_lost=1 - last / last_unfished if last_unfished > 0 else 0.0,
        p_growth=forecast.p_growth,
        p_over_blim=1 - float(forecast.p_under_blim[GROWTH_YEARS]),
        scenario=own,
        link=scenario_link(stock, own) if own else None,
    )


def in_order(options: list[Option]) -> tuple[Option, ...]:
    """From the smallest catch to the largest. Those with one link, or else one catch, become one row."""
    rows: dict[object, Option] = {}
    for option in options:
        twin = rows.get(key := option.link or option.catch_t)
        rows[key] = replace(twin, also=(*twin.also, option.name)) if twin else option
    return tuple(sorted(rows.values(), key=lambda one: (one.catch_t, one.p_under_blim)))


@dataclass(frozen=True)
class LastCatch:
    """What a stock with no rule has its options scaled to."""

    name: str
    """`LAST_TAC` or `LAST_CATCH`."""
    year: int
    catch_t: float
    is_estimate: bool = False
    """No recent catch is published, so it is the model's."""


def last_tac(stock: Stock) -> LastCatch | None:
    """None unless one is known for one of the three years before the first."""
    quotas = stock.agency.quotas_t
    year = max((year for year in quotas if 0 < stock.first_year - year <= _RECENT_YEARS), default=None)
    return None if year is None else LastCatch(LAST_TAC, year, quotas[year])


def last_catch(stock: Stock, scenario: Scenario) -> LastCatch:
    """The last TAC, or else the last catch."""
    if tac := _has_agencys_scale(scenario) and last_tac(stock):
        return tac
    history = stock.history
    known = (history.catch_t > 0) & (history.years > stock.last_year - _RECENT_YEARS)
    year, catch_t = stock.last_year, stock.ages.start.catch_t
    if known.any():
        year, catch_t = int(history.years[known][-1]), history.catch_t[known][-1]
    return LastCatch(LAST_CATCH, year, as_quota(float(catch_t)), is_estimate=not known.any())


def agency_advice(stock: Stock, scenario: Scenario) -> OfficialFigure | None:
    """The agency's confirmed advice for the first projected year.

    A tonnage follows from one year's stock, so is no advice for the next. Advice of no catch is taken to
    stand for one more year.
    """
    known = {
        one.year: one
        for one in stock.agency.figures
        if one.quantity == "catch_advice"
        and one.provenance.grade != "unconfirmed"
        and _has_agencys_scale(scenario)
    }
    before = known.get(stock.first_year - 1)
    return known.get(stock.first_year) or (before if before and not before.tonnes else None)


def _has_agencys_scale(scenario: Scenario) -> bool:
    """An agency's tonnes mean nothing on any other."""
    return scenario.scale == "published"


def leading_scenario(stock: Stock, scenario: Scenario) -> tuple[str, Scenario]:
    """The agency's own advice, else our run of the stock's rule, else the last TAC or catch.

    A stock with no catch on record leads with recent fishing.
    """
    if advised := agency_advice(stock, scenario):
        closed = no_fishing(stock, scenario)  # advice of no catch allows no floor either
        return AGENCY, with_catch(stock, scenario, advised.tonnes) if advised.tonnes else closed
    if rule := own_rule(stock, scenario):
        return OWN_RULE, rule
    if (last := last_catch(stock, scenario)).catch_t or last.name == LAST_TAC:
        return last.name, every_year(stock, scenario, last.catch_t)
    return RECENT, _at_pressure(stock, scenario, stock.ages.recent_fbar)


def _at_pressure(stock: Stock, scenario: Scenario, fbar: float) -> Scenario:
    """Rounded as the fishing slider's default is, and within its range."""
    return at_fbar(stock, scenario, min(float(f"{fbar:.3g}"), HIGHEST_F))


def tried_catch_t(scenario: Scenario) -> float | None:
    """The user's own catch in tonnes: the quota, else the first year's catch, else None."""
    return scenario.first_catch_t if scenario.quota_t is None else scenario.quota_t


def pressures_of(stock: Stock, scenario: Scenario) -> dict[str, float | None]:
    """The options that are an Fbar. None is one that this stock or scenario lacks."""
    recent = stock.ages.recent_fbar
    # The slider's default is the recent F, rounded.
    moved = abs(scenario.fishing - recent) > 0.005 * recent
    return {
        "Your fishing pressure": scenario.fishing if moved else None,
        RECENT: recent if moved else scenario.fishing,
        "Official Fmsy": stock.description.reference_points.fmsy,
        "Half of recent fishing": recent / 2,
    }


def option_scenarios(stock: Stock, scenario: Scenario) -> Mapping[str, Scenario]:
    """By name: all but the largest safe catch and the plan, which have to be searched for."""
    options = dict([(NO_FISHING, no_fishing(stock, scenario)), leading_scenario(stock, scenario)])
    pressures, last = pressures_of(stock, scenario), last_catch(stock, scenario)
    catches = {YOUR_CATCH: tried_catch_t(scenario), "The least catch": scenario.catch_floor_t or None}
    if rule := own_rule(stock, scenario):
        options[OWN_RULE] = rule
        catches[LAST_TAC] = last.catch_t if last.name == LAST_TAC else None
    elif last.catch_t:
        pressures["Half of recent fishing"] = None
        options[last.name] = every_year(stock, scenario, last.catch_t)
        for words, times in _MULTIPLES.items():
            options[f"{words} t{last.name[1:]}"] = every_year(stock, scenario, times * last.catch_t)
    if _has_agencys_scale(scenario):
        catches[f"The TAC for {stock.first_year}"] = stock.agency.tonnes("tac").get(stock.first_year)
    options |= {name: with_catch(stock, scenario, one) for name, one in catches.items() if one is not None}
    return options | {
        name: _at_pressure(stock, scenario, one) for name, one in pressures.items() if one is not None
    }
