"""How the ICES-style reference points move with warming."""

from dataclasses import replace

from model.analyses.management.ices_points import IcesPoints, ices_points, sweep_work
from model.core.progress import Progress, no_progress
from model.projection.cost import require_affordable
from model.projection.plan import replicates_of
from model.scenario.biology import biology_of
from model.scenario.scenario import Scenario
from model.stock.stock import Stock

RISES_C = (-1.0, 0.0, 1.0, 2.0, 3.0, 4.0)


def under_warming(
    stock: Stock, scenario: Scenario, progress: Progress = no_progress
) -> dict[float, IcesPoints]:
    """By SST rise, °C."""
    require_affordable(sweep_work(replicates_of(biology_of(stock, scenario)), times=len(RISES_C)))
    steps = {}
    for done, rise in enumerate(RISES_C):
        progress(done / len(RISES_C), f"Reference points at {rise:+.0f} °C")
        steps[rise] = ices_points(stock, replace(scenario, sst_rise=rise))
    return steps
