"""How many young fish it takes to lift an empty sea over the tipping point."""

from dataclasses import dataclass, replace

import numpy as np

from model.analyses.tipping.members import MemberEquilibria, all_members, at_fishing, equations_of
from model.core.arrays import Array
from model.equilibrium.regime import equilibrium_start
from model.projection.plan import steady_run
from model.projection.projector import simulate
from model.scenario.biology import Biology

RELEASE_YEARS = 5
_YEARS = 90
_TRIALS = 40
_FEWER_TRIALS = 12  # for many members, whose spread is far wider than the 5 % that this leaves


@dataclass(frozen=True, eq=False)
class Restocking:
    equilibria: MemberEquilibria
    needed_thousands: Array
    """Recruits a year, by member. NaN where there is no tipping point, or no release gets over it."""

    @property
    def median_needed_thousands(self) -> float | None:
        """Among the members that need a least number."""
        needed = self.needed_thousands[self.needed_thousands > 0]
        return float(np.median(needed)) if len(needed) else None


def restocked(biology: Biology, releases_thousands: Array) -> Array:
    """SSB (t) by year, release and member, at the scenario's fishing and climate, with mean recruits.

    `releases_thousands` has a row for each release, and one column or one for each member.
    """
    regime, batch = all_members(biology), (len(releases_thousands), len(equations_of(biology)))
    run = steady_run(biology.stock, regime, equilibrium_start(regime, 0.0), _YEARS, batch)
    run = replace(run, stocking=lambda year: releases_thousands * (year < RELEASE_YEARS))
    return np.array([year.ssb_t for year in simulate(run)])


def restocking(biology: Biology) -> Restocking:
    """Bracketed around the recruits that would hold the stock at its tipping point, then narrowed once."""
    found = at_fishing(biology, biology.scenario.fishing)
    tipping = found.tipping_t[0]
    if not (reached := tipping > 0).any():
        return Restocking(found, tipping)
    holding = np.where(reached, tipping, 1.0) / float(all_members(biology).per_recruit.ssb)
    low, high, member = holding / 2, holding * 200, np.arange(len(tipping))
    for _ in range(2):
        releases = np.geomspace(low, high, _FEWER_TRIALS if biology.members else _TRIALS)
        over = restocked(biology, releases)[-10:].mean(axis=0) > tipping
        first, reached = over.argmax(axis=0), reached & over.any(axis=0)
        low, high = releases[np.maximum(first - 1, 0), member], releases[first, member]
    return Restocking(found, np.where(reached, high, np.nan))
