"""Where the projected selectivity is not simply the recent one, and how much that matters."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from model.assessment.assessment import Assessment
from model.core.arrays import Array
from model.equilibrium.equilibria import settled_ssb
from model.equilibrium.regime import Regime
from model.fitting.age_structure import LEAST_INFORMATIVE_FBAR, uncapped_selectivity
from model.stock.history import year_ranges
from model.stock.life_history import HIGHEST_SELECTIVITY
from model.stock.stock import Stock

_TRIED_F = np.linspace(0, 2, 2001)


def selectivity_notes(assessment: Assessment, stock: Stock) -> Iterator[str]:
    if stock.history.fbar.any() and (recent := stock.ages.recent_fbar) < LEAST_INFORMATIVE_FBAR:
        yield (
            f"Recent Fbar ({recent:.3f}) is too low to show which ages are caught, so selectivity is the "
            "mean of all years."
        )
    true = uncapped_selectivity(assessment)
    if (capped := true > HIGHEST_SELECTIVITY).any():
        note = (
            f"Selectivity reaches {true.max():.3g} times Fbar and is capped at {HIGHEST_SELECTIVITY:g} "
            f"(age {year_ranges(assessment.ages[capped].tolist())}), so those fish are caught too little"
        )
        used, uncapped = (_fmsy(stock, one) for one in (stock.ages.life_history.selectivity, true))
        yield note + (
            f": Beverton-Holt's Fmsy is {used:.3f} with the cap and {uncapped:.3f} without." if used else "."
        )


def _fmsy(stock: Stock, selectivity: Array) -> float:
    """0 where the stock cannot persist."""
    life, equation = (
        replace(stock.ages.life_history, selectivity=selectivity),
        stock.fits["beverton-holt"].equation,
    )
    regime = Regime(life, equation, _TRIED_F, stock.baseline_sst_c, stock.sst_spread_c)
    catch = settled_ssb(regime, stock.largest_ssb_t) / regime.per_recruit.ssb * regime.per_recruit.catch
    return float(_TRIED_F[catch.argmax()])
