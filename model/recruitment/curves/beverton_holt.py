"""The Beverton-Holt curve: a plateau."""

from dataclasses import dataclass

from model.core.arrays import Array, Value
from model.recruitment.curve import Curve
from model.recruitment.curves.sigmoidal_beverton_holt import SigmoidalBevertonHolt
from model.recruitment.model import RecruitmentModel, ToRecruits
from model.recruitment.symbols import RECRUITS, stored_as


@dataclass(frozen=True, eq=False)
class BevertonHolt(Curve):
    height: Value = stored_as("Rinf", RECRUITS, "level that the curve approaches")
    half_t: Value = stored_as("S50", "t", "SSB that gives half of that level")

    equation = ("curve = Rinf / (1 + S50/SSB)",)

    def recruits(self, spawners: Array) -> Array:
        return self.height * spawners / (spawners + self.half_t)

    def widened(self) -> Curve:
        return SigmoidalBevertonHolt(self.height, self.half_t, depensation=1.0)


BEVERTON_HOLT = RecruitmentModel(
    "Beverton-Holt", "Recruits level off as spawners increase. No Allee effect.", BevertonHolt, ToRecruits()
)
