"""The registry of recruitment forms. Recruits = curve × weight effect × temperature effect."""

from dataclasses import dataclass

import numpy as np

from model.core.arrays import Array, Value, over_batch, weighted_sum
from model.recruitment import curves
from model.recruitment.curves import Curve, Parameters
from model.recruitment.temperature import (
    EXPONENTIAL,
    HUMPED,
    SPREAD_SCORES,
    SPREAD_WEIGHTS,
    TemperatureEffect,
)

_NO_FISH_T = 1e-200  # keeps SSB/SSB_N defined, and 1, in an empty sea


@dataclass(frozen=True)
class Form:
    curve: Curve
    temperature: TemperatureEffect
    counts_abundance: bool = False
    """The curve takes SSB_N, not SSB."""
    gives_median: bool = True
    """Fitted to ln R, so its mean is exp(σ²/2) times higher."""
    capped: bool = False
    """Expected recruits never exceed Rcap."""

    @property
    def parameters(self) -> tuple[str, ...]:
        return (*self.curve.parameters, "c", *self.temperature.parameters, *(["Rcap"] if self.capped else []))

    @property
    def equation(self) -> tuple[str, ...]:
        """Mean recruits R, line by line."""
        product = "curve·weight·temperature" + ("·exp(σ^2/2)" if self.gives_median else "")
        return (
            *self.curve.equation,
            "weight = (SSB/SSB_N)^c",
            self.temperature.equation,
            f"R = min({product}, Rcap)" if self.capped else f"R = {product}",
        )

    def recruits(
        self, p: Parameters, ssb: Array, ssb_n: Array, sst: Value, sst_spread: Value | None = None
    ) -> Array:
        """Thousands, as fitted: the median or the mean according to `gives_median`.

        With a spread, the average when SST is normal around `sst` with that standard deviation.
        """
        spawners = ssb_n if self.counts_abundance else ssb
        recruits = self.curve.recruits(p, spawners)
        if "Speak" in p:  # the Allee effect taken out: below its peak, R/S is held at the peak's value
            held = self.curve.recruits(p, p["Speak"]) * (spawners / p["Speak"])
            recruits = np.where(spawners < p["Speak"], np.maximum(recruits, held), recruits)
        if isinstance(p["c"], np.ndarray) or p["c"]:
            recruits = recruits * ((ssb + _NO_FISH_T) / (ssb_n + _NO_FISH_T)) ** p["c"]
        if sst_spread is None:
            recruits = recruits * self.temperature.factor(p, sst)
            return np.minimum(recruits, p["Rcap"]) if self.capped else recruits
        scores = over_batch(SPREAD_SCORES, max(np.ndim(value) for value in (recruits, sst, sst_spread)))
        factors = self.temperature.factor(p, sst + sst_spread * scores)
        if self.capped:
            return weighted_sum(SPREAD_WEIGHTS, np.minimum(recruits * factors, p["Rcap"]))
        return recruits * weighted_sum(SPREAD_WEIGHTS, factors)


FORMS = {
    "winter": Form(curves.WINTER, HUMPED, counts_abundance=True, gives_median=False, capped=True),
    "winter-published": Form(curves.WINTER_PUBLISHED, HUMPED, counts_abundance=True, gives_median=False),
    "ricker": Form(curves.RICKER, EXPONENTIAL),
    "beverton-holt": Form(curves.BEVERTON_HOLT, EXPONENTIAL),
    "sigmoidal-bh": Form(curves.SIGMOIDAL_BEVERTON_HOLT, EXPONENTIAL),
    "saila-lorda": Form(curves.SAILA_LORDA, EXPONENTIAL),
    "ricker-allee": Form(curves.RICKER_ALLEE, EXPONENTIAL),
    "ricker-humped": Form(curves.RICKER, HUMPED),
    "ricker-allee-humped": Form(curves.RICKER_ALLEE, HUMPED),
    "hockey-stick": Form(curves.HOCKEY_STICK, EXPONENTIAL),
}
