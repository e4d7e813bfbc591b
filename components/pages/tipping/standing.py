"""What the equilibria and the experiment share: which members they follow, and a stock that cannot last."""

from dataclasses import replace
from typing import Any

from dash import html
from dash.development.base_component import Component

from components.framework.page import RequestContext
from components.ui.allee import is_supposing, threshold_words
from components.ui.elements import live_only
from components.ui.links import setter
from components.ui.persistence import cannot_persist_words
from components.ui.tabbed import assumed
from model.analyses.tipping.members import at_fishing, best_unfished_replacement
from model.projection.allee import allee_of
from model.recruitment.curves.hockey_stick import HockeyStick
from model.recruitment.forms import MODELS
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
WARNED_OF = ("blim_t", "quota_t", "noise", "fishing_noise", "assessment_error", "noise_memory")
"""These play no part in equilibria, but `caveats` may speak of them."""
_PRESSURES = ("sst_rise", "weight_change", "acidification", "mortality_change", "weight_exponent")


def _follows_one(context: RequestContext) -> bool:
    """The first edition drew the ensemble's most typical member, and its links go on doing so.

    The Allee curve's markers are always those of its central member.
    """
    if is_supposing(context.scenario):
        return True
    released = context.scenario.v <= 1 and context.scenario.model == "ensemble"
    return (context.options["members"] or ("typical" if released else "all")) == "typical"


def members_switch(context: RequestContext) -> Component | None:
    count = len(context.stock.fits[context.scenario.model].members)
    if not count or is_supposing(context.scenario):
        return None
    words: list[Component | str]
    if _follows_one(context):
        words = ["One curve, the most typical. ", setter(f"Show all {count}", {"members": "all"})]
    else:
        words = [f"All {count} curves. ", setter("Follow the most typical", {"members": "typical"})]
    return html.Span(words, className="members")


def shown_biology(context: RequestContext) -> Biology:
    biology = biology_of(context.stock, context.scenario)
    return replace(biology, members=()) if _follows_one(context) else biology


def _share_lost(context: RequestContext) -> float:
    """Of the members shown: those that cannot persist even unfished."""
    return float(1 - at_fishing(shown_biology(context), 0.0).share_persisting[0])


def _changed(context: RequestContext, change: dict[str, Any]) -> RequestContext:
    return replace(context, scenario=replace(context.scenario, **change))


def _ways_out(context: RequestContext) -> dict[str, dict[str, Any]]:
    """By name, the smallest changes under which most members could persist."""
    rows, scenario = context.parameters, context.scenario
    moved = {name: rows[name].default for name in _PRESSURES if getattr(scenario, name) != rows[name].default}
    average = {"conditions": "average"} if len(context.stock.history.years) else {}
    small = {"Average conditions": average, "Today's climate and fish": moved}
    large = {
        "Average conditions in today's climate": moved | average,
        "Average conditions with no weight effect": moved | average | {"weight_exponent": 0.0},
    }
    if enough := {name: one for name, one in small.items() if _share_lost(_changed(context, one)) <= 0.5}:
        return enough
    for name, change in large.items():
        if _share_lost(_changed(context, change)) <= 0.5:
            return {name: change}
    return {}


def better_days(context: RequestContext) -> dict[str, Biology]:
    """By name, the scenarios that `unsustained` offers."""
    return {name: shown_biology(_changed(context, change)) for name, change in _ways_out(context).items()}


def unsustained(context: RequestContext) -> list[Component | str] | None:
    """Where most members cannot persist even unfished: that in words, and one click to better days."""
    if _share_lost(context) <= 0.5:
        return None
    biology, ways = shown_biology(context), _ways_out(context)
    said = (
        cannot_persist_words(context.stock, context.scenario)
        or "This curve cannot sustain itself even unfished."
    )
    left = min(best_unfished_replacement(biology), 0.99)
    most = f"at best {left:.2f}" if left >= 0.01 else "under 0.01"
    tonne = "In the middle curve, a tonne" if biology.members else "A tonne"
    words: list[Component | str] = [f"{said} {tonne} of spawners leaves {most} t in the next generation. "]
    for name, change in ways.items():
        words += [setter(f"Try {name.lower()}", change), ". "]
    return words


def other_models(context: RequestContext) -> Component | None:
    """For a model whose members seldom tip, the way to one curve that may."""
    if "winter" not in context.parameters["model"].choices or context.scenario.edition.shows_allee_curve:
        return None
    members = context.stock.fits[context.scenario.model].member_equations
    level = sum(isinstance(one.curve, HockeyStick) for one in members)
    built = f": {level} of its {len(members)} curves have no Allee effect of their own" if level else ""
    return live_only(
        html.P(
            [
                f"The answer depends on the model{built}. Try ",
                setter("our refit of the paper's model", {"model": "winter"}),
                ", or ",
                setter("a strong Allee effect by hypothesis", {"model": "ricker-allee"}),
                ".",
            ],
            className="note screen-only",
        )
    )


def model_remark(context: RequestContext) -> Component | None:
    """What the chosen model cannot show here."""
    if biology_of(context.stock, context.scenario).has_allee:
        return None
    offer = setter(f"Use {MODELS['ricker-allee'].label}", {"model": "ricker-allee"})
    return html.P(["This model gives this stock no Allee effect. ", offer], className="note")


def caveats(context: RequestContext) -> Component | None:
    notes = [*scenario_warnings(biology_of(context.stock, context.scenario), rule=False)]
    if is_supposing(context.scenario) and (allee := allee_of(context.stock, context.scenario)):
        notes.append(threshold_words(allee))
    if context.scenario.conditions == "easing":
        notes.append("Easing conditions end as average ones, so equilibria are those of average conditions.")
    if context.scenario.quota_t is not None:
        notes.append("A quota in tonnes plays no part here: equilibria use the slider's fishing pressure.")
    return assumed(notes)
