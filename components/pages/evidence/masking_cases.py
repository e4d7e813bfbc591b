"""The masking model beside real series: the chosen stock, and the paper's six case studies."""

from dash.development.base_component import Component

from components.ui.blocks import prose, table
from components.ui.links import setter
from components.ui.wording import decimal, rounded
from model.analyses.comparison.published import MASKING_CASES
from model.analyses.comparison.source_data import CASES_CREDIT, load_results
from model.analyses.evidence.masking import DURATION, SCENARIOS
from model.analyses.evidence.resemblance import Resemblance, resemble
from model.core.cache import cached
from model.stock.stock import Stock

CASES_HEADER = ("Stock", "m1", "m2", *(f"CV: {name}" for name in SCENARIOS), "Closest of all")


@cached
def resemblance(stock: Stock) -> Resemblance:
    return resemble(stock.pairs)


def stock_parts(stock: Stock) -> list[Component]:
    found, rows = resemblance(stock), []
    for name, match in found.matches.items():
        rates = found.mortality.varying(name, match.same_scatter_cv or 0.0)
        values = {"rates": "stock", "cv1": rates.cv1, "cv2": rates.cv2, "correlation": rates.correlation}
        same = "over 2" if match.same_scatter_cv is None else setter(decimal(match.same_scatter_cv), values)
        rows.append([name, same, decimal(match.closest_run_cv)])
    bound = " The data do not pin the curve down, so these sit on a bound." if found.on_bound else ""
    return [
        prose(
            f"With T = {DURATION:g}, m1 is {rounded(found.mortality.m1, 2)} and m2 is "
            f"{rounded(found.mortality.m2, 2)}.{bound}"
        ),
        table(
            "The CV that makes the runs look like the data. Click one to try it",
            ["What varies", "Same scatter", "Closest run"],
            rows,
        ),
        prose(
            "Same scatter: the runs stray from the curve as widely as the data. Closest run: the paper's "
            "measure, the CV whose best run lies nearest the data. SSB and recruits are each divided by "
            "their mean before the fit.",
            "note",
        ),
    ]


def case_rows(cases: dict[str, Resemblance]) -> list[list[str]]:
    return [
        [
            paper.label + (" *" if found.on_bound else ""),
            f"{rounded(found.mortality.m1, 2)} / {paper.m1:g}",
            f"{rounded(found.mortality.m2, 2)} / {paper.m2:g}",
            *(decimal(match.closest_run_cv) for match in found.matches.values()),
            found.closest_scenario,
        ]
        for paper, found in ((paper, cases[paper.label]) for paper in MASKING_CASES.values())
    ]


def cases_parts() -> list[Component]:
    return [
        table(
            "m1 and m2, ours then the paper's; and the CV of the closest run in each scenario",
            CASES_HEADER,
            case_rows(load_results().masking),
            download=True,
        ),
        prose(
            "The paper finds its closest runs at CVs of 0.5 or more. Most of ours are lower: our m1 is "
            f"larger, so less variation does the same. * On a bound. Data: {CASES_CREDIT}.",
            "note",
        ),
    ]
