"""Pages made of tabs. The `show` option names the one in view, and only its views run."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

from dash import html
from dash.development.base_component import Component

from components.framework.page import RequestContext
from components.ui.blocks import bullets, fold, job_status
from components.ui.controls import control, tabs
from components.ui.elements import live_only, wildcards
from components.ui.glossary import explained
from components.ui.idle import idle_on
from components.ui.links import link
from components.ui.sharing import sharing
from components.ui.sidebar import alone, with_sidebar
from components.ui.wording import plain_warnings, unbroken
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
    group: str = ""
    """Tabs of one group share a place in the bar, under this name, and are listed below it."""


def show_option(page_tabs: Mapping[str, Tab]) -> Parameter:
    labels = {name: tab.label for name, tab in page_tabs.items()}
    return Parameter("show", "Section", "The tab in view.", next(iter(labels)), choices=labels)


def _places(page_tabs: Mapping[str, Tab], shown: str) -> dict[str, str]:
    """The bar's choices. A group is stood for by its tab in view, or else by its first."""
    names: dict[str, str] = {}
    for name, tab in page_tabs.items():
        if name == shown or (tab.group or tab.label) not in names:
            names[tab.group or tab.label] = name
    return {name: label for label, name in names.items()}


def _group(page_tabs: Mapping[str, Tab], shown: Tab) -> Component | None:
    if not shown.group:
        return None
    links = [
        link(tab.label, None, {"show": name}, id=f"to-{name}", aria_current="page" if tab is shown else None)
        for name, tab in page_tabs.items()
        if tab.group == shown.group
    ]
    return live_only(
        html.Div(links, className="subtabs screen-only", role="group", **wildcards(aria_label=shown.group))
    )


def tabbed(
    context: RequestContext,
    title: str,
    page_tabs: Mapping[str, Tab],
    notice: Component | None = None,
    lean: bool = False,
) -> Component:
    """The `notice` stands above every tab. `lean` is as for `with_sidebar`."""
    tab = page_tabs[context.options["show"]]
    heading = html.H1(f"{title}: {context.stock.name}" if tab.any_stock else title)
    bar = replace(context.parameters["show"], choices=_places(page_tabs, context.options["show"]))
    top = html.Div([heading, tabs(bar, reload=True)], className="page-top")
    extra = [control(context.parameters[name], idle=idle_on(context, name)) for name in tab.options]
    results = [top, _group(page_tabs, tab), html.H2(tab.label, className="unseen"), notice]
    results += tab.layout(context)
    if not (tab.any_stock or tab.sliders or extra):
        return alone([*results, sharing()], "wide")
    context = replace(context, reads=context.reads.difference(tab.unused))
    return with_sidebar(
        context,
        results,
        sliders=tab.sliders,
        extra=extra,
        picker=tab.any_stock,
        of_one_stock=tab.any_stock,
        lean=lean,
    )


def said(text: str) -> list[Component | str]:
    """For a verdict: its terms explain themselves, and no number is parted from its unit."""
    return explained(unbroken(text))


def with_job(view_name: str, content: Component) -> Component:
    """What a slow view fills, with its progress laid over it."""
    return html.Div([content, job_status(view_name)], className="with-job")


def assumptions(*children: Component | None) -> Component:
    """The fold that ends a tab."""
    return fold("assumptions", "What these numbers assume", *children)


def assumed(warnings: Iterable[str]) -> Component | None:
    return bullets(plain_warnings(warnings))
