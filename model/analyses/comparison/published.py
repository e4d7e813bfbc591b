"""Published figures, quoted for comparison. Nothing is fitted or tuned to them."""

from typing import NamedTuple

from model.analyses.comparison.traits import Traits

WINTER_CREDIT = "Winter, Vasilyeva and Vladimirov, Tables 1, B1 and D1"
WINTER = {
    "celtic-sea": Traits(4.37, 20, None, 22, 0.46, 0, 0, "both"),
    "faroe-plateau": Traits(0.71, -25, 23, 23, 0.84, 0.88, 1, "both"),
    "flemish-cap": Traits(5.15, 0, None, 37, 1, 0.4, 10, "weight"),
    "georges-bank": Traits(0, -48, None, 54, 0.22, 0.28, 5, "sst"),
    "gulf-of-maine": Traits(3.73, -23, None, 28, 0.88, 0.09, 2, "both"),
    "icelandic": Traits(0, -30, 23, None, 0.11, 0, 1, "sst"),
    "irish-sea": Traits(0, -38, 31, 37, 0.01, 0.22, 8, "sst"),
    "kattegat": Traits(3.28, -48, 39, 4, 0.43, 0, 2, "both"),
    "north-sea": Traits(0, -26, 39, 41, 0.46, 0.77, 2, "sst"),
    "northeast-arctic": Traits(0, -40, 20, 8, 0.42, 0.82, 3, "sst"),
    "northern": Traits(3.18, 0, 75, 86, 0.53, 0.55, 13, "weight"),
    "northern-gulf": Traits(3.34, 0, 13, 8, 0.47, 1, 21, "weight"),
    "norwegian-coastal": Traits(0, 0, 85, 42, 0.06, 0, 0, "abundance"),
    "southern-grand-bank": Traits(0, 276, 100, None, 0.97, 0.7, 8, "sst"),
    "southern-gulf": Traits(2.2, -39, 44, 15, 0, 0.71, 10, "both"),
    "west-of-scotland": Traits(0, -24, 28, 36, 0, 0.14, 3, "sst"),
    "western-baltic": Traits(6, -48, None, None, 0.89, 0.05, 0, "both"),
}
WINTER_COEFFICIENTS = {
    "celtic-sea": (3.49, 0.74, 14.04),
    "faroe-plateau": (0.42, 7.82, 7.09),
    "flemish-cap": (3.01, 0, 13.64),
    "georges-bank": (5, 1.35, 14.24),
    "gulf-of-maine": (2.63, 5.64, 7.09),
    "icelandic": (0.54, 1.5, 6.36),
    "irish-sea": (0.64, 0.98, 10.44),
    "kattegat": (0.78, 7.05, 10.28),
    "north-sea": (0.75, 6.35, 7.95),
    "northeast-arctic": (0.7, 11.52, 1.97),
    "northern": (2.75, 0, 6.18),
    "northern-gulf": (0.39, 0, 5.5),
    "norwegian-coastal": (1.42, 0, 2.82),
    "southern-grand-bank": (2.15, 5.35, 12.83),
    "southern-gulf": (1.03, 1.12, 6.53),
    "west-of-scotland": (0.72, 7.48, 8.03),
    "western-baltic": (2.72, 2.95, 9.73),
}
"""S0 over mean SSB, b and T0 (Table C1)."""
LEAST_STRENGTH = 0.1
"""That paper's line between an Allee effect and none."""

BREAKPOINT_PERCENT, BREAKPOINT_ERROR = 13.47, 1.7
"""Of the largest SSB, with its standard error, over 19 stocks (Winter et al. 2020)."""
NORTH_SEA_RESIDUALS = (1.7, 0.63)
"""Their mean and standard deviation around that paper's pooled Ricker line (Appendix S1)."""

ALLEE_EFFECT_ON = {"collapse": 0.057, "recovery": -0.77}
"""Average marginal effects over the teaching stock's random scenarios (Winter et al. 2020)."""
SHARE_OF_SCENARIOS = {"collapse": 987 / 1500, "recovery": 655 / 1500}


class Interaction(NamedTuple):
    words: str
    sign: int
    log_odds: float | None = None


INTERACTIONS = {
    ("sst_rise", "fishing"): Interaction("above 0", 1),
    ("sst_rise", "fishing_noise"): Interaction("below 0", -1),
    ("allee", "delay"): Interaction("−0.41", -1, -0.41),
}
"""In log odds. Our copy lacks the paper's tables, and its text gives only this much."""

ARCTIC_SST_EFFECT, NORTH_SEA_SST_EFFECT = 59.4, -13.8
"""% change in recruits per °C: × 2.54 and −25.7 % at +2 °C (Winter 2021, thesis, synthesis)."""
ARCTIC_ACIDIFICATION = 0.17
"""Share of Northeast Arctic recruits that survive by 2100 (the same, on paper III)."""

ST_PIERRE_THRESHOLDS_T = {
    ("saila-lorda", 2): 90_400,
    ("sigmoidal-bh", 2): 86_200,
    ("saila-lorda", 1): 65_400,
    ("sigmoidal-bh", 1): 61_600,
}
"""By curve and prior bounds, on an earlier assessment (Perälä, Hutchings and Kuparinen 2022)."""


class MaskingCase(NamedTuple):
    label: str
    m1: float
    m2: float
    m2_fits_best: bool
    """Variation in m2 alone came closer to the data than the other three scenarios."""


MASKING_CASES = {
    "barents-capelin": MaskingCase("Barents Sea capelin", 0.21, 0.02, True),
    "northeast-arctic-cod": MaskingCase("Northeast Arctic cod", 0.16, 0.03, False),
    "north-sea-cod": MaskingCase("North Sea cod", 0.28, 0.01, True),
    "north-sea-herring": MaskingCase("North Sea herring", 0.18, 0.05, False),
    "norwegian-herring": MaskingCase("Norwegian spring-spawning herring", 0.10, 0.04, False),
    "sardine": MaskingCase("Sardine", 0.18, 0.03, True),
}
"""Zimmermann, Enberg and Mangel 2021, Table 1 and Results."""

BARENTS = {
    "catch": "up 10 to 22 %",
    "risk": "from under 2 % to 6.5 %",
    "swings": "0.96; under 0.04 with no cannibalism",
    "cycle": "8 to 9 years",
    "lag": "4 to 5 years",
}
"""Under tight catch limits (Goto et al. 2021)."""
