"""The cost of delay."""

from components.pages.learn.lesson import Lesson, Step
from model.catalogue.teaching import TEACHING_ID
from model.recruitment.curves.supposed import ALLEE_MODEL

LESSON = Lesson(
    "The cost of delay",
    "Why two years of talks can decide whether a stock ever returns.",
    {"stock": TEACHING_ID, "sst_rise": 1, "sst_ramp": 0, "fishing": 0.8, "reopen": False, "years": 100},
    (
        Step(
            "Two years of talks",
            "A warm sea and hard fishing drive the stock down. After two years under Blim, managers call a "
            "moratorium at once.",
            "Suppose it takes them two more years to agree. What share of the fallen stocks recover?",
            {"delay": 0},
            {"delay": 2},
            "The chance of recovery falls from {before[recovery]} to {after[recovery]}. In those two years "
            "most runs slip under the tipping point of {after[tipping]}, and a moratorium cannot lift them "
            "out.",
            ("rescue",),
            ("delay",),
        ),
        Step(
            "Can a stricter ban make up for it?",
            "A moratorium still lets some fish be caught, as bycatch. Managers are two years late again.",
            "They stop every last bit of fishing. Does that win back what the delay cost?",
            {"delay": 2, "residual_fishing": 0.1},
            {"residual_fishing": 0},
            "No. The chance of recovery only goes from {before[recovery]} to {after[recovery]}: the tipping "
            "point hardly moves, from {before[tipping]} to {after[tipping]}. Acting early matters more than "
            "acting hard.",
            ("rescue",),
            ("delay", "residual_fishing"),
        ),
        Step(
            "The same without an Allee effect",
            "This is the model that most advice assumes: the fewer the spawners, the better each one does.",
            "Managers now wait 20 years. What share of the fallen stocks recover?",
            {"model": "ricker", "delay": 0},
            {"delay": 20},
            "{after[recovery]}, and with no delay it was {before[recovery]}. Here delay only postpones "
            "recovery. A manager who trusts this model sees no reason to hurry.",
            ("rescue",),
            ("delay", "model"),
        ),
        Step(
            "A real stock",
            "This is the cod of the Gulf of Maine, which is close to its tipping point. Managers close "
            "the fishery at once. The dotted line is the same stock with no Allee effect.",
            "Managers wait 15 years instead. Does that cost more with the Allee effect, or without it?",
            {"stock": "gulf-of-maine", "model": ALLEE_MODEL, "delay": 0},
            {"delay": 15},
            "It costs more with the Allee effect. The chance of collapse rises from {before[collapse]} to "
            "{after[collapse]}; with no Allee effect it rises from {before[twin]} to {after[twin]}. Acting "
            "early helps in both cases, and most of all if the Allee effect is real.",
            ("supposed",),
            ("delay", "allee_strength"),
        ),
    ),
)
