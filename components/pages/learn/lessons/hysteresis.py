"""Hysteresis."""

from functools import cache

from components.pages.learn.lesson import Lesson, Step
from components.pages.tipping.figures.restocking import enough_millions
from model.analyses.tipping.restocking import restocking
from model.catalogue.bundled import load_stock
from model.catalogue.teaching import TEACHING_ID
from model.recruitment.curves.supposed import ALLEE_MODEL
from model.scenario.biology import biology_of
from model.scenario.resolve import make_scenario

_WARMING_C = 1


@cache
def _enough() -> float:
    """The least release that works, in millions a year."""
    stock = load_stock(TEACHING_ID)
    found = restocking(biology_of(stock, make_scenario(stock, sst_rise=_WARMING_C)))
    return enough_millions(found.needed_thousands[0])


LESSON = Lesson(
    "Hysteresis",
    "Why undoing the cause of a collapse does not undo the collapse.",
    {"stock": TEACHING_ID, "sst_rise": _WARMING_C, "rule": "none"},
    (
        Step(
            "The cliff",
            "The ball is the stock, and it rolls downhill. Fishing tilts the ground.",
            "We raise fishing slowly until the stock is gone, then lower it just as slowly, to none. When "
            "does the stock come back? Vote, then press Play.",
            {},
            {},
            "Never. At the fold, F = {after[fold]}, the valley vanishes. It returns as fishing eases, but "
            "the ball is now behind the hill: the stock began at {after[first]} and ends at {after[last]}. "
            "The same fishing, two different stocks: that is hysteresis.",
            ("rolling", "loop"),
            ("sst_rise",),
        ),
        Step(
            "The way back",
            "The hill is the work of the Allee effect: when spawners are few, each one does worse.",
            "We take the Allee effect out, and fish just as hard. Does the stock come back now?",
            {"sweep_years": 100},
            {"model": "ricker"},
            "Yes: it ends at {after[last]} in place of {before[last]}. With no hill in its way, the ball "
            "rolls back, late but all the way.",
            ("rolling", "loop"),
            ("sst_rise", "model"),
        ),
        Step(
            "Lag or trap?",
            "Cod live long, so even the stock with no Allee effect (dotted) lags behind a quick change, and "
            "draws a loop.",
            "We make the sweep ten times slower. Which loop shrinks?",
            {"sweep_years": 50},
            {"sweep_years": 500},
            "Only the dotted one, from {before[lag]} to {after[lag]} of the area under the way out: it was "
            "just a lag. With the Allee effect the loop is still {after[loop]}. Patience cures a lag, but "
            "not a trap.",
            ("sweep",),
            ("sweep_years",),
        ),
        Step(
            "Back over the hill",
            "The sea is empty. A hatchery releases 20 million young cod a year, for five years.",
            "That fails. How many would it take?",
            {"restock": 20},
            {"restock": _enough},
            "It takes {after[needed]} a year to get back over the tipping point of {after[tipping]}. A "
            "tenth fewer, and the whole effort is lost.",
            ("restocking",),
            ("restock", "fishing"),
        ),
        Step(
            "Turning back in time",
            "Managers who turn back at F = 0.9 are too late. Press Play to see it.",
            "They turn back at 0.7 instead, just after the valley has vanished. Is the stock lost?",
            {"turn_at": 0.9},
            {"turn_at": 0.7},
            "No. The fold is at F = {after[fold]}, but the ball rolls slowly, and the valley is back before "
            "it has passed the hill. The stock falls to {after[lowest]} and ends at {after[last]}. Past a "
            "fold there is a little time to act, and only a little.",
            ("rolling", "loop"),
            ("turn_at", "sweep_years"),
        ),
        Step(
            "A real stock",
            "This is the cod of St Pierre Bank, off Newfoundland. Fishing rises slowly to 0.2 and falls "
            "again, and the stock comes back. The dotted line is the same stock with no Allee effect.",
            "Managers turn back at 0.35 instead. Which of the two stocks comes back now?",
            {"stock": "st-pierre-bank", "model": ALLEE_MODEL, "turn_at": 0.2, "rule": "none"},
            {"turn_at": 0.35},
            "Only the one with no Allee effect, which ends at {after[twin_last]}. The other ends at "
            "{after[last]}. They fell almost alike, so the fall gave no warning that there was no way back.",
            ("sweep",),
            ("turn_at", "allee_strength"),
        ),
    ),
)
