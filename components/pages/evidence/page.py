"""The Evidence page."""

from functools import partial

from dash.development.base_component import Component

from components.framework.page import Page, RequestContext
from components.pages.evidence import curves, fit, forecasts, masking, warming
from components.pages.evidence.arctic import tab as arctic
from components.pages.evidence.barents import tab as barents
from components.ui.tabbed import Tab, show_option, tabbed
from model.analyses.evidence.bayes import require_pairs
from model.analyses.evidence.options import BOUNDS

_paper = partial(Tab, sliders=(), group="Papers")
_TABS = {
    "curves": Tab("Allee effect", curves.layout, (), ("last_year", "bounds", "curve")),
    "warming": Tab("Warming", warming.layout, ()),
    "forecasts": Tab("Forecasts", forecasts.layout, ("model",)),
    "fit": _paper("Winter fit", fit.layout),
    "masking": _paper("Masking", masking.layout, options=tuple(one.name for one in masking.OPTIONS)),
    "barents": _paper("Barents Sea", barents.layout, options=("set_up", "limit"), any_stock=False),
    "arctic": _paper("Arctic climate", arctic.layout, options=("response",), any_stock=False),
}


def _layout(context: RequestContext) -> Component:
    if _TABS[context.options["show"]].any_stock:
        require_pairs(context.stock)
    return tabbed(context, "Evidence", _TABS)


EVIDENCE = Page(
    "evidence",
    "Evidence",
    _layout,
    tuple(view for tab in (curves, warming, forecasts, fit, masking, barents, arctic) for view in tab.VIEWS),
    (show_option(_TABS), BOUNDS, curves.CURVE, *masking.OPTIONS, *barents.OPTIONS, *arctic.OPTIONS),
    fitted_options=lambda stock, scenario: (curves.year_option(stock),),
)
