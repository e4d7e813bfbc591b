"""How noise in early mortality hides a true stock-recruit relation (Zimmermann, Enberg and Mangel 2021).

R = αφB / (1 + βφB), with α = exp(-m1·T) and β = (m2/m1)·(1 - α). Biomass and recruits have no unit.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy.special import stdtr

from model.core.arrays import Array, Value
from model.core.cache import cached
from model.core.draws import ar1, seeded

DURATION, FECUNDITY = 10.0, 100.0
"""T and φ, which the paper does not give."""
YEARS, REPLICATES, SIGNIFICANCE = 50, 200, 0.05
_ADULT_MORTALITY, _ADULT_SD, _ADULT_RHO = 0.3, 0.5, 0.5
CVS = np.linspace(0, 2, 9)
SCENARIOS = {
    "m1 varies": (1, 0, 0.0),
    "m2 varies": (0, 1, 0.0),
    "both": (1, 1, 0.0),
    "both, correlation 0.9": (1, 1, 0.9),
}
"""The paper's four: whether m1 varies, whether m2 does, and their correlation."""
_TRIED_HALVES = np.geomspace(1e-3, 100, 40)  # of the mean biomass


@dataclass(frozen=True)
class Mortality:
    """Medians of two lognormal rates: m1 strikes any cohort alike, m2 grows with crowding."""

    m1: float = 0.2
    m2: float = 0.02
    cv1: float = 0.0
    cv2: float = 0.0
    correlation: float = 0.0
    """Of their logarithms."""
    duration: float = DURATION
    """T, the length of the early stage over which they act."""

    def varying(self, scenario: str, cv: float) -> "Mortality":
        first, second, correlation = SCENARIOS[scenario]
        return replace(self, cv1=cv * first, cv2=cv * second, correlation=correlation)

    def spread_over(self, duration: float) -> "Mortality":
        """The rates that give the same curve over another T. Data fix only m1·T and m2·T."""
        factor = self.duration / duration
        return replace(self, m1=self.m1 * factor, m2=self.m2 * factor, duration=duration)

    def recruits(self, biomass: Array, first: Value = 0.0, second: Value = 0.0) -> Array:
        """`first` and `second` are independent normal scores."""
        second = self.correlation * first + np.sqrt(1 - self.correlation**2) * second
        m1 = self.m1 * np.exp(np.sqrt(np.log1p(self.cv1**2)) * first)
        m2 = self.m2 * np.exp(np.sqrt(np.log1p(self.cv2**2)) * second)
        alpha, eggs = np.exp(-m1 * self.duration), FECUNDITY * biomass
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
    """Biomass and recruits, years × replicates, in the paper's relative units."""
    random = seeded(seed)
    stock, noise = np.exp(random.normal(-1, 1, replicates)), random.standard_normal(replicates)
    biomass, recruits = np.empty((2, YEARS, replicates))
    first, second, adult = random.standard_normal((YEARS, 3, replicates)).swapaxes(0, 1)
    for year, score in enumerate(ar1(adult, _ADULT_RHO, noise)):
        biomass[year], recruits[year] = stock, mortality.recruits(stock, first[year], second[year])
        stock = stock * np.exp(-_ADULT_MORTALITY * np.exp(_ADULT_SD * score)) + recruits[year]
    return Masking(mortality, biomass, recruits)


@cached
def overlooking_curves(rates: Mortality, seed: int) -> dict[str, Array]:
    """For each of `SCENARIOS`, the chance of overlooking the relation at each of `CVS`."""
    return {
        name: np.array([simulate_masking(rates.varying(name, cv), seed).p_overlooked for cv in CVS])
        for name in SCENARIOS
    }


@cached
def overlooking_surface(rates: Mortality, seed: int) -> Array:
    """That chance at the given correlation: `CVS` of m2 × `CVS` of m1."""
    return np.array(
        [
            [simulate_masking(replace(rates, cv1=cv1, cv2=cv2), seed).p_overlooked for cv1 in CVS]
            for cv2 in CVS
        ]
    )
