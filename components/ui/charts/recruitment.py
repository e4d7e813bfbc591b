"""Recruits per spawner, and the temperature effect."""

import numpy as np

from components.ui.charts import theme
from components.ui.charts.marks import level, threshold_marks, upright, zone
from components.ui.charts.theme import Figure, Style, axis, empty_figure, figure, ssb_axis
from components.ui.charts.traces import band, line, points
from components.ui.wording import rounded, signed, tonnes
from model.equilibrium.curves import RecruitsPerSpawner, TemperatureCurve
from model.equilibrium.ranges import ThresholdRanges

_MARKERS = {
    "allee_threshold_t": theme.ALLEE,
    "peak_recruits_per_spawner_t": theme.PEAK,
    "tipping_point_t": theme.TIPPING,
}
PER_SPAWNER = "Recruits per kg of spawners"


def per_spawner_figure(view: RecruitsPerSpawner, ranges: ThresholdRanges | None = None) -> Figure:
    found = view.thresholds
    # The published Winter curve is infinite at 0, so the axis is fitted to the body of the curves.
    body = view.ssb_t > 0.03 * view.ssb_t[-1]
    usual = np.percentile(view.observed, 90) if len(view.observed) else 0.0
    top = 1.3 * max(view.today[body].max(), view.scenario[body].max(), usual)
    top = max(top, min(1.25 * view.replacement, 3 * top))
    off_chart = view.observed > top
    traces = [
        points(
            "Observed",
            view.observed_ssb_t,
            np.minimum(view.observed, 0.99 * top),
            theme.tint(theme.MUTED, 0.55),
            symbol=np.where(off_chart, "triangle-up", "circle").tolist(),
            text=[
                f"{year}: {rounded(value)} per kg"
                for year, value in zip(view.years, view.observed, strict=True)
            ],
            hovertemplate="%{text} at %{x:,.3~r} t<extra></extra>",
            customdata=view.observed,
        )
        if len(view.observed)
        else None,
        line("Mean today", view.ssb_t, view.today, theme.INK, "dash", 1.6),
        line("Mean in scenario", view.ssb_t, view.scenario, theme.BLUE, width=2.6),
        points(
            view.now_label,
            [view.now_ssb_t],
            [min(view.now, top)],
            theme.INK,
            12,
            "diamond",
            marker={"line": {"color": "#fff", "width": 1.5}},
        )
        if view.now_ssb_t < view.ssb_t[-1]
        else None,
    ]
    marks = [
        None if ranges else zone("x", 0, found.allee_threshold_t, theme.PURPLE),
        *(
            mark
            for name, style in _MARKERS.items()
            for mark in threshold_marks("x", style, getattr(found, name), getattr(ranges, name, None))
        ),
        level(Style("Replacement line", theme.INK, "solid"), view.replacement),
    ]
    summary = (
        "The stock grows where the curve is above the replacement line "
        f"({rounded(view.replacement)} per kg). "
        f"Peak: {tonnes(found.peak_recruits_per_spawner_t, 'none, the curve only falls')}."
    )
    summary += (
        " The curve is the most typical member's; shaded ranges span the members that have each marker."
        if ranges
        else ""
    )
    x = ssb_axis(view.ssb_t[-1])
    return figure(traces, x, axis(PER_SPAWNER, 0, top), summary, marks, meta={"labelsInside": True})


def temperature_figure(curve: TemperatureCurve | None) -> Figure:
    if curve is None:
        return empty_figure("This stock came with no SST, so no model has a temperature effect.")
    observed = (curve.sst_c >= curve.lowest_c) & (curve.sst_c <= curve.highest_c)
    top = 1.35 * max(curve.relative[observed].max(initial=1.0), curve.in_scenario)
    traces = [
        band("90 % of members", curve.sst_c, *curve.spread, theme.BLUE, 0.14) if curve.spread else None,
        line("Extrapolated", curve.sst_c, curve.relative, theme.BLUE, "dot", 1.6),
        line("Observed range", curve.sst_c[observed], curve.relative[observed], theme.BLUE, width=2.8),
    ]
    marks = [
        zone("x", curve.sst_c[0], curve.lowest_c, theme.RED, "Never observed"),
        zone("x", curve.highest_c, curve.sst_c[-1], theme.RED),
        upright(Style("Today", theme.INK, "dash"), curve.baseline_c),
        upright(Style("Scenario", theme.BLUE, "solid"), curve.scenario_c),
    ]
    summary = (
        f"At {curve.scenario_c:.1f} °C the temperature effect changes recruits by "
        f"{signed(100 * (curve.in_scenario - 1), '%')} from today's {curve.baseline_c:.1f} °C. "
        f"Observed: {curve.lowest_c:.1f} to {curve.highest_c:.1f} °C."
    )
    x = axis("Sea surface temperature (°C)", curve.sst_c[0], curve.sst_c[-1])
    return figure(traces, x, axis("Recruits, relative to today", 0, top), summary, marks)
