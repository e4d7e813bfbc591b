"""The S-shaped curve of Winter, Vasilyeva and Vladimirov: as published, and with our guards."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from model.core.arrays import Array, Value
from model.recruitment.curve import Curve
from model.recruitment.model import RecruitmentModel, ToHistory
from model.recruitment.symbols import RECRUITS, stored_as
from model.recruitment.temperature import Humped

_LOGISTIC = "H(s) = 1 / (1 + exp(−k·(s − S0)))"
_LEAST_ALLEE_DROP = 0.1  # a shallower dip in recruits per spawner is a mere inflection
_SHARES = np.linspace(1e-6, 1, 400)  # of the largest observed abundance


@dataclass(frozen=True, eq=False)
class _Logistic(Curve):
    height: Value = stored_as("L", RECRUITS, "height of the curve")
    steepness: Value = stored_as("k", "per t", "steepness of the curve")
    midpoint_t: Value = stored_as("S0", "t of SSB_N", "where the curve is steepest")


@dataclass(frozen=True, eq=False)
class PublishedWinter(_Logistic):
    equation = (_LOGISTIC, "curve = L·H(SSB_N)")

    def recruits(self, spawners: Array) -> Array:
        return self.height / (1 + np.exp(self.steepness * (self.midpoint_t - spawners)))

    def allee_threshold(self) -> float | None:
        return float(self.midpoint_t) if self.steepness * self.midpoint_t > 2 else None


@dataclass(frozen=True, eq=False)
class Winter(_Logistic):
    """No spawners make no recruits, and the curve is level beyond the observed abundance."""

    largest_t: Value = stored_as("Scap", "t of SSB_N", "largest observed abundance")

    equation = (_LOGISTIC, "curve = L·(H(min(SSB_N, Scap)) − H(0))")

    def recruits(self, spawners: Array) -> Array:
        # H(S) - H(0), rearranged so that it keeps its precision as S nears 0.
        scale, odds, one_plus_odds, decay = self._constants
        rise = np.expm1(decay * np.minimum(spawners, self.largest_t))
        return scale * rise / (one_plus_odds + odds * rise)

    def allee_threshold(self) -> float | None:
        return float(self.midpoint_t) if self.peak() else None

    def peak(self) -> float | None:
        return self._peak

    @cached_property
    def _constants(self) -> tuple[Value, Value, Value, Value]:
        odds = np.exp(self.steepness * self.midpoint_t)
        return -self.height * odds / (1 + odds), odds, 1 + odds, -self.steepness

    @cached_property
    def _peak(self) -> float | None:
        spawners = _SHARES * self.largest_t
        per_spawner = self.recruits(spawners) / spawners
        dips = per_spawner[0] < (1 - _LEAST_ALLEE_DROP) * per_spawner.max()
        return float(spawners[per_spawner.argmax()]) if dips else None


WINTER = RecruitmentModel(
    "Winter",
    "An S-shaped curve with spawner weight and a best temperature, fitted to the SSB history and "
    "held within the observed range.",
    Winter,
    ToHistory(),
    Humped,
    counts_abundance=True,
    capped=True,
)
WINTER_PUBLISHED = RecruitmentModel(
    "Winter, as published",
    "The paper's equation, unguarded: it makes recruits without spawners and can run far past the data.",
    PublishedWinter,
    ToHistory(),
    Humped,
    counts_abundance=True,
)

VARIANT_LABELS = {
    "abundance": "spawner abundance alone",
    "weight": "abundance and spawner weight",
    "sst": "abundance and SST",
    "both": "abundance, spawner weight and SST",
}
