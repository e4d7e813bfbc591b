"""Runs the reduced model through the projector, under every catch limit at once."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from model.analyses.barents.ecosystem import COD_ID, load_ecosystem
from model.analyses.barents.food_web import FoodWeb, kola_spells
from model.catalogue.bundled import load_stock
from model.core.arrays import Array
from model.core.cache import cached
from model.core.draws import seeded
from model.projection.projector import simulate
from model.projection.run import Run, column
from model.scenario.rules import Management

LIMITS = (None, 50, 40, 30, 25, 20, 15, 10, 5)
"""Largest yearly change in catch, %."""
YEARS, DROPPED_YEARS, RISK_YEARS, REPLICATES = 101, 41, 20, 200
_NO_LIMIT = 1e12
_KEPT_REPLICATES = 40


@dataclass(frozen=True)
class SetUp:
    label: str
    capelin_varies: bool
    cannibalism: bool


SET_UPS = {
    "m1": SetUp("Steady capelin, no cannibalism", False, False),
    "m2": SetUp("Varying capelin, no cannibalism", True, False),
    "m3": SetUp("Steady capelin, cannibalism", False, True),
    "m4": SetUp("Varying capelin, cannibalism", True, True),
}


@dataclass(frozen=True, eq=False)
class BarentsRuns:
    """After the first 41 years. Figures have one value for each of `LIMITS`."""

    mean_catch_t: Array
    mean_ssb_t: Array
    ssb_cv: Array
    """Across the years of a run, averaged over the runs."""
    catch_variability: Array
    risk: Array
    """P(SSB < Blim) in the last 20 years."""
    share_limited: Array
    """Of years in which the limit held the catch back or up."""
    examples: dict[str, Array]
    """`ssb_t`, `catch_t` and `fbar` of the first runs: years × limits × runs."""

    @property
    def catch_change_percent(self) -> Array:
        """Of the mean catch, from having no limit."""
        return np.asarray(100 * (self.mean_catch_t / self.mean_catch_t[0] - 1))


def simulate_barents(
    strength: float,
    link: float,
    capelin_varies: bool,
    limits: Sequence[int | None],
    seed: int,
    replicates: int,
) -> BarentsRuns:
    """Every setting and limit meets the same temperatures and the same good and bad years."""
    ecosystem, points, random = load_ecosystem(), load_stock(COD_ID).limits, seeded(seed)
    kola, scores = (
        kola_spells(ecosystem, random, (YEARS, replicates)),
        random.standard_normal((YEARS, replicates)),
    )
    web = FoodWeb(ecosystem, strength, link, kola, scores if capelin_varies else None, points.bpa_t)
    percents = column([limit or _NO_LIMIT for limit in limits])
    run = Run(
        life=ecosystem.life,
        life_in=web.life_in,
        start=ecosystem.start,
        recruitment=ecosystem.recruitment(strength, link),
        management=Management("none", points, catch_limit=percents),
        batch=(len(limits), replicates),
        years=YEARS,
        fishing=web.target_fbar,
        sst_c=lambda year: kola[max(year - 1, 0)],
        noise=True,
        seed=seed,
    )
    years = [(year.ssb_t, year.catch_t(), np.broadcast_to(year.fbar, run.batch)) for year in simulate(run)]
    ssb, catch, fbar = np.array(years[DROPPED_YEARS:]).swapaxes(0, 1)
    change = np.abs(np.diff(catch, axis=0))
    kept = {"ssb_t": ssb, "catch_t": catch, "fbar": fbar}
    return BarentsRuns(
        mean_catch_t=catch.mean(axis=(0, 2)),
        mean_ssb_t=ssb.mean(axis=(0, 2)),
        ssb_cv=(ssb.std(axis=0) / ssb.mean(axis=0)).mean(axis=1),
        catch_variability=change.mean(axis=(0, 2)) / catch.mean(axis=(0, 2)),
        risk=(ssb[-RISK_YEARS:] < points.blim_t).mean(axis=(0, 2)),
        share_limited=np.isclose(change, catch[:-1] * percents / 100, rtol=1e-6).mean(axis=(0, 2)),
        examples={name: values[..., :_KEPT_REPLICATES].copy() for name, values in kept.items()},
    )


@cached
def run_barents(
    set_up: str, seed: int = 1, replicates: int = REPLICATES, strength: float = 1.0, link: float = 1.0
) -> BarentsRuns:
    """`strength` of cannibalism and the capelin `link` are multiples of what the data give."""
    chosen = SET_UPS[set_up]
    return simulate_barents(
        strength * chosen.cannibalism, link, chosen.capelin_varies, LIMITS, seed, replicates
    )
