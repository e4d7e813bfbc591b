"""Compensation and the Allee effect."""

from components.framework.page import Visit
from components.pages.learn.lesson import Lesson, Step, projected
from components.ui.wording import percent, rounded, tonnes
from model.catalogue.teaching import TEACHING_ID
from model.equilibrium.regime import regime_of
from model.scenario.biology import biology_of


def _compensation(before: Visit, after: Visit) -> str:
    light, heavy = (projected(visit).thresholds.equilibrium_t for visit in (before, after))
    few, many = (
        rounded(1 / float(regime_of(biology_of(v.stock, v.scenario)).per_recruit.ssb), 2)
        for v in (before, after)
    )
    return (
        f"It settles again, at {tonnes(heavy)} in place of {tonnes(light)}. With less crowding, each kg of "
        "spawners now makes "
        f"{many} recruits, not {few}. That is compensation, and it is why fishing can last at all."
    )


def _allee(before: Visit, after: Visit) -> str:
    plain, with_allee = projected(before), projected(after)
    return (
        f"It jumps from {percent(plain.p_collapse)} to {percent(with_allee.p_collapse)}. The curves are "
        "the same above "
        f"{tonnes(with_allee.thresholds.allee_threshold_t)}, but a few bad years take the stock below that, "
        "where fewer spawners do worse."
    )


def _two_thresholds(before: Visit, after: Visit) -> str:
    light, heavy = projected(before).thresholds, projected(after).thresholds
    return (
        f"Only the tipping point: from {tonnes(light.tipping_point_t)} to {tonnes(heavy.tipping_point_t)}. "
        "The Allee threshold is biology and "
        f"stays at {tonnes(heavy.allee_threshold_t)}. Meanwhile the valley slides from "
        f"{tonnes(light.equilibrium_t)} to {tonnes(heavy.equilibrium_t)}, toward the hilltop."
    )


LESSON = Lesson(
    "Compensation and the Allee effect",
    "Why a fished stock usually bounces back, and what happens when it cannot.",
    {"stock": TEACHING_ID, "rule": "none", "years": 150},
    (
        Step(
            "Fewer fish, more room",
            "This North Sea cod stock starts unfished, and is then fished at a steady rate.",
            "We double the fishing. Does the stock dwindle away, or settle at a new level?",
            {"model": "ricker", "fishing": 0.3},
            {"fishing": 0.6},
            _compensation,
            ("ssb", "per-spawner"),
            ("fishing",),
        ),
        Step(
            "Too few to thrive",
            "Fishing is now very hard, yet compensation holds the stock up. Real cod may struggle when "
            "they are few: mates are harder to find, and predators take a larger share.",
            "We add that Allee effect, which acts only at very low SSB. What happens to the chance "
            "of collapse?",
            {"model": "ricker", "fishing": 0.85},
            {"model": "ricker-allee"},
            _allee,
            ("ssb", "per-spawner"),
            ("fishing", "model"),
        ),
        Step(
            "Two different thresholds",
            "The Allee threshold is where the curve bends. The tipping point is where it crosses the "
            "replacement line.",
            "We fish much harder. Which of the two moves?",
            {"model": "ricker-allee", "fishing": 0.1},
            {"fishing": 0.85},
            _two_thresholds,
            ("per-spawner", "landscape"),
            ("fishing",),
        ),
    ),
)
