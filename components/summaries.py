"""Results in words, shared by the pages, the API and the command line."""

from typing import Any

from components.wording import counted, signed, tonnes
from model.projection.result import Projection
from model.scenario.parameters import PARAMETERS
from model.scenario.scenario import Scenario
from model.stock.catalogue import load_stock, stock_ids
from model.tipping.risk import SafeSpace


def stock_list() -> list[dict[str, Any]]:
    return [
        {
            "id": stock.id,
            "name": stock.name,
            "area": stock.description.area,
            "region": stock.description.region,
            "last_year": stock.last_year,
            "models": list(stock.fits),
        }
        for stock in map(load_stock, stock_ids())
    ]


def outcome_sentence(projection: Projection) -> str:
    share, found = projection.p_collapse, projection.thresholds
    if not projection.scenario.noise and share in (0, 1):
        fate = "the stock collapses" if share else "the stock does not collapse"
    elif share in (0, 1):
        fate = "every run collapses" if share else "no run collapses"
    elif not 0.05 <= share < 0.95:
        fate = "almost no run collapses" if share < 0.5 else "almost every run collapses"
    else:
        tenths = int(10 * share + 0.5)
        fate = f"{tenths} in 10 runs collapse{'s' if tenths == 1 else ''}"
    if found.equilibrium_t is None:
        outlook = "if this fishing and climate went on, the stock could not persist"
    elif found.tipping_point_t is None:
        outlook = "there is no tipping point"
    else:
        outlook = f"the tipping point is {tonnes(found.tipping_point_t)}"
    return f"In {projection.scenario.years} years, {fate}; {outlook}."


def safe_space_sentences(safe: SafeSpace, scenario: Scenario) -> tuple[str, str]:
    fbar, delay = safe.highest_safe_fishing, safe.longest_affordable_delay
    warming = f"At {signed(scenario.sst_rise, '°C', 1)}"
    if fbar is None:
        fishing = f"{warming} no fishing pressure is safe: over 1 in 10 runs collapse even with none."
    elif fbar == PARAMETERS["fishing"].high:
        fishing = f"{warming} at most 1 in 10 runs collapse at any F up to {fbar:g}."
    else:
        fishing = f"{warming} the highest safe F is {fbar:g}: up to it, at most 1 in 10 runs collapse."
    opening = f"At F = {scenario.fishing:g}"
    if not safe.any_run_falls:
        return fishing, f"{opening} no run falls under the trigger, so delay costs nothing."
    if delay is None:
        return (
            fishing,
            f"{opening} no delay is affordable: even acting at once, under 9 in 10 fallen runs recover.",
        )
    if delay == PARAMETERS["delay"].high:
        return fishing, f"{opening} at least 9 in 10 fallen runs recover with any delay up to {delay} years."
    return (
        fishing,
        f"{opening} the longest affordable delay, for 9 in 10 fallen runs to recover, is "
        f"{counted(delay, 'year')}.",
    )
