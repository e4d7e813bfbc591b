"""The hysteresis experiment: raise F slowly, then lower it again, with and without the Allee effect."""

from dataclasses import dataclass, replace

import numpy as np

from model.core.arrays import Array
from model.core.errors import InputError
from model.core.progress import Progress, no_progress
from model.equilibrium.equilibria import find_equilibria, settled_ssb
from model.equilibrium.regime import equilibrium_start, regime_of
from model.projection.plan import steady_run
from model.projection.projector import simulate
from model.projection.run import constant
from model.recruitment.mixture import mixture
from model.scenario.biology import biology_of
from model.scenario.scenario import Scenario
from model.stock.stock import Stock

STRAY_SHARE = 1e-4
"""Of unfished recruits, arriving from elsewhere each year. Without them a slower sweep would only drive
any stock nearer to nothing, and no loop would ever close."""
SWEEP_YEARS = (25, 50, 100, 200, 400, 800, 1600, 3200)
_TRIED_F = np.linspace(0, 2, 41)
_OVERSHOOT = 1.3


@dataclass(frozen=True, eq=False)
class Sweep:
    """One value a year, up to the middle and down again."""

    fbar: Array
    ssb_t: Array
    plain_ssb_t: Array
    """Without the Allee effect."""
    crashes: bool
    """The highest F is more than the stock can bear."""
    tips_unfished: bool
    """There is a tipping point even with no fishing."""

    @property
    def turn(self) -> int:
        return len(self.fbar) // 2

    def loop_size(self, ssb: Array) -> float:
        """The area between the two paths, as a share of the area under the first."""
        return float(1 - ssb[self.turn :].sum() / ssb[: self.turn + 1].sum())


def sweep(stock: Stock, scenario: Scenario, years_each_way: int) -> Sweep:
    return sweeps(stock, scenario, (years_each_way,))[0]


def sweeps(
    stock: Stock, scenario: Scenario, lengths: tuple[int, ...] = SWEEP_YEARS, progress: Progress = no_progress
) -> list[Sweep]:
    """From the unfished equilibrium, in the scenario's climate, with mean recruits and no harvest rule."""
    biology = biology_of(stock, scenario)
    regime, plain = regime_of(biology), regime_of(biology.without_allee())
    (unfished,), (tipping,) = find_equilibria(replace(regime, fbar=np.zeros(1)), stock.largest_ssb_t)
    if not unfished:
        raise InputError(
            "In this climate the stock cannot persist even unfished, so there is nothing to sweep."
        )
    lost = settled_ssb(replace(plain, fbar=_TRIED_F), stock.largest_ssb_t) == 0
    highest = min(_OVERSHOOT * _TRIED_F[lost.argmax()], _TRIED_F[-1]) if lost.any() else _TRIED_F[-1]
    each_way = np.array(lengths)
    fbar = highest * np.maximum(1 - np.abs(np.arange(2 * max(lengths) + 1)[:, None] / each_way - 1), 0)
    start = equilibrium_start(replace(regime, fbar=0.0), unfished)
    run = replace(
        steady_run(stock, regime, start, len(fbar), (2, len(lengths))),
        recruitment=mixture([regime.equation, plain.equation], np.indices((2, len(lengths)))[0]),
        fishing=lambda year: fbar[year],
        stocking=constant(STRAY_SHARE * start.numbers_thousands[0]),
    )
    ssb = np.empty((run.years, *run.batch))
    for index, year in enumerate(simulate(run)):
        ssb[index] = year.ssb_t
        progress(index / run.years, "Sweeping")
    crashes = not settled_ssb(replace(regime, fbar=np.array([highest])), stock.largest_ssb_t)[0]
    tips = bool(tipping > 0)
    return [
        Sweep(
            fbar[: 2 * n + 1, column], ssb[: 2 * n + 1, 0, column], ssb[: 2 * n + 1, 1, column], crashes, tips
        )
        for column, n in enumerate(lengths)
    ]
