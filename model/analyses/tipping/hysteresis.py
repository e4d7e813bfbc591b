"""The hysteresis experiment: raise F slowly, then lower it again, with and without the Allee effect."""

from dataclasses import dataclass, replace

import numpy as np

from model.analyses.tipping.members import MemberEquilibria, at_fishing, equations_of, member_equilibria
from model.core.arrays import Array
from model.core.progress import Progress, no_progress
from model.equilibrium.regime import equilibrium_start, regime_of
from model.projection.plan import steady_run
from model.projection.projector import simulate
from model.projection.run import constant
from model.recruitment.mixture import mixture
from model.scenario.biology import Biology

STRAY_SHARE = 1e-4
"""Of the first year's recruits, arriving from elsewhere each year. Without them a slower sweep would only
drive any stock nearer to nothing, and no loop would ever close."""
GONE_SHARE = 0.05
"""A stock that ends under this share of where it began has not come back."""
SWEEP_YEARS = (25, 50, 100, 200, 400, 800, 1600, 3200)
_TRIED_F = np.linspace(0, 2, 41)
_OVERSHOOT = 1.3
_F_FOR_THE_DOOMED = 0.5


@dataclass(frozen=True, eq=False)
class Sweep:
    """A row for each year, up to the middle and down again, and a column for each member."""

    fbar: Array
    members_t: Array
    plain_members_t: Array
    """Without the Allee effect."""
    unfished: MemberEquilibria
    crashes: bool
    """The highest F is more than most members can bear."""

    @property
    def turn(self) -> int:
        return len(self.fbar) // 2

    @property
    def ssb_t(self) -> Array:
        """The members' median, by year."""
        return np.median(self.members_t, axis=1)

    @property
    def plain_ssb_t(self) -> Array:
        return np.median(self.plain_members_t, axis=1)

    @property
    def persists(self) -> Array:
        """By member: it can sustain itself unfished."""
        return self.unfished.settled_t[0] > 0

    @property
    def trapped(self) -> Array:
        """By member: it ends under a tipping point that it has even with no fishing."""
        end = self.members_t[-1]
        return (end < GONE_SHARE * self.members_t[0]) & (end < self.unfished.tipping_t[0])

    def loop_sizes(self, plain: bool = False) -> Array:
        """By member that persists: the area between the two paths over the area under the first."""
        ssb = (self.plain_members_t if plain else self.members_t)[:, self.persists]
        return 1 - ssb[self.turn :].sum(axis=0) / ssb[: self.turn + 1].sum(axis=0)


def sweep(biology: Biology, years_each_way: int, turn_fbar: float | None = None) -> Sweep:
    """Fbar (per year) is raised to `turn_fbar` and lowered again, over so many years each way."""
    return sweeps(biology, (years_each_way,), turn_fbar=turn_fbar)[0]


def sweeps(
    biology: Biology,
    lengths: tuple[int, ...] = SWEEP_YEARS,
    progress: Progress = no_progress,
    turn_fbar: float | None = None,
) -> list[Sweep]:
    """In the scenario's climate, with mean recruits and no harvest rule.

    Each member starts at its unfished equilibrium or, if it has none, at the stock's present SSB.
    """
    stock, plain, regime = biology.stock, biology.without_allee(), regime_of(biology)
    unfished, count = at_fishing(biology, 0.0), len(equations_of(biology))
    persists = unfished.settled_t[0] > 0
    highest = turn_fbar or _highest_fbar(plain, persists)
    years = np.arange(2 * max(lengths) + 1)[:, None]
    fbar = highest * np.maximum(1 - np.abs(years / np.array(lengths) - 1), 0)
    first_t = np.where(persists, unfished.settled_t[0], stock.ages.start.ssb_t[-1])
    # The batch is the lengths by the members, first with their Allee effect and then without.
    start = equilibrium_start(replace(regime, fbar=0.0), np.tile(first_t, (len(lengths), 2)))
    equations = [*equations_of(biology), *equations_of(plain)]
    run = replace(
        steady_run(stock, regime, start, len(fbar), (len(lengths), 2 * count)),
        recruitment=mixture(equations, np.arange(2 * count), biology.equation.weight_exponent),
        fishing=lambda year: fbar[year, :, None],
        stocking=constant(STRAY_SHARE * start.numbers_thousands[0]),
    )
    paths = [np.empty((2 * length + 1, 2 * count)) for length in lengths]
    for index, year in enumerate(simulate(run)):
        for path, ssb in zip(paths, year.ssb_t, strict=True):
            path[index : index + 1] = ssb
        progress(index / run.years, "Sweeping")
    crashes = bool(at_fishing(biology, highest).share_persisting[0] < 0.5)
    return [
        Sweep(fbar[: len(path), column], path[:, :count], path[:, count:], unfished, crashes)
        for column, path in enumerate(paths)
    ]


def _highest_fbar(plain: Biology, persists: Array) -> float:
    """Well past what the median member could bear even with no Allee effect."""
    if not persists.any():
        return _F_FOR_THE_DOOMED
    lost = (
        member_equilibria(plain, "fishing", _TRIED_F, rough=bool(plain.members)).settled_t[:, persists] == 0
    )
    lost[-1] = True
    return float(min(_OVERSHOOT * np.median(_TRIED_F[lost.argmax(axis=0)]), _TRIED_F[-1]))
