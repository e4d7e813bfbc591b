"""The masking experiment: a true relation, hidden by noise in early mortality."""

from dataclasses import replace
from functools import lru_cache

from dash.development.base_component import Component

from components.framework.page import Updates, View, Visit
from components.pages.evidence.figures.masking import overlooking_figure, scatter_figure
from components.ui.blocks import card, chart, columns, figures, prose, slot, verdict
from components.ui.controls import setter
from components.ui.wording import decimal, percent, rounded
from model.analyses.evidence.masking import (
    DURATION,
    FECUNDITY,
    REPLICATES,
    YEARS,
    Mortality,
    Resemblance,
    overlooking_curves,
    resemble,
    simulate_masking,
)
from model.scenario.parameter import Parameter
from model.stock.stock import Stock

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
        "rates",
        "Typical mortality",
        "The medians of m1 and m2.",
        "paper",
        choices={"paper": "The paper's", "stock": "Fitted to this stock"},
    ),
)


@lru_cache(maxsize=64)
def _resemblance(stock: Stock) -> Resemblance:
    return resemble(stock.pairs)


def layout(visit: Visit) -> list[Component | None]:
    found = _resemblance(visit.stock)
    bound = " The data do not pin the curve down, so these sit on a bound." * found.on_bound
    return [
        verdict("masking-verdict"),
        slot("masking-figures", "headline"),
        columns(
            chart("masking-chart", "What a scientist would see"),
            chart("overlooking-chart", "Which mortality hides the relation?"),
        ),
        card(
            f"Fitted to {visit.stock.name}",
            figures(
                ("m1", rounded(found.mortality.m1, 2)),
                ("m2", rounded(found.mortality.m2, 2)),
                (
                    "CV of m1, same scatter",
                    decimal(found.same_scatter_cv),
                    "runs scatter as widely as the data",
                ),
                ("CV of m1, closest run", decimal(found.closest_run_cv), "the paper's measure"),
            ),
            prose(f"SSB and recruits are each divided by their mean before the fit.{bound}", "note"),
            setter("Try these values", {"rates": "stock", "cv1": found.same_scatter_cv, "cv2": 0.0}),
        ),
        prose(
            f"After Zimmermann, Enberg and Mangel (2021): {REPLICATES} runs of {YEARS} years in which "
            "recruits truly follow a Beverton-Holt "
            "curve. It is overlooked when the slope of ln(recruits per spawner) on biomass has p > 0.05. "
            "The paper gives "
            f"neither the length of the early stage nor fecundity; {DURATION:g} and {FECUNDITY:g} "
            "are assumed.",
            "note",
        ),
    ]


def _render(visit: Visit) -> Updates:
    options, seed = visit.options, visit.scenario.seed
    rates = _resemblance(visit.stock).mortality if options["rates"] == "stock" else Mortality()
    masking = simulate_masking(
        replace(rates, cv1=options["cv1"], cv2=options["cv2"], correlation=options["correlation"]), seed
    )
    return {
        "masking-verdict": "The relation is real in every run, and is overlooked in "
        f"{percent(masking.p_overlooked)} of them.",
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
        "overlooking-chart": overlooking_figure(
            *overlooking_curves(rates.m1, rates.m2, seed), options["cv1"]
        ),
    }


VIEWS = (View("masking", _render, (*(option.name for option in OPTIONS), "seed"), tab="masking"),)
