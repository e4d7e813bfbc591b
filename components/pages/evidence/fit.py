"""The Winter fit to the assessed years."""

import numpy as np
from dash import html
from dash.development.base_component import Component

from components.framework.page import RequestContext, Updates, View
from components.pages.evidence.figures.fit import hindcast_figure, residual_figure
from components.ui.about import model_card
from components.ui.blocks import chart, columns, fold, prose, table
from components.ui.links import setter
from components.ui.tabbed import said
from components.ui.wording import decimal
from model.analyses.comparison.traits import hindcast_miss
from model.recruitment.curves.winter import VARIANT_LABELS
from model.recruitment.fit import Fit
from model.recruitment.residuals import log_residuals
from model.stock.stock import Stock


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
        f"The Winter model, refitted by us, follows this stock's past to within a factor of "
        f"{hindcast_miss(context.stock.stored, fit):.2f} in a typical year, using "
        f"{VARIANT_LABELS.get(fit.variant or '', 'abundance')}."
    )
    forecasts = setter("See its forecasts", {"show": "forecasts", "model": model})
    on_bound = "A parameter on a bound is one that the data would push further, or do not pin down."
    return [
        html.P(said(sentence), className="verdict"),
        html.P(["It was fitted to those same years, so that is no proof of a good forecast. ", forecasts]),
        columns(
            chart("hindcast-chart", "The hindcast beside the assessment"),
            chart("residual-chart", "What the hindcast misses"),
        ),
        tables_note(context.stock),
        fold("variants", "The four variants", _variants(fit), prose(on_bound, "note")),
        fold("equations", "The equations and their fitted values", model_card(context.stock.stored, model)),
    ]


def tables_note(stock: Stock) -> Component | None:
    """Where the other pages show the stock on a later record's scale."""
    own, shown = stock.stored.history, stock.history
    _, at_own, at_shown = np.intersect1d(own.years, shown.years, return_indices=True)
    if np.allclose(own.ssb_t[at_own], shown.ssb_t[at_shown], rtol=0.02, equal_nan=True):
        return None
    source = stock.stored.description.source
    whose = f"{source.publisher} {source.assessment_year or ''}".strip()
    tables = f"the tables by age ({whose})" if whose else "the tables by age"
    return html.P(
        f"These tonnes are those of {tables}, and differ from the later record's.", className="note"
    )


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
