"""What the equilibria and the experiment share: which members they follow, and a stock that cannot last."""

from dataclasses import replace

from dash import html
from dash.development.base_component import Component

from components.framework.page import Visit
from components.ui.controls import setter
from components.ui.wording import percent, rounded
from model.analyses.tipping.members import at_fishing, best_unfished_replacement
from model.scenario.biology import Biology, biology_of
from model.scenario.parameter import Parameter

MEMBERS = Parameter(
    "members",
    "Members",
    "Whether equilibria and experiments follow all of a model's members, or its most typical one.",
    None,
    choices={"all": "All members", "typical": "The most typical"},
    default_word="auto",
)
_CLIMATE_AND_FISH = ("sst_rise", "weight_change", "acidification")


def _follows_one(visit: Visit) -> bool:
    """The first edition drew the ensemble's most typical member, and its links go on doing so."""
    released = visit.scenario.v <= 1 and visit.scenario.model == "ensemble"
    return (visit.options["members"] or ("typical" if released else "all")) == "typical"


def members_switch(visit: Visit) -> Component | None:
    if not (count := len(visit.stock.fits[visit.scenario.model].members)):
        return None
    if _follows_one(visit):
        words = ["One member, the most typical. ", setter(f"Show all {count}", {"members": "all"})]
    else:
        words = [f"All {count} members. ", setter("Follow the most typical", {"members": "typical"})]
    return html.Span(words, className="members")


def shown_biology(visit: Visit) -> Biology:
    biology = biology_of(visit.stock, visit.scenario)
    return replace(biology, members=()) if _follows_one(visit) else biology


def _way_out(visit: Visit) -> tuple[str, str, dict[str, object]]:
    """What holds the stock down, the name of the scenario without it, and the change that makes that."""
    rows = visit.parameters
    moved = {n: rows[n].default for n in _CLIMATE_AND_FISH if getattr(visit.scenario, n) != rows[n].default}
    if moved:
        return "In this scenario", "Today's climate and fish", moved
    return "In this model", "", {}


def better_days(visit: Visit) -> dict[str, Biology]:
    """By name, the scenario that `unsustained` offers, if any."""
    _, name, change = _way_out(visit)
    scenario = replace(visit.scenario, **change)  # type: ignore[arg-type]
    return {name: shown_biology(replace(visit, scenario=scenario))} if change else {}


def unsustained(visit: Visit) -> list[Component | str] | None:
    """Where most members cannot persist even unfished: that in words, and one click to better days."""
    biology = shown_biology(visit)
    if (lost := 1 - at_fishing(biology, 0.0).share_persisting[0]) <= 0.5:
        return None
    cause, name, change = _way_out(visit)
    among = f", in {percent(lost)} of members" if biology.members else ""
    words = (
        f"{cause} this stock cannot sustain itself even unfished{among}: a tonne of spawners leaves at best "
        f"{rounded(round(min(best_unfished_replacement(biology), 0.99), 2), 2)} t. "
    )
    return [words, setter(f"Use {name.lower()}", change)] if change else [words]
