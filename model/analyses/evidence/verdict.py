"""One verdict on the Allee effect, from the simple curves and the outlook together."""

from dataclasses import dataclass

import numpy as np

from model.analyses.evidence.bayes import DEPENSATORY, Evidence
from model.scenario.scenario import Scenario
from model.stock.stock import Stock
from model.today.outlook import OUTLOOK, allee_candidates
from model.today.present import started

SURE, LIKELY = 0.95, 0.8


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
    outlook = started(stock, scenario.footing).fits.get(OUTLOOK)
    if not outlook or outlook.prior_allee_share is None:
        return None
    count, curves = allee_candidates(outlook), [one.curve for one in outlook.member_equations]
    having = sum(bool(curve.allee_threshold()) for curve in curves[:count])
    return OutlookChance(having / count, outlook.prior_allee_share, count, count < len(curves))


def verdict_of(stock: Stock, scenario: Scenario, evidence: Evidence) -> Verdict:
    """`stock` is the one that `evidence` was weighed on."""
    used = stock.pairs.spawning_years <= evidence.years[-1]
    chances = sorted(float(evidence.models[name].posterior.p_depensation or 0) for name in DEPENSATORY)
    outlook, ssb = outlook_chance(stock, scenario) if used.all() else None, stock.pairs.ssb_t[used]
    return Verdict(int(evidence.years[-1]), tuple(chances), outlook, float(ssb.min() / ssb.max()))
