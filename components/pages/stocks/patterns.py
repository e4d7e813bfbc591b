"""Patterns across stocks: the pooled breakpoint, and Figures 1 and 4 of Winter, Vasilyeva and Vladimirov."""

from dash.development.base_component import Component

from components.framework.page import RequestContext, Updates, View
from components.pages.stocks.figures.pooled import leave_one_out_figure, pooled_figure
from components.pages.stocks.figures.year_classes import COLOURINGS, crowding_figure, recovery_figure
from components.pages.stocks.listing import bundled_stocks, listed_stocks
from components.pages.stocks.words import breakpoint_sentence
from components.ui.blocks import chart, columns, prose
from components.ui.controls import tabs
from model.analyses.comparison.crowding import crowding
from model.analyses.comparison.pooled import Pooled, pool_assessed
from model.analyses.comparison.source_data import RAM_CREDIT, load_results
from model.scenario.parameter import Parameter

_COLOUR = Parameter(
    "colour",
    "Colour by",
    "What colours the year classes.",
    "sst",
    choices={name: label for name, (label, _) in COLOURINGS.items()},
)
OPTIONS = (_COLOUR,)


def _data_sets() -> dict[str, Pooled]:
    return {"The thesis's data": load_results().pooled, "Newer assessments": pool_assessed(bundled_stocks())}


def layout(context: RequestContext) -> list[Component | None]:
    return [
        prose(breakpoint_sentence(*_data_sets().values()), "verdict"),
        columns(
            chart(
                "pooled-chart",
                "Recruits per spawner, all stocks pooled",
                size="grows",
                note="An Allee effect makes the line rise at first. Dots and bars: the median and middle "
                f"half of the year classes. The thesis's data (Winter et al. 2020): {RAM_CREDIT}.",
            ),
            chart(
                "leave-out-chart",
                "The breakpoint with one stock left out",
                size="grows",
                note="Each dot leaves out one stock. The shaded band is the published figure ± two "
                "standard errors.",
            ),
        ),
        columns(
            chart(
                "crowding-chart",
                "Where the year classes lie",
                tabs(_COLOUR),
                size="tall",
                note="Newer assessments. Grey contours show where year classes are densest.",
            ),
            chart("recovery-chart", "Depletion against recovery time", size="tall grows"),
        ),
    ]


def _render(context: RequestContext) -> Updates:
    return {
        "pooled-chart": pooled_figure(_data_sets()),
        "leave-out-chart": leave_one_out_figure(_data_sets()),
        "crowding-chart": crowding_figure(crowding(bundled_stocks()), context.options["colour"]),
        "recovery-chart": recovery_figure(listed_stocks(context.stock)),
    }


VIEWS = (
    View(
        "patterns",
        _render,
        ("colour",),
        charts=("pooled-chart", "leave-out-chart", "crowding-chart", "recovery-chart"),
        tab="patterns",
    ),
)
