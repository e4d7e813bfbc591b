"""What a stock's spawners and recruits say about an Allee effect: four curves and a null, with no SST."""

from dataclasses import asdict, dataclass
from typing import Any

import numpy as np

from model.analyses.evidence.options import BOUNDS
from model.analyses.evidence.posterior import PRIOR_P_DEPENSATION, Posterior, p_depensation, posterior
from model.core.arrays import Array, Value
from model.core.cache import cached
from model.core.errors import InputError
from model.core.progress import Progress, no_progress
from model.recruitment.curve import Curve
from model.recruitment.forms import FORMS
from model.recruitment.symbols import stored_as
from model.stock.stock import Stock

FEWEST_PAIRS = 3
DEPENSATORY = ("saila-lorda", "sigmoidal-bh")
_SHARES_68 = (0.16, 0.5, 0.84)


@dataclass(frozen=True, eq=False)
class _Proportional(Curve):
    height: Value = stored_as("a", "per kg", "recruits per spawner")

    def recruits(self, spawners: Array) -> Array:
        return self.height * spawners


CURVES: dict[str, type[Curve]] = {
    **{name: FORMS[name].curve for name in (*DEPENSATORY, "ricker", "beverton-holt")},
    "null": _Proportional,
}


@dataclass(frozen=True)
class Interval:
    p025: float
    p50: float
    p975: float


@dataclass(frozen=True, eq=False)
class CurveEvidence:
    posterior: Posterior
    waic: float
    allee_threshold_t: Interval | None
    """Given that there is one, that is, over the draws with γ > 1."""

    def bands(self, ssb: Array) -> tuple[Array, Array]:
        """The 16th, 50th and 84th percentiles of the mean curve, and of a new year's recruits: 3 × SSB."""
        log_mean, sigma = self.posterior.log_mean(ssb), self.posterior.sigma
        deviations = sigma * np.random.RandomState(0).standard_normal(len(sigma)) - sigma**2 / 2
        return np.exp(np.quantile(log_mean, _SHARES_68, axis=1)), np.exp(
            np.quantile(log_mean + deviations, _SHARES_68, axis=1)
        )

    def to_json(self) -> dict[str, Any]:
        threshold = asdict(self.allee_threshold_t) if self.allee_threshold_t else None
        return {
            "waic": self.waic,
            "p_depensation": self.posterior.p_depensation,
            "allee_threshold_t": threshold,
        }


@dataclass(frozen=True, eq=False)
class Evidence:
    bounds: float
    years: Array
    """Spawning years."""
    models: dict[str, CurveEvidence]

    @property
    def best(self) -> str:
        """The curve that predicts best: the one with the lowest WAIC."""
        return min(self.models, key=lambda name: self.models[name].waic)

    def to_json(self) -> dict[str, Any]:
        return {
            "bounds": self.bounds,
            "first_year": int(self.years[0]),
            "last_year": int(self.years[-1]),
            "pairs": len(self.years),
            "prior_p_depensation": PRIOR_P_DEPENSATION,
            "models": {name: one.to_json() for name, one in self.models.items()},
        }


def require_pairs(stock: Stock) -> Array:
    """The spawning years that evidence can run to."""
    if len(stock.pairs.spawning_years) < FEWEST_PAIRS:
        raise InputError(
            f"{stock.name} has no assessed spawners and recruits, so there is no evidence to weigh: choose "
            "another stock."
        )
    return stock.pairs.spawning_years[FEWEST_PAIRS - 1 :]


def weigh_evidence(
    stock: Stock,
    bounds: float = BOUNDS.default,
    last_year: int | None = None,
    models: tuple[str, ...] = tuple(CURVES),
) -> Evidence:
    """Nothing after `last_year` is used, not even for the priors' bounds."""
    pairs, earliest = stock.pairs, require_pairs(stock)[0]
    if last_year is not None and last_year < earliest:
        raise InputError(
            f"last_year: '{last_year}' leaves under {FEWEST_PAIRS} year classes; use {earliest} or later."
        )
    used = slice(None) if last_year is None else pairs.spawning_years <= last_year
    ssb, recruits = pairs.ssb_t[used], pairs.recruits_thousands[used]
    return Evidence(
        bounds,
        pairs.spawning_years[used],
        {name: weigh_curve(name, ssb, recruits, bounds) for name in models},
    )


def _prior_bounds(name: str, ssb: Array, recruits: Array, bounds: float) -> tuple[float, float]:
    return bounds * (recruits / ssb if name == "null" else recruits).max(), bounds * ssb.max()


def _threshold_interval(found: Posterior) -> Interval | None:
    depensatory = np.flatnonzero(found.draws.get("depensation", np.zeros(1)) > 1)
    draws = zip(*(values[depensatory].tolist() for values in found.draws.values()), strict=True)
    thresholds = [found.curve(*draw).allee_threshold() for draw in draws]
    return Interval(*np.percentile(np.array(thresholds), [2.5, 50, 97.5]).tolist()) if thresholds else None


def weigh_curve(name: str, ssb: Array, recruits: Array, bounds: float) -> CurveEvidence:
    found = posterior(CURVES[name], ssb, recruits, *_prior_bounds(name, ssb, recruits, bounds))
    return CurveEvidence(found, found.waic(ssb, recruits), _threshold_interval(found))


@cached
def depensation_chance(name: str, ssb: Array, recruits: Array, bounds: float) -> float:
    """P(γ > 1) as `weigh_curve` gives it, from the SSB (t) and recruits (thousands) of each year class."""
    return p_depensation(CURVES[name], ssb, recruits, *_prior_bounds(name, ssb, recruits, bounds)) or 0.0


@cached
def threshold_interval(name: str, ssb: Array, recruits: Array, bounds: float) -> Interval | None:
    """The Allee threshold (t) as `weigh_curve` gives it."""
    return _threshold_interval(
        posterior(CURVES[name], ssb, recruits, *_prior_bounds(name, ssb, recruits, bounds))
    )


def replay(
    stock: Stock,
    bounds: float = BOUNDS.default,
    progress: Progress = no_progress,
    models: tuple[str, ...] = tuple(CURVES),
    last_year: int | None = None,
) -> list[dict[str, Any]]:
    """`Evidence.to_json` as it stood after each spawning year."""
    years, steps = require_pairs(stock), []
    years = years if last_year is None else years[years <= last_year]
    for done, year in enumerate(years.tolist()):
        progress(done / len(years), f"Weighing the evidence up to {year}")
        steps.append(weigh_evidence(stock, bounds, year, models).to_json())
    return steps
