"""Published figures, quoted for comparison. Nothing is fitted or tuned to them."""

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

BREAKPOINT_PERCENT, BREAKPOINT_ERROR = 13.47, 1.7
"""Of the largest SSB, with its standard error, over 19 stocks (Winter et al. 2020)."""

ALLEE_EFFECT_ON = {"collapse": 0.057, "recovery": -0.77}
"""Average marginal effects over the teaching stock's random scenarios (Winter et al. 2020)."""
SHARE_OF_SCENARIOS = {"collapse": 987 / 1500, "recovery": 655 / 1500}

ST_PIERRE_THRESHOLDS_T = {
    ("saila-lorda", 2): 90_400,
    ("sigmoidal-bh", 2): 86_200,
    ("saila-lorda", 1): 65_400,
    ("sigmoidal-bh", 1): 61_600,
}
"""By curve and prior bounds, on an earlier assessment (Perälä, Hutchings and Kuparinen 2022)."""

MASKING_CASES = {
    "barents-capelin": (0.21, 0.02),
    "northeast-arctic-cod": (0.16, 0.03),
    "north-sea-cod": (0.28, 0.01),
    "north-sea-herring": (0.18, 0.05),
    "norwegian-herring": (0.10, 0.04),
    "sardine": (0.18, 0.03),
}
"""m1 and m2 (Zimmermann, Enberg and Mangel 2021, Table 1)."""

BARENTS = {
    "catch": "up 10 to 22 %",
    "risk": "from under 2 % to 6.5 %",
    "cycle": "8 to 9 years",
    "lag": "4 to 5 years",
}
"""Under tight catch limits (Goto et al. 2021)."""
