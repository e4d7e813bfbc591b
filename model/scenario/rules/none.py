"""No rule: the fishery takes what it wants."""

import numpy as np

from model.scenario.rules.rule import Rule

NONE = Rule(
    "None",
    lambda management: lambda year, wanted, assessed: (wanted, False),
    lambda management, wanted, ssb: np.zeros_like(ssb) + wanted,
)
