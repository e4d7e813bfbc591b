"""What warming costs a stock that is fished as the scenario says, and what cut in F would make up for it."""

from dataclasses import dataclass, replace

import numpy as np

from model.analyses.management.constant_f import paths_of, unruled_run
from model.analyses.management.futures import high_emissions_c
from model.projection.plan import warming
from model.projection.run import column, constant
from model.scenario.biology import Biology

LOST_SHARE = 0.2
_CUTS = np.linspace(0, 1, 6)


@dataclass(frozen=True)
class WarmingCost:
    """Of the median SSB, at a constant F or quota and with no harvest rule."""

    sst_rise: float
    """The scenario's; or where it has none, that of high emissions."""
    fbar: float
    fifth_lost_by: int | None
    """The first year in which the stock is a fifth smaller than with no warming."""
    cut_then: float | None
    """The share by which F must be cut from the start to make that up. None if no cut does."""
    last_year: int
    share_lost: float
    """In the last year. It is negative where warming helps."""
    cut_in_the_end: float | None
    quota_t: float | None = None
    """The scenario's yearly quota. Where there is one, it is taken and cut in place of `fbar`."""


def cost_of_warming(biology: Biology) -> WarmingCost:
    stock, scenario, base = biology.stock, biology.scenario, unruled_run(biology)
    rise = scenario.sst_rise or high_emissions_c(stock, scenario)
    run = replace(
        base,
        batch=(1 + len(_CUTS), base.batch[-1]),
        sst_c=warming(stock, column([0.0, *[rise] * len(_CUTS)]), scenario.sst_ramp),
    )
    kept = column([1.0, *(1 - _CUTS)])
    if scenario.quota_t is None:
        run = run.fished_at(scenario.fishing * kept)
    else:
        run = replace(run, quota_t=constant(scenario.quota_t * kept))
    medians = paths_of(run)[0][:, 1]
    left = np.log(np.maximum(medians[1:], 1e-300) / np.maximum(medians[0], 1e-300))  # cuts × years

    def cut_in(year: int) -> float | None:
        gain = np.maximum.accumulate(left[:, year])
        return round(float(np.interp(0.0, gain, _CUTS)), 2) if gain[-1] >= 0 else None

    lost = np.flatnonzero(left[0] <= np.log1p(-LOST_SHARE))
    return WarmingCost(
        sst_rise=rise,
        fbar=scenario.fishing,
        fifth_lost_by=stock.first_year + int(lost[0]) if len(lost) else None,
        cut_then=cut_in(int(lost[0])) if len(lost) else None,
        last_year=stock.first_year + run.years - 1,
        share_lost=-float(np.expm1(left[0, -1])),
        cut_in_the_end=cut_in(-1),
        quota_t=scenario.quota_t,
    )
