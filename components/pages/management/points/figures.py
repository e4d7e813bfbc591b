"""The yield curve, the risk of constant fishing, and reference points under warming."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from components.ui.charts import theme
from components.ui.charts.marks import level, upright, zone
from components.ui.charts.theme import Figure, Style, axis, empty_figure, figure, ssb_axis
from components.ui.charts.traces import line
from components.ui.limits import limit_name
from components.ui.wording import listed, risk_percent, rounded, signed, span, tonnes
from model.analyses.management.equilibrium_points import EquilibriumPoints
from model.analyses.management.ices_points import IcesPoints
from model.analyses.management.safety import ACCEPTABLE_RISK
from model.core.arrays import Array
from model.stock.stock import Stock

_FISHING = "Fishing pressure (per year)"


def yield_figure(stock: Stock, ices: IcesPoints, free: EquilibriumPoints) -> Figure:
    curves, official = ices.curves, stock.description.reference_points.fmsy
    right = min(max(curves.fbar[-1], 1.1 * (official or 0)), free.fbar[-1])
    # Each of many members has its own noise-free peak, which no one curve shows.
    shown = (free.fbar <= 1.1 * right) & (free.fmsy_of_members is None)
    traces = [
        line("Noise-free", free.fbar[shown], free.yield_t[shown], theme.MUTED, "dash", 1.5)
        if shown.any()
        else None,
        line("Median, with noise", curves.fbar, curves.median_catch_t, theme.BLUE, width=3),
    ]
    marks = [
        zone("x", ices.fmsy_lower or 0, ices.fmsy_upper, theme.BLUE, "Fmsy range", 0.1),
        upright(
            Style("Fmsy" + (" (implausible)" if ices.implausible else ""), theme.BLUE, "dash"), ices.fmsy
        ),
        upright(Style("Official Fmsy", theme.GREEN, "dashdot"), official),
    ]
    doubt = ", which is implausible" if ices.implausible else ""
    summary = (
        f"The median catch peaks at {tonnes(ices.msy_t)} a year{doubt}."
        if ices.msy_t
        else "In most runs the stock ends up collapsed, whatever the fishing, so next to no catch lasts."
    )
    # Where nothing lasts, a few tonnes should not fill the chart.
    top = 1.3 * max(
        curves.median_catch_t.max(), free.yield_t[shown].max(initial=0), 0.01 * stock.limits.blim_t
    )
    y = ssb_axis(top, "Catch (t a year)", -0.02 * top)
    return figure(traces, axis(_FISHING, 0, right), y, summary, marks)


def precaution_figure(stock: Stock, ices: IcesPoints) -> Figure:
    curves = ices.curves
    traces = [line("Constant F", curves.fbar, 100 * curves.p_under_blim, theme.BLUE, width=3)]
    marks = [
        level(replace(theme.FIVE_PERCENT, name="5 % of years"), 100 * ACCEPTABLE_RISK),
        upright(Style("Fp05", theme.GREEN, "solid"), ices.f_p05),
    ]
    summary = (
        f"Even with no fishing that share is {risk_percent(curves.p_under_blim[0])}."
        if ices.f_p05 is None
        else f"That share stays within 5 % up to F = {ices.f_p05:.2g}."
    )
    x, y = axis(_FISHING, 0, 1.01 * curves.fbar[-1]), axis(f"Years under {limit_name(stock)} (%)", -2, 108)
    return figure(traces, x, y, summary, marks, meta={"labelsInside": True})


def warming_figure(steps: Mapping[float, IcesPoints], series: Mapping[str, str], title: str) -> Figure:
    """`series` names a field of the points for each line."""
    rises = list(steps)
    values = np.array(
        [[getattr(one, field) or 0 for one in steps.values()] for field in series.values()], float
    )
    doubtful = [one.implausible for one in steps.values()]
    values[np.ix_(["msy" in field for field in series.values()], doubtful)] = np.nan
    traces = [
        line(name, rises, row, *style, mode="lines+markers", cliponaxis=False)
        for name, row, style in zip(series, values, theme.SERIES, strict=False)
    ]
    if not np.nan_to_num(values).any():
        return empty_figure(f"At none of these temperatures is there a plausible {listed(series, 'or')}.")
    summary = "Where a line is at 0, there is no Fp05 or no catch lasts." if (values == 0).any() else ""
    if any(doubtful):
        at = listed(signed(rise, "°C") for rise, left_out in zip(rises, doubtful, strict=True) if left_out)
        summary += f" Implausible values are left out at {at}."
    top = 1.1 * float(np.nan_to_num(values).max()) or 1.0
    y = ssb_axis(top, title) if top > 100 else axis(title, 0, top)
    return figure(
        traces,
        axis("SST rise (°C)", rises[0] - 0.1, rises[-1] + 0.1),
        y,
        summary.strip() or _ends(series, values, rises),
    )


def _ends(series: Mapping[str, str], values: Array, rises: list[float]) -> str:
    return (
        f"From {signed(rises[0], '°C')} to {signed(rises[-1], '°C')}: "
        + "; ".join(
            f"{name} {span([rounded(row[0], 2), rounded(row[-1], 2)])}"
            for name, row in zip(series, values, strict=True)
        )
        + "."
    )
