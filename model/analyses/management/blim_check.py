"""Whether Blim still guards the tipping point as the sea warms."""

from dataclasses import dataclass, replace

import numpy as np

from model.analyses.management.member_points import equilibria_of_members
from model.core.arrays import Array
from model.equilibrium.ranges import LEAST_SHARE, scenario_thresholds
from model.equilibrium.regime import regime_of
from model.equilibrium.thresholds import Thresholds, thresholds
from model.projection.allee import supposing
from model.scenario.allee_curve import shows_allee_curve
from model.scenario.biology import Biology, biology_of
from model.scenario.scenario import Scenario
from model.stock.stock import Stock

_STEPS, _STEPS_FOR_MEMBERS = 141, 29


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
    settled_t: Array
    """Likewise; 0 where the stock cannot persist."""


def _as_marked(biology: Biology) -> Biology:
    """The central Allee curve alone, where the scenario's charts mark that curve's thresholds."""
    if not shows_allee_curve(biology.scenario):
        return biology
    return replace(biology_of(biology.stock, supposing(biology.scenario)), members=())


def check_blim(stock: Stock, scenario: Scenario) -> BlimCheck:
    """A model of many members is lost when most are, and its tipping point is their median."""
    biology = _as_marked(biology_of(stock, scenario))
    stock, rises = (
        biology.stock,
        np.linspace(-2, 5, _STEPS_FOR_MEMBERS if biology.members else _STEPS).round(2),
    )
    settled, each = equilibria_of_members(
        biology, regime_of(biology), "sst_c", stock.baseline_sst_c + rises[:, None]
    )
    lost = (settled > 0).mean(axis=1) < 0.5
    tipping = np.array([np.nanmedian(row) if (row > 0).mean() >= LEAST_SHARE else np.nan for row in each])
    here = int(np.abs(rises - scenario.sst_rise).argmin())

    def onset(holds: Array, start: int) -> float | None:
        if not holds[start:].any():
            return None
        index = start + int(holds[start:].argmax())
        while index and holds[index - 1]:
            index -= 1
        return float(rises[index])

    lost_at = onset(lost, here)
    # For a stock already lost, look at the last warming that it could still bear.
    alive = here if not lost[here] else max(int(np.searchsorted(rises, lost_at or 0.0)) - 1, 0)
    return BlimCheck(
        onset(tipping > stock.limits.blim_t, alive), lost_at, rises, tipping, np.median(settled, axis=1)
    )


def median_thresholds(biology: Biology) -> tuple[Thresholds, float | None]:
    """With the same medians over members as in the check, and the share that have a tipping point."""
    if shows_allee_curve(biology.scenario):
        central = _as_marked(biology)
        return thresholds(central.stock, regime_of(central)), None
    found, ranges = scenario_thresholds(biology)
    if not ranges:
        return found, None
    tipping, settled = ranges.tipping_point_t, ranges.equilibrium_t
    medians = replace(
        found,
        tipping_point_t=tipping.p50 if tipping.share_of_members >= LEAST_SHARE else None,
        equilibrium_t=settled.p50 if settled.share_of_members >= 0.5 else None,
    )
    return medians, tipping.share_of_members
