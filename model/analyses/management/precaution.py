"""The highest constant F that keeps the long-run risk of being under Blim at 5 %, with no advice error."""

from dataclasses import dataclass, replace

import numpy as np

from model.analyses.management.constant_f import unruled_run
from model.analyses.management.equilibrium_points import HIGHEST_FMSY
from model.analyses.management.safety import ACCEPTABLE_RISK
from model.core.arrays import Array
from model.core.progress import Progress, no_progress
from model.equilibrium.equilibria import settled_ssb
from model.equilibrium.regime import equilibrium_start, regime_of
from model.projection.projector import simulate
from model.projection.run import column, constant
from model.projection.scan import batches
from model.scenario.biology import biology_of
from model.scenario.scenario import Scenario
from model.stock.stock import Stock

YEARS, COUNTED_YEARS, STEPS = 200, 50, 40


@dataclass(frozen=True, eq=False)
class FishingScan:
    """Means over the runs and their last 50 years, for each F."""

    fbar: Array
    p_under_blim: Array
    catch_t: Array

    @property
    def f_p05(self) -> float | None:
        """None where even no fishing is too risky; the highest F tried where none is."""
        return f_at_acceptable_risk(self.fbar, self.p_under_blim)


def f_at_acceptable_risk(fbar: Array, p_under_blim: Array) -> float | None:
    """Where the risk first passes 5 %, along rising values of F."""
    safe = int(np.cumprod(p_under_blim <= ACCEPTABLE_RISK).sum())
    around = slice(safe - 1, safe + 1)
    return float(np.interp(ACCEPTABLE_RISK, p_under_blim[around], fbar[around])) if safe else None


def scan_fishing(stock: Stock, scenario: Scenario, progress: Progress = no_progress) -> FishingScan:
    """From an unfished stock, with the scenario's noise and full climate change, and no harvest rule."""
    biology = biology_of(stock, scenario)
    stock, regime, blim = biology.stock, regime_of(biology), biology.stock.limits.blim_t
    coarse = np.linspace(0, HIGHEST_FMSY, 81)
    settled = settled_ssb(replace(regime, fbar=coarse), stock.largest_ssb_t)
    # Well past the F whose equilibrium is Blim, the risk is far above 5 %; an ensemble's members may differ.
    under = (settled < blim) & (not stock.fits[scenario.model].members)
    highest = min(1.25 * max(coarse[under.argmax()], 0.1), HIGHEST_FMSY) if under.any() else HIGHEST_FMSY
    fbar = np.linspace(0, highest, STEPS)
    base = replace(
        unruled_run(biology_of(stock, replace(scenario, sst_ramp=0, years=YEARS))),
        perceived_ssb_t=None,
        start=equilibrium_start(replace(regime, fbar=0.0), settled[0] or stock.largest_ssb_t),
        acidification=constant(scenario.acidification),
    )
    replicates = base.batch[-1]
    risk, catch = np.zeros((2, STEPS))
    for rows in batches(STEPS, replicates, "Trying constant fishing pressures", progress):
        run = replace(base, batch=(len(fbar[rows]), replicates)).fished_at(column(fbar[rows]))
        for index, year in enumerate(simulate(run)):
            if index >= YEARS - COUNTED_YEARS:
                risk[rows] += (year.ssb_t < blim).mean(axis=1)
                catch[rows] += year.catch_t().mean(axis=1)
    return FishingScan(fbar, risk / COUNTED_YEARS, catch / COUNTED_YEARS)
