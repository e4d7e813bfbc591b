"""Spawners and the recruits that they made."""

from dataclasses import dataclass

from model.core.arrays import Array


@dataclass(frozen=True, eq=False)
class Pairs:
    """Each year class with the spawners that made it and the SST of the year it was counted."""

    spawning_years: Array
    ssb_t: Array
    ssb_n_t: Array
    recruits_thousands: Array
    sst_c: Array

    @property
    def per_spawner(self) -> Array:
        """Recruits per kg of spawners."""
        return self.recruits_thousands / self.ssb_t
