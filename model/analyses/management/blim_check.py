"""Whether Blim still guards the tipping point as the sea warms."""

from dataclasses import dataclass, replace

import numpy as np

from model.core.arrays import Array
from model.equilibrium.equilibria import find_equilibria
from model.equilibrium.regime import regime_of
from model.scenario.biology import biology_of
from model.scenario.scenario import Scenario
from model.stock.stock import Stock

_RISES = np.linspace(-2, 5, 141).round(2)


@dataclass(frozen=True, eq=False)
class BlimCheck:
    """SST rises in °C, within the slider's range and at the scenario's F. None: it does not happen there."""

    passes_blim_at: float | None
    """Where the tipping point comes to lie above Blim: the start of the stretch that the scenario is in,
    or else of the next one."""
    lost_at: float | None
    """Likewise, where the stock can no longer persist."""
    sst_rise: Array
    tipping_point_t: Array
    """For each of `sst_rise`; NaN where there is none."""


def check_blim(stock: Stock, scenario: Scenario) -> BlimCheck:
    regime = replace(regime_of(biology_of(stock, scenario)), sst_c=stock.baseline_sst_c + _RISES)
    settled, tipping = find_equilibria(regime, stock.largest_ssb_t)
    lost = settled == 0
    here = int(np.abs(_RISES - scenario.sst_rise).argmin())

    def onset(holds: Array, start: int) -> float | None:
        if not holds[start:].any():
            return None
        index = start + int(holds[start:].argmax())
        while index and holds[index - 1]:
            index -= 1
        return float(_RISES[index])

    lost_at = onset(lost, here)
    # For a stock already lost, look at the last warming that it could still bear.
    alive = here if not lost[here] else max(int(np.searchsorted(_RISES, lost_at or 0.0)) - 1, 0)
    return BlimCheck(onset(tipping > stock.limits.blim_t, alive), lost_at, _RISES, tipping)
