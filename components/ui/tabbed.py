"""Pages made of tabs. The `show` option names the one in view, and only its views run."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace

from dash import html
from dash.development.base_component import Component

from components.framework.page import RequestContext
from components.ui.controls import control, tabs
from components.ui.idle import idle_on
from components.ui.sharing import sharing
from components.ui.sidebar import alone, with_sidebar
from model.scenario.parameter import Parameter
from model.scenario.parameters import SLIDERS


@dataclass(frozen=True)
class Tab:
    label: str
    layout: Callable[[RequestContext], Sequence[Component | None]]
    sliders: Sequence[str] = SLIDERS
    """The scenario's controls in the sidebar."""
    options: Sequence[str] = ()
    """The page's own controls there."""
    any_stock: bool = True
    """False for a tab about one fixed stock."""
    unused: Sequence[str] = ()
    """Parameters that its views read, but the sidebar leaves out: they only word a warning, or the tab's own
    layout has their controls."""


def show_option(page_tabs: Mapping[str, Tab]) -> Parameter:
    labels = {name: tab.label for name, tab in page_tabs.items()}
    return Parameter("show", "Section", "The tab in view.", next(iter(labels)), choices=labels)


def tabbed(context: RequestContext, title: str, page_tabs: Mapping[str, Tab]) -> Component:
    tab = page_tabs[context.options["show"]]
    heading = html.H1(f"{title}: {context.stock.name}" if tab.any_stock else title)
    top = html.Div([heading, tabs(context.parameters["show"], reload=True)], className="page-top")
    extra = [control(context.parameters[name], idle=idle_on(context, name)) for name in tab.options]
    results = [top, html.H2(tab.label, className="unseen"), *tab.layout(context)]
    if not (tab.any_stock or tab.sliders or extra):
        return alone([*results, sharing()], "wide")
    context = replace(context, reads=context.reads.difference(tab.unused))
    return with_sidebar(
        context, results, sliders=tab.sliders, extra=extra, picker=tab.any_stock, of_one_stock=tab.any_stock
    )
