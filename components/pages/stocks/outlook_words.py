"""The outlook of all stocks in words."""

from collections.abc import Sequence

from dash import html
from dash.development.base_component import Component

from components.ui.blocks import prose
from components.ui.links import setter
from components.ui.outcome_words import RULE_NAMES
from components.ui.wording import counted, listed
from model.analyses.comparison.prospects import REBUILDING_YEARS, Prospect
from model.recruitment.curves.supposed import ALLEE_MODEL
from model.scenario.scenario import Scenario


def horizon(found: Sequence[Prospect], index: int = REBUILDING_YEARS - 1, preposition: str = "in") -> str:
    """A year where all stocks start together."""
    years = {int(one.projection.years[index]) for one in found}
    count = index % len(found[0].projection.years) + 1
    return f"{preposition} {years.pop()}" if len(years) == 1 else f"in {count} years"


def _distinct(found: Sequence[Prospect]) -> list[Prospect]:
    return [one for one in found if not one.part_of]


def headline(found: Sequence[Prospect]) -> str:
    found = _distinct(found)
    under = [one for one in found if one.status.is_under]
    plausible = [one for one in under if not one.projection.implausible]
    is_today = found[0].projection.scenario.start == "today"
    when = "at their latest assessment" if is_today else "where their tables end"
    among = "them" if len(plausible) == len(under) else f"the {len(plausible)} with a plausible run"
    count = sum(one.p_over_blim > 0.5 for one in plausible)
    ahead = (
        f" {count or 'None'} of {among} {'are' if count > 1 else 'is'} likely to be over it {horizon(found)}."
    )
    return f"{len(under)} of {len(found)} stocks were under their limit {when}.{ahead if plausible else ''}"


def _management(scenario: Scenario) -> str:
    wait = counted(scenario.delay, "year")
    if scenario.rule == "none":
        return "with no harvest rule"
    if scenario.rule == "constant-f":
        return "through a yearly TAC"
    if scenario.rule == "moratorium":
        when = f"{wait} after any fall" if scenario.delay else "if it falls"
        return f"with a moratorium {when} under its limit"
    if scenario.rule == "official":
        return f"but follows its own rule{f' after {wait}' if scenario.delay else ''} where we know one"
    return f"under {RULE_NAMES[scenario.rule]}" + (f" with a delay of {wait}" if scenario.delay else "")


def assumptions(found: Sequence[Prospect], adjustable: bool) -> list[Component | None]:
    """What all runs assume, and which stocks that takes past the data or past saving."""
    found, scenario = _distinct(found), found[0].projection.scenario
    climates = [climate for one in found if (climate := one.projection.stock.climate)]
    beyond = sum(not one.covers(one.baseline_c + scenario.sst_rise) for one in climates)
    lost = sum(one.projection.p_collapse > 0.5 for one in found)
    rise = scenario.sst_rise
    sea = f"In seas {abs(rise):g} °C {'warmer' if rise > 0 else 'colder'}" if rise else "With no more warming"
    conditions = {"average": ", under average conditions", "easing": ", as conditions ease"}
    words = (
        f"Each stock is fished at its recent rate, {_management(scenario)}"
        f"{conditions.get(scenario.conditions, '')}. {sea}, collapse within {scenario.years} years is likely "
        f"for {counted(lost, 'stock') if lost else 'no stock'}. Likely means a better than even chance."
    )
    words += f" That sea is outside anything observed for {counted(beyond, 'stock')}." if beyond else ""
    return [
        _supposition(scenario),
        prose(words),
        _past_saving(found, offer=adjustable and scenario.conditions == "recent"),
    ]


def _supposition(scenario: Scenario) -> Component | None:
    if scenario.model != ALLEE_MODEL:
        return None
    words = (
        f"This is not the forecast. It supposes that every stock has an Allee effect of strength "
        f"{scenario.allee_strength:g}, whatever its own data say. "
    )
    return html.P([words, setter("Use the forecast", {"model": None})], className="warnings")


def _past_saving(found: Sequence[Prospect], offer: bool) -> Component | None:
    if not (names := [one.projection.stock.name for one in found if not one.persists_unfished]):
        return None
    words = f"In this scenario {listed(names)} cannot last, even unfished. "
    return html.P([words, setter("Try average conditions", {"conditions": "average"}) if offer else None])
