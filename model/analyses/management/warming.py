"""How the reference points move with warming."""

from dataclasses import dataclass, replace

import numpy as np

from model.analyses.management.precaution import scan_fishing
from model.analyses.management.reference_points import ReferencePoints, reference_points
from model.core.progress import Progress, no_progress
from model.scenario.scenario import Scenario
from model.stock.stock import Stock

_RISES_C = np.arange(-1, 4.5, 0.5)


@dataclass(frozen=True, eq=False)
class WarmedPoints:
    sst_rise: float
    points: ReferencePoints
    f_p05: float | None


def under_warming(stock: Stock, scenario: Scenario, progress: Progress = no_progress) -> list[WarmedPoints]:
    steps = []
    for done, rise in enumerate(_RISES_C.tolist()):
        progress(done / len(_RISES_C), f"Reference points at {rise:+.1f} °C")
        warmed = replace(scenario, sst_rise=rise)
        steps.append(WarmedPoints(rise, reference_points(stock, warmed), scan_fishing(stock, warmed).f_p05))
    return steps
