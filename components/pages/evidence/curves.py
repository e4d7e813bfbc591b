"""Bayesian curves and their replay."""

from dataclasses import replace

from dash import html
from dash.development.base_component import Component

from components.framework.page import RequestContext, Updates, View
from components.pages.evidence.chances import (
    OUTLOOK_REMARK,
    allee_chances,
    chance_sentence,
    outlook_chances,
)
from components.pages.evidence.figures.curves import accrual_figures, curve_figures, depensation_figure
from components.pages.evidence.words import (
    CURVE_LABELS,
    EVIDENCE_HEADER,
    evidence_rows,
    waic_remark,
)
from components.ui.blocks import card, chart, columns, job_status, prose, slot, table, verdict
from components.ui.glossary import explained
from model.analyses.evidence.bayes import CURVES, DEPENSATORY, replay, require_pairs, weigh_evidence
from model.analyses.evidence.options import LAST_YEAR
from model.analyses.evidence.posterior import DEPENSATION_PRIOR, SIGMA_PRIOR
from model.analyses.evidence.report import CAVEAT, later_record_words
from model.core.errors import InputError
from model.scenario.parameter import Parameter
from model.stock.stock import Stock
from model.today.outlooks import can_have_outlook

CURVE = Parameter("curve", "Curve", "The curve that is drawn.", DEPENSATORY[0], choices=CURVE_LABELS)


def year_option(stock: Stock) -> Parameter:
    try:
        years = require_pairs(stock).tolist()
    except InputError:
        return LAST_YEAR
    return replace(LAST_YEAR, default=years[-1], low=years[0], high=years[-1])


def layout(context: RequestContext) -> list[Component | None]:
    priors = (
        "Priors: height and SSB scale uniform up to the bounds; γ log-uniform from {:g} to {:g}; σ "
        "log-uniform from {:g} to {:g}. "
        "No temperature effect. After Perälä, Hutchings and Kuparinen (2022)."
    ).format(*DEPENSATION_PRIOR, *SIGMA_PRIOR)
    return [
        verdict("evidence-verdict"),
        slot("allee-chances", "headline"),
        prose(f"{CAVEAT} {OUTLOOK_REMARK if can_have_outlook(context.stock) else ''}", "warnings"),
        columns(chart("recruits-chart", "Recruits"), chart("ratio-chart", "Recruits per spawner")),
        columns(
            chart(
                "depensation-chart",
                "Before and after the data: the prior and posterior of γ",
                size="short grows",
            ),
            card(
                "The five curves",
                html.Div(id="evidence-table"),
                prose(priors, "note"),
            ),
        ),
        card(
            "How the evidence accrued",
            job_status("replay"),
            columns(
                chart("accrual-chart", "Chance of an Allee effect", size="short"),
                chart("threshold-chart", "Where its threshold lies", size="short"),
            ),
        ),
        prose(later, "note") if (later := later_record_words(context.stock)) else None,
    ]


def _render(context: RequestContext) -> Updates:
    stock, options = context.stock, context.options
    models = tuple(dict.fromkeys((*DEPENSATORY, options["curve"]))) if context.dragging else tuple(CURVES)
    evidence = weigh_evidence(stock, options["bounds"], options["last_year"], models)
    recruits, per_spawner = curve_figures(stock, evidence, options["curve"])
    outlook = outlook_chances(stock, context.scenario)
    updates: Updates = {
        "evidence-verdict": explained(chance_sentence(evidence, outlook)),
        "allee-chances": allee_chances(evidence, outlook),
        "recruits-chart": recruits,
        "ratio-chart": per_spawner,
        "depensation-chart": depensation_figure(evidence),
    }
    if not context.dragging:
        caption = f"Year classes {evidence.years[0]} to {evidence.years[-1]}; thresholds with 95 % intervals"
        updates["evidence-table"] = [
            prose(waic_remark(evidence)),
            table(caption, EVIDENCE_HEADER, evidence_rows(evidence), download=True),
        ]
    return updates


def _replay(context: RequestContext) -> Updates:
    steps = replay(context.stock, context.options["bounds"], context.progress, DEPENSATORY)
    return dict(zip(("accrual-chart", "threshold-chart"), accrual_figures(context.stock, steps), strict=True))


VIEWS = (
    View(
        "curves",
        _render,
        charts=("recruits-chart", "ratio-chart", "depensation-chart"),
        slots=("evidence-verdict", "allee-chances", "evidence-table"),
        tab="curves",
    ),
    View(
        "replay",
        _replay,
        ("bounds", "scale"),
        charts=("accrual-chart", "threshold-chart"),
        slow=True,
        tab="curves",
    ),
)
