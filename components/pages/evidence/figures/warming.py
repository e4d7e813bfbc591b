"""The pooled response to SST, and one stock's recruits under it."""

import math

import numpy as np

from components.ui.caption import every_publisher
from components.ui.charts import theme
from components.ui.charts.marks import callout, upright
from components.ui.charts.theme import Figure, Style, axis, figure, plain
from components.ui.charts.traces import band, line, points
from components.ui.wording import percent, signed
from model.analyses.evidence.warming import Z_90, Response
from model.catalogue.bundled import load_stock
from model.recruitment.thermal import WARMEST_C, Slope
from model.stock.stock import Stock
from model.stock.warming import load_warming

RISE_C = 2.0
"""The rise that the sentences speak of."""
_RISES_C = np.linspace(0, 4, 41)
_TRENDED = "With a time trend"
_MODEL = "Recruits against SST, pooled over cod stocks"
_MOST_PERCENT = 200
_ZERO = {"zeroline": True, "zerolinecolor": theme.MUTED}


def per_degree(slope: float) -> float:
    """A slope of ln recruits as a change in per cent."""
    return 100 * math.expm1(slope)


def change_words(factor: float) -> str:
    """As in "40 % fewer", before "recruits"."""
    return (
        f"{percent(abs(factor - 1))} {'more' if factor > 1 else 'fewer'}"
        if abs(factor - 1) >= 0.005
        else "as many"
    )


def stock_slopes() -> dict[str, tuple[str, Slope]]:
    """By id, each stock's name and slope, from the coldest sea to the warmest."""
    slopes = sorted(load_warming().slopes.items(), key=lambda item: item[1].mean_sst_c)
    return {stock_id: (load_stock(stock_id).name, slope) for stock_id, slope in slopes}


def recruits_figure(response: Response, trended: Response) -> Figure:
    low, middle, high = (100 * (response.recruits(_RISES_C, errors) - 1) for errors in (-Z_90, 0, Z_90))
    other, at = 100 * (trended.recruits(_RISES_C) - 1), 100 * (float(response.recruits(RISE_C)) - 1)
    traces = [
        band("90 % range", _RISES_C, low, high, theme.BLUE, 0.15),
        line("Middle estimate", _RISES_C, middle, theme.BLUE, width=3),
        line(_TRENDED, _RISES_C, other, theme.MUTED, "dot", 1.8),
        points(f"At +{RISE_C:g} °C", [RISE_C], [at], theme.BLUE, 10, showlegend=False),
    ]
    top = 10 + min(max(high.max(), other.max()), _MOST_PERCENT)
    return figure(
        traces,
        axis("SST rise (°C)", 0, _RISES_C[-1]),
        axis("Change in recruits (%)", -100, top, **_ZERO),
        f"At +{RISE_C:g} °C, the same spawners have {change_words(1 + at / 100)} recruits.",
        [callout(f" {signed(at, '%')} ", RISE_C, at, theme.BLUE)],
        meta={"model": _MODEL},
    )


def pooled_figure(stock: Stock, response: Response, trended: Response) -> Figure:
    names, slopes = zip(
        *(one for stock_id, one in stock_slopes().items() if stock_id != stock.id), strict=True
    )
    mean_c, own = response.updated.mean_sst_c, response.own or response.updated
    sst, change = [one.mean_sst_c for one in slopes], [per_degree(one.slope) for one in slopes]
    along = np.unique([*np.linspace(min(*sst, mean_c) - 0.7, max(*sst, mean_c) + 0.7, 40), WARMEST_C])
    on_line, with_trend = ([per_degree(one.line.at(at).slope) for at in along] for one in (response, trended))
    low, here, high = (per_degree(own.slope + errors * own.error) for errors in (-Z_90, 0, Z_90))
    name, hover = plain(stock.name), "%{text}: %{y:+.0f} % at %{x:.1f} °C<extra></extra>"
    traces = [
        line("Pooled line", along, on_line, theme.INK, width=2.4),
        line(_TRENDED, along, with_trend, theme.MUTED, "dot", 1.8),
        points("Other stocks", sst, change, theme.tint(theme.INK, 0.45), 8, text=names, hovertemplate=hover),
        line(f"{name}, 90 % range", [mean_c] * 2, [low, high], theme.BLUE, width=2, showlegend=False),
        points(name, [mean_c], [here], theme.BLUE, 13, text=[name], hovertemplate=hover, showlegend=False),
    ]
    marks = [
        upright(Style("Held level", theme.MUTED, "dot"), WARMEST_C),
        callout(f" {name} ", mean_c, here, theme.BLUE),
    ]
    basis = "Its own years give" if response.own else "It has too few years of its own, so takes the line's"
    summary = (
        f"{stock.name} is in blue. {basis} {signed(here, '%')} a degree; the bar is the 90 % range, "
        f"{signed(low)} to {signed(high, '%')}."
    )
    top = max(*change, *with_trend, here, min(high, 100)) + 15
    return figure(
        traces,
        axis("Mean SST of the stock's sea (°C)", along[0], along[-1]),
        axis("Change in recruits for one more degree (%)", -100, top, **_ZERO),
        summary,
        marks,
        meta={"model": _MODEL, "source": every_publisher()},
    )
