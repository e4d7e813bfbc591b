"""Where a projection goes beyond what the data can support."""

from collections.abc import Iterator

import numpy as np

from model.projection.result import Projection

_FAR_ABOVE_RECORD = 2.0
_WILD_SIGMA = 1.5

PUBLISHED_ACIDIFICATION = {"northeast-arctic": 0.17, "western-baltic": 0.04}
"""Share of recruits surviving in 2100 (Winter 2021, thesis)."""


def projection_warnings(projection: Projection) -> tuple[str, ...]:
    return (*_extrapolation(projection), *_settings(projection), *projection.stock.scenario_warnings)


def _extrapolation(projection: Projection) -> Iterator[str]:
    stock, scenario = projection.stock, projection.scenario
    sst = stock.baseline_sst_c + scenario.sst_rise
    if (climate := stock.climate) and not climate.covers(sst):
        yield (
            f"SST reaches {sst:.1f} °C, outside the observed {climate.lowest_c:.1f} to "
            f"{climate.highest_c:.1f} °C: the temperature effect there is extrapolated from a correlation."
        )
    if not len(stock.history.years):
        return
    if (multiple := projection.ssb_t.p50.max() / stock.largest_ssb_t) > _FAR_ABOVE_RECORD:
        yield (
            f"Median SSB reaches {multiple:,.1f} times the record. Fish in this model grow no slower when "
            "crowded, so such levels are probably too high."
        )
    if projection.ssb_t.p50.min() < stock.history.ssb_t.min() / 2:
        yield "Median SSB falls under half the lowest on record, where no data say what recruitment does."
    if scenario.fishing > (hardest := np.nanmax(stock.history.fbar)):
        yield f"Fishing pressure is above the highest on record ({hardest:.2f})."


def _settings(projection: Projection) -> Iterator[str]:
    stock, scenario = projection.stock, projection.scenario
    if scenario.v != stock.version:
        age = "an older" if scenario.v < stock.version else "a newer"
        yield (
            f"This link was made with {age} version of the stock's profile (v={scenario.v}; this one is "
            f"{stock.version}), so its numbers may differ from those its author saw."
        )
    if scenario.trigger == "allee" and projection.thresholds.allee_threshold_t is None:
        yield "This model has no Allee threshold for this stock, so Blim is the trigger."
    if scenario.model == "winter-published":
        yield "As published, the Winter model makes recruits even with no spawners, so no stock can die out."
    if scenario.acidification < 1 and scenario.acidification != PUBLISHED_ACIDIFICATION.get(stock.id):
        yield "No study gives this acidification effect for this stock: it is your hypothesis."
    allee, peak = projection.thresholds.allee_threshold_t, projection.thresholds.peak_recruits_per_spawner_t
    if allee and peak and peak < 0.95 * allee and stock.fits[scenario.model].shape.capped:
        yield (
            "Recruits reach the model's ceiling below its Allee threshold, so recruits per spawner "
            "fall with the stock only below their peak."
        )
    if projection.thresholds.cycles:
        yield "Under this fishing the stock cycles around its equilibrium and does not settle."
    if (sigma := stock.fits[scenario.model].sigma) > _WILD_SIGMA:
        yield (
            f"This model misses the assessed recruits widely (σ = {sigma:.1f}), "
            "so typical runs fall far below the equilibrium, which uses mean recruits."
        )
    limits = {
        "moratorium": "bpa_t" if scenario.reopen else "",
        "ices": "btrigger_t",
        "dfo": "upper_reference_t",
    }
    labels = {
        "blim_t": "Blim",
        "bpa_t": "Bpa",
        "btrigger_t": "Btrigger",
        "upper_reference_t": "upper reference",
    }
    used = {"blim_t", limits.get(scenario.rule), "bpa_t" if scenario.catch_limit else ""}
    for name in sorted(stock.limits.assumed & used):
        yield f"The assessment gives no {labels[name]}; {getattr(stock.limits, name):,.0f} t is assumed."
