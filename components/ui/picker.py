"""The pickers of the stock and of the recruitment model."""

from dash import html
from dash.development.base_component import Component

from components.framework.page import RequestContext
from components.framework.services import find_stock
from components.ui.controls import select
from components.ui.elements import wildcards
from model.catalogue.bundled import assessed_ids, load_stock, stock_ids
from model.core.errors import DamagedStock, InputError
from model.recruitment.curves.supposed import ALLEE_MODEL
from model.recruitment.forms import MODELS
from model.scenario.parameter import Parameter
from model.scenario.parameters import PARAMETERS
from model.stock.stock import Stock
from model.today.outlook import OUTLOOK, can_have_outlook

_MOST_LISTED_UPLOADS = 100
_LEADING_MODELS = {
    OUTLOOK: "Outlook (the forecast)",
    ALLEE_MODEL: MODELS[ALLEE_MODEL].label,
    "winter": "Winter et al., refitted",
}


def _own(context: RequestContext) -> dict[str, Stock | None]:
    """By id, this browser's uploads and the one that a link has opened. None for one that is damaged."""
    remembered = context.private.get("stocks")
    ids = [*(remembered[-_MOST_LISTED_UPLOADS:] if isinstance(remembered, list) else []), context.stock.id]
    found: dict[str, Stock | None] = {}
    for stock_id in (one for one in map(str, ids) if one not in stock_ids()):
        try:
            found[stock_id] = find_stock(stock_id)
        except DamagedStock:
            found[stock_id] = None
        except InputError:  # deleted
            continue
    return found


def own_stocks(context: RequestContext) -> list[Stock]:
    return [stock for stock in _own(context).values() if stock]


def damaged_ids(context: RequestContext) -> list[str]:
    return [stock_id for stock_id, stock in _own(context).items() if not stock]


def _models(stock: Stock) -> list[str]:
    return [*stock.fits, ALLEE_MODEL] if can_have_outlook(stock) else list(stock.fits)


def model_picker(parameter: Parameter) -> Component:
    """`parameter` has the stock's own models as its choices."""
    leading = [
        html.Option(label, value=name) for name, label in _LEADING_MODELS.items() if name in parameter.choices
    ]
    others = [
        html.Option(label, value=name)
        for name, label in parameter.choices.items()
        if name not in _LEADING_MODELS
    ]
    grouped = [html.Optgroup(others, label="Other models")] if leading and others else others
    return select(parameter, [*leading, *grouped], reload=True)


def stock_picker(context: RequestContext, prompt: str = "") -> Component:
    """`prompt` is shown while no stock is chosen."""
    groups: dict[str, list[Stock]] = {"Your data": own_stocks(context)}
    for stock in sorted(
        map(load_stock, stock_ids()), key=lambda s: (s.id not in assessed_ids(), s.description.region, s.name)
    ):
        groups.setdefault(
            stock.description.region if stock.id in assessed_ids() else "For teaching", []
        ).append(stock)
    options = [
        html.Optgroup(
            [html.Option(s.name, value=s.id, **wildcards(data_models=" ".join(_models(s)))) for s in stocks],
            label=label,
        )
        for label, stocks in groups.items()
        if stocks
    ]
    unchosen = [html.Option(prompt, value="", disabled=True)] if prompt else []
    return select(PARAMETERS["stock"], [*unchosen, *options], reload=True)
