"""Compensation and the Allee effect."""

from components.pages.learn.lesson import Lesson, Step
from model.catalogue.teaching import TEACHING_ID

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
            "It settles again, at {after[settles]} in place of {before[settles]}. With less crowding, each "
            "kg of spawners makes {after[replacement]} recruits, not {before[replacement]}. That is "
            "compensation, and it is why fishing can last at all.",
            ("settling", "per-spawner"),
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
            "It jumps from {before[collapse]} to {after[collapse]}. The curves are the same above the Allee "
            "threshold of {after[allee]}, but a few bad years take the stock below that, where fewer "
            "spawners do worse.",
            ("ssb", "per-spawner"),
            ("fishing", "model"),
        ),
        Step(
            "Two different thresholds",
            "The Allee threshold is where the curve bends. The tipping point is where it crosses the "
            "replacement line.",
            "We go from no fishing to 0.4. Which of the two moves?",
            {"model": "ricker-allee", "fishing": 0},
            {"fishing": 0.4},
            "Only the tipping point: from {before[tipping]} to {after[tipping]}. The Allee threshold is "
            "biology and stays at {after[allee]}. Meanwhile the valley slides toward the tipping point, "
            "from {before[valley]} to {after[valley]}.",
            ("close-up", "landscape"),
            ("fishing",),
        ),
    ),
)
