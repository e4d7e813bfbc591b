"""Can warming, or a better fishery, make up for acidification in the Arctic?"""

from dash.development.base_component import Component

from components.framework.page import RequestContext, Updates, View
from components.pages.evidence.arctic.figures import catch_figure
from components.ui.blocks import chart, columns, fold, prose, slot, table, verdict
from components.ui.tabbed import assumptions, said
from components.ui.wording import counted, decimal, percent, rounded
from model.analyses.comparison.arctic import (
    RESPONSES,
    STRATEGIES,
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
