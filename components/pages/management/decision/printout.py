"""The brief: the tab's main card, which prints on two A4 pages with a title, its settings and its link."""

from collections.abc import Iterable, Sequence

from dash import html
from dash.development.base_component import Component

from components.framework.page import RequestContext
from components.ui.citation import citation
from components.ui.controls import action
from components.ui.elements import wildcards
from components.ui.wording import counted
from model.catalogue.bundled import stock_ids
from model.scenario.parameter import Parameter
from model.scenario.parameters import PARAMETERS

_CONDITIONS = {
    "recent": "stay as they have been lately",
    "easing": "return slowly to their long-run average",
    "average": "are back at their long-run average",
}


def _setting(row: Parameter, value: object) -> str:
    if row.is_switch:
        return f"{row.label}: {'on' if value else 'off'}"
    if row.choices:
        return f"{row.label}: {row.choices[str(value)]}"
    if value is None:
        return f"{row.label}: {next(iter(row.words), row.default_word)}"
    if row.unit == "years" and value == 1:
        return f"{row.label}: 1 year"
    number = f"{value:,.10g}" if row.unit == "t" else f"{value:.10g}"
    return f"{row.label}: {number.replace('-', '−')} {row.unit}".strip()


def assumptions(context: RequestContext, options: Iterable[str]) -> str:
    """With every setting that differs from its default, the scenario's and these of the page's."""
    scenario, rows = context.scenario, context.parameters
    values = {**vars(scenario), **context.options}
    names = [name for name in (*PARAMETERS, *options) if name not in ("stock", "v")]
    changed = [_setting(rows[name], values[name]) for name in names if values[name] != rows[name].default]
    sea = "does not warm further"
    if scenario.sst_rise:
        verb = "warms" if scenario.sst_rise > 0 else "cools"
        sea = f"{verb} by {abs(scenario.sst_rise):g} °C within {counted(scenario.sst_ramp, 'year')}"
    settings = f"These settings differ from the defaults. {'; '.join(changed)}."
    return (
        f"The figures assume that survival and the supply of young fish {_CONDITIONS[scenario.conditions]}, "
        f"and that the sea {sea}. {settings if changed else 'Every setting is at its default.'}"
    )


def printout(context: RequestContext, view: str, children: Sequence[Component | None]) -> Component:
    """The view of that name fills the slot `<view>-assumptions`."""
    stock = context.stock
    # A user's own stock may be of any species, and may have the word in its name.
    name = f"{stock.name} cod" if stock.id in stock_ids() and len(stock.history.years) else stock.name
    title = [
        html.P(className="note", **wildcards(data_today="true")),
        html.H2(f"{name}: the catch for {stock.first_year}"),
    ]
    source: list[Component | str] = [
        f" {citation(stock, context.scenario)} ",
        html.Span(**wildcards(data_link_text=view)),
    ]
    small_print: list[Component | str] = [
        html.Span(id=f"{view}-assumptions"),
        " Our figures are not official advice.",
        html.Span(source, className="print-only"),
    ]
    return html.Section(
        [
            html.Div(title, className="print-only"),
            action("Print a brief", "print", "screen-only"),
            *children,
            html.P(small_print, className="small-print"),
        ],
        className="card printout",
    )
