"""Recruits per spawner, and the temperature effect."""

import numpy as np

from components.ui.charts import theme
from components.ui.charts.marks import level, upright, zone
from components.ui.charts.theme import Figure, Style, Trace, axis, empty_figure, figure, ssb_axis
from components.ui.charts.thresholds import allee_and_tipping_marks
from components.ui.charts.traces import band, line, points
from components.ui.wording import rounded, signed, tonnes
from model.core.arrays import quantiles
from model.core.cache import cached
from model.equilibrium.curves import TemperatureCurve, recruits_per_spawner
from model.projection.result import Projection
from model.stock.stock import Stock

_TOP_STEP, _TOP_SLACK = 1.5, 0.4  # times; and the share of a step that the headroom absorbs
_BAND_STRIDE = 3  # a pale band needs fewer points than a line, and is sent at every step of a drag
PER_SPAWNER = "Recruits per kg of spawners"


def per_spawner_figure(projection: Projection) -> Figure:
    found, ranges = projection.thresholds, projection.threshold_ranges
    view = recruits_per_spawner(projection.stock, projection.scenario, found)
    # The published Winter curve is infinite at 0, so the axis is fitted to the body of the curves.
    body = view.ssb_t > 0.03 * view.ssb_t[-1]
    observed = projection.stock.pairs.per_spawner
    usual = quantiles(observed, [0.9])[0] if len(observed) else 0.0
    least = 1.3 * max(view.today[body].max(), usual) or 1.0
    wanted = max(least, 1.3 * view.scenario[body].max())
    wanted = max(wanted, min(1.25 * view.replacement, 3 * wanted))
    # The top rises in steps, so that the points held at it stay as they are through most of a drag.
    top = least * _TOP_STEP ** np.ceil(np.log(wanted / least) / np.log(_TOP_STEP) - _TOP_SLACK)
    outline = [one[::_BAND_STRIDE] for one in (view.ssb_t, *view.spread)] if view.spread else []
    traces = [
        band("90 % of curves", outline[0], outline[1], outline[2], theme.BLUE, 0.12) if outline else None,
        _observed(projection.stock, float(top)),
        line("Unchanged", view.ssb_t, view.today, theme.INK, "dash", 1.6),
        line("Scenario", view.ssb_t, view.scenario, theme.BLUE, width=2.6),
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
        *allee_and_tipping_marks("x", projection),
        # The members' median peak is not the peak of the curve that is drawn.
        None if ranges else upright(theme.PEAK, found.peak_recruits_per_spawner_t),
        level(Style("Replacement line", theme.INK, "solid"), view.replacement),
    ]
    curve = "curve" if not ranges else "median curve" if view.spread else "typical curve"
    summary = f"The stock grows where the {curve} is above the replacement line"
    peak = f" Peak: {tonnes(found.peak_recruits_per_spawner_t)}." * (not ranges)
    summary += f" ({rounded(view.replacement)} per kg).{peak}"
    x = ssb_axis(view.ssb_t[-1])
    return figure(traces, x, axis(PER_SPAWNER, 0, top), summary, marks, meta={"labelsInside": True})


@cached
def _observed(stock: Stock, top: float) -> Trace | None:
    """Points over the chart's top are held at it."""
    pairs = stock.pairs
    if not len(observed := pairs.per_spawner):
        return None
    return points(
        "Observed",
        pairs.ssb_t,
        np.minimum(observed, 0.99 * top),
        theme.tint(theme.MUTED, 0.45),
        5,
        symbol=np.where(observed > top, "triangle-up", "circle").tolist(),
        text=[
            f"{year}: {rounded(value)} per kg"
            for year, value in zip(pairs.spawning_years, observed, strict=True)
        ],
        hovertemplate="%{text} at %{x:,.3~r} t<extra></extra>",
        customdata=observed,
    )


def temperature_figure(curve: TemperatureCurve | None) -> Figure:
    if curve is None:
        return empty_figure("This stock came with no SST, so no model has a temperature effect.")
    observed = (curve.sst_c >= curve.lowest_c) & (curve.sst_c <= curve.highest_c)
    top = 1.35 * max(curve.relative[observed].max(initial=1.0), curve.in_scenario)
    traces = [
        band("90 % of curves", curve.sst_c, *curve.spread, theme.BLUE, 0.14) if curve.spread else None,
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
