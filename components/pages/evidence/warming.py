"""What does warming do to recruits? The response pooled over cod stocks, and this stock's place on it."""

from dash.development.base_component import Component

from components.framework.page import RequestContext, Updates, View
from components.pages.evidence.figures.warming import (
    RISE_C,
    change_words,
    per_degree,
    pooled_figure,
    recruits_figure,
    stock_slopes,
)
from components.ui.blocks import chart, columns, fold, prose, slot, table, verdict
from components.ui.tabbed import assumptions, said
from components.ui.wording import decimal, signed
from model.analyses.evidence.warming import Z_90, Response, first_recipes_recruits, response_of, slope_of
from model.recruitment.thermal import WARMEST_C
from model.scenario.parameters import STARTING_POINT
from model.stock.stock import Stock
from model.stock.warming import load_warming

_METHOD = (
    "Each stock gives a slope of ln recruits on the SST of the spawning year, beside its SSB and allowing "
    "for runs of like years. One line goes through those slopes, and a stock's response is that line updated "
    "by its own slope. These are correlations over past swings of about a degree, so a larger rise is "
    "extrapolated. Only the outlook model uses them: the others have their own fits."
)


def layout(context: RequestContext) -> list[Component | None]:
    answer = [verdict("warming-verdict"), slot("warming-reasons", "reasons")]
    if not response_of(context.stock):
        return [*answer]
    count = len(load_warming().slopes)
    return [
        *answer,
        columns(
            chart("response-chart", "Recruits as the sea warms"),
            chart("thermal-chart", f"Warmer seas, more harm: {count} cod stocks"),
        ),
        fold("slopes", "Each stock's place on the line", _slopes_table()),
        assumptions(prose(_METHOD)),
    ]


def _slopes_table() -> Component:
    trended = load_warming().slopes_with_trend
    rows = [
        [
            name,
            decimal(one.mean_sst_c, 1),
            *(signed(per_degree(one.slope + errors * one.error)) for errors in (0, -Z_90, Z_90)),
            signed(per_degree(trended[stock_id].slope)),
        ]
        for stock_id, (name, one) in stock_slopes().items()
    ]
    header = ["Stock", "Mean SST, °C", "Change, %", "90 % from", "90 % to", "With a time trend"]
    return table("Change in recruits for one more degree, from each stock alone", header, rows, download=True)


def _sentence(response: Response) -> str:
    middle, low, high = (float(response.recruits(RISE_C, errors)) for errors in (0, -Z_90, Z_90))
    ends = _range_words(100 * (low - 1), 100 * (high - 1))
    if low < 1 < high:
        best = f"the middle estimate is {change_words(middle)}"
        return f"At +{RISE_C:g} °C this stock's recruits could go either way: {best} {ends}."
    return f"At +{RISE_C:g} °C this stock would have {change_words(middle)} recruits {ends}."


def _range_words(low: float, high: float) -> str:
    return f"(90 % range: {signed(low)} to {signed(high, '%')})"


def _reasons(stock: Stock, response: Response, trended: Response) -> str:
    sentences = [
        f"Over {len(load_warming().slopes)} cod stocks, warming helps recruits in seas under "
        f"{response.line.optimum_c:.0f} °C and harms them in warmer ones; this sea has averaged "
        f"{response.updated.mean_sst_c:.1f} °C.",
        "This may overstate the harm: with a time trend in the fit there is less, and this stock would have "
        f"{change_words(float(trended.recruits(RISE_C)))} recruits.",
        f"The line is held level past {WARMEST_C:g} °C, since the warmest stocks' SST includes Gulf Stream "
        "water.",
    ]
    return " ".join([*sentences, _older_words(stock)]).strip()


def _older_words(stock: Stock) -> str:
    if (older := first_recipes_recruits(stock, RISE_C)) is None:
        return ""
    return (
        "This edition's outlook has a best temperature for each stock instead, and gives "
        f"{change_words(older)} recruits at +{RISE_C:g} °C."
    )


def _unpooled(stock: Stock) -> tuple[str, str]:
    """The verdict and its reasons, for a stock of another species or with no SST."""
    stated = "To try one, set “Effect of warming” under More, on Explore."
    if not stock.climate:
        return "This stock has no SST record, so its response to warming is not known.", stated
    words = "The pooled response is for one species, and this stock was not given as that, so it gets none."
    if not (own := slope_of(stock)):
        return "This stock has too few years with SST to show a response to warming.", f"{words} {stated}"
    low, middle, high = (per_degree(own.slope + z * own.error) for z in (-Z_90, 0, Z_90))
    if abs(own.slope) < Z_90 * own.error:
        finding = "This stock's own years show no clear response to warming"
    else:
        finding = (
            f"In this stock's past, a warmer sea went with {'more' if own.slope > 0 else 'fewer'} recruits"
        )
    reasons = filter(None, [words, _older_words(stock), stated])
    return f"{finding}: {signed(middle, '%')} a degree {_range_words(low, high)}.", " ".join(reasons)


def _render(context: RequestContext) -> Updates:
    stock = context.stock
    response, trended = response_of(stock), response_of(stock, with_trend=True)
    if not (response and trended):
        sentence, reasons = _unpooled(stock)
        return {"warming-verdict": said(sentence), "warming-reasons": said(reasons)}
    return {
        "warming-verdict": said(_sentence(response)),
        "warming-reasons": said(_reasons(stock, response, trended)),
        "response-chart": recruits_figure(response, trended),
        "thermal-chart": pooled_figure(stock, response, trended),
    }


VIEWS = (
    View(
        "thermal",
        _render,
        STARTING_POINT,
        charts=("response-chart", "thermal-chart"),
        slots=("warming-verdict", "warming-reasons"),
        tab="warming",
    ),
)
