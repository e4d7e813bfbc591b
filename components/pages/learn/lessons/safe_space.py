"""Warming and acidification leave less room to fish."""

from components.pages.learn.lesson import Lesson, Step
from model.catalogue.teaching import TEACHING_ID
from model.scenario.notes import PUBLISHED_ACIDIFICATION

_ARCTIC = PUBLISHED_ACIDIFICATION["northeast-arctic"]

LESSON = Lesson(
    "Warming and acidification leave less room to fish",
    "How a fishery that can last today becomes one that cannot, without changing.",
    {"stock": TEACHING_ID, "rule": "none", "years": 100},
    (
        Step(
            "The cliff moves",
            "In this stock each degree of warming halves the recruits. The fold is the most fishing that "
            "it can bear.",
            "The sea warms by 2 °C. How far does the fold move?",
            {"fishing": 0.31, "sst_rise": 0},
            {"sst_rise": 2},
            "From F = {before[fold]} to {after[fold]}. Nobody fishes any harder, yet the cliff has come to "
            "meet the fishery.",
            ("bifurcation",),
            ("sst_rise", "fishing"),
        ),
        Step(
            "Two stresses at once",
            "Good and bad years push a stock around, so it can fall sooner than an average one would. Here "
            "it is fished at 0.5.",
            "The sea warms by 2 °C. What is the chance of collapse within the century?",
            {"fishing": 0.5, "sst_rise": 0},
            {"sst_rise": 2},
            "It goes from {before[collapse]} to {after[collapse]}. The pale corner of the map has a slanted "
            "edge: every degree of warming must be paid for with less fishing.",
            ("ssb", "map"),
            ("sst_rise", "fishing"),
            telling=("map",),
        ),
        Step(
            "A third stress",
            "Each cell of the map is one mix of warming and fishing; pale is a low risk. Click a cell "
            "to move the sliders there.",
            f"Acidification comes to let only {100 * _ARCTIC:g} % of recruits survive, as estimated for "
            "Northeast Arctic cod (Winter 2021). How much of the pale corner is left?",
            {"fishing": 0.31, "sst_rise": 1, "acidification": 1},
            {"acidification": _ARCTIC},
            "The part with a risk up to 10 % shrinks from {before[room]} of the map to {after[room]}. For "
            "North Sea cod that effect is a borrowed hypothesis; the lesson is that stresses add up.",
            ("map", "ssb"),
            ("sst_rise", "fishing", "acidification"),
        ),
    ),
)
