"""The Ricker curve with the Allee term of Winter et al. (2020)."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from model.core.arrays import Array, Value
from model.recruitment.curve import Curve
from model.recruitment.curves.ricker import Ricker
from model.recruitment.model import Borrowed, RecruitmentModel
from model.recruitment.symbols import RECRUITS, stored_as
from model.recruitment.temperature import Humped

ALLEE_BREAKPOINT = 0.1347  # share of the largest observed SSB, from a 19-stock analysis
ALLEE_STEEPNESS = 69.91


@dataclass(frozen=True, eq=False)
class RickerAllee(Curve):
    height: Value = stored_as("k", RECRUITS, "recruits at the top of the curve")
    top_t: Value = stored_as("Sk", "t", "SSB at the top of the curve")
    largest_ssb_t: Value = stored_as("Smax", "t", "largest observed SSB")
    steepness: Value = ALLEE_STEEPNESS

    equation = (f"{Ricker.equation[0]}·exp({ALLEE_STEEPNESS}·min(0, SSB/Smax − {ALLEE_BREAKPOINT}))",)

    @cached_property
    def plain(self) -> Ricker:
        """Without the Allee term."""
        return Ricker(self.height, self.top_t)

    def recruits(self, spawners: Array) -> Array:
        shortfall = np.minimum(0.0, spawners / self.largest_ssb_t - ALLEE_BREAKPOINT)
        return self.plain.recruits(spawners) * np.exp(self.steepness * shortfall)

    def allee_threshold(self) -> float | None:
        return ALLEE_BREAKPOINT * float(self.largest_ssb_t) if self.steepness else None


RICKER_ALLEE = RecruitmentModel(
    "Ricker with Allee effect",
    "The Ricker fit with an Allee effect below 13.47 % of the largest SSB. That term is a hypothesis "
    "from a 19-stock analysis, not fitted to this stock.",
    RickerAllee,
    Borrowed("ricker"),
)
RICKER_ALLEE_HUMPED = RecruitmentModel(
    "Ricker with Allee effect, humped SST",
    "Ricker with the Allee effect and a best temperature, fitted to the assessed North Sea stock.",
    RickerAllee,
    fit=None,
    temperature=Humped,
)
