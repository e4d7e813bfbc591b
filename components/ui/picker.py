"""The stock picker."""

from dash import html
from dash.development.base_component import Component

from components.framework.page import RequestContext
from components.framework.services import find_stock
from components.ui.controls import select
from components.ui.elements import wildcards
from model.catalogue.bundled import assessed_ids, load_stock, stock_ids
from model.core.errors import InputError
from model.scenario.parameters import PARAMETERS
from model.stock.stock import Stock

_MOST_LISTED_UPLOADS = 100


def own_stocks(context: RequestContext) -> list[Stock]:
    """This browser's uploads, and the one that a link has opened."""
    remembered = context.private.get("stocks")
    ids = [*(remembered[-_MOST_LISTED_UPLOADS:] if isinstance(remembered, list) else []), context.stock.id]
    stocks = []
    for stock_id in dict.fromkeys(map(str, ids)):
        try:
            stocks += [] if stock_id in stock_ids() else [find_stock(stock_id)]
        except InputError:
            continue
    return stocks


def stock_picker(context: RequestContext) -> Component:
    groups: dict[str, list[Stock]] = {"Your data": own_stocks(context)}
    for stock in sorted(
        map(load_stock, stock_ids()), key=lambda s: (s.id not in assessed_ids(), s.description.region, s.name)
    ):
        groups.setdefault(
            stock.description.region if stock.id in assessed_ids() else "For teaching", []
        ).append(stock)
    options = [
        html.Optgroup(
            [html.Option(s.name, value=s.id, **wildcards(data_models=" ".join(s.fits))) for s in stocks],
            label=label,
        )
        for label, stocks in groups.items()
        if stocks
    ]
    return select(PARAMETERS["stock"], options, reload=True)
