"""Lighter spawners, on a real Canadian stock."""

from components.pages.learn.lesson import Lesson, Step
from model.editions import EDITIONS, FIRST

LESSON = Lesson(
    "Lighter spawners",
    "How thinner fish can hold a real Canadian stock down, with no change in fishing.",
    # In every edition it uses the paper's model, in which weight matters most, from the assessment's end.
    {"stock": "st-pierre-bank", "rule": "none", **EDITIONS[FIRST].defaults},
    (
        Step(
            "If only numbers count",
            "Cod on St Pierre Bank, off Newfoundland, are few and lightly fished. We use the model of Winter "
            "et al., and first assume that a thin spawner makes as many young as a fat one.",
            "Every fish becomes 15 % lighter. How much does the future stock change?",
            {"weight_exponent": 0, "weight_change": 0},
            {"weight_change": -15},
            "By about as much as the fish: it ends at {after[ends]} in place of {before[ends]}. Just as "
            "many young are born, and the chance of collapse is {after[collapse]}.",
            ("ssb",),
            ("weight_change",),
        ),
        Step(
            "If weight counts too",
            "Back to today's weights, which are already below this stock's long-term mean. Heavy females "
            "lay more and better eggs.",
            "We set the weight exponent to the value fitted to this stock's history. Does it still recover?",
            {"weight_exponent": 0},
            {"weight_exponent": None},
            "The chance of collapse goes from {before[collapse]} to {after[collapse]}. Spawners now weigh "
            "{after[weight]} of their long-term mean, and with the fitted exponent they make only "
            "{after[young]} of the recruits while they are few.",
            ("ssb", "per-spawner"),
            ("weight_exponent",),
        ),
        Step(
            "The tipping point moves",
            "With the fitted exponent, the stock sits just above its tipping point.",
            "Every fish becomes 15 % lighter again. Where does the tipping point go?",
            {"weight_change": 0},
            {"weight_change": -15},
            "It rises from {before[tipping]} to {after[tipping]}, past the stock's {after[now]}, and the "
            "chance of collapse becomes {after[collapse]}. Hold the numbers lightly: on hidden years this "
            "model forecast worse than assuming that recruitment stays as it has been.",
            ("ssb", "close-up"),
            ("weight_change", "weight_exponent", "fishing"),
        ),
    ),
)
