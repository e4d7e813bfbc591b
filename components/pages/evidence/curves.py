"""Is there an Allee effect? Bayesian curves, and their replay."""

from dataclasses import replace

from dash.development.base_component import Component

from components.framework.page import RequestContext, Updates, View
from components.pages.evidence.figures.curves import accrual_figures, curve_figures, depensation_figure
from components.pages.evidence.words import (
    CURVE_LABELS,
    EVIDENCE_HEADER,
    evidence_rows,
    reasons,
    verdict_sentence,
    waic_remark,
)
from components.ui.blocks import chart, columns, fold, prose, slot, stack, table, verdict
from components.ui.tabbed import assumed, assumptions, said, with_job
from model.analyses.evidence.bayes import DEPENSATORY, Evidence, replay, require_pairs, weigh_evidence
from model.analyses.evidence.options import LAST_YEAR
from model.analyses.evidence.posterior import DEPENSATION_PRIOR, SIGMA_PRIOR
from model.analyses.evidence.report import CAVEAT, later_record_words
from model.analyses.evidence.verdict import verdict_of
from model.core.errors import InputError
from model.scenario.parameter import Parameter
from model.scenario.parameters import STARTING_POINT
from model.stock.stock import Stock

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
    accrual = columns(
        chart("accrual-chart", "The chance of an Allee effect, as the years came in", size="short"),
        chart("threshold-chart", "The Allee threshold, as the years came in", size="short"),
    )
    return [
        verdict("evidence-verdict"),
        slot("evidence-reasons", "reasons"),
        columns(
            chart("ratio-chart", "Recruits per spawner"), chart("recruits-chart", "Recruits against spawners")
        ),
        fold(
            "five-curves",
            "The five curves, and their priors",
            columns(
                stack(slot("evidence-table"), prose(priors, "note")),
                chart("depensation-chart", "Depensation γ, before and after the data", size="short"),
            ),
        ),
        fold("accrual", "How the evidence grew", with_job("replay", accrual)),
        assumptions(assumed(filter(None, [CAVEAT, later_record_words(context.stock)]))),
    ]


def _weighed(context: RequestContext) -> Evidence:
    options = context.options
    return weigh_evidence(context.stock, options["bounds"], options["last_year"])


def _render(context: RequestContext) -> Updates:
    evidence = _weighed(context)
    found = verdict_of(context.stock, context.scenario, evidence)
    recruits, per_spawner = curve_figures(context.stock, evidence, context.options["curve"])
    return {
        "evidence-verdict": said(verdict_sentence(found)),
        "evidence-reasons": said(reasons(found)),
        "recruits-chart": recruits,
        "ratio-chart": per_spawner,
    }


def _five_curves(context: RequestContext) -> Updates:
    evidence = _weighed(context)
    caption = f"Year classes {evidence.years[0]} to {evidence.years[-1]}; thresholds with 95 % intervals"
    return {
        "depensation-chart": depensation_figure(evidence),
        "evidence-table": [
            prose(waic_remark(evidence)),
            table(caption, EVIDENCE_HEADER, evidence_rows(evidence), download=True),
        ],
    }


def _replay(context: RequestContext) -> Updates:
    steps = replay(context.stock, context.options["bounds"], context.progress, DEPENSATORY)
    return dict(zip(("accrual-chart", "threshold-chart"), accrual_figures(context.stock, steps), strict=True))


VIEWS = (
    View(
        "curves",
        _render,
        (*STARTING_POINT, "bounds", "last_year", "curve"),
        charts=("recruits-chart", "ratio-chart"),
        slots=("evidence-verdict", "evidence-reasons"),
        tab="curves",
    ),
    View(
        "five-curves",
        _five_curves,
        (*STARTING_POINT, "bounds", "last_year"),
        charts=("depensation-chart",),
        slots=("evidence-table",),
        tab="curves",
        on_release=True,
    ),
    View(
        "replay",
        _replay,
        (*STARTING_POINT, "bounds"),
        charts=("accrual-chart", "threshold-chart"),
        slow=True,
        tab="curves",
    ),
)
