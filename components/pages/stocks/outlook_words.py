"""The outlook of all stocks in words."""

from collections.abc import Sequence

from dash import html
from dash.development.base_component import Component

from components.ui.blocks import prose
from components.ui.links import setter
from components.ui.outcome_words import RULE_NAMES
from components.ui.wording import counted, listed, signed
from model.analyses.comparison.prospects import REBUILDING_YEARS, Prospect
from model.scenario.scenario import Scenario


def horizon(found: Sequence[Prospect]) -> str:
    """A year where all stocks start together."""
    years = {int(one.projection.years[REBUILDING_YEARS - 1]) for one in found}
    return f"in {years.pop()}" if len(years) == 1 else f"{REBUILDING_YEARS} years on"


def _are(count: int) -> str:
    return {0: "none is", 1: "1 is"}.get(count, f"{count} are")


def headline(found: Sequence[Prospect]) -> str:
    under = [one for one in found if one.status.is_under]
    plausible = [one for one in under if not one.projection.implausible]
    when = (
        "at their latest assessment"
        if found[0].projection.scenario.start == "today"
        else "where their tables end"
    )
    among = "them" if len(plausible) == len(under) else f"the {len(plausible)} with a plausible run"
    return (
        f"{len(under)} of {len(found)} stocks are under Blim {when}. Of {among}, "
        f"{_are(sum(one.p_over_blim > 0.5 for one in plausible))} more likely than not to be over it "
        f"{horizon(found)}."
    )


def _management(scenario: Scenario) -> str:
    if scenario.rule == "none":
        return "no harvest rule"
    return RULE_NAMES[scenario.rule] + f" that acts {counted(scenario.delay, 'year')} late" * bool(
        scenario.delay
    )


def assumptions(found: Sequence[Prospect], adjustable: bool) -> list[Component | None]:
    """What all runs assume, and which stocks that takes past the data or past saving."""
    scenario = found[0].projection.scenario
    climates = [climate for one in found if (climate := one.projection.stock.climate)]
    beyond = sum(not one.covers(one.baseline_c + scenario.sst_rise) for one in climates)
    lost = sum(one.projection.p_collapse > 0.5 for one in found)
    warming = f"At {signed(scenario.sst_rise, '°C', 1)}" if scenario.sst_rise else "With no more warming"
    words = (
        f"Each stock is fished at its recent F, with {_management(scenario)}, under {scenario.conditions} "
        f"conditions. {warming}, collapse within {scenario.years} years is more likely than not for "
        f"{counted(lost, 'stock')}."
    )
    words += f" For {beyond}, that sea lies outside anything observed." * bool(beyond)
    return [prose(words), _past_saving(found, offer=adjustable and scenario.conditions == "recent")]


def _past_saving(found: Sequence[Prospect], offer: bool) -> Component | None:
    if not (names := [one.projection.stock.name for one in found if not one.persists_unfished]):
        return None
    words = f"Cannot last even unfished in this scenario: {listed(names)}. "
    return html.P([words, setter("Try average conditions", {"conditions": "average"}) if offer else None])
