"""The breakpoint in recruits per spawner, with all stocks pooled (Winter et al. 2020)."""

from dash.development.base_component import Component

from components.framework.page import RequestContext, Updates, View
from components.pages.stocks.figures.pooled import leave_one_out_figure, pooled_figure
from components.pages.stocks.listing import bundled_stocks
from components.pages.stocks.words import breakpoint_sentence
from components.ui.blocks import chart, columns, prose
from model.analyses.comparison.pooled import Pooled, pool_assessed
from model.analyses.comparison.source_data import RAM_CREDIT, load_results


def _data_sets() -> dict[str, Pooled]:
    return {"The thesis's data": load_results().pooled, "Newer assessments": pool_assessed(bundled_stocks())}


def layout(context: RequestContext) -> list[Component | None]:
    return [
        prose(breakpoint_sentence(*_data_sets().values()), "verdict"),
        columns(
            chart(
                "pooled-chart",
                "Recruits per spawner, all stocks pooled",
                size="tall grows",
                note="An Allee effect makes the line rise at first. Dots and bars: the median and middle "
                f"half of the year classes. The thesis's data (Winter et al. 2020): {RAM_CREDIT}.",
            ),
            chart(
                "leave-out-chart",
                "The breakpoint with one stock left out",
                size="tall grows",
                note="Each dot leaves out one stock. The shaded band is the published figure ± two "
                "standard errors.",
            ),
        ),
    ]


def _render(context: RequestContext) -> Updates:
    return {
        "pooled-chart": pooled_figure(_data_sets()),
        "leave-out-chart": leave_one_out_figure(_data_sets()),
    }


VIEWS = (View("patterns", _render, (), charts=("pooled-chart", "leave-out-chart"), tab="patterns"),)
