"""Long-run risk and mean catch at many constant values of F, from the projector and with no advice error."""

from dataclasses import dataclass, replace
from itertools import islice

import numpy as np

from model.analyses.management.constant_f import unruled_run
from model.analyses.management.equilibrium_points import HIGHEST_FMSY
from model.analyses.management.long_run import COUNTED_YEARS, STEPS, YEARS, RiskCurve
from model.core.arrays import Array
from model.core.progress import Progress, no_progress
from model.equilibrium.equilibria import settled_ssb
from model.equilibrium.regime import equilibrium_start, regime_of
from model.projection.projector import simulate
from model.projection.run import Run, column, constant
from model.projection.scan import batches
from model.scenario.biology import biology_of
from model.scenario.scenario import Scenario
from model.stock.stock import Stock


@dataclass(frozen=True, eq=False)
class FishingScan(RiskCurve):
    catch_t: Array
    """The mean."""


def scan_run(base: Run, fbar: Array, progress: Progress = no_progress) -> FishingScan:
    """`base` lasts `YEARS` years. Any rule or implementation error that it has stays in force."""
    replicates, blim = base.batch[-1], base.management.limits.blim_t
    risk, catch = np.zeros((2, len(fbar)))
    for rows in batches(len(fbar), replicates, "Trying constant fishing pressures", progress):
        run = replace(base, batch=(len(fbar[rows]), replicates)).fished_at(column(fbar[rows]))
        for year in islice(simulate(run), YEARS - COUNTED_YEARS, None):
            risk[rows] += (year.ssb_t < blim).mean(axis=1)
            catch[rows] += year.catch_t().mean(axis=1)
    return FishingScan(fbar, risk / COUNTED_YEARS, catch / COUNTED_YEARS)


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
    return scan_run(base, fbar, progress)
