"""Fishing that is never cut: the F that is really fished, or one that managers aim at each year."""

from dataclasses import replace

import numpy as np

from model.scenario.rules.rule import Rule

CONSTANT_F = Rule(
    "Constant F",
    lambda management: lambda year, wanted, assessed: (wanted, False),
    lambda management, wanted, ssb: np.zeros_like(ssb) + wanted,
)
NONE = replace(CONSTANT_F, label="None", needs_tac=lambda management: False)
