"""The hysteresis experiment and restocking."""

import numpy as np
from dash.development.base_component import Component

from components.framework.page import REGIME, Updates, View, Visit
from components.pages.tipping.equilibria import model_remark
from components.pages.tipping.figures.hysteresis import (
    loop_figure,
    restocking_figure,
    sweep_figure,
    sweep_sentence,
)
from components.ui.blocks import chart, columns, job_status, player, stack, verdict
from components.ui.charts.theme import Figure, empty_figure
from components.ui.controls import control
from components.ui.glossary import explained
from model.analyses.tipping.hysteresis import STRAY_SHARE, sweep, sweeps
from model.analyses.tipping.restocking import RELEASE_YEARS, restock
from model.core.errors import InputError
from model.scenario.biology import biology_of
from model.scenario.parameter import Parameter
from model.stock.stock import Stock

SWEEP_YEARS = Parameter(
    "sweep_years",
    "Years each way",
    "How long F takes to rise, and again to fall.",
    100,
    10,
    500,
    unit="years",
)
_SWEEP_READS = tuple(name for name in REGIME if name != "fishing")


def restock_option(stock: Stock) -> Parameter:
    """Its range is a round number near the stock's best year classes."""
    history = stock.history.recruits_thousands
    millions = float(np.nanmax(history)) / 1000 if len(history) else 100.0
    power = 10.0 ** np.floor(np.log10(millions))
    high = float(f"{np.ceil(millions / power) * power:.1g}")
    meaning = f"Young fish released into an empty sea each year for {RELEASE_YEARS} years."
    return Parameter(
        "restock", "Restocking", meaning, 0.0, 0, high, high / 200, fractions=True, unit="million a year"
    )


def layout(visit: Visit) -> list[Component | None]:
    return [
        verdict("sweep-verdict"),
        model_remark(visit),
        columns(
            chart(
                "sweep-chart",
                "Raise fishing slowly, then lower it again",
                player("sweep-chart"),
                control(SWEEP_YEARS),
                size="grows",
                note="Mean recruits, the full SST rise and no harvest rule. Strays from elsewhere add "
                f"{100 * STRAY_SHARE:g} % of "
                "the unfished recruits each year, so that a stock that can come back has fish to start from.",
            ),
            stack(
                chart(
                    "loop-chart",
                    "Slow turnover, or true hysteresis?",
                    size="grows",
                    note="Any long-lived stock lags behind F, which opens a loop. That loop closes "
                    "as the sweep "
                    "slows; one made by a tipping point does not. Size is the area between the two "
                    "paths, as a "
                    "share of the area under the first.",
                ),
                job_status("loops"),
            ),
            class_name="lead",
        ),
        chart(
            "restocking-chart",
            "Restocking an empty sea, at the slider's fishing",
            control(visit.parameters["restock"]),
        ),
    ]


def sweep_chart(visit: Visit, way_back: bool = True) -> tuple[Figure, str]:
    try:
        result = sweep(visit.stock, visit.scenario, visit.options["sweep_years"])
    except InputError as error:
        return empty_figure(str(error)), str(error)
    return sweep_figure(result, biology_of(visit.stock, visit.scenario).has_allee, way_back), sweep_sentence(
        result
    )


def _sweep(visit: Visit) -> Updates:
    drawn, sentence = sweep_chart(visit)
    return {"sweep-chart": drawn, "sweep-verdict": explained(sentence)}


def _loops(visit: Visit) -> Updates:
    try:
        results = sweeps(visit.stock, visit.scenario, progress=visit.progress)
    except InputError as error:
        return {"loop-chart": empty_figure(str(error))}
    return {"loop-chart": loop_figure(results, biology_of(visit.stock, visit.scenario).has_allee)}


def _restocking(visit: Visit) -> Updates:
    return {
        "restocking-chart": restocking_figure(
            restock(visit.stock, visit.scenario, 1000 * visit.options["restock"])
        )
    }


VIEWS = (
    View("sweep", _sweep, (*_SWEEP_READS, "sweep_years"), tab="hysteresis"),
    View("restocking", _restocking, (*REGIME, "restock"), tab="hysteresis"),
    View("loops", _loops, _SWEEP_READS, slow=True, tab="hysteresis"),
)
