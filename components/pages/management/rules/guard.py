"""Whether the limit still guards the tipping point as the sea warms."""

from dataclasses import replace

import numpy as np
from dash import html
from dash.development.base_component import Component

from components.framework.page import RequestContext, Updates, View
from components.pages.management.rules.figures import supposition_words
from components.ui.blocks import chart
from components.ui.charts import theme
from components.ui.charts.marks import level, upright, zone
from components.ui.charts.theme import Figure, Style, axis, empty_figure, figure, ssb_axis
from components.ui.charts.traces import line
from components.ui.glossary import explained
from components.ui.limits import limit_name, limit_style
from components.ui.wording import percent, signed, span, tonnes
from model.analyses.management.blim_check import BlimCheck, check_blim, median_thresholds
from model.equilibrium.thresholds import Thresholds
from model.projection.plan import management_of
from model.scenario.biology import Biology, biology_of
from model.scenario.rules import RULES
from model.stock.stock import Stock


def layout() -> list[Component]:
    return [
        html.P(id="blim-verdict"),
        chart("blim-chart", "The tipping point as the sea warms, at a constant F"),
    ]


def blim_sentence(biology: Biology, check: BlimCheck) -> str:
    found, share = median_thresholds(biology)
    among = f" {percent(share)} of this model's curves have a tipping point; this is their median."
    return (
        supposition_words(biology)
        + f"At a constant F of {biology.scenario.fishing:g}, with no rule to cut it, "
        + _at_constant_f(biology.stock, found, check)
        + (among if share and found.tipping_point_t and found.equilibrium_t else "")
        + _under_the_rule(biology, check)
    )


def _at_constant_f(stock: Stock, found: Thresholds, check: BlimCheck) -> str:
    name, tipping = limit_name(stock), found.tipping_point_t
    limit = f"{name} ({tonnes(stock.limits.blim_t)})"
    passes, lost = (
        None if rise is None else signed(rise, "°C", 2) for rise in (check.passes_blim_at, check.lost_at)
    )
    since = (
        "in any colder sea on the slider"
        if check.passes_blim_at == check.sst_rise[0]
        else f"from {passes} on"
    )
    if found.equilibrium_t is None:
        earlier = f" Before that, its tipping point lies above {name} {since}." if passes else ""
        return f"the stock cannot persist in this sea, however far above {name} it is.{earlier}"
    if tipping and tipping > stock.limits.blim_t:
        onset = f" That holds {since}." if passes and stock.climate else ""
        above = f"the tipping point ({tonnes(tipping)}) lies above {limit}"
        return f"{above}: the stock can tip before any alarm sounds.{onset}"
    state = (
        f"the tipping point ({tonnes(tipping)}) lies below {limit}."
        if tipping
        else "there is no tipping point."
    )
    if passes:
        return f"{state} {'It rises' if tipping else 'There is one'} above {name} at {passes}."
    if lost:
        return f"{state} At {lost} the stock can no longer bear that F."
    return (
        f"{state} No warming up to {check.sst_rise[-1]:g} °C puts one above {name}."
        if stock.climate
        else state
    )


def _under_the_rule(biology: Biology, check: BlimCheck) -> str:
    """A stock that cannot bear the slider's F may well bear the F that the rule cuts it to."""
    scenario = biology.scenario
    lowest = float(RULES[scenario.rule].steady_fbar(management_of(biology), scenario.fishing, np.zeros(1))[0])
    if check.lost_at is None or lowest >= scenario.fishing:
        return ""
    lost_at = check_blim(biology.stock, replace(scenario, fishing=lowest)).lost_at
    if lost_at is None:
        fate = "persists in any warming on the slider"
    elif lost_at <= scenario.sst_rise:
        fate = "cannot persist either"
    else:
        fate = f"persists until {signed(lost_at, '°C', 2)}"
    return f" The harvest rule cuts F to {lowest:g} when the stock is low, and at that F it {fate}."


def blim_figure(stock: Stock, check: BlimCheck, sst_rise: float) -> Figure:
    tipping, rises, blim = check.tipping_point_t, check.sst_rise, stock.limits.blim_t
    known = tipping[np.isfinite(tipping)]
    if not (len(known) or check.settled_t.any()):
        return empty_figure("At this F the stock cannot persist in any sea on the slider.")
    marks = [level(limit_style(stock), blim), upright(Style("Scenario", theme.MUTED, "dot"), sst_rise)]
    if check.lost_at is not None and not check.settled_t[rises > check.lost_at].any():
        marks.append(zone("x", check.lost_at, rises[-1], theme.RED, "Cannot bear this F"))
    summary = "At this fishing the model has no tipping point at any SST rise."
    if len(known):
        summary = f"The tipping point is {span([tonnes(known.min()), tonnes(known.max())])}."
    traces = [
        line(theme.TIPPING.name, rises, tipping, theme.TIPPING.colour, width=3),
        line("Where the stock settles", rises, check.settled_t, theme.BLUE, "dash"),
    ]
    top = max([blim, *known])
    y = ssb_axis(1.25 * max(top, min(check.settled_t.max(), 3 * top)))
    return figure(
        traces, axis("SST rise (°C)", rises[0], rises[-1]), y, summary, marks, meta={"labelsInside": True}
    )


def _render(context: RequestContext) -> Updates:
    stock, scenario = context.stock, context.scenario
    check = check_blim(stock, scenario)
    return {
        "blim-verdict": explained(blim_sentence(biology_of(stock, scenario), check)),
        "blim-chart": blim_figure(stock, check, scenario.sst_rise),
    }


VIEWS = (
    View("guard", _render, charts=("blim-chart",), slots=("blim-verdict",), tab="rules", on_release=True),
)
