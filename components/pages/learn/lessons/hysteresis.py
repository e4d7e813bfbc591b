"""Hysteresis."""

from components.framework.page import Visit
from components.pages.learn.lesson import Lesson, Step, projected
from components.pages.tipping.figures.hysteresis import restocking_sentence
from components.ui.wording import percent, tonnes
from model.analyses.tipping.bifurcation import bifurcation
from model.analyses.tipping.hysteresis import Sweep, sweep
from model.analyses.tipping.restocking import restock
from model.catalogue.teaching import TEACHING_ID
from model.scenario.biology import biology_of


def _swept(visit: Visit) -> Sweep:
    return sweep(visit.stock, visit.scenario, visit.options["sweep_years"])


def _fold(before: Visit, after: Visit) -> str:
    (fold,) = bifurcation(biology_of(after.stock, after.scenario), "fishing").folds
    return (
        f"All of it. The stock could settle at {tonnes(projected(before).thresholds.equilibrium_t)}, but at "
        f"F = {fold.at:.2f} the valley "
        "and the hilltop meet and vanish. Past that fold, the only place to rest is an empty sea."
    )


def _way_back(before: Visit, after: Visit) -> str:
    result = _swept(after)
    return (
        f"Never. With no fishing at all it ends at {tonnes(result.ssb_t[-1])}, where it began at "
        f"{tonnes(result.ssb_t[0])}. The same F gives two "
        "different stocks, depending on history: that is hysteresis. Without the Allee effect it is back "
        f"at {tonnes(result.plain_ssb_t[-1])}."
    )


def _slower(before: Visit, after: Visit) -> str:
    fast, slow = _swept(before), _swept(after)
    return (
        f"Only the dotted one, from {percent(fast.loop_size(fast.plain_ssb_t))} to "
        f"{percent(slow.loop_size(slow.plain_ssb_t))} of the area: it was just a lag. "
        f"With the Allee effect the loop is still {percent(slow.loop_size(slow.ssb_t))}. Patience cures a "
        "lag, but not a tipping point."
    )


def _restocking(before: Visit, after: Visit) -> str:
    return (
        f"{restocking_sentence(restock(after.stock, after.scenario, 0.0))} A tenth fewer, and the whole "
        "effort is lost."
    )


LESSON = Lesson(
    "Hysteresis",
    "Why undoing the cause of a collapse does not undo the collapse.",
    {"stock": TEACHING_ID, "sst_rise": 1, "rule": "none"},
    (
        Step(
            "The cliff",
            "The sea is 1 °C warmer. The ball is the stock; it rolls to the bottom of the nearest valley.",
            "We raise fishing from 0.55 to 0.7. How much of the stock is lost in the long run?",
            {"fishing": 0.55},
            {"fishing": 0.7},
            _fold,
            ("landscape", "bifurcation"),
            ("fishing",),
        ),
        Step(
            "The way back",
            "Press Play: fishing rises slowly for a century, until the stock is gone.",
            "Now we lower fishing just as slowly, down to none. When does the stock come back?",
            {"sweep_years": 100},
            {},
            _way_back,
            ("half-sweep",),
            ("sst_rise",),
        ),
        Step(
            "Lag or trap?",
            "Cod live long, so even the stock with no Allee effect (dotted) lags behind a quick change, "
            "and draws a loop.",
            "We make the sweep ten times slower. Which loop shrinks?",
            {"sweep_years": 50},
            {"sweep_years": 500},
            _slower,
            ("sweep",),
            ("sweep_years",),
        ),
        Step(
            "Back over the hill",
            "The sea is empty. A hatchery releases 20 million young cod a year, for five years.",
            "That fails. How many would it take?",
            {"restock": 20},
            {"restock": 50},
            _restocking,
            ("restocking",),
            ("restock", "fishing"),
        ),
    ),
)
