"""Can warming, or a better fishery, make up for acidification in the Arctic?"""

import numpy as np
from dash.development.base_component import Component

from components.framework.page import RequestContext, Updates, View
from components.ui.blocks import chart, columns, fold, prose, slot, table, verdict
from components.ui.charts import theme
from components.ui.charts.theme import Figure, axis, figure
from components.ui.charts.traces import heatmap, points
from components.ui.tabbed import assumptions, said
from components.ui.wording import counted, decimal, percent, rounded
from model.analyses.comparison.arctic import (
    RESPONSES,
    RISES_C,
    STRATEGIES,
    SURVIVALS,
    THESIS_RISE_C,
    Fishery,
    fisheries,
    place,
    record_catch,
    recruit_factor,
    todays_catch,
)
from model.analyses.comparison.published import ARCTIC_ACIDIFICATION, ARCTIC_SST_EFFECT
from model.scenario.parameter import Parameter

# Pale enough for the numbers on it.
_LESS_TO_MORE = [
    [0, theme.tint(theme.RED, 0.55)],
    [0.5, theme.tint(theme.MUTED, 0.05)],
    [1, theme.tint(theme.BLUE, 0.5)],
]
_CREDIT = {
    "subject": "Northeast Arctic cod, long-run catch",
    "model": "Northeast Arctic cod at equilibrium, after Winter 2021, paper III",
    "source": "ICES 2021",
}


def catch_figure(fishery: Fishery, today_t: float) -> Figure:
    """As a share of `today_t`. The rows are not evenly spaced in survival, so their axis is of categories."""
    shares, rows = 100 * fishery.catch_t / today_t, [f"{100 * share:.0f} %" for share in SURVIVALS]
    thesis = place(ARCTIC_ACIDIFICATION, THESIS_RISE_C)
    cells = heatmap(
        "Catch, % of that in today's climate",
        RISES_C,
        np.array(rows),
        shares.round(),
        _LESS_TO_MORE,
        0,
        200,
        showscale=False,
        texttemplate="%{z}",
        textfont={"color": theme.INK, "size": 10},
        xgap=1,
        ygap=1,
        hovertemplate="+%{x} °C, %{y} survive: %{z} %<extra></extra>",
    )
    ring = points("The thesis's 2100", [THESIS_RISE_C], [rows[thesis[0]]], theme.INK, 28, "circle-open")
    summary = (
        "Long-run catch, where 100 is today's climate fished as before. In the ringed climate of 2100 it is "
        f"{shares[thesis]:.0f}."
    )
    y = axis("Recruits that survive acidification", -0.5, len(rows) - 0.5, type="category", showgrid=False)
    traces = [cells, ring | {"showlegend": False, "hoverinfo": "skip", "hovertemplate": None}]
    return figure(traces, axis("SST rise (°C)", -0.25, RISES_C[-1] + 0.25), y, summary, meta=_CREDIT)


OPTIONS = (
    Parameter(
        "response",
        "Warming",
        "What it does to recruits. The thesis finds a gain in one paper and a loss in another.",
        "thesis",
        choices={name: one.label for name, one in RESPONSES.items()},
    ),
)
_CLIMATES = {
    "Today's": (1, 0),
    "Warming alone": (1, THESIS_RISE_C),
    "Acidification alone": (ARCTIC_ACIDIFICATION, 0),
    "Both": (ARCTIC_ACIDIFICATION, THESIS_RISE_C),
}


def layout(context: RequestContext) -> list[Component | None]:
    return [
        verdict("arctic-verdict"),
        slot("arctic-key", "reasons"),
        columns(
            *(chart(f"arctic-{index}", name) for index, name in enumerate(STRATEGIES)),
            class_name="three",
        ),
        fold("catches", "The catches in tonnes", slot("arctic-table")),
        assumptions(
            prose(
                f"The thesis (Winter 2021, paper III) has recruits gain {ARCTIC_SST_EFFECT} % per °C, and "
                f"{percent(ARCTIC_ACIDIFICATION)} survive acidification by 2100. It doubts that the gain "
                "goes on without end. These are equilibria of the Northeast Arctic assessment (ICES 2021), "
                "with no bad years. The best fishing takes the largest catch that keeps SSB at Bpa or above; "
                "the mesh may spare fish for up to three more years."
            )
        ),
    ]


def _row(name: str, found: dict[str, Fishery]) -> list[str]:
    at, cells = place(*_CLIMATES[name]), [name]
    for index, one in enumerate(found.values()):
        how = [f"F {decimal(one.fbar[at])}", f"mesh +{counted(one.shift_years[at], 'year')}"][:index]
        catch = rounded(round(one.catch_t[at]))
        cells.append(f"{catch} ({', '.join(how)})" if how and one.catch_t[at] else catch)
    return cells


def _sentence(response: str) -> str:
    before, _, best = (
        one.catch_t[place(*_CLIMATES["Both"])] / todays_catch(response)
        for one in fisheries(response).values()
    )
    opening = "Under warming and acidification together, Northeast Arctic cod"
    if not before:
        hope = f"With the best F and mesh they last, and yield {percent(best)} of today's catch."
        return (
            f"{opening} die out if fished as before. {hope if best else 'No fishery could keep them at Bpa.'}"
        )
    hope = f"The best F and mesh make that {percent(best)}." if best else "No fishery keeps them at Bpa."
    return f"{opening} yield {percent(before)} of today's catch if fished as before. {hope}"


def _render(context: RequestContext) -> Updates:
    response = context.options["response"]
    found, today = fisheries(response), todays_catch(response)
    caption = f"Long-run catch, t. Warming is +{THESIS_RISE_C:g} °C"
    return {
        "arctic-verdict": said(_sentence(response)),
        "arctic-key": said(
            f"In the ringed climate, +{THESIS_RISE_C:g} °C multiplies recruits by "
            f"{recruit_factor(response):.2f}, and {percent(ARCTIC_ACIDIFICATION)} of them survive "
            f"acidification. A number over {100 * record_catch() / today:.0f} is more than any year's "
            "catch so far."
        ),
        "arctic-table": table(
            caption, ["Climate", *found], [_row(name, found) for name in _CLIMATES], download=True, wordy=True
        ),
        **{f"arctic-{index}": catch_figure(one, today) for index, one in enumerate(found.values())},
    }


VIEWS = (
    View(
        "arctic",
        _render,
        ("response",),
        charts=tuple(f"arctic-{index}" for index in range(len(STRATEGIES))),
        slots=("arctic-verdict", "arctic-key", "arctic-table"),
        tab="arctic",
        on_release=True,
    ),
)
