"""How much noise in early mortality makes the masking model look like a real series."""

from dataclasses import dataclass, replace

import numpy as np

from model.analyses.evidence.masking import DURATION, FECUNDITY, REPLICATES, SCENARIOS, Mortality
from model.core.draws import seeded
from model.fitting.curves import fit_curve
from model.recruitment.pairs import Pairs

_TRIED_CVS = np.linspace(0, 2, 41).round(2)
_LEAST_HALF = 0.02  # of the mean SSB: a steeper curve would need a negative m1


@dataclass(frozen=True)
class Match:
    """Under one of the paper's scenarios."""

    closest_run_cv: float
    """The paper's measure: the CV whose best run lies nearest the data."""
    distance: float
    """That run's sum of squares, over the noise-free curve's."""
    same_scatter_cv: float | None
    """The CV whose runs scatter around the curve as widely as the data. None if even 2 falls short."""


@dataclass(frozen=True, eq=False)
class Resemblance:
    """Mortalities fitted to a real series, whose SSB and recruits are each divided by their mean."""

    mortality: Mortality
    on_bound: bool
    """The data show no bend, or no rise, so m1 and m2 are set by a bound."""
    matches: dict[str, Match]
    """By scenario."""

    @property
    def closest_scenario(self) -> str:
        return min(self.matches, key=lambda name: self.matches[name].distance)


def resemble(pairs: Pairs, seed: int = 1) -> Resemblance:
    """How well each kind of early mortality imitates these year classes."""
    ssb, recruits = (values / values.mean() for values in (pairs.ssb_t, pairs.recruits_thousands))
    scaled = replace(pairs, ssb_t=ssb, ssb_n_t=ssb, recruits_thousands=recruits)
    fit = fit_curve("beverton-holt", scaled, 1.0, None, (_LEAST_HALF, 2 * ssb.max()))
    alpha = min(fit.parameters["Rinf"] / fit.parameters["S50"] / FECUNDITY, 0.99)
    m1 = -float(np.log(alpha)) / DURATION
    fitted = Mortality(m1, m1 / (FECUNDITY * fit.parameters["S50"] * (1 - alpha)))
    scores = seeded(seed).standard_normal((2, REPLICATES, len(ssb)))

    def match(scenario: str) -> Match:
        runs = np.array([fitted.varying(scenario, cv).recruits(ssb, *scores) for cv in _TRIED_CVS])
        distance = np.square(runs - recruits).sum(axis=2).min(axis=1)
        scatter = np.median(np.log(runs / fitted.recruits(ssb)).std(axis=2), axis=1)
        same = float(_TRIED_CVS[np.abs(scatter - fit.sigma).argmin()])
        return Match(
            float(_TRIED_CVS[distance.argmin()]),
            float(distance.min() / max(distance[0], 1e-300)),
            same if scatter.max() >= fit.sigma else None,
        )

    return Resemblance(fitted, bool(fit.on_bounds), {name: match(name) for name in SCENARIOS})
