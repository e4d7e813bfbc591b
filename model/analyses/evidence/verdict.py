"""One verdict on the Allee effect, from the simple curves and the outlook together."""

from dataclasses import dataclass, replace

import numpy as np

from model.analyses.evidence.bayes import (
    DEPENSATORY,
    FEWEST_PAIRS,
    Evidence,
    depensation_chance,
    threshold_interval,
)
from model.analyses.evidence.options import BOUNDS
from model.editions import allee_candidates
from model.scenario.scenario import Scenario
from model.stock.stock import Stock
from model.today.outlook import OUTLOOK
from model.today.present import started

SURE, LIKELY = 0.95, 0.8
TRIED_BOUNDS = (1.0, 10.0)
"""Multiples of the largest observed values: priors that end with the data, and the widest on offer."""
_MUCH_HIGHER = 1.5  # of a threshold under the wider of those priors, over that under the narrower


@dataclass(frozen=True)
class OutlookChance:
    """The share of the outlook's members that have an Allee threshold, with the data and without."""

    share: float
    prior: float
    members: int
    """How many it is counted among."""
    curved_only: bool

    @property
    def shift(self) -> int:
        """1 or -1 where the data move it by over two standard errors of so few members; else 0."""
        error = np.sqrt(self.prior * (1 - self.prior) / self.members)
        return int(np.sign(self.share - self.prior)) * (abs(self.share - self.prior) > 2 * float(error))


@dataclass(frozen=True)
class Verdict:
    last_year: int
    chances: tuple[float, ...]
    """P(γ > 1) on each simple curve, the least first."""
    outlook: OutlookChance | None
    """None where the stock has none, or years are left out, since it is fitted to all."""
    smallest_share: float
    """The smallest SSB in the years used, over the largest."""
    best_without_allee: str | None = None
    """The curve that predicts best, where it has no Allee effect although the verdict favours one."""
    thresholds_by_prior_t: tuple[float, float] | None = None
    """The threshold's median under each of `TRIED_BOUNDS`, where the verdict favours an Allee effect and
    the two are far apart."""

    @property
    def leaning(self) -> int:
        """Of the simple curves: 1 where both are for an Allee effect, -1 where both are against; else 0."""
        return (self.chances[0] > LIKELY) - (self.chances[-1] < 1 - LIKELY)

    @property
    def is_contested(self) -> bool:
        """The data move the outlook the other way."""
        return bool(self.outlook and self.outlook.shift * self.leaning < 0)

    @property
    def finding(self) -> str:
        """`for`, `leans`, `against` or `open`. The outlook alone, with so few members, decides nothing."""
        if not self.leaning or self.is_contested:
            return "open"
        return "against" if self.leaning < 0 else "for" if self.chances[0] > SURE else "leans"


def outlook_chance(stock: Stock, scenario: Scenario) -> OutlookChance | None:
    outlook = started(stock, scenario.starting_point).fits.get(OUTLOOK)
    if not outlook or outlook.prior_allee_share is None:
        return None
    count, curves = allee_candidates(outlook), [one.curve for one in outlook.member_equations]
    having = sum(bool(curve.allee_threshold()) for curve in curves[:count])
    return OutlookChance(having / count, outlook.prior_allee_share, count, count < len(curves))


def _verdict(stock: Stock, scenario: Scenario, chances: list[float], last_year: int) -> Verdict:
    used = stock.pairs.spawning_years <= last_year
    outlook, ssb = outlook_chance(stock, scenario) if used.all() else None, stock.pairs.ssb_t[used]
    return Verdict(last_year, tuple(sorted(chances)), outlook, float(ssb.min() / ssb.max()))


def verdict_of(stock: Stock, scenario: Scenario, evidence: Evidence) -> Verdict:
    """With the doubts about it. `evidence` has all five curves, and `stock` is the one it was weighed on."""
    chances = {name: float(one.posterior.p_depensation or 0) for name, one in evidence.models.items()}
    verdict = _verdict(stock, scenario, [chances[name] for name in DEPENSATORY], int(evidence.years[-1]))
    if verdict.finding not in ("for", "leans"):
        return verdict
    used = stock.pairs.spawning_years <= verdict.last_year
    ssb, recruits = stock.pairs.ssb_t[used], stock.pairs.recruits_thousands[used]
    narrow, wide = (threshold_interval(DEPENSATORY[0], ssb, recruits, bounds) for bounds in TRIED_BOUNDS)
    return replace(
        verdict,
        best_without_allee=None if evidence.best in DEPENSATORY else evidence.best,
        thresholds_by_prior_t=(
            (narrow.p50, wide.p50) if narrow and wide and wide.p50 > _MUCH_HIGHER * narrow.p50 else None
        ),
    )


def allee_finding(stock: Stock, scenario: Scenario) -> str | None:
    """`Verdict.finding` from all years and the default priors; None for a stock with too few year classes.

    It skips the posterior's draws and is kept, so a page may ask for it on every move.
    """
    stock = started(stock, scenario.starting_point, scenario.model)
    pairs = stock.pairs
    if len(pairs.ssb_t) < FEWEST_PAIRS:
        return None
    chances = [
        depensation_chance(name, pairs.ssb_t, pairs.recruits_thousands, BOUNDS.default)
        for name in DEPENSATORY
    ]
    return _verdict(stock, scenario, chances, int(pairs.spawning_years[-1])).finding
