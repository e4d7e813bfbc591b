"""The Evidence page."""

from dash.development.base_component import Component

from components.framework.page import Page, RequestContext
from components.pages.evidence import curves, fit, forecasts, masking
from components.pages.evidence.arctic import tab as arctic
from components.pages.evidence.barents import tab as barents
from components.ui.tabbed import Tab, show_option, tabbed
from model.analyses.evidence.bayes import require_pairs
from model.analyses.evidence.options import BOUNDS

_TABS = {
    "curves": Tab("Is there an Allee effect?", curves.layout, (), ("last_year", "bounds", "curve")),
    "fit": Tab("The Winter fit", fit.layout, ()),
    "forecasts": Tab("Forecast tests", forecasts.layout, ("model",)),
    "masking": Tab("Masking", masking.layout, (), tuple(option.name for option in masking.OPTIONS)),
    "barents": Tab("Case: Barents Sea", barents.layout, (), ("set_up", "limit"), any_stock=False),
    "arctic": Tab("Case: Arctic climate", arctic.layout, (), ("response",), any_stock=False),
}


def _layout(context: RequestContext) -> Component:
    if _TABS[context.options["show"]].any_stock:
        require_pairs(context.stock)
    return tabbed(context, "Evidence", _TABS)


EVIDENCE = Page(
    "evidence",
    "Evidence",
    _layout,
    (*curves.VIEWS, *fit.VIEWS, *forecasts.VIEWS, *masking.VIEWS, *barents.VIEWS, *arctic.VIEWS),
    (show_option(_TABS), BOUNDS, curves.CURVE, *masking.OPTIONS, *barents.OPTIONS, *arctic.OPTIONS),
    fitted_options=lambda stock, scenario: (curves.year_option(stock),),
)
