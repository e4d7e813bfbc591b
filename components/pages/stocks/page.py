"""The All stocks page."""

from components.framework.page import Page
from components.pages.stocks import comparison, overview, patterns
from components.ui.tabbed import Tab, show_option, tabbed

_TABS = {
    "overview": Tab("Under warming", overview.layout, (), ("sst_rise", "model"), any_stock=False),
    "table": Tab("Beside the paper", comparison.table_layout, (), any_stock=False),
    "patterns": Tab("Patterns", patterns.layout, (), any_stock=False),
}

ALL_STOCKS = Page(
    "all-stocks",
    "All stocks",
    lambda visit: tabbed(visit, "All stocks", _TABS),
    (*overview.VIEWS, *patterns.VIEWS),
    (show_option(_TABS), *patterns.OPTIONS),
)
