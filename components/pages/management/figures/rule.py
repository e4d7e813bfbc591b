"""The harvest rule over the stock's zones, and the tipping point against Blim."""

import numpy as np

from components.ui.charts import theme
from components.ui.charts.marks import level, upright, zone
from components.ui.charts.theme import Figure, Style, axis, figure, ssb_axis
from components.ui.charts.traces import line, points
from components.ui.wording import percent, signed, span, tonnes
from model.analyses.management.blim_check import BlimCheck
from model.equilibrium.thresholds import Thresholds
from model.scenario.rules import RULES, Management
from model.stock.description import UPPER_REFERENCE_OVER_BLIM
from model.stock.stock import Stock
from model.today.status import status_of

_TRAIL_YEARS = 15
_UPPER_LIMITS = {"ices": ("btrigger_t", "Btrigger"), "dfo": ("upper_reference_t", "Upper reference")}


def _upper_limit(management: Management) -> tuple[float, str]:
    name, label = _UPPER_LIMITS.get(management.rule, ("bpa_t", "Bpa"))
    return getattr(management.limits, name), label + " (assumed)" * (name in management.limits.assumed)


def healthy_ssb(stock: Stock) -> float:
    """Where the stock's status turns healthy, whatever the rule."""
    stated = not {"bpa_t", "btrigger_t", "upper_reference_t"} <= stock.limits.assumed
    return stock.limits.bpa_t if stated else UPPER_REFERENCE_OVER_BLIM * stock.limits.blim_t


def rule_figure(stock: Stock, management: Management, slider: float, found: Thresholds) -> Figure:
    blim, (upper, upper_label) = stock.limits.blim_t, _upper_limit(management)
    history, trail = stock.history, slice(-_TRAIL_YEARS, None)
    now = float(stock.ages.start.ssb_t[-1])
    markers = [marker for marker in (found.allee_threshold_t, found.tipping_point_t) if marker]
    right = 1.1 * max(
        [
            1.4 * upper,
            1.1 * healthy_ssb(stock),
            min(now, 4 * upper),
            *(min(marker, 3 * stock.largest_ssb_t) for marker in markers),
        ]
    )
    bends = [blim, upper, float(management.trigger_t)]
    ssb = np.unique([0, right, *bends, *np.nextafter(bends, 0)])
    rule = RULES[management.rule]
    known_fbar = history.fbar[trail][np.isfinite(history.fbar[trail])]
    last_fbar = float(known_fbar[-1]) if len(known_fbar) else 0.0
    now_name = f"Stock in {stock.last_year}" if len(history.years) else "Stock at the start"
    traces = [
        line(
            "Recent years",
            history.ssb_t[trail],
            history.fbar[trail],
            theme.tint(theme.MUTED, 0.6),
            width=1,
            mode="lines+markers",
            text=history.years[trail],
            hovertemplate="%{text}<extra></extra>",
        )
        if len(history.years)
        else None,
        line(f"Rule: {rule.label}", ssb, rule.steady_fbar(management, slider, ssb), theme.BLUE, width=3.2),
        points(
            now_name + " (off the chart)" * (now > right),
            [min(now, right)],
            [last_fbar],
            theme.INK,
            13,
            "diamond",
            cliponaxis=False,
        ),
    ]
    marks = [
        zone("x", 0, blim, theme.RED, "Critical", 0.1),
        zone("x", blim, healthy_ssb(stock), theme.YELLOW, "Cautious", 0.16),
        zone("x", max(blim, healthy_ssb(stock)), right, theme.GREEN, "Healthy", 0.08),
        upright(theme.BLIM, blim),
        upright(Style(upper_label, theme.GREEN, "dash"), upper),
        upright(theme.ALLEE, found.allee_threshold_t),
        upright(theme.TIPPING, found.tipping_point_t),
    ]
    top = 1.4 * max([slider, 0.05, *known_fbar])
    summary = (
        f"SSB is {tonnes(now)}, in the {status_of(stock).zone} zone. Blim: {tonnes(blim)}; "
        f"{upper_label}: "
        f"{tonnes(upper)}; Allee threshold: {tonnes(found.allee_threshold_t)}; tipping point: "
        f"{tonnes(found.tipping_point_t)}."
    )
    return figure(
        traces, ssb_axis(right), axis("Fishing pressure (per year)", -0.02 * top, top), summary, marks
    )


def blim_sentence(stock: Stock, found: Thresholds, check: BlimCheck, share: float | None = None) -> str:
    """`share` is that of a model's members which have a tipping point."""
    among = f" {percent(share)} of this model's curves have a tipping point; this is their median."
    return _blim_sentence(stock, found, check) + among * bool(
        share and found.tipping_point_t and found.equilibrium_t
    )


def _blim_sentence(stock: Stock, found: Thresholds, check: BlimCheck) -> str:
    blim, tipping = stock.limits.blim_t, found.tipping_point_t
    passes, lost = (
        None if rise is None else signed(rise, "°C", 2) for rise in (check.passes_blim_at, check.lost_at)
    )
    since = (
        "at any colder sea on the slider too"
        if check.passes_blim_at == check.sst_rise[0]
        else f"from {passes} on"
    )
    if found.equilibrium_t is None:
        earlier = (
            f" Before that, its tipping point lies above Blim {since.removesuffix(' too')}." if passes else ""
        )
        return f"At this fishing and warming the stock cannot persist, however far above Blim it is.{earlier}"
    if tipping and tipping > blim:
        onset = f" That holds {since}." if passes and stock.climate else ""
        return (
            f"The tipping point ({tonnes(tipping)}) lies above Blim ({tonnes(blim)}): the stock can tip "
            f"before any alarm sounds.{onset}"
        )
    state = (
        f"The tipping point ({tonnes(tipping)}) lies below Blim ({tonnes(blim)})."
        if tipping
        else "There is no tipping point at this fishing and warming."
    )
    if passes:
        return f"{state} {'It rises above Blim' if tipping else 'There is one above Blim'} at {passes}."
    if lost:
        return f"{state} At {lost} the stock can no longer persist."
    return (
        f"{state} No warming up to {check.sst_rise[-1]:g} °C puts one above Blim." if stock.climate else state
    )


def blim_figure(stock: Stock, check: BlimCheck, sst_rise: float) -> Figure:
    tipping, rises, blim = check.tipping_point_t, check.sst_rise, stock.limits.blim_t
    marks = [level(theme.BLIM, blim), upright(Style("Scenario", theme.MUTED, "dot"), sst_rise)]
    if check.lost_at is not None and not check.settled_t[rises > check.lost_at].any():
        marks.append(zone("x", check.lost_at, rises[-1], theme.RED, "Cannot persist"))
    known = tipping[np.isfinite(tipping)]
    summary = "At this fishing the model has no tipping point at any SST rise."
    if len(known):
        summary = f"The tipping point is {span([tonnes(known.min()), tonnes(known.max())])}."
    traces = [
        line(theme.TIPPING.name, rises, tipping, theme.TIPPING.colour, width=3),
        line("Where the stock settles", rises, check.settled_t, theme.BLUE, "dash"),
    ]
    top = max([blim, *known])
    x, y = (
        axis("SST rise (°C)", rises[0], rises[-1]),
        ssb_axis(1.25 * max(top, min(check.settled_t.max(), 3 * top))),
    )
    return figure(traces, x, y, summary, marks, meta={"labelsInside": True})
