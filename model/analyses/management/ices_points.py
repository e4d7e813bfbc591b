"""Reference points as ICES computes them: from the median catch, with noise and advice error."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from model.analyses.management.long_run import STEPS, YEARS, RiskCurve
from model.analyses.management.plausibility import CANNOT_PERSIST, implausibility, range_warnings
from model.analyses.management.safety import ACCEPTABLE_RISK, HIGHEST_F, chance_warnings
from model.analyses.management.sweep import Pooled, Sweep, joined
from model.core.arrays import Array
from model.core.progress import Progress, no_progress
from model.equilibrium.ranges import share_persisting_unfished
from model.projection.cost import Work, require_affordable
from model.projection.outcomes import collapse_level
from model.projection.plan import replicates_of
from model.scenario.biology import Biology, biology_of
from model.scenario.notes import assumed_words
from model.scenario.scenario import Scenario
from model.stock.stock import Stock

FIGURES = ("fmsy", "fmsy_lower", "fmsy_upper", "msy_t", "bmsy_t", "f_p05", "f_p05_with_btrigger")
_RANGE_SHARE = 0.95  # of the peak catch
_PILOT_F, _PILOT_RUNS = np.append(0, np.geomspace(0.02, HIGHEST_F, 15)), 120
_TRIGGER_STEPS = 4
_SMOOTHING_STEPS = 4.0  # each side of a point; EqSim's loess spans a fifth of its 40 values
_BATCH = 20000  # runs stepped together


@dataclass(frozen=True, eq=False)
class IcesPoints:
    """A figure is None where it does not exist: no lasting catch, or over 5 % risk even unfished."""

    fcv: float
    fphi: float
    curves: Pooled
    f_p05: float | None
    f_p05_with_btrigger: float | None
    fmsy: float | None = None
    fmsy_lower: float | None = None
    fmsy_upper: float | None = None
    msy_t: float | None = None
    bmsy_t: float | None = None
    implausible: bool = False
    warnings: tuple[str, ...] = ()

    def to_json(self) -> dict[str, Any]:
        figures = {name: getattr(self, name) for name in (*FIGURES, "fcv", "fphi", "implausible")}
        return figures | {"curves": {name: values.tolist() for name, values in vars(self.curves).items()}}


def sweep_work(replicates: int, times: int = 1) -> Work:
    return Work(
        "The sweep with advice error", STEPS + len(_PILOT_F) + _TRIGGER_STEPS, replicates, YEARS, times
    )


def ices_points(stock: Stock, scenario: Scenario, progress: Progress = no_progress) -> IcesPoints:
    """Under the scenario's advice error, full SST rise, acidification, conditions, weights and mesh."""
    fcv, fphi = scenario.fcv, scenario.fphi
    biology = biology_of(stock, scenario)
    stock, replicates = biology.stock, replicates_of(biology)
    require_affordable(sweep_work(replicates))
    pilot, sweep = (Sweep(biology, runs, fcv, fphi) for runs in (min(replicates, _PILOT_RUNS), replicates))
    fbar, parts = np.linspace(0, _highest_needed(pilot.at(_PILOT_F)), STEPS), []
    for some in np.array_split(fbar, min(-(-STEPS * replicates // _BATCH), STEPS)):
        progress(0.9 * some[0] / fbar[-1], "Trying constant fishing pressures")
        parts.append(sweep.at(some))
    curves = joined(parts)
    f_p05 = curves.f_p05
    with_btrigger = None if f_p05 is None else _with_btrigger(pilot, sweep, f_p05, stock.limits.btrigger_t)
    points = IcesPoints(fcv, fphi, curves, f_p05, with_btrigger)
    persists = share_persisting_unfished(biology) >= 0.5
    if persists and curves.median_ssb_t[0] > collapse_level(stock):
        points = _with_peak(points)
    doubt = implausibility(stock, "The ICES-style", points.fmsy, points.bmsy_t, points.msy_t)
    at_five = replace(biology, scenario=replace(scenario, risk_percent=100 * ACCEPTABLE_RISK))  # as in Fp05
    warnings = (*doubt, *_warnings(points, biology, persists), *chance_warnings(at_five, from_start=False))
    return replace(points, implausible=bool(doubt), warnings=warnings)


def _highest_needed(pilot: Pooled) -> float:
    """The first F at which the catch is well past its peak and the risk well past 5 %."""
    catch = pilot.median_catch_t
    past = (np.arange(len(catch)) > catch.argmax()) & (catch < 0.8 * catch.max())
    past &= pilot.p_under_blim > 4 * ACCEPTABLE_RISK
    return max(float(pilot.fbar[past.argmax()]), 0.1) if past.any() else HIGHEST_F


def _with_peak(points: IcesPoints) -> IcesPoints:
    curves = points.curves
    fine = np.linspace(0, curves.fbar[-1], 1001)
    catch = _smoothed(curves.fbar, curves.median_catch_t, fine)
    top = int(catch.argmax())
    near = fine[catch >= _RANGE_SHARE * catch[top]]
    return replace(
        points,
        fmsy=float(fine[top]),
        fmsy_lower=float(near[0]),
        fmsy_upper=float(near[-1]),
        # Smoothing overshoots at the edge of a cliff.
        msy_t=float(min(catch[top], curves.median_catch_t.max())),
        bmsy_t=float(np.interp(fine[top], curves.fbar, curves.median_ssb_t)),
    )


def _smoothed(x: Array, y: Array, at: Array) -> Array:
    """Loess on evenly spaced `x`: at each point, a parabola through its neighbours with tricube weights."""
    distance = (x - at[:, None]) / (_SMOOTHING_STEPS * (x[1] - x[0]))
    powers = np.stack([np.ones_like(distance), distance, distance * distance], axis=1)
    weighted = powers * np.maximum(1 - np.abs(powers[:, 1:2] * powers[:, 2:]), 0) ** 3
    return np.linalg.solve(weighted @ powers.swapaxes(1, 2), (weighted @ y)[..., None])[:, 0, 0]


def _with_btrigger(pilot: Sweep, sweep: Sweep, f_p05: float, btrigger_t: float) -> float:
    """The rule only ever cuts F, so this lies above `f_p05`. A few runs find the place, and all settle it."""
    rough_f = np.geomspace(max(f_p05, 0.01), HIGHEST_F, 8)
    guess = pilot.at(rough_f, btrigger_t).f_p05 or rough_f[0]
    tried: dict[float, float] = {}
    for _ in range(_TRIGGER_STEPS):
        fbar = np.unique(np.clip(guess * np.geomspace(0.85, 1.18, _TRIGGER_STEPS), f_p05, HIGHEST_F))
        tried |= dict(zip(fbar, sweep.at(fbar, btrigger_t).p_under_blim, strict=True))
        found = RiskCurve(*np.array(sorted(tried.items())).T).f_p05
        if (found is None and min(tried) == f_p05) or found == HIGHEST_F or (found and found < max(tried)):
            break
        guess *= 1.5 if found else 1 / 1.5
    return found or f_p05


def _warnings(points: IcesPoints, biology: Biology, persists: bool) -> Iterator[str]:
    limits, highest = biology.stock.limits, points.curves.fbar[-1]
    if points.fmsy is None:
        lost = "Most runs end up collapsed even unfished, so there is no ICES-style Fmsy."
        yield lost if persists else CANNOT_PERSIST
    yield from range_warnings(biology.stock, "The ICES-style", points.fmsy_upper)
    bounded = {
        "Fmsy": points.fmsy == highest,
        "the top of Fmsy's range": points.fmsy != highest == points.fmsy_upper,
        "Fp05": points.f_p05 == highest,
        "Fp05 with Btrigger": points.f_p05_with_btrigger == HIGHEST_F,
    }
    if names := [name for name, holds in bounded.items() if holds]:
        yield f"These are only bounds, since no higher F was tried: {'; '.join(names)}."
    if points.f_p05 is not None and "btrigger_t" in limits.assumed:
        yield assumed_words(biology.stock, "btrigger_t", limits.btrigger_t)
    if biology.scenario.fishing_noise and biology.scenario.noise:
        yield "In the ICES-style points, advice error takes the place of the scenario's fishing noise."
    if biology.easing:
        yield "In the long run easing conditions are average ones, so those are what reference points use."
    if len(biology.members) > biology.scenario.replicates:
        yield "There are fewer runs than the model has members, so some members are left out."
