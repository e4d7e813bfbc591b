"""The Saila-Lorda curve: a dome that may start with an Allee effect."""

from dataclasses import dataclass

import numpy as np

from model.core.arrays import Array, Value
from model.recruitment.curve import Curve
from model.recruitment.model import RecruitmentModel, ToRecruits
from model.recruitment.symbols import RECRUITS, stored_as

DOME_FIT = ToRecruits(lowest_scale=0.02)  # a dome nearer 0 underflows over the data, and would pass for flat


@dataclass(frozen=True, eq=False)
class SailaLorda(Curve):
    height: Value = stored_as("k", RECRUITS, "recruits at the top of the curve")
    top_t: Value = stored_as("Sk", "t", "SSB at the top of the curve")
    depensation: Value = stored_as("depensation", "", "depensation: above 1, an Allee effect", symbol="γ")

    equation = ("curve = k·(SSB/Sk)^γ·exp(γ·(1 − SSB/Sk))",)

    def recruits(self, spawners: Array) -> Array:
        share = spawners / self.top_t
        return self.height * (share * np.exp(1 - share)) ** self.depensation

    def allee_threshold(self) -> float | None:
        return float((1 - self.depensation**-0.5) * self.top_t) if self.depensation > 1 else None

    def peak(self) -> float | None:
        return float((1 - 1 / self.depensation) * self.top_t) if self.depensation > 1 else None


SAILA_LORDA = RecruitmentModel(
    "Saila-Lorda", "Ricker with an Allee effect where depensation γ exceeds 1.", SailaLorda, DOME_FIT
)
