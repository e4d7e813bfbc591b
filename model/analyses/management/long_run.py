"""The long run as ICES defines it, and Fp05: the highest F that keeps its risk of being under Blim at 5 %."""

from dataclasses import dataclass

import numpy as np

from model.analyses.management.safety import ACCEPTABLE_RISK
from model.core.arrays import Array

YEARS, COUNTED_YEARS = 200, 50
STEPS = 40
"""Values of F that are tried."""


@dataclass(frozen=True, eq=False)
class RiskCurve:
    """Pooled over all runs and their last 50 years, for each of some rising values of F."""

    fbar: Array
    p_under_blim: Array

    @property
    def f_p05(self) -> float | None:
        """Where the risk first passes 5 %. None if it does at the first F; the last F if at none."""
        safe = int(np.cumprod(self.p_under_blim <= ACCEPTABLE_RISK).sum())
        around = slice(safe - 1, safe + 1)
        return (
            float(np.interp(ACCEPTABLE_RISK, self.p_under_blim[around], self.fbar[around])) if safe else None
        )
