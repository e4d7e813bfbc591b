"""The Winter fit, and every model's forecasts of hidden years."""

from dash import html
from dash.development.base_component import Component

from components.framework.page import Updates, View, Visit
from components.pages.evidence.figures.fit import hindcast_figure, residual_figure, trial_figure
from components.ui.about import model_card
from components.ui.blocks import card, chart, columns, prose, table
from components.ui.controls import setter
from components.ui.glossary import explained
from components.ui.outcome_words import skill_sentence
from components.ui.wording import counted, decimal, percent
from model.catalogue.bundled import assessed_ids, load_stock
from model.recruitment.curves.winter import VARIANT_LABELS
from model.recruitment.forms import MODELS
from model.recruitment.residuals import log_residuals
from model.stock.fit import Fit
from model.stock.skill import BASELINE, mean_coverage, mean_rmsle


def _winter_model(visit: Visit) -> str | None:
    model = visit.scenario.model if visit.stock.fits[visit.scenario.model].variants else "winter"
    return model if model in visit.stock.fits and len(visit.stock.fits[model].hindcast_ssb_t) else None


def fit_layout(visit: Visit) -> list[Component | None]:
    if not (model := _winter_model(visit)):
        return [
            prose(
                "The Winter model is fitted to the SSB history, which needs numbers or a life "
                "history by age.",
                "warnings",
            )
        ]
    fit = visit.stock.fits[model]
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
            model_card(visit.stock, model),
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


def _fit(visit: Visit) -> Updates:
    if not (model := _winter_model(visit)):
        return {}
    stock, fit = visit.stock, visit.stock.fits[model]
    residuals = log_residuals(fit.equation, stock.pairs)
    return {
        "hindcast-chart": hindcast_figure(stock, fit),
        "residual-chart": residual_figure(stock, fit, residuals),
    }


def forecast_layout(visit: Visit) -> list[Component | None]:
    stock = visit.stock
    everywhere = [trial for stock_id in assessed_ids() for trial in load_stock(stock_id).trials]
    own, overall = mean_rmsle(stock.trials), mean_rmsle(everywhere)
    rows = [
        [
            "Recruits as before (the baseline)"
            if name == BASELINE
            else setter(MODELS[name].label, {"model": name})
            if name in stock.fits
            else MODELS[name].label,
            decimal(own.get(name)),
            decimal(score),
        ]
        for name, score in sorted(overall.items(), key=lambda item: item[1])
    ]
    header = [
        "Model",
        f"This stock ({counted(len(stock.trials), 'test')})",
        f"All bundled stocks ({len(everywhere)})",
    ]
    coverage = mean_coverage(everywhere)
    charts = [
        chart(f"trial-{index}", f"Fitted up to {trial.years[0] - 1}")
        for index, trial in enumerate(stock.trials)
    ]
    return [
        prose(skill_sentence(stock, visit.scenario.model), "verdict"),
        columns(*reversed(charts), class_name="three") if charts else None,
        card(
            "Which model forecasts best?",
            prose(
                "The last 10, 15 and 20 years are hidden in turn. Each model is refitted to the rest and "
                "forecasts ten years, "
                "told the real fishing, mortality, weights and SST, so only its recruits are tested. Over "
                "all bundled stocks, "
                f"{percent(coverage)} of the hidden years fell inside the ensemble's 90 % band. The "
                "ensemble's recipe was chosen on these same tests."
            ),
            table("Mean RMSLE of SSB; lower is better", header, rows, download=True),
        ),
    ]


def _forecasts(visit: Visit) -> Updates:
    return {
        f"trial-{index}": trial_figure(visit.stock, trial, visit.scenario.model)
        for index, trial in enumerate(visit.stock.trials)
    }


VIEWS = (
    View("winter-fit", _fit, ("model",), tab="fit"),
    View("forecasts", _forecasts, ("model",), tab="forecasts"),
)
