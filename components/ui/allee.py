"""The Allee curve in words, and the controls for supposing an Allee effect."""

from typing import Any

from dash import html
from dash.development.base_component import Component

from components.framework.page import RequestContext
from components.ui.allee_evidence import evidence_words
from components.ui.elements import wildcards
from components.ui.links import setter
from components.ui.wording import decimal, percent, times, tonnes
from model.analyses.paper_preset import paper_preset
from model.equilibrium.tipping_point import HIGHEST_F
from model.projection.allee import Allee
from model.recruitment.curves.supposed import ALLEE_MODEL
from model.scenario.resolve import can_suppose
from model.scenario.scenario import Scenario
from model.today.outlook import OUTLOOK

_MODES = {OUTLOOK: "Forecast", ALLEE_MODEL: "Suppose an Allee effect"}
_AT_IT = 0.02  # a stock this near its tipping point, as a share


def is_supposing(scenario: Scenario) -> bool:
    return scenario.model == ALLEE_MODEL


def distance_words(ssb_t: float, tipping_t: float) -> str:
    """To go before "its tipping point", as in "14 % under"."""
    ratio = ssb_t / tipping_t
    if abs(ratio - 1) < _AT_IT:
        return "just above" if ratio >= 1 else "just under"
    if ratio >= 1.95:
        return "far above" if ratio >= 100 else times(ratio)
    return f"{percent(abs(ratio - 1))} {'above' if ratio > 1 else 'under'}"


def state_words(allee: Allee, ssb_t: float) -> str:
    """A clause: which of the three states a stock of this size is in, and how far the next one is."""
    if allee.tipping_point_t:
        place = f"it is {distance_words(ssb_t, allee.tipping_point_t)} its tipping point"
        if allee.lost_at_f is None:
            return place
        return f"{place}, and would be lost at a fishing pressure over {critical_f(allee.lost_at_f)}"
    if allee.state == "lost":
        if not allee.lost_at_f:
            return "it is lost: no stock of any size replaces itself, even unfished"
        fbar = critical_f(allee.lost_at_f)
        return f"it is lost in the long run, and could last only at a fishing pressure under {fbar}"
    if not allee.appears_at_f:
        return "it has no tipping point at this fishing"
    fbar = critical_f(allee.appears_at_f)
    return f"it has no tipping point, but one appears at a fishing pressure over {fbar}"


def critical_f(fbar: float) -> str:
    """An F that is just over 0 must not read as 0."""
    return decimal(fbar, 2 if fbar >= 0.02 else 3)


def threshold_words(allee: Allee) -> str:
    """A sentence on where the Allee threshold is, and where that comes from."""
    origin = {
        "fitted": "fitted to the recruits",
        "lowest": "the lowest that the fit allows",
        "highest": "the highest that the fit allows",
        "stated": "as stated",
        "largest": "the most that the record allows",
    }[allee.threshold_kind]
    return f"The Allee threshold is {tonnes(allee.threshold_t)}, {origin}."


def _mode(context: RequestContext, model: str) -> dict[str, object]:
    """A page with the option `suppose` keeps its supposition out of the scenario, and so off other pages."""
    if "suppose" in context.options:
        return {"model": OUTLOOK, "suppose": model == ALLEE_MODEL}
    return {"model": model}


def supposition_notice(context: RequestContext) -> Component | None:
    """For the top of a page whose results would otherwise pass for the forecast's."""
    if not is_supposing(scenario := context.scenario):
        return None
    evidence = evidence_words(context.stock, scenario, "such an effect")
    words = f"This supposes an Allee effect, and is not the forecast. {evidence}. "
    return html.P(
        [words, setter("Use the forecast", _mode(context, OUTLOOK))], className="warnings supposition"
    )


def mode_switch(context: RequestContext) -> Component | None:
    """None for a stock with no outlook, and in an edition from before the Allee curve."""
    scenario = context.scenario
    is_offered = scenario.edition.shows_allee_curve or is_supposing(scenario)
    if not (is_offered and can_suppose(context.stock, scenario)):
        return None
    buttons = [
        setter(
            label,
            _mode(context, name),
            "",
            id=f"mode-{name}",
            aria_pressed=str(name == scenario.model).lower(),
        )
        for name, label in _MODES.items()
    ]
    return html.Div(
        buttons, className="tabs modes", role="group", **wildcards(aria_label="What is projected")
    )


def has_papers_threshold(context: RequestContext) -> bool:
    preset, stated = paper_preset(context.stock), context.scenario.allee_at_t
    return bool(preset and stated and stated == preset.values.get("allee_at_t"))


def paper_offer(context: RequestContext) -> Component | None:
    """One click to the source paper's estimates, and one back. None for a stock that the paper lacks."""
    if not (preset := paper_preset(context.stock)):
        return None
    parts: list[Any]
    if not preset.has_allee_effect:
        found = f"The paper found no Allee effect here (strength {preset.strength:g}). "
        parts = [found, setter("Use the forecast with its c", {**_mode(context, OUTLOOK), **preset.values})]
    elif has_papers_threshold(context):
        threshold = tonnes(preset.threshold_t)
        found = f"The paper's threshold is {threshold}. "
        if preset.is_outside_data:
            found = f"The paper's threshold lies outside its data, so we use the largest SSB, {threshold}. "
        parts = [found, setter("Back to our fit", dict.fromkeys(preset.values))]
    else:
        parts = [setter("Use the paper's estimates", preset.values, id="paper-preset")]
    return html.P(parts, id="paper-offer", className="note")


def fishing_states(allee: Allee | None, supposed: bool) -> Component | None:
    """A strip for under the fishing slider: where there is a tipping point, and where the stock is lost."""
    if not allee:
        return None
    appears, lost = (HIGHEST_F if one is None else one for one in (allee.appears_at_f, allee.lost_at_f))
    condition = "" if supposed else ", if it has an Allee effect"
    stretches = [
        ("", "none", 0.0, appears),
        ("tipping point", "tipping", appears, lost),
        ("stock lost" if supposed or lost > 1 else "lost, if Allee effect", "lost", lost, HIGHEST_F),
    ]
    bars, labels = [], []
    for label, state, start, end in stretches:
        if end > start:
            width = {"flexBasis": f"{(end - start) / HIGHEST_F:.1%}"}
            tip = f"From {critical_f(start) if start else 0}{condition}" if label else None
            bars.append(html.I(className=state, style=width))
            labels.append(html.Span(label, className=state, style=width, **wildcards(title=tip)))
    return html.Div([html.Div(bars), html.Div(labels)])
