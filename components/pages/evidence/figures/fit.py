"""A model against the assessment: the hindcast and its residuals."""

import numpy as np

from components.ui.charts import theme
from components.ui.charts.theme import Figure, axis, figure, ssb_axis
from components.ui.charts.traces import band, line
from components.ui.wording import decimal
from model.analyses.comparison.traits import hindcast_miss, log_misses
from model.core.arrays import Array
from model.recruitment.fit import Fit
from model.stock.stock import Stock


def hindcast_figure(stock: Stock, fit: Fit) -> Figure:
    history = stock.history
    low, high = history.published_ssb_low_t, history.published_ssb_high_t
    known = ~np.isnan(low + high)
    traces = [
        band("Its published interval", history.years[known], low[known], high[known], theme.INK, 0.1)
        if known.any()
        else None,
        line("Assessment", history.years, history.ssb_t, theme.INK),
        line("Hindcast", history.years, fit.hindcast_ssb_t, theme.BLUE, "dash"),
    ]
    miss = hindcast_miss(stock, fit)
    summary = (
        f"Given only the first year's fish, the hindcast typically misses SSB by a factor of {miss:.2f}."
    )
    top = 1.15 * max(stock.largest_ssb_t, fit.hindcast_ssb_t.max())
    return figure(traces, axis("Year", history.years[0], history.years[-1]), ssb_axis(top), summary)


def residual_figure(stock: Stock, fit: Fit, recruit_residuals: Array) -> Figure:
    years, misses = stock.history.years, log_misses(stock, fit)
    traces = [
        line(
            "Recruits, by spawning year",
            stock.pairs.spawning_years,
            recruit_residuals,
            theme.RED,
            "dot",
            1.2,
            mode="lines+markers",
        ),
        line("SSB", years, misses, theme.BLUE, width=2.6),
    ]
    reach = 1.1 * max(np.abs(recruit_residuals).max(), np.abs(misses).max())
    summary = (
        f"Recruits scatter with σ = {fit.sigma:.2f}, and one year's miss resembles the last's with ρ = "
        f"{decimal(fit.rho)}."
    )
    y = axis("ln(assessed / modelled)", -reach, reach, zeroline=True)
    return figure(traces, axis("Year", years[0], years[-1]), y, summary)
