"""The masking experiment: a true relation, hidden by noise in early mortality."""

from dataclasses import replace

from dash.development.base_component import Component

from components.framework.page import RequestContext, Updates, View
from components.pages.evidence.figures.masking import overlooking_figure, scatter_figure, surface_figure
from components.pages.evidence.masking_cases import cases_parts, resemblance, stock_parts
from components.ui.blocks import chart, columns, figures, fold, prose, slot, verdict
from components.ui.tabbed import assumptions, said
from components.ui.wording import decimal, percent, rounded
from model.analyses.evidence.masking import (
    DURATION,
    FECUNDITY,
    REPLICATES,
    YEARS,
    Mortality,
    overlooking_curves,
    overlooking_surface,
    simulate_masking,
)
from model.scenario.parameter import Parameter

OPTIONS = (
    Parameter(
        "cv1",
        "CV of m1",
        "Year-to-year spread of the early mortality that strikes any year class alike: weather, food, drift.",
        0.75,
        0,
        2,
        0.05,
    ),
    Parameter(
        "cv2",
        "CV of m2",
        "Year-to-year spread of the early mortality that grows with crowding.",
        0.0,
        0,
        2,
        0.05,
    ),
    Parameter(
        "correlation",
        "Correlation",
        "How closely the two mortalities move together. It needs both CVs above 0.",
        0.0,
        -1,
        1,
        0.05,
    ),
    Parameter(
        "duration",
        "Length of the early stage, T",
        "How long the two mortalities act. The paper does not give it, and the result turns on it. Rates "
        "fitted to a stock shrink as it grows, so there it changes nothing.",
        DURATION,
        2,
        20,
        0.5,
    ),
    Parameter(
        "rates",
        "Typical mortality",
        "The medians of m1 and m2.",
        "paper",
        choices={"paper": "The paper's", "stock": "Fitted to this stock"},
    ),
)

_MORTALITIES = "m1 strikes every year class alike, as weather does; m2 grows with crowding."


def layout(context: RequestContext) -> list[Component | None]:
    return [
        verdict("masking-verdict"),
        columns(
            chart("masking-chart", "What a scientist would see"),
            chart("overlooking-chart", "Which early mortality hides the link?", note=_MORTALITIES),
        ),
        fold(
            "surface",
            "Both mortalities at once",
            slot("masking-figures"),
            chart("surface-chart", "Runs that overlook the link, by how much each mortality varies"),
        ),
        fold("fitted", "Fitted to this stock", *stock_parts(context.stock.stored)),
        fold("cases", "The paper's six case studies", *cases_parts()),
        assumptions(
            prose(
                f"After Zimmermann, Enberg and Mangel (2021): {REPLICATES} runs of {YEARS} years in which "
                "recruits truly follow a Beverton-Holt curve. It is overlooked when the slope of ln(recruits "
                "per spawner) on biomass has p > 0.05. The paper gives neither T nor fecundity, which is "
                f"taken as {FECUNDITY:g}."
            )
        ),
    ]


def _sentence(overlooked: float) -> str:
    opening = f"Where spawners truly shape the number of young, {YEARS} years of data"
    if overlooked in (0, 1):
        return f"{opening} {'miss' if overlooked else 'show'} that link in every run with this much noise."
    return f"{opening} miss that link in {percent(overlooked)} of runs with this much noise."


def _rates(context: RequestContext) -> Mortality:
    duration = context.options["duration"]
    if context.options["rates"] == "stock":
        return resemblance(context.stock.stored).mortality.spread_over(duration)
    return Mortality(duration=duration)


def _render(context: RequestContext) -> Updates:
    varying = {name: context.options[name] for name in ("cv1", "cv2", "correlation")}
    masking = simulate_masking(replace(_rates(context), **varying), context.scenario.seed)
    return {
        "masking-verdict": said(_sentence(masking.p_overlooked)),
        "masking-figures": figures(
            (
                "Chance of overlooking",
                percent(masking.p_overlooked),
                f"mean p = {masking.p_values.mean():.3f}",
            ),
            ("CV of recruits", decimal(masking.recruitment_cv), "median over the runs"),
            ("Deviation from the curve", rounded(round(masking.deviation, 3)), "median sum of squares"),
        ),
        "masking-chart": scatter_figure(masking),
    }


def _scans(context: RequestContext) -> Updates:
    shares = overlooking_curves(_rates(context), context.scenario.seed)
    return {"overlooking-chart": overlooking_figure(shares, context.options["cv1"])}


def _surface(context: RequestContext) -> Updates:
    rates, options, seed = _rates(context), context.options, context.scenario.seed
    surface = overlooking_surface(replace(rates, correlation=options["correlation"]), seed)
    return {"surface-chart": surface_figure(surface, options["cv1"], options["cv2"])}


_READS = (*(option.name for option in OPTIONS), "seed")
VIEWS = (
    View(
        "masking",
        _render,
        _READS,
        charts=("masking-chart",),
        slots=("masking-verdict", "masking-figures"),
        tab="masking",
    ),
    View("masking-scans", _scans, _READS, charts=("overlooking-chart",), tab="masking", on_release=True),
    View("masking-surface", _surface, _READS, charts=("surface-chart",), tab="masking", on_release=True),
)
