"""Lighter spawners, on a real Canadian stock."""

from components.framework.page import Visit
from components.pages.learn.lesson import Lesson, Step, projected
from components.ui.outcome_words import skill_sentence
from components.ui.wording import percent, tonnes
from model.equilibrium.regime import regime_of
from model.scenario.biology import biology_of


def _only_lighter(before: Visit, after: Visit) -> str:
    heavy, light = projected(before), projected(after)
    return (
        f"By about as much as the fish: it ends at {tonnes(light.ssb_t.p50[-1])} in place of "
        f"{tonnes(heavy.ssb_t.p50[-1])}. "
        f"Just as many young are born, and the chance of collapse is {percent(light.p_collapse)}."
    )


def _exponent(before: Visit, after: Visit) -> str:
    ratio = float(regime_of(biology_of(after.stock, after.scenario)).per_recruit.weight_ratio)
    exponent = after.scenario.weight_exponent
    return (
        f"The chance of collapse goes from {percent(projected(before).p_collapse)} to "
        f"{percent(projected(after).p_collapse)}. Spawners now weigh {percent(ratio)} of their "
        f"long-term mean, and with the fitted exponent of {exponent:g} they make only "
        f"{percent(ratio**exponent)} of the recruits."
    )


def _tipping(before: Visit, after: Visit) -> str:
    heavy, light = projected(before), projected(after)
    return (
        f"It rises from {tonnes(heavy.thresholds.tipping_point_t)} to "
        f"{tonnes(light.thresholds.tipping_point_t)}, past the stock's "
        f"{tonnes(after.stock.history.ssb_t[-1])}, and the chance of collapse becomes "
        f"{percent(light.p_collapse)}. "
        f"Hold the numbers lightly. {skill_sentence(after.stock, after.scenario.model)}"
    )


LESSON = Lesson(
    "Lighter spawners",
    "How thinner fish can hold a real Canadian stock down, with no change in fishing.",
    {"stock": "st-pierre-bank", "rule": "none"},
    (
        Step(
            "If only numbers count",
            "Cod on St Pierre Bank, off Newfoundland, are few and lightly fished. First assume that a thin "
            "spawner makes as many young as a fat one.",
            "Every fish becomes 15 % lighter. How much does the future stock change?",
            {"weight_exponent": 0, "weight_change": 0},
            {"weight_change": -15},
            _only_lighter,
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
            _exponent,
            ("ssb", "per-spawner"),
            ("weight_exponent",),
        ),
        Step(
            "The tipping point moves",
            "With the fitted exponent, the stock sits just above its tipping point.",
            "Every fish becomes 15 % lighter again. Where does the tipping point go?",
            {"weight_change": 0},
            {"weight_change": -15},
            _tipping,
            ("ssb", "per-spawner"),
            ("weight_change", "weight_exponent", "fishing"),
        ),
    ),
)
