"""How noise in early mortality hides a true stock-recruit relation (Zimmermann, Enberg and Mangel 2021).

R = αφB / (1 + βφB), with α = exp(-m1·T) and β = (m2/m1)·(1 - α). Biomass and recruits have no unit.
"""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np
from scipy.special import stdtr

from model.core.arrays import Array, Value
from model.core.draws import seeded
from model.fitting.curves import fit_curve
from model.recruitment.pairs import Pairs

DURATION, FECUNDITY = 10.0, 100.0
"""T and φ, which the paper does not give."""
YEARS, REPLICATES, SIGNIFICANCE = 50, 200, 0.05
_ADULT_MORTALITY, _ADULT_SD, _ADULT_RHO = 0.3, 0.5, 0.5
_TRIED_CVS = np.linspace(0, 2, 41)
_TRIED_HALVES = np.geomspace(1e-3, 100, 40)  # of the mean biomass
_LEAST_HALF = 0.02  # of the mean SSB: a steeper curve would need a negative m1


@dataclass(frozen=True)
class Mortality:
    """Medians of two lognormal rates: m1 strikes any cohort alike, m2 grows with crowding."""

    m1: float = 0.2
    m2: float = 0.02
    cv1: float = 0.0
    cv2: float = 0.0
    correlation: float = 0.0
    """Of their logarithms."""

    def recruits(self, biomass: Array, first: Value = 0.0, second: Value = 0.0) -> Array:
        """`first` and `second` are independent normal scores."""
        second = self.correlation * first + np.sqrt(1 - self.correlation**2) * second
        m1 = self.m1 * np.exp(np.sqrt(np.log1p(self.cv1**2)) * first)
        m2 = self.m2 * np.exp(np.sqrt(np.log1p(self.cv2**2)) * second)
        alpha, eggs = np.exp(-m1 * DURATION), FECUNDITY * biomass
        return np.maximum(alpha * eggs / (1 + m2 / m1 * (1 - alpha) * eggs), 1e-300)


@dataclass(frozen=True, eq=False)
class Masking:
    """Series are years × replicates."""

    mortality: Mortality
    biomass: Array
    recruits: Array

    @cached_property
    def p_values(self) -> Array:
        """Of the slope of ln(R/B) on B, in each replicate."""
        x, y = (v - v.mean(axis=0) for v in (self.biomass, np.log(self.recruits / self.biomass)))
        explained = np.minimum(
            (x * y).sum(axis=0) ** 2 / ((x * x).sum(axis=0) * (y * y).sum(axis=0)), 1 - 1e-15
        )
        return np.asarray(2 * stdtr(len(x) - 2, -np.sqrt((len(x) - 2) * explained / (1 - explained))))

    @property
    def p_overlooked(self) -> float:
        return float((self.p_values > SIGNIFICANCE).mean())

    @property
    def recruitment_cv(self) -> float:
        return float(np.median(self.recruits.std(axis=0, ddof=1) / self.recruits.mean(axis=0)))

    @property
    def deviation(self) -> float:
        """The median sum of squares around each replicate's own best Beverton-Holt curve."""
        shapes = self.biomass / (self.biomass + _TRIED_HALVES[:, None, None] * self.biomass.mean(axis=0))
        explained = (shapes * self.recruits).sum(axis=1) ** 2 / np.square(shapes).sum(axis=1)
        return float(np.median(np.square(self.recruits).sum(axis=0) - explained.max(axis=0)))


def simulate_masking(mortality: Mortality, seed: int = 1, replicates: int = REPLICATES) -> Masking:
    random = seeded(seed)
    stock, noise = np.exp(random.normal(-1, 1, replicates)), random.standard_normal(replicates)
    biomass, recruits = np.empty((2, YEARS, replicates))
    for year, (first, second, adult) in enumerate(random.standard_normal((YEARS, 3, replicates))):
        biomass[year], recruits[year] = stock, mortality.recruits(stock, first, second)
        noise = _ADULT_RHO * noise + np.sqrt(1 - _ADULT_RHO**2) * adult
        stock = stock * np.exp(-_ADULT_MORTALITY * np.exp(_ADULT_SD * noise)) + recruits[year]
    return Masking(mortality, biomass, recruits)


@dataclass(frozen=True)
class Resemblance:
    """Mortalities fitted to a real series, whose SSB and recruits are each divided by their mean."""

    mortality: Mortality
    on_bound: bool
    """The data show no bend, or no rise, so m1 and m2 are set by a bound."""
    closest_run_cv: float
    """The paper's measure: the CV of m1 whose best run lies nearest the data."""
    same_scatter_cv: float
    """The CV of m1 whose runs scatter around the curve as widely as the data do."""


def resemble(pairs: Pairs, seed: int = 1) -> Resemblance:
    ssb, recruits = (values / values.mean() for values in (pairs.ssb_t, pairs.recruits_thousands))
    scaled = replace(pairs, ssb_t=ssb, ssb_n_t=ssb, recruits_thousands=recruits)
    fit = fit_curve("beverton-holt", scaled, 1.0, None, (_LEAST_HALF, 2 * ssb.max()))
    alpha = min(fit.parameters["Rinf"] / fit.parameters["S50"] / FECUNDITY, 0.99)
    m1 = -float(np.log(alpha)) / DURATION
    fitted = Mortality(m1, m1 / (FECUNDITY * fit.parameters["S50"] * (1 - alpha)))
    scores = seeded(seed).standard_normal((REPLICATES, len(ssb)))
    runs = np.array([replace(fitted, cv1=cv).recruits(ssb, scores) for cv in _TRIED_CVS])
    distance = np.square(runs - recruits).sum(axis=2).min(axis=1)
    scatter = np.median(np.log(runs / fitted.recruits(ssb)).std(axis=2), axis=1)
    best = distance.argmin(), np.abs(scatter - fit.sigma).argmin()
    return Resemblance(fitted, bool(fit.on_bounds), *(round(float(_TRIED_CVS[index]), 2) for index in best))


@lru_cache(maxsize=32)
def overlooking_curves(m1: float, m2: float, seed: int) -> tuple[Array, dict[str, Array]]:
    """CVs, and the chance of overlooking the relation at each in the paper's four cases."""
    cases = {
        "m1 varies": (1, 0, 0.0),
        "m2 varies": (0, 1, 0.0),
        "both": (1, 1, 0.0),
        "both, correlation 0.9": (1, 1, 0.9),
    }
    cvs = _TRIED_CVS[::5]
    return cvs, {
        name: np.array(
            [simulate_masking(Mortality(m1, m2, cv * one, cv * two, rho), seed).p_overlooked for cv in cvs]
        )
        for name, (one, two, rho) in cases.items()
    }
