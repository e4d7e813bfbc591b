"""Spawners and the recruits that they made."""

from dataclasses import dataclass, field

import numpy as np

from model.core.arrays import Array


@dataclass(frozen=True, eq=False)
class Pairs:
    """Each year class with its spawners, and the SST of the years it was counted and spawned."""

    spawning_years: Array
    ssb_t: Array
    ssb_n_t: Array
    recruits_thousands: Array
    sst_c: Array
    spawning_sst_c: Array = field(default_factory=lambda: np.empty(0))

    @property
    def per_spawner(self) -> Array:
        """Recruits per kg of spawners."""
        return self.recruits_thousands / self.ssb_t
