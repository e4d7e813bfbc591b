"""The masking experiment."""

from collections.abc import Mapping

import numpy as np

from components.ui.charts import theme
from components.ui.charts.marks import upright
from components.ui.charts.theme import Figure, Style, axis, figure
from components.ui.charts.traces import colour_bar, heatmap, line, points
from components.ui.wording import percent
from model.analyses.evidence.masking import CVS, SIGNIFICANCE, Masking
from model.core.arrays import Array

_CREDIT = {
    "subject": "A simulated stock",
    "model": "Masking, after Zimmermann, Enberg and Mangel 2021",
    "source": "Simulated",
}


def scatter_figure(masking: Masking) -> Figure:
    """The run whose p-value is the median one."""
    p_values = masking.p_values
    run = int(np.argsort(p_values)[len(p_values) // 2])
    biomass, recruits = masking.biomass[:, run], masking.recruits[:, run]
    grid = np.linspace(0, 1.05 * biomass.max(), 120)
    curve = masking.mortality.recruits(grid)
    traces = [
        line("The true curve, at median mortality", grid, curve, theme.BLUE, width=2.6),
        points("One run's 50 years", biomass, recruits, theme.tint(theme.INK, 0.7), 7),
    ]
    fate = "overlooked" if p_values[run] > SIGNIFICANCE else "detected"
    p = "p < 0.001" if p_values[run] < 0.001 else f"p = {p_values[run]:.3f}"
    y = axis("Recruits (no unit)", 0, 1.1 * max(recruits.max(), curve.max()))
    return figure(
        traces,
        axis("Spawning biomass (no unit)", 0, grid[-1]),
        y,
        f"In this typical run the link is {fate} ({p}).",
        meta=_CREDIT,
    )


def overlooking_figure(shares: Mapping[str, Array], slider: float) -> Figure:
    traces = [
        line(name, CVS, 100 * values, *style)
        for (name, values), style in zip(shares.items(), theme.SERIES, strict=False)
    ]
    summary = (
        f"At a CV of {CVS[-1]:g}: "
        + "; ".join(f"{percent(values[-1])} ({name})" for name, values in shares.items())
        + "."
    )
    marks = [upright(Style("Your CV of m1", theme.MUTED, "dot"), slider)]
    return figure(
        traces,
        axis("CV of mortality", 0, CVS[-1]),
        axis("Link overlooked (% of runs)", -2, 104),
        summary,
        marks,
        meta=_CREDIT,
    )


def surface_figure(shares: Array, cv1: float, cv2: float) -> Figure:
    """`shares` has a row for each CV of m2."""
    traces = [
        heatmap(
            "Overlooked, %",
            CVS,
            CVS,
            (100 * shares).round(),
            theme.RISK_SCALE,
            0,
            100,
            colorbar=colour_bar("% of runs"),
            zsmooth="best",
            hovertemplate="m1 %{x}, m2 %{y}: %{z} %<extra></extra>",
        ),
        points("Your CVs", [cv1], [cv2], theme.INK, 11, "x", cliponaxis=False),
    ]
    summary = (
        f"With no variation it is overlooked in {percent(shares[0, 0])} of runs. At a CV of {CVS[-1]:g} "
        f"that is {percent(shares[0, -1])} if m1 varies, and {percent(shares[-1, 0])} if m2 does. The cross "
        "is your CVs."
    )
    return figure(
        traces,
        axis("CV of m1", 0, CVS[-1]),
        axis("CV of m2", 0, CVS[-1], showgrid=False),
        summary,
        meta=_CREDIT,
    )
