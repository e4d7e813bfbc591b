"""Where a projection goes beyond what the data can support."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from model.equilibrium.ranges import marked_allee_threshold
from model.equilibrium.regime import regime_of
from model.projection.result import Projection
from model.recruitment.curves.supposed import ALLEE_MODEL
from model.scenario.biology import Biology
from model.scenario.notes import scenario_warnings

_FAR_ABOVE_RECORD = 2.0


def projection_warnings(projection: Projection, biology: Biology) -> tuple[str, ...]:
    return (
        *_extrapolation(projection),
        *_guards(projection, biology),
        *_thresholds(projection, biology),
        *scenario_warnings(biology),
    )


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


def _guards(projection: Projection, biology: Biology) -> Iterator[str]:
    """Whether the typical run, at its largest, meets the limits that hold Winter's curve within the data."""
    if not biology.fit.shape.capped:
        return
    regime, top = regime_of(biology), int(projection.ssb_t.p50.argmax())
    ssb = projection.ssb_t.p50[top : top + 1]
    ssb_n, equation = ssb / regime.per_recruit.weight_ratio, biology.equation
    sst = (
        projection.sst_c.p50[top]
        if projection.sst_c and not biology.stated_warming
        else biology.stock.baseline_sst_c
    )
    if replace(equation, ceiling_thousands=None).mean_recruits(ssb, ssb_n, sst) > (
        equation.ceiling_thousands or 0
    ):
        yield "Expected recruits are capped at the mean of the five largest year classes, and reach that cap."
    elif ssb_n > biology.stock.history.ssb_n_t.max(initial=0) > 0:
        yield "Spawners pass their largest observed abundance; beyond it the curve is held level."


def _thresholds(projection: Projection, biology: Biology) -> Iterator[str]:
    found = projection.thresholds
    allee, peak = found.allee_threshold_t, found.peak_recruits_per_spawner_t
    if projection.scenario.trigger == "allee" and marked_allee_threshold(biology) is None:
        yield "This model has no Allee threshold for this stock, so the limit is the trigger."
    has_one_shape = not biology.members or projection.scenario.model == ALLEE_MODEL
    if allee and peak and peak < 0.95 * allee and biology.fit.shape.capped and has_one_shape:
        yield (
            "Recruits reach the model's ceiling below its Allee threshold, so recruits per spawner "
            "fall with the stock only below their peak."
        )
    if projection.scenario.model == ALLEE_MODEL and peak and projection.status.ssb_t < peak:
        yield (
            "Compare this with the same runs without the Allee effect, not with the forecast. The "
            "supposed curve is levelled to today's small stock, so it promises more from a large one."
        )
    if found.cycles:
        yield "Under this fishing the stock cycles around its equilibrium and does not settle."
