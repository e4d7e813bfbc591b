"""The search space of a Winter fit: a unit cube, so that the search is the same for a stock of any size."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from model.assessment.assessment import Assessment
from model.core.arrays import Array
from model.fitting.hindcast import Hindcast
from model.recruitment.model import RecruitmentModel

AXES = ("L", "S0", "k", "start_factor", "c", "b", "T0")
VARIANTS = {
    "abundance": AXES[:4],
    "weight": AXES[:5],
    "sst": AXES[:4] + AXES[5:],
    "both": AXES,
}
NEUTRAL = np.array([0.5, 0.5, 0.5, 0.5, 0.0, 0.0, 0.5])
"""Where an axis rests in a variant that lacks it: c = 0, b = 0."""

_LOG_LEVEL_REACH = 4.0  # ln(typical modelled recruits / typical assessed ones), either way
_LOWEST_S0, _HIGHEST_UNGUARDED_S0 = 0.02, 5.0  # of mean SSB; the upper one is the paper's
_K_TIMES_S0 = (0.05, 10.0)
_START_FACTOR = (0.5, 1.5)
_HIGHEST_C, _HIGHEST_B, _T0_REACH_C = 6.0, 3.0, 4.0
_CAP_YEAR_CLASSES = 5


@dataclass(frozen=True, eq=False)
class WinterSpace:
    assessment: Assessment
    hindcast: Hindcast
    form: RecruitmentModel

    @cached_property
    def _guards(self) -> dict[str, float]:
        if not self.form.capped:
            return {}
        history = self.assessment.history
        largest = np.sort(np.nan_to_num(history.recruits_thousands))[-_CAP_YEAR_CLASSES:]
        return {"Scap": float(history.ssb_n_t.max()), "Rcap": float(largest.mean())}

    @cached_property
    def _scales(self) -> tuple[float, float, float]:
        history = self.assessment.history
        return history.ssb_t.mean(), float(np.nanmean(history.recruits_thousands)), self.hindcast.sst_c.mean()

    def decode(self, cube: Array) -> tuple[dict[str, Any], Array]:
        """Parameters and start factors from points of the cube, given as axes × batch."""
        history = self.assessment.history
        mean_ssb, mean_recruits, mean_sst = self._scales
        highest_s0 = self._guards.get("Scap", _HIGHEST_UNGUARDED_S0 * mean_ssb)
        s0 = _log_scale(cube[1], _LOWEST_S0 * mean_ssb, highest_s0)
        shape = {
            "L": 1.0,
            "k": _log_scale(cube[2], *_K_TIMES_S0) / s0,
            "S0": s0,
            "c": _HIGHEST_C * cube[4],
            "b": _HIGHEST_B * cube[5] ** 2,  # squared: most of the range would be a needle-thin hump
            "T0": mean_sst + _T0_REACH_C * (2 * cube[6] - 1),
            **self._guards,
        }
        # L is searched as the level it gives over the observed years, which barely depends on the shape.
        observed = history.ssb_t[:, None], history.ssb_n_t[:, None], self.hindcast.sst_c[:, None]
        typical = self.form.with_values(shape | {"Rcap": np.inf}).recruits(*observed).mean(axis=0)
        side = 2 * cube[0] - 1
        level = np.exp(_LOG_LEVEL_REACH * (0.1 * side + 0.9 * side**5))  # most of the axis lies near 1
        shape["L"] = level * mean_recruits / typical
        return shape, _START_FACTOR[0] + (_START_FACTOR[1] - _START_FACTOR[0]) * cube[3]

    def log_errors(self, cube: Array) -> Array:
        """ln(modelled SSB / assessed SSB), years × batch."""
        parameters, start_factor = self.decode(cube)
        ssb = self.hindcast.ssb(self.form.with_values(parameters).recruits, start_factor)
        return np.log(np.maximum(ssb / self.assessment.history.ssb_t[:, None], 1e-30))

    def weighted_errors(self, cube: Array) -> Array:
        return self.log_errors(cube) / self.assessment.ssb_error[:, None]


def _log_scale(share: Array, low: float, high: float) -> Array:
    return low * (high / low) ** share
