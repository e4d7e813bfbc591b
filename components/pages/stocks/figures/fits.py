"""Our counterparts of Figures 2 and 3 of Winter, Vasilyeva and Vladimirov: a panel for each stock."""

from collections.abc import Sequence

import numpy as np

from components.pages.stocks.figures.panels import Panel, panel_axis, panel_figure
from components.ui.charts import theme
from components.ui.charts.theme import Figure
from components.ui.charts.traces import band, colour_bar, line, points
from components.ui.wording import counted, decimal, span
from model.analyses.comparison.published import LEAST_STRENGTH
from model.analyses.comparison.traits import collapse_years, hindcast_miss, production, traits
from model.stock.stock import Stock

_SST_REACH_C = 1.0  # the ends of the colour scale, either side of a stock's mean


def _title(stock: Stock) -> str:
    """Short enough for a narrow panel."""
    return stock.name.removesuffix(" of St. Lawrence")


def _history_panel(stock: Stock) -> Panel:
    history, fit = stock.history, stock.fits["winter"]
    years, low, high = history.years, history.published_ssb_low_t, history.published_ssb_high_t
    known, collapsed = ~np.isnan(low + high), collapse_years(stock)
    anomaly = np.nan_to_num(history.sst_c - (stock.climate.mean_c if stock.climate else 0)).round(2)
    marker = {"coloraxis": "coloraxis", "line": {"color": theme.MUTED, "width": 0.5}}
    assessed = [
        points(
            name,
            years[which],
            history.ssb_t[which],
            anomaly[which],
            size,
            symbol,
            marker=marker,
            text=[f"SST {decimal(sst, 1)} °C" if np.isfinite(sst) else "" for sst in history.sst_c[which]],
            hovertemplate="%{x}: %{y:,.3~r} t<br>%{text}<extra></extra>",
        )
        for name, which, size, symbol in (
            ("Assessed SSB", ~collapsed, 5, "circle"),
            ("Depleted and fished hard", collapsed, 7, "triangle-up"),
        )
    ]
    traces = [
        band("Published interval", years[known], low[known], high[known], theme.INK, 0.1)
        if known.any()
        else None,
        *assessed,
        line("Fitted SSB", years, fit.hindcast_ssb_t, theme.INK, width=1.6),
        line("Total F", years, history.total_fishing, theme.GREEN, "dot", 1.2, yaxis="right"),
    ]
    top_t, top_f = (
        max(history.ssb_t.max(), fit.hindcast_ssb_t.max()),
        np.nan_to_num(history.total_fishing).max(),
    )
    return Panel(
        _title(stock),
        traces,
        panel_axis(years[0] - 1, years[-1] + 1, tickformat="d"),
        panel_axis(0, 1.12 * top_t, tickformat="~s"),
        panel_axis(0, 1.12 * top_f or 1, tickfont={"color": theme.GREEN}),
        stock.id,
    )


def history_figure(stocks: Sequence[Stock]) -> Figure:
    misses = sorted(hindcast_miss(one, one.fits["winter"]) for one in stocks)
    summary = (
        "Started from the first year's fish, the refitted model misses a typical year's SSB by a factor of "
        f"{span([decimal(one) for one in misses])}, depending on the stock. It was fitted to these same "
        "years."
    )
    colours = {
        "colorscale": theme.DIVERGING_SCALE,
        "cmin": -_SST_REACH_C,
        "cmax": _SST_REACH_C,
        "colorbar": colour_bar("SST over the stock's mean (°C)"),
    }
    titles = ("Year", "Spawning biomass (t)", "Total fishing mortality F (per year)")
    return panel_figure([_history_panel(one) for one in stocks], titles, summary, coloraxis=colours)


def _production_panel(stock: Stock) -> Panel:
    found, years = production(stock), stock.pairs.spawning_years.astype(str).tolist()
    spawners, top = stock.pairs.ssb_n_t, 1.12 * max(found.assessed.max(), found.modelled.max())
    threshold = found.threshold_t
    traces = [
        points("Assessed", spawners, found.assessed, theme.MUTED, 5, "circle-open", text=years),
        points("Modelled, with weight and SST", spawners, found.modelled, theme.BLUE, 4, text=years),
        line("Emergent curve", found.abundance_t, found.emergent, theme.INK, width=1.5),
        line("Inherent curve", found.abundance_t, found.inherent, theme.RED, "dash", 1.8),
        line("Inherent Allee threshold", [threshold] * 2, [0, top], theme.ALLEE.colour, theme.ALLEE.dash, 1.1)
        if threshold
        else None,
        points(
            "Latest year class",
            spawners[-1:],
            found.assessed[-1:],
            theme.ORANGE,
            9,
            "diamond",
            text=years[-1:],
        ),
    ]
    x = panel_axis(0, 1.05 * spawners.max(), tickformat="~s")
    return Panel(_title(stock), traces, x, panel_axis(0, top), stock_id=stock.id)


def production_figure(stocks: Sequence[Stock]) -> Figure:
    found = [traits(one) for one in stocks]
    inherent = sum((one.inherent_strength or 0) >= LEAST_STRENGTH for one in found)
    emergent = sum((one.emergent_strength or 0) >= LEAST_STRENGTH for one in found)
    summary = (
        "An Allee effect makes a curve fall toward the left. Within the observed range, the inherent curve "
        f"has one in {inherent} of {counted(len(stocks), 'stock')}, and the emergent curve in {emergent}."
    )
    titles = ("Spawner abundance (t, at average weights)", "Recruits per kg of spawners")
    return panel_figure([_production_panel(one) for one in stocks], titles, summary)
