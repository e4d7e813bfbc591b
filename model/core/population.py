"""The population step. Hindcasts, projections, per-recruit sums and rebuilt ages all go through it.

Age is the first axis of every array; any further axes are a batch and must broadcast.
Numbers are thousands of fish on 1 January, rates are per year, weights are kg, so biomass is in tonnes.
"""

import numpy as np

from model.core.arrays import Array, weighted_sum

_NO_MORTALITY = 1e-12  # keeps F/Z defined where nothing dies
_LEAST_MORTALITY = 1e-6  # an immortal plus group would grow without end


def survival(fishing: Array, natural: Array) -> Array:
    """The share of each age that lives through the year: exp(-F-M)."""
    exponent = -natural - fishing
    return np.exp(exponent, out=exponent)


def step(numbers: Array, surviving: Array, plus_group: bool) -> Array:
    """Next year's numbers. The youngest age is left at 0 for the caller to recruit into."""
    older = np.empty_like(numbers)
    older[0] = 0.0
    np.multiply(numbers[:-1], surviving[:-1], out=older[1:])
    if plus_group:
        older[-1] += numbers[-1] * surviving[-1]
    return older


def settled_numbers(surviving: Array, plus_group: bool) -> Array:
    """The fixed point of the population step with one recruit a year."""
    numbers = np.ones_like(surviving)
    numbers[1:] = np.cumprod(surviving[:-1], axis=0)
    if plus_group:
        numbers[-1] /= np.maximum(1 - surviving[-1], _LEAST_MORTALITY)
    return numbers


def alive_at_spawning(fishing: Array, natural: Array, f_before: Array, m_before: Array) -> Array:
    """The share of each age that lives from 1 January until it spawns: exp(-f·F - m·M)."""
    return survival(f_before * fishing, m_before * natural)


def catch(numbers: Array, fishing: Array, natural: Array, surviving: Array, catch_weight: Array) -> Array:
    """Baranov's catch over the year, t: Σ W·N·F/Z·(1 - exp(-Z))."""
    caught = 1.0 - surviving
    caught *= fishing
    caught /= fishing + (natural + _NO_MORTALITY)
    return weighted_sum(catch_weight, caught * numbers)
