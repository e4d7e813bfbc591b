"""Whether a stock settles at an equilibrium or cycles around it."""

import numpy as np

from model.core import population
from model.core.arrays import Array
from model.equilibrium.regime import Regime

_NUDGE = 1e-6  # relative step for numerical derivatives


def growth_of_disturbance(regime: Regime, ssb_t: Array) -> Array:
    """The spectral radius of the linearised step at each equilibrium: under 1, small disturbances die out.

    The regime's Fbar and SST are single numbers, or one for each equilibrium.
    """
    life, lag = regime.life, regime.life.recruitment_age
    ssb_n = ssb_t / regime.per_recruit.weight_ratio
    nudges = 1 + _NUDGE * np.array([[1.0], [-1.0], [0.0], [0.0]])
    nudged = regime.recruits(ssb_t * nudges, ssb_n * np.roll(nudges, 2))
    by_ssb, by_ssb_n = (nudged[::2] - nudged[1::2]) / (2 * _NUDGE * np.array([ssb_t, ssb_n]))

    # The state is the numbers at age, then the recruits already spawned but not yet counted.
    ages, count = len(life.maturity), len(ssb_t)
    one_of_each = np.repeat(np.eye(ages)[..., None], count, axis=2)
    fishing, natural = life.rates(regime.fbar, 2)
    ssb_per_fish, ssb_n_per_fish = life.spawners(one_of_each, fishing, natural)
    recruits_per_fish = (by_ssb * ssb_per_fish + by_ssb_n * ssb_n_per_fish).T
    ageing = population.step(one_of_each, population.survival(fishing, natural), life.plus_group).transpose(
        2, 0, 1
    )
    waiting = max(lag - 1, 0)
    jacobian = np.zeros((count, ages + waiting, ages + waiting))
    jacobian[:, :ages, :ages] = ageing
    queue = [*range(ages, ages + waiting), 0]
    jacobian[:, queue[0], :ages] = (
        (recruits_per_fish[:, None] @ ageing)[:, 0] if lag == 0 else recruits_per_fish
    )
    jacobian[:, queue[1:], queue[:-1]] = 1.0
    return np.abs(np.linalg.eigvals(jacobian)).max(axis=1)
