"""Warming and acidification shrink the safe space."""

from components.framework.page import Visit
from components.pages.learn.charts import collapse_map
from components.pages.learn.lesson import Lesson, Step, projected
from components.ui.wording import percent
from model.analyses.management.reference_points import reference_points
from model.analyses.tipping.risk import SAFE_COLLAPSE
from model.catalogue.teaching import TEACHING_ID
from model.projection.warnings import PUBLISHED_ACIDIFICATION

_ARCTIC = PUBLISHED_ACIDIFICATION["northeast-arctic"]


def _warming(before: Visit, after: Visit) -> str:
    today, warm = (reference_points(visit.stock, visit.scenario).f_crash for visit in (before, after))
    return (
        f"From F = {today:.2f} to {warm:.2f}. Nobody fishes any harder, yet the cliff has come to meet "
        "the fishery."
    )


def _together(before: Visit, after: Visit) -> str:
    today, warm = projected(before), projected(after)
    return (
        f"It goes from {percent(today.p_collapse)} to {percent(warm.p_collapse)}. The safe corner of the "
        "map has a slanted edge: "
        "every degree of warming must be paid for with less fishing."
    )


def _acidification(before: Visit, after: Visit) -> str:
    plain, acid = (float((collapse_map(visit).p <= SAFE_COLLAPSE).mean()) for visit in (before, after))
    return (
        f"The safe part (at most 1 run in 10 collapses) shrinks from {percent(plain)} of the map to "
        f"{percent(acid)}. "
        "For North Sea cod that effect is a borrowed hypothesis; the lesson is that stresses add up."
    )


LESSON = Lesson(
    "Warming and acidification shrink the safe space",
    "How a fishery that is safe today becomes unsafe without changing.",
    {"stock": TEACHING_ID, "rule": "none", "years": 100},
    (
        Step(
            "The cliff moves",
            "In this stock each degree of warming halves the recruits. The fold is the most fishing that "
            "it can bear.",
            "The sea warms by 2 °C. How far does the fold move?",
            {"fishing": 0.31, "sst_rise": 0},
            {"sst_rise": 2},
            _warming,
            ("bifurcation",),
            ("sst_rise", "fishing"),
        ),
        Step(
            "Two stresses at once",
            "Good and bad years push a stock around, so it can fall before it reaches the fold. Here it is "
            "fished at 0.5.",
            "The sea warms by 2 °C over 30 years. What is the chance of collapse within the century?",
            {"fishing": 0.5, "sst_rise": 0},
            {"sst_rise": 2},
            _together,
            ("ssb",),
            ("sst_rise", "fishing"),
        ),
        Step(
            "A third stress",
            "Each cell is one mix of warming and fishing; pale is safe. Click a cell to move the "
            "sliders there.",
            f"By 2100, acidification lets only {100 * _ARCTIC:g} % of recruits survive, as estimated for "
            "Northeast Arctic cod (Winter 2021). How much of the safe space is left?",
            {"fishing": 0.31, "sst_rise": 1, "acidification": 1},
            {"acidification": _ARCTIC},
            _acidification,
            ("map", "ssb"),
            ("sst_rise", "fishing", "acidification"),
        ),
    ),
)
