"""The quantities that files may hold, with their bounds and the answers that name their units."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Quantity:
    label: str
    role: str
    """Its name in `--roles`."""
    by_age: bool = False
    highest: float = 1e15
    lowest: float = 0.0
    unit_answer: str = ""
    """For one that has a unit: the answer that names it."""
    optional: bool = False
    """A fault in it costs only this series, not the whole reading."""


# fmt: off
QUANTITIES = {
    "numbers_thousands": Quantity("numbers at age (N)", "n", True, unit_answer="numbers_unit"),
    "fishing_mortality": Quantity("fishing mortality at age (F)", "f", True, 20),
    "natural_mortality": Quantity("natural mortality (M)", "m", True, 20),
    "stock_weight_kg": Quantity("weight at age", "weight", True, 1e7, unit_answer="weight_unit"),
    "catch_weight_kg": Quantity("catch weight at age", "catch-weight", True, 1e7,
                                unit_answer="catch_weight_unit"),
    "maturity": Quantity("maturity", "maturity", True, 1),
    "f_before_spawning": Quantity("F before spawning", "f-before-spawning", True, 1),
    "m_before_spawning": Quantity("M before spawning", "m-before-spawning", True, 1),
    "ssb_t": Quantity("SSB", "ssb", unit_answer="ssb_unit"),
    "ssb_low_t": Quantity("SSB's lower bound", "ssb-low", unit_answer="ssb_unit", optional=True),
    "ssb_high_t": Quantity("SSB's upper bound", "ssb-high", unit_answer="ssb_unit", optional=True),
    "recruits_thousands": Quantity("recruits", "recruits", highest=1e18, unit_answer="recruit_unit"),
    "fbar": Quantity("Fbar", "fbar", highest=20),
    "harvest_rate": Quantity("the fishing column", "harvest-rate"),
    "catch_t": Quantity("catch", "catch", unit_answer="catch_unit", optional=True),
    "landings_t": Quantity("landings", "landings", unit_answer="catch_unit", optional=True),
    "discards_t": Quantity("discards", "discards", unit_answer="catch_unit", optional=True),
    "tac_t": Quantity("TAC", "tac", unit_answer="catch_unit", optional=True),
    "sst_c": Quantity("SST in °C", "sst", highest=40, lowest=-3),
}
# fmt: on
UNUSED, OLDEST_AGE = "unused", "oldest-age"
ROLES = {quantity.role: name for name, quantity in QUANTITIES.items()} | {
    "ignore": UNUSED,
    "plus-group": OLDEST_AGE,
}
UNITS = {
    "numbers_unit": ("count", "thousands"),
    "recruit_unit": ("count", "thousands"),
    "weight_unit": ("weight", "kg"),
    "catch_weight_unit": ("weight", "kg"),
    "ssb_unit": ("biomass", "tonnes"),
    "catch_unit": ("biomass", "tonnes"),
}
"""For each answer: its dimension, and the usual unit, which is also ours."""

ESTIMATES = ("numbers_thousands", "fishing_mortality")
LIFE_HISTORY = ("stock_weight_kg", "maturity", "natural_mortality")


def labels(names: list[str]) -> str:
    *others, last = (QUANTITIES[name].label for name in names)
    return f"{', '.join(others)} and {last}" if others else last
