"""The price of stable catches."""

from components.pages.learn.lesson import Lesson, Step
from model.analyses.barents.ecosystem import COD_ID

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
            "Only for a while. The catch creeps up, and then cannot come down fast enough. Under Bpa the "
            "limit is lifted, and it drops at once. Over all runs the mean yearly change is {after[swing]}, "
            "against {before[swing]} with no limit.",
            ("barents-catch", "barents-ssb"),
            ("limit",),
        ),
        Step(
            "Who pays?",
            "With no limit, the harvest rule keeps the stock well clear of Blim.",
            "We bring in the same 10 % limit. How often is the stock under Blim?",
            {"set_up": "m4", "limit": "none"},
            {"limit": "10"},
            "From {before[risk]} of years to {after[risk]}: a catch that may not fall fast keeps taking from "
            "a shrinking stock. And the mean catch changes by {after[catch]}.",
            ("barents-ssb", "barents-risk"),
            ("limit",),
            telling=("barents-risk",),
        ),
        Step(
            "Cod eat cod",
            "This is the stock if cod did not eat their own young. In the Barents Sea they do, most of all "
            "when capelin are scarce.",
            "We switch cannibalism on. Does the stock swing more, or less?",
            {"set_up": "m2", "limit": "none"},
            {"set_up": "m4"},
            "More: its CV goes from {before[cv]} to {after[cv]}. Many adults eat a whole year class, so few "
            "adults follow some years later, and those spare the next one.",
            ("barents-ssb",),
            ("set_up", "limit"),
        ),
        Step(
            "When a limit pays",
            "With cannibalism as strong as past year classes suggest, a 10 % limit costs catch.",
            "We make cannibalism 3 times as strong. Does the limit still cost catch?",
            {"set_up": "m4", "limit": "10", "cannibalism": 1},
            {"cannibalism": 3},
            "No: the mean catch changes by {after[catch]}, not {before[catch]}. Goto et al. (2021) also "
            "found a gain. But the stock is under Blim in {after[risk]} of years, over the accepted 5 %, and "
            "the past fits such strong cannibalism less well.",
            ("barents-change", "barents-risk"),
            ("cannibalism", "limit"),
        ),
    ),
)
