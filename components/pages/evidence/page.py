"""The Evidence page."""

from dash.development.base_component import Component

from components.framework.page import Page, RequestContext
from components.pages.evidence import curves, fit, forecasts, masking
from components.ui.tabbed import Tab, show_option, tabbed
from model.analyses.evidence.bayes import require_pairs
from model.analyses.evidence.options import BOUNDS

_TABS = {
    "curves": Tab("Is there an Allee effect?", curves.layout, (), ("last_year", "bounds", "curve")),
    "fit": Tab("The Winter fit", fit.layout, ()),
    "forecasts": Tab("Forecast tests", forecasts.layout, ("model",)),
    "masking": Tab("Masking", masking.layout, (), tuple(option.name for option in masking.OPTIONS)),
}


def _layout(context: RequestContext) -> Component:
    require_pairs(context.stock)
    return tabbed(context, "Evidence", _TABS)


EVIDENCE = Page(
    "evidence",
    "Evidence",
    _layout,
    (*curves.VIEWS, *fit.VIEWS, *forecasts.VIEWS, *masking.VIEWS),
    (show_option(_TABS), BOUNDS, curves.CURVE, *masking.OPTIONS),
    fitted_options=lambda stock, scenario: (curves.year_option(stock),),
)
