"""The hysteresis experiment and restocking."""

import numpy as np
from dash.development.base_component import Component

from components.framework.page import RequestContext, Updates, View
from components.pages.tipping.equilibria import model_remark
from components.pages.tipping.figures.hysteresis import loop_figure, sweep_figure, sweep_sentence
from components.pages.tipping.figures.restocking import restocking_figure, restocking_sentence
from components.pages.tipping.standing import WARNED_OF, caveats, members_switch, shown_biology, unsustained
from components.ui.blocks import chart, columns, job_status, player, slot, stack, verdict
from components.ui.charts.theme import empty_figure
from components.ui.controls import control
from components.ui.glossary import explained
from components.ui.wording import rounded
from model.analyses.tipping.hysteresis import STRAY_SHARE, sweep, sweeps
from model.analyses.tipping.landscape import knee_t
from model.analyses.tipping.members import at_fishing
from model.analyses.tipping.restocking import RELEASE_YEARS, restocked, restocking
from model.scenario.parameter import Parameter
from model.scenario.parameters import REGIME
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
_SWEEP_READS = ("members", *(name for name in REGIME if name != "fishing"))


def restock_option(stock: Stock) -> Parameter:
    """Its range is a round number near the stock's best year classes."""
    history = stock.history.recruits_thousands
    millions = float(np.nanmax(history)) / 1000 if len(history) else 100.0
    power = 10.0 ** np.floor(np.log10(millions))
    high = float(f"{np.ceil(millions / power) * power:.1g}")
    meaning = f"Young fish released into an empty sea each year for {RELEASE_YEARS} years."
    return Parameter(
        "restock", "Restocking", meaning, high / 5, 0, high, high / 200, fractions=True, unit="million a year"
    )


def layout(context: RequestContext) -> list[Component | None]:
    return [
        verdict("sweep-verdict"),
        slot("sweep-unsustained", "warnings"),
        slot("model-remark"),
        columns(
            chart(
                "sweep-chart",
                "Raise fishing slowly, then lower it again",
                player("sweep-chart"),
                control(SWEEP_YEARS),
                members_switch(context),
                size="grows",
                note="From the unfished equilibrium, or from today's stock where there is none. Mean "
                "recruits, the full SST rise and no harvest rule. Strays from elsewhere add "
                f"{100 * STRAY_SHARE:g} % of the first year's recruits each year, so that a stock that can "
                "come back has fish to start from.",
            ),
            stack(
                chart(
                    "loop-chart",
                    "Slow turnover, or true hysteresis?",
                    size="grows",
                    note="Any long-lived stock lags behind F, which opens a loop. That loop closes as the "
                    "sweep slows; one made by a tipping point does not. Size is the area between the two "
                    "paths, as a share of the area under the first.",
                ),
                job_status("loops"),
            ),
            class_name="lead experiment",
        ),
        chart(
            "restocking-chart",
            "Restocking an empty sea, at the slider's fishing",
            control(context.parameters["restock"]),
        ),
        slot("sweep-caveats"),
    ]


def _sweep(context: RequestContext) -> Updates:
    biology = shown_biology(context)
    result = sweep(biology, context.options["sweep_years"])
    return {
        "sweep-chart": sweep_figure(result, knee_t(context.stock), biology.has_allee),
        "sweep-verdict": explained(sweep_sentence(result)),
        "model-remark": model_remark(context),
        "sweep-unsustained": unsustained(context),
        "sweep-caveats": caveats(context),
    }


def _loops(context: RequestContext) -> Updates:
    biology = shown_biology(context)
    if not at_fishing(biology, 0.0).share_persisting[0]:
        # assets/features/tipping.css takes this chart off the page.
        return {"loop-chart": empty_figure("A stock that cannot sustain itself draws no loop.")}
    return {"loop-chart": loop_figure(sweeps(biology, progress=context.progress), biology.has_allee)}


def _restocking(context: RequestContext) -> Updates:
    biology, chosen = shown_biology(context), context.options["restock"]
    result, usual = restocking(biology), context.parameters["restock"].default
    releases = {"Your release": 1000 * chosen}
    if (needed := result.median_needed_thousands) and not biology.members:
        releases |= {"A tenth too few": 0.9 * needed, "A tenth to spare": 1.1 * needed}
    elif not chosen:
        releases[f"{rounded(usual)} million a year"] = 1000 * usual
    paths = restocked(biology, np.array([*releases.values()])[:, None]).swapaxes(0, 1)
    named = dict(zip(releases, paths, strict=True))
    return {
        "restocking-chart": restocking_figure(
            result, named, knee_t(context.stock), restocking_sentence(result)
        )
    }


VIEWS = (
    View(
        "sweep",
        _sweep,
        (*_SWEEP_READS, "sweep_years", *WARNED_OF),
        charts=("sweep-chart",),
        slots=("sweep-verdict", "model-remark", "sweep-unsustained", "sweep-caveats"),
        tab="hysteresis",
    ),
    View(
        "restocking",
        _restocking,
        (*REGIME, "members", "restock"),
        charts=("restocking-chart",),
        tab="hysteresis",
    ),
    View("loops", _loops, _SWEEP_READS, charts=("loop-chart",), slow=True, tab="hysteresis"),
)
