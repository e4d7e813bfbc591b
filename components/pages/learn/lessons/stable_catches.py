"""The price of stable catches."""

from components.framework.page import Visit
from components.pages.learn.charts import barents_runs
from components.pages.learn.lesson import Lesson, Step
from components.ui.wording import percent, risk_percent, signed
from model.analyses.barents.ecosystem import COD_ID
from model.analyses.comparison.published import BARENTS


def _steadier(before: Visit, after: Visit) -> str:
    runs, limit = barents_runs(after)
    return (
        "Only for a while. The catch creeps up until the stock falls under Bpa, where the limit is lifted "
        "and the catch drops at once. "
        f"Over all runs the mean yearly change is {percent(runs.catch_variability[limit])}, against "
        f"{percent(runs.catch_variability[0])} with no limit."
    )


def _risk(before: Visit, after: Visit) -> str:
    runs, limit = barents_runs(after)
    return (
        f"From {risk_percent(runs.risk[0])} of years to {risk_percent(runs.risk[limit])}, over the accepted "
        "5 %: a catch that may not fall fast keeps taking from a shrinking stock. "
        "The mean catch changes by "
        f"{signed(runs.catch_change_percent[limit], '%')} in this reduced model; "
        f"Goto et al. (2021) also find more risk, but catches {BARENTS['catch']}."
    )


def _cannibalism(before: Visit, after: Visit) -> str:
    (plain, limit), (eating, _) = barents_runs(before), barents_runs(after)
    return (
        f"Lower: {risk_percent(eating.risk[limit])} in place of {risk_percent(plain.risk[limit])}. Many "
        "adults eat many young, and few eat few, "
        "so cannibalism damps the swings that the limit feeds."
    )


LESSON = Lesson(
    "The price of stable catches",
    "What a cap on yearly changes in catch does to Barents Sea cod.",
    {"stock": COD_ID},
    (
        Step(
            "A promise to the fleet",
            "In this reduced model of the Barents Sea, the catch follows the stock up and down. Fleets and "
            "factories would like it steady.",
            "We let the catch change by at most 10 % a year while the stock is healthy. Does it "
            "get steadier?",
            {"set_up": "m4", "limit": "none"},
            {"limit": "10"},
            _steadier,
            ("barents-catch",),
            ("limit",),
        ),
        Step(
            "Who pays?",
            "With no limit, the harvest rule keeps the stock well clear of Blim.",
            "We bring in the same 10 % limit. How often is the stock under Blim?",
            {"set_up": "m4", "limit": "none"},
            {"limit": "10"},
            _risk,
            ("barents-ssb",),
            ("limit",),
        ),
        Step(
            "Cod eat cod",
            "This is the risk at each limit if cod did not eat their own young. In the Barents Sea they "
            "do, most of all when capelin are scarce.",
            "We switch cannibalism on. Is the risk under a 10 % limit higher or lower?",
            {"set_up": "m2", "limit": "10"},
            {"set_up": "m4"},
            _cannibalism,
            ("barents-risk", "barents-change"),
            ("set_up",),
        ),
    ),
)
