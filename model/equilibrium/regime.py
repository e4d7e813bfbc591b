"""A scenario in the long run: constant fishing in a constant climate."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from model.core.arrays import Array, Value
from model.equilibrium.per_recruit import PerRecruit, per_recruit
from model.recruitment.equation import Equation
from model.recruitment.stated_warming import StatedWarming
from model.scenario.biology import Biology
from model.scenario.conditions import DRIFT_YEARS
from model.stock.life_history import LifeHistory, Start


@dataclass(frozen=True, eq=False)
class Regime:
    """Fbar, SST (°C) and the equation's parameters may each be an array along one shared axis."""

    life: LifeHistory
    equation: Equation
    fbar: Value
    sst_c: Value
    sst_spread_c: float
    acidification: Value = 1.0
    stated_warming: StatedWarming | None = None
    productivity: float = 1.0
    """Multiplies recruits: where their drift ends."""

    @cached_property
    def per_recruit(self) -> PerRecruit:
        return per_recruit(self.life, self.fbar)

    def recruits(self, ssb: Array, ssb_n: Array | None = None) -> Array:
        """Mean recruits, thousands. SSB_N defaults to that of the settled age structure."""
        if ssb_n is None:
            ssb_n = ssb / self.per_recruit.weight_ratio
        sst: Value = self.sst_c
        surviving: Value = self.acidification * self.productivity
        if stated := self.stated_warming:
            sst, surviving = stated.baseline_c, surviving * stated.factor(sst)
        return surviving * self.equation.mean_recruits(ssb, ssb_n, sst, self.sst_spread_c)

    def replacement_ratio(self, ssb: Array) -> Array:
        """Lifetime spawning biomass from each tonne of spawners: above 1 the stock grows."""
        return self.recruits(ssb) / ssb * self.per_recruit.ssb


def regime_of(biology: Biology) -> Regime:
    """The full SST rise, the slider's F, and no harvest rule."""
    return Regime(
        life=biology.life,
        equation=biology.equation,
        fbar=biology.scenario.fishing,
        sst_c=biology.stock.baseline_sst_c + biology.scenario.sst_rise,
        sst_spread_c=biology.sst_spread_c,
        acidification=biology.scenario.acidification,
        stated_warming=biology.stated_warming,
        productivity=float(np.exp(biology.recruit_drift * DRIFT_YEARS)),
    )


def equilibrium_start(regime: Regime, ssb_t: Value) -> Start:
    """A stock that has held this SSB, with the regime's settled age structure, for as long as is known."""
    settled = regime.per_recruit
    recruits = np.asarray(ssb_t / settled.ssb)
    numbers = np.stack([age * recruits for age in settled.numbers])
    catch = float(settled.catch * recruits) if recruits.ndim == 0 else 0.0
    return Start(numbers, (settled.ssb * recruits)[None], (settled.ssb_n * recruits)[None], catch)
