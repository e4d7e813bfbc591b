"""Where a projection goes beyond what the data can support."""

from collections.abc import Iterator

import numpy as np

from model.projection.result import Projection
from model.scenario.biology import Biology
from model.scenario.notes import scenario_warnings

_FAR_ABOVE_RECORD = 2.0


def projection_warnings(projection: Projection, biology: Biology) -> tuple[str, ...]:
    return (*_extrapolation(projection), *_thresholds(projection, biology), *scenario_warnings(biology))


def _extrapolation(projection: Projection) -> Iterator[str]:
    stock, scenario = projection.stock, projection.scenario
    sst = stock.baseline_sst_c + scenario.sst_rise
    if (climate := stock.climate) and not climate.covers(sst) and scenario.sst_effect is None:
        yield (
            f"SST reaches {sst:.1f} °C, outside the observed {climate.lowest_c:.1f} to "
            f"{climate.highest_c:.1f} °C: the temperature effect there is extrapolated from a correlation."
        )
    if not len(stock.history.years):
        return
    if (multiple := projection.ssb_t.p50.max() / stock.largest_ssb_t) > _FAR_ABOVE_RECORD:
        yield (
            f"Median SSB reaches {multiple:,.1f} times the record. Fish in this model grow no slower when "
            f"crowded, so such levels are {'implausible' if projection.implausible else 'probably too high'}."
        )
    if projection.ssb_t.p50.min() < stock.history.ssb_t.min() / 2:
        yield "Median SSB falls under half the lowest on record, where no data say what recruitment does."
    if scenario.quota_t is None and scenario.fishing > (hardest := np.nanmax(stock.history.fbar)):
        yield f"Fishing pressure is above the highest on record ({hardest:.2f})."


def _thresholds(projection: Projection, biology: Biology) -> Iterator[str]:
    found = projection.thresholds
    allee, peak = found.allee_threshold_t, found.peak_recruits_per_spawner_t
    if projection.scenario.trigger == "allee" and allee is None:
        yield "This model has no Allee threshold for this stock, so Blim is the trigger."
    if allee and peak and peak < 0.95 * allee and biology.fit.shape.capped and not biology.members:
        yield (
            "Recruits reach the model's ceiling below its Allee threshold, so recruits per spawner "
            "fall with the stock only below their peak."
        )
    if found.cycles:
        yield "Under this fishing the stock cycles around its equilibrium and does not settle."
