"""The All stocks page."""

from dataclasses import replace

from dash.development.base_component import Component

from components.framework.page import Page, RequestContext
from components.pages.stocks import overview, paper, patterns
from components.ui.blocks import SORT
from components.ui.tabbed import Tab, show_option, tabbed

_TABS = {
    "overview": Tab("Status", overview.layout, ("sst_rise", "conditions", "rule", "delay"), any_stock=False),
    "paper": Tab("The source paper", paper.layout, (), any_stock=False),
    "patterns": Tab("Pooled breakpoint", patterns.layout, (), any_stock=False),
}
_RELEASED_TABS = _TABS | {"overview": replace(_TABS["overview"], sliders=(), options=("sst_rise", "model"))}


def _layout(context: RequestContext) -> Component:
    if context.options["show"] == "overview":
        context = overview.of_any_stock(context)
    return tabbed(context, "All stocks", _RELEASED_TABS if overview.is_released(context) else _TABS)


ALL_STOCKS = Page(
    "all-stocks",
    "All stocks",
    _layout,
    (*overview.VIEWS, *paper.VIEWS, *patterns.VIEWS),
    (show_option(_TABS), SORT, paper.FIRST),
    fitted_options=overview.shared_options,
)
