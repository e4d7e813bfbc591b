"""The yield curve, the risk of constant fishing, and reference points under warming."""

from collections.abc import Mapping, Sequence

import numpy as np

from components.ui.charts import theme
from components.ui.charts.marks import level, upright
from components.ui.charts.theme import Figure, Style, axis, empty_figure, figure, ssb_axis
from components.ui.charts.traces import line
from components.ui.wording import decimal, signed, tonnes
from model.analyses.management.precaution import ACCEPTABLE_RISK, FishingScan
from model.analyses.management.reference_points import ReferencePoints
from model.analyses.management.warming import WarmedPoints

FIVE_PERCENT = Style("5 % risk", theme.RED, "dash")
_FISHING = "Fishing pressure (per year)"


def yield_figure(
    now: ReferencePoints, today: ReferencePoints, slider: float, official_fmsy: float | None
) -> Figure:
    if not (top := 1.3 * max(now.msy_t or 0, today.msy_t or 0)):
        return empty_figure(now.remarks[0])
    traces = [
        None
        if now.msy_t == today.msy_t
        else line("With no SST rise", today.fbar, today.yield_t, theme.INK, "dash", 1.5),
        line("In the scenario", now.fbar, now.yield_t, theme.BLUE, width=3),
    ]
    marks = [
        upright(Style("Fmsy", theme.BLUE, "dash"), now.fmsy),
        upright(Style("Official Fmsy", theme.GREEN, "dashdot"), official_fmsy),
        upright(Style("F crash", theme.RED, "solid"), now.f_crash),
        upright(Style("Slider", theme.MUTED, "dot"), slider),
    ]
    right = min(
        1.2
        * max(
            slider, official_fmsy or 0, *(one.fbar[one.yield_t > 0].max(initial=0.1) for one in (now, today))
        ),
        2.02,
    )
    summary = (
        f"The long-run catch peaks at {tonnes(now.msy_t)} a year, at F = {decimal(now.fmsy)}."
        if now.msy_t
        else now.remarks[0]
    )
    return figure(
        traces, axis(_FISHING, 0, right), ssb_axis(top, "Catch at equilibrium (t a year)"), summary, marks
    )


def precaution_figure(scan: FishingScan) -> Figure:
    traces = [line("Risk", scan.fbar, 100 * scan.p_under_blim, theme.BLUE, width=3)]
    marks = [
        level(FIVE_PERCENT, 100 * ACCEPTABLE_RISK),
        upright(Style("F at 5 % risk", theme.GREEN, "solid"), scan.f_p05),
    ]
    summary = (
        "Even with no fishing the risk is over 5 %."
        if scan.f_p05 is None
        else f"The risk stays within 5 % up to F = {scan.f_p05:.2f}."
    )
    x, y = axis(_FISHING, 0, 1.01 * scan.fbar[-1]), axis("Years with SSB under Blim (%)", -2, 108)
    return figure(traces, x, y, summary, marks, meta={"labelsInside": True})


def warming_figure(
    steps: Sequence[WarmedPoints], series: Mapping[str, Sequence[float | None]], title: str
) -> Figure:
    rises = [step.sst_rise for step in steps]
    values = np.array(list(series.values()), dtype=float)
    if np.isnan(values).all():
        return empty_figure("The stock cannot persist at any of these temperatures.")
    traces = [
        line(name, rises, row, *style, mode="lines+markers")
        for name, row, style in zip(series, values, theme.SERIES, strict=False)
    ]
    alive = [step.sst_rise for step in steps if step.points.fmsy is not None] or rises
    summary = (
        "A line ends where its point no longer exists. The stock can persist from "
        f"{signed(alive[0], '°C', 1)} to {signed(alive[-1], '°C', 1)}."
    )
    top = 1.1 * float(np.nanmax(values)) or 1.0
    return figure(
        traces,
        axis("SST rise (°C)", rises[0] - 0.1, rises[-1] + 0.1),
        ssb_axis(top, title) if top > 100 else axis(title, 0, min(top, 2.1)),
        summary,
    )
