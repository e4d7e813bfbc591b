"""Barents Sea cod under catch limits: trajectories, trade-offs and wavelet spectra."""

from collections.abc import Mapping

import numpy as np

from components.pages.evidence.barents.words import CREDIT
from components.ui.charts import theme
from components.ui.charts.marks import level
from components.ui.charts.theme import Figure, axis, empty_figure, figure, ssb_axis
from components.ui.charts.traces import band, colour_bar, compact, heatmap, line
from components.ui.wording import percent, signed, tonnes
from model.analyses.barents.simulate import DROPPED_YEARS, LIMITS, SET_UPS, YEARS, BarentsRuns
from model.analyses.barents.wavelets import PERIODS, Spectrum
from model.analyses.management.safety import ACCEPTABLE_RISK

LIMIT_LABELS = ["none" if limit is None else f"{limit} %" for limit in LIMITS]
_YEARS = np.arange(DROPPED_YEARS + 1, YEARS + 1)
_YEAR_TITLE = "Year of the simulation"


def _limit_axis() -> dict[str, object]:
    return axis("Largest yearly change in catch", -0.3, len(LIMITS) - 0.7, type="category")


def trajectory_figure(runs: BarentsRuns, limit: int, name: str, blim_t: float) -> Figure:
    """The first run of `ssb_t` or `catch_t` under `LIMITS[limit]`, beside the same run with no limit."""
    free, limited = runs.examples[name][:, 0, 0], runs.examples[name][:, limit, 0]
    traces = [
        line("No limit", _YEARS, free, theme.INK, "dot", 1.6) if limit else None,
        line(f"Limit {LIMIT_LABELS[limit]}" if limit else "No limit", _YEARS, limited, theme.BLUE, width=2.6),
    ]
    title = "Spawning biomass" if name == "ssb_t" else "Catch"
    summary = f"{title} in one run ranges from {tonnes(limited.min())} to {tonnes(limited.max())}."
    y = ssb_axis(1.08 * max(free.max(), limited.max()), f"{title} (t)")
    marks = [level(theme.BLIM, blim_t if name == "ssb_t" else None)]
    return figure(
        traces,
        axis(_YEAR_TITLE, _YEARS[0], _YEARS[-1]),
        y,
        summary,
        marks,
        meta=CREDIT | {"labelsInside": True},
    )


def change_figure(runs: BarentsRuns) -> Figure:
    series = {
        "Mean catch": runs.mean_catch_t,
        "Mean SSB": runs.mean_ssb_t,
        "Yearly change in catch": runs.catch_variability,
    }
    changes = {name: 100 * (values / values[0] - 1) for name, values in series.items()}
    traces = [
        line(name, LIMIT_LABELS, values, *style, mode="lines+markers")
        for (name, values), style in zip(changes.items(), theme.SERIES, strict=False)
    ]
    summary = (
        f"At the tightest limit, mean catch changes by {signed(changes['Mean catch'][-1], '%')} and mean "
        f"SSB by {signed(changes['Mean SSB'][-1], '%')}."
    )
    summary += f" It then sets the catch in {percent(runs.share_limited[-1])} of years."
    return figure(
        traces, _limit_axis(), axis("Change from no limit (%)", zeroline=True), summary, meta=CREDIT
    )


def limit_risk_figure(runs: Mapping[str, BarentsRuns]) -> Figure:
    traces = [
        line(
            SET_UPS[name].label,
            LIMIT_LABELS,
            100 * one.risk,
            *theme.SERIES[list(SET_UPS).index(name)],
            mode="lines+markers",
        )
        for name, one in runs.items()
    ]
    highest = max(one.risk.max() for one in runs.values())
    free = percent(max(one.risk[0] for one in runs.values()))
    reach = "none of the limits raises it" if percent(highest) == free else f"reaches {percent(highest)}"
    summary = f"The risk is {free} with no limit, and {reach}."
    y = axis("Years with SSB under Blim (%)", -0.3, 115 * max(highest, ACCEPTABLE_RISK))
    return figure(
        traces,
        _limit_axis(),
        y,
        summary,
        [level(theme.FIVE_PERCENT, 100 * ACCEPTABLE_RISK)],
        meta=CREDIT | {"labelsInside": True},
    )


def wavelet_figure(found: Spectrum, summary: str) -> Figure:
    """Power averaged over the runs, with what the ends of the series distort veiled."""
    power = found.power.mean(axis=2)
    if not power.any():
        return empty_figure("F never changes in these runs, so it has no cycle to share with the stock.")
    cone = np.clip(found.cone, PERIODS[0] / 1.1, None)
    traces = [
        heatmap(
            "Power",
            _YEARS,
            PERIODS,
            compact(power / power.max()).round(3),
            theme.HOPE_SCALE,
            0,
            1,
            zsmooth="best",
            colorbar=colour_bar("Wavelet power (share of the most)"),
            hovertemplate="Year %{x}, period %{y:.1f}: %{z:.2f}<extra></extra>",
        ),
        band(
            "Distorted by the ends",
            _YEARS,
            cone,
            np.full(len(cone), 1.1 * PERIODS[-1]),
            "#ffffff",
            0.55,
            showlegend=False,
            meta={"scenery": True},
        ),
        line("Cone of influence", _YEARS, cone, theme.INK, "dash", 1.3),
    ]
    y = axis(
        "Period (years)",
        np.log10(PERIODS[0]),
        np.log10(PERIODS[-1]),
        type="log",
        tickvals=[3, 5, 8, 12, 20, 30],
        showgrid=False,
    )
    return figure(traces, axis(_YEAR_TITLE, _YEARS[0], _YEARS[-1]), y, summary, meta=CREDIT)
