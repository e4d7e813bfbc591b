"""The cost of delay."""

from components.framework.page import Visit
from components.pages.learn.lesson import Lesson, Step, projected
from components.ui.wording import percent
from model.catalogue.teaching import TEACHING_ID


def _recovery(before: Visit, after: Visit) -> str:
    return f"from {percent(projected(before).p_recovery)} to {percent(projected(after).p_recovery)}"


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
            lambda before, after: (
                f"The chance of recovery falls {_recovery(before, after)}. In those two years most runs "
                "slip under the tipping point."
            ),
            ("ssb",),
            ("delay",),
        ),
        Step(
            "Can a stricter ban make up for it?",
            "A moratorium still lets some fish be caught, as bycatch. Managers are two years late again.",
            "They stop every last bit of fishing. Does that win back what the delay cost?",
            {"delay": 2, "residual_fishing": 0.1},
            {"residual_fishing": 0},
            lambda before, after: (
                f"No. The chance of recovery only goes {_recovery(before, after)}. Acting early matters "
                "more than acting hard."
            ),
            ("ssb",),
            ("delay", "residual_fishing"),
        ),
        Step(
            "The same without an Allee effect",
            "This is the model that most advice assumes: the fewer the spawners, the better each one does.",
            "Managers now wait 20 years. What share of the fallen stocks recover?",
            {"model": "ricker", "delay": 0},
            {"delay": 20},
            lambda before, after: (
                f"{percent(projected(after).p_recovery)}, against {percent(projected(before).p_recovery)} "
                "with no delay. Here delay only postpones recovery. A manager who trusts this model sees "
                "no reason to hurry."
            ),
            ("ssb",),
            ("delay", "model"),
        ),
    ),
)
