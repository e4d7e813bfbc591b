"""The Ricker curves with the nonlinear temperature response of Winter et al. (2020), Appendix S2."""

from dataclasses import dataclass

import numpy as np

from model.core.arrays import Array, Value
from model.recruitment.curves.ricker import Ricker
from model.recruitment.curves.ricker_allee import RickerAllee
from model.recruitment.model import RecruitmentModel
from model.recruitment.symbols import stored_as
from model.recruitment.temperature import TemperatureEffect


@dataclass(frozen=True, eq=False)
class Quadratic(TemperatureEffect):
    curvature: Value = stored_as("aT", "per °C²", "bend of log2 recruits with temperature")
    slope: Value = stored_as("bT", "per °C", "change in log2 recruits at the mean SST")
    mean_c: Value = stored_as("Tmean", "°C", "mean observed SST")

    equation = "temperature = 2^(bT·(T − Tmean) − aT·(T − Tmean)^2)"

    def factor(self, sst_c: Value) -> Array:
        anomaly = sst_c - self.mean_c
        return np.exp2(anomaly * (self.slope - self.curvature * anomaly))


def fit_quadratic(recruits: Array, sst_c: Array, mean_c: float) -> dict[str, float]:
    """Least squares for log2 of recruits over their mean, with the paper's two terms and no constant."""
    anomaly = sst_c - mean_c
    design = np.column_stack([-np.square(anomaly), anomaly])
    curvature, slope = np.linalg.lstsq(design, np.log2(recruits / recruits.mean()))[0].round(3).tolist()
    return {"aT": curvature, "bT": slope, "Tmean": mean_c}


RICKER_QUADRATIC = RecruitmentModel(
    "Ricker, quadratic SST",
    "Ricker with the paper's nonlinear temperature response, fitted to the assessed North Sea stock.",
    Ricker,
    fit=None,
    temperature=Quadratic,
)
RICKER_ALLEE_QUADRATIC = RecruitmentModel(
    "Ricker with Allee effect, quadratic SST",
    "Ricker with the Allee effect and the paper's nonlinear temperature response, fitted to the "
    "assessed North Sea stock.",
    RickerAllee,
    fit=None,
    temperature=Quadratic,
)
