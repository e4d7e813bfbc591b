"""The Winter fit to the assessed years."""

from dash import html
from dash.development.base_component import Component

from components.framework.page import RequestContext, Updates, View
from components.pages.evidence.figures.fit import hindcast_figure, residual_figure
from components.ui.about import model_card
from components.ui.blocks import card, chart, columns, prose, table
from components.ui.glossary import explained
from components.ui.links import setter
from components.ui.wording import decimal
from model.recruitment.curves.winter import VARIANT_LABELS
from model.recruitment.fit import Fit
from model.recruitment.forms import MODELS
from model.recruitment.residuals import log_residuals


def _winter_model(context: RequestContext) -> str | None:
    fits, chosen = context.stock.stored.fits, context.scenario.model
    model = chosen if chosen in fits and fits[chosen].variants else "winter"
    return model if model in fits and len(fits[model].hindcast_ssb_t) else None


def layout(context: RequestContext) -> list[Component | None]:
    if not (model := _winter_model(context)):
        return [
            prose(
                "The Winter model is fitted to the SSB history, which needs numbers or a life "
                "history by age.",
                "warnings",
            )
        ]
    fit = context.stock.stored.fits[model]
    sentence = (
        f"The best variant uses {VARIANT_LABELS.get(fit.variant or '', 'abundance')}. A close hindcast is "
        "no proof of a good forecast."
    )
    return [
        html.P(
            [*explained(sentence), " ", setter("See its forecasts", {"show": "forecasts", "model": model})],
            className="verdict",
        ),
        columns(
            chart("hindcast-chart", f"{MODELS[model].label}: hindcast"),
            chart("residual-chart", "What it misses"),
        ),
        columns(
            card(
                "The four variants",
                _variants(fit),
                prose(
                    "A parameter on a bound is one that the data would push further, or do not pin down.",
                    "note",
                ),
            ),
            model_card(context.stock.stored, model),
        ),
    ]


def _variants(fit: Fit) -> Component:
    rows = [
        [
            html.B(f"{name} (chosen)") if name == fit.variant else name,
            decimal(one.weighted_rmsle),
            decimal(one.aic),
            ", ".join(fit.symbol(key).symbol for key in one.on_bounds) or "none",
        ]
        for name, one in fit.variants.items()
    ]
    return table(
        "Each adds spawner weight, SST or both to abundance",
        ["Variant", "Weighted RMSLE", "AIC", "On a bound"],
        rows,
        download=True,
    )


def _fit(context: RequestContext) -> Updates:
    if not (model := _winter_model(context)):
        return {}
    stock, fit = context.stock.stored, context.stock.stored.fits[model]
    residuals = log_residuals(fit.equation, stock.pairs)
    return {
        "hindcast-chart": hindcast_figure(stock, fit),
        "residual-chart": residual_figure(stock, fit, residuals),
    }


VIEWS = (View("winter-fit", _fit, ("model",), charts=("hindcast-chart", "residual-chart"), tab="fit"),)
