"""The sigmoidal Beverton-Holt curve: a plateau that may start with an Allee effect."""

from dataclasses import dataclass

from model.core.arrays import Array, Value
from model.recruitment.curve import Curve
from model.recruitment.model import RecruitmentModel, ToRecruits
from model.recruitment.symbols import RECRUITS, stored_as


@dataclass(frozen=True, eq=False)
class SigmoidalBevertonHolt(Curve):
    height: Value = stored_as("Rinf", RECRUITS, "level that the curve approaches")
    half_t: Value = stored_as("S50", "t", "SSB that gives half of that level")
    depensation: Value = stored_as("depensation", "", "depensation: above 1, an Allee effect", symbol="γ")

    equation = ("curve = Rinf / (1 + (S50/SSB)^γ)",)

    def recruits(self, spawners: Array) -> Array:
        power = (spawners / self.half_t) ** self.depensation
        return self.height * power / (1 + power)

    def allee_threshold(self) -> float | None:
        gamma = self.depensation
        return float(self.half_t * ((gamma - 1) / (gamma + 1)) ** (1 / gamma)) if gamma > 1 else None

    def peak(self) -> float | None:
        gamma = self.depensation
        return float(self.half_t * (gamma - 1) ** (1 / gamma)) if gamma > 1 else None


SIGMOIDAL_BEVERTON_HOLT = RecruitmentModel(
    "Sigmoidal Beverton-Holt",
    "Beverton-Holt with an Allee effect where depensation γ exceeds 1.",
    SigmoidalBevertonHolt,
    ToRecruits(),
)
