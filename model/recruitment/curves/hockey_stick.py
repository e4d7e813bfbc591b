"""The hockey stick: a straight rise, then a level."""

from dataclasses import dataclass

import numpy as np

from model.core.arrays import Array, Value
from model.recruitment.curve import Curve
from model.recruitment.model import RecruitmentModel, ToRecruits
from model.recruitment.symbols import RECRUITS, stored_as


@dataclass(frozen=True, eq=False)
class HockeyStick(Curve):
    height: Value = stored_as("Rlevel", RECRUITS, "level of recruitment")
    break_t: Value = stored_as("Sbreak", "t", "SSB under which recruits fall in proportion")

    equation = ("curve = Rlevel·min(1, SSB/Sbreak)",)

    def recruits(self, spawners: Array) -> Array:
        return self.height * np.minimum(1.0, spawners / self.break_t)


HOCKEY_STICK = RecruitmentModel(
    "Hockey stick",
    "Recruits are level above a breakpoint and fall in proportion below it, as in most ICES reference "
    "points. No Allee effect.",
    HockeyStick,
    ToRecruits(within_data=True),
)
