"""Harvest rules as they are drawn: the F that each sets at each SSB."""

import numpy as np

from components.ui.allee_evidence import evidence_words
from components.ui.charts import theme
from components.ui.charts.marks import upright, zone
from components.ui.charts.theme import Figure, Mark, Trace, axis, figure, ssb_axis
from components.ui.charts.traces import line, points
from components.ui.limits import limit_style, standing_words
from components.ui.wording import tonnes
from model.analyses.management.blim_check import median_thresholds
from model.projection.plan import management_of
from model.scenario.allee_curve import shows_allee_curve
from model.scenario.biology import Biology
from model.scenario.rules import RULES
from model.stock.stock import Stock
from model.today.status import healthy_ssb_t, status_of

_TRAIL_YEARS = 15


def supposition_words(biology: Biology) -> str:
    """To go before any threshold of the Allee curve. Empty where the thresholds are the model's own."""
    if not shows_allee_curve(biology.scenario):
        return ""
    return f"Suppose that the stock has an Allee effect. {evidence_words(biology.stock, biology.scenario)}. "


def rule_figure(biology: Biology) -> Figure:
    """The user's own rule, and the scenario's where that is another."""
    stock, scenario, management = biology.stock, biology.scenario, management_of(biology)
    limits, now, (found, _) = stock.limits, float(stock.ages.start.ssb_t[-1]), median_thresholds(biology)
    bends = [
        *(limits.blim_t, limits.bpa_t, limits.btrigger_t, limits.upper_reference_t),
        *map(float, (management.trigger_t, *management.breakpoints_t)),
    ]
    markers = [
        min(one, 3 * stock.largest_ssb_t) for one in (found.allee_threshold_t, found.tipping_point_t) if one
    ]
    right = 1.1 * max(1.3 * max(bends), min(now, 4 * limits.bpa_t), *markers)
    ssb = np.unique([*np.linspace(0, right, 41), *bends, *np.nextafter(bends, 0)])
    styles = {scenario.rule: (theme.ORANGE, "dash", 2.0), "custom": (theme.BLUE, "solid", 3.2)}
    fbar = {name: RULES[name].steady_fbar(management, scenario.fishing, ssb) for name in styles}
    past = stock.history.fbar[-_TRAIL_YEARS:]
    known = past[np.isfinite(past)]
    traces = [
        *_past(stock, min(now, right), float(known[-1]) if len(known) else 0.0),
        *(line(RULES[name].label, ssb, fbar[name], *style) for name, style in styles.items()),
    ]
    marks = [
        *_zones(stock, right),
        upright(limit_style(stock), limits.blim_t),
        upright(theme.ALLEE, found.allee_threshold_t),
        upright(theme.TIPPING, found.tipping_point_t),
    ]
    top = 1.4 * max(0.05, *known, *(float(one.max()) for one in fbar.values()))
    marked = ((theme.ALLEE, found.allee_threshold_t), (theme.TIPPING, found.tipping_point_t))
    sizes = " ".join(f"{style.name}: {tonnes(size)}." for style, size in marked if size)
    summary = f"SSB is {tonnes(now)}: {standing_words(stock)}."
    summary += f" {supposition_words(biology)}{sizes}" if sizes else ""
    return figure(
        traces, ssb_axis(right), axis("Fishing pressure (per year)", -0.02 * top, top), summary, marks
    )


def _past(stock: Stock, ssb_t: float, fbar: float) -> list[Trace]:
    history, trail = stock.history, slice(-_TRAIL_YEARS, None)
    name = f"Stock in {stock.last_year}" if len(history.years) else "Stock at the start"
    name += " (off the chart)" if ssb_t < stock.ages.start.ssb_t[-1] else ""
    last = points(name, [ssb_t], [fbar], theme.INK, 12, "diamond", cliponaxis=False)
    if not len(history.years):
        return [last]
    grey, hover = theme.tint(theme.MUTED, 0.55), "%{text}<extra></extra>"
    years = history.years[trail]
    return [
        points(
            "Recent years",
            history.ssb_t[trail],
            history.fbar[trail],
            grey,
            5,
            text=years,
            hovertemplate=hover,
        ),
        last,
    ]


def _zones(stock: Stock, right: float) -> list[Mark | None]:
    """Only an official limit makes zones."""
    if status_of(stock).zone is None:
        return []
    blim, healthy = stock.limits.blim_t, healthy_ssb_t(stock)
    return [
        zone("x", 0, blim, theme.RED, "Critical", 0.08),
        zone("x", blim, healthy, theme.YELLOW, "Cautious", 0.13),
        zone("x", max(blim, healthy), right, theme.GREEN, "Healthy", 0.05),
    ]
