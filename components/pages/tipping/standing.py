"""What the equilibria and the experiment share: which members they follow, and a stock that cannot last."""

from dataclasses import replace
from typing import Any

from dash import html
from dash.development.base_component import Component

from components.framework.page import Visit
from components.ui.blocks import bullets
from components.ui.controls import setter
from components.ui.persistence import cannot_persist_words
from components.ui.wording import percent
from model.analyses.tipping.members import at_fishing, best_unfished_replacement
from model.scenario.biology import Biology, biology_of
from model.scenario.notes import scenario_warnings
from model.scenario.parameter import Parameter

MEMBERS = Parameter(
    "members",
    "Members",
    "Whether equilibria and experiments follow all of a model's members, or its most typical one.",
    None,
    choices={"all": "All members", "typical": "The most typical"},
    default_word="auto",
)
_PRESSURES = ("sst_rise", "weight_change", "acidification", "mortality_change", "weight_exponent")


def _follows_one(visit: Visit) -> bool:
    """The first edition drew the ensemble's most typical member, and its links go on doing so."""
    released = visit.scenario.v <= 1 and visit.scenario.model == "ensemble"
    return (visit.options["members"] or ("typical" if released else "all")) == "typical"


def members_switch(visit: Visit) -> Component | None:
    if not (count := len(visit.stock.fits[visit.scenario.model].members)):
        return None
    words: list[Component | str]
    if _follows_one(visit):
        words = ["One member, the most typical. ", setter(f"Show all {count}", {"members": "all"})]
    else:
        words = [f"All {count} members. ", setter("Follow the most typical", {"members": "typical"})]
    return html.Span(words, className="members")


def shown_biology(visit: Visit) -> Biology:
    biology = biology_of(visit.stock, visit.scenario)
    return replace(biology, members=()) if _follows_one(visit) else biology


def _share_lost(visit: Visit) -> float:
    """Of the members shown: those that cannot persist even unfished."""
    return float(1 - at_fishing(shown_biology(visit), 0.0).share_persisting[0])


def _changed(visit: Visit, change: dict[str, Any]) -> Visit:
    return replace(visit, scenario=replace(visit.scenario, **change))


def _ways_out(visit: Visit) -> dict[str, dict[str, Any]]:
    """By name, the smallest changes under which most members could persist."""
    rows, scenario = visit.parameters, visit.scenario
    moved = {name: rows[name].default for name in _PRESSURES if getattr(scenario, name) != rows[name].default}
    average = {"conditions": "average"} if len(visit.stock.history.years) else {}
    small = {"Average conditions": average, "Today's climate and fish": moved}
    large = {
        "Average conditions in today's climate": moved | average,
        "Average conditions with no weight effect": moved | average | {"weight_exponent": 0.0},
    }
    if enough := {name: one for name, one in small.items() if _share_lost(_changed(visit, one)) <= 0.5}:
        return enough
    for name, change in large.items():
        if _share_lost(_changed(visit, change)) <= 0.5:
            return {name: change}
    return {}


def better_days(visit: Visit) -> dict[str, Biology]:
    """By name, the scenarios that `unsustained` offers."""
    return {name: shown_biology(_changed(visit, change)) for name, change in _ways_out(visit).items()}


def unsustained(visit: Visit) -> list[Component | str] | None:
    """Where most members cannot persist even unfished: that in words, and one click to better days."""
    if (lost := _share_lost(visit)) <= 0.5:
        return None
    biology, ways = shown_biology(visit), _ways_out(visit)
    said = (
        cannot_persist_words(visit.stock, visit.scenario)
        or "This member cannot sustain itself even unfished."
    )
    among = f" That holds in {percent(lost)} of members." if biology.members else ""
    left = min(best_unfished_replacement(biology), 0.99)
    most = f"at best {left:.2f}" if left >= 0.01 else "under 0.01"
    words: list[Component | str] = [
        f"{said}{among} A tonne of spawners leaves {most} t in the next generation. "
    ]
    for name, change in ways.items():
        words += [setter(f"Try {name.lower()}", change), ". "]
    return words


def paper_offer(visit: Visit) -> Component | None:
    """For a model whose members seldom tip, the way to one curve that may."""
    if "winter" not in visit.parameters["model"].choices:
        return None
    return html.Span(
        [
            "Other views of the same stock: ",
            setter("the paper's fit", {"model": "winter"}),
            ", or ",
            setter("a strong Allee effect by hypothesis", {"model": "ricker-allee"}),
            ".",
        ],
        className="note",
    )


def caveats(visit: Visit) -> Component | None:
    notes = [*scenario_warnings(biology_of(visit.stock, visit.scenario), rule=False)]
    if visit.scenario.conditions == "easing":
        notes.append("Easing conditions end as average ones, so equilibria are those of average conditions.")
    if visit.scenario.quota_t is not None:
        notes.append("A quota in tonnes plays no part here: equilibria use the slider's fishing pressure.")
    return bullets(notes, "warnings")
