"""The Ricker curve: a dome."""

import math
from dataclasses import dataclass

import numpy as np

from model.core.arrays import Array, Value
from model.recruitment.curve import Curve
from model.recruitment.curves.saila_lorda import DOME_FIT, SailaLorda
from model.recruitment.model import RecruitmentModel
from model.recruitment.symbols import RECRUITS, stored_as
from model.recruitment.temperature import Humped


@dataclass(frozen=True, eq=False)
class Ricker(Curve):
    height: Value = stored_as("k", RECRUITS, "recruits at the top of the curve")
    top_t: Value = stored_as("Sk", "t", "SSB at the top of the curve")

    equation = ("curve = k·(SSB/Sk)·exp(1 − SSB/Sk)",)

    def recruits(self, spawners: Array) -> Array:
        return (self.height * math.e / self.top_t) * spawners * np.exp(spawners / -self.top_t)

    def widened(self) -> Curve:
        return SailaLorda(self.height, self.top_t, depensation=1.0)


RICKER = RecruitmentModel(
    "Ricker", "Recruits fall again when spawners are crowded. No Allee effect.", Ricker, DOME_FIT
)
RICKER_HUMPED = RecruitmentModel(
    "Ricker, humped SST",
    "Ricker with a best temperature, fitted to the assessed North Sea stock.",
    Ricker,
    fit=None,
    temperature=Humped,
)
