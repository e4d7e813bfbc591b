"""Two hundred years at each of many constant values of F, as ICES's EqSim runs them.

This is the projector's year in single precision, with none of its options. That is ample for medians over
noisy runs, and takes half the time. A test holds it to the projector.
"""

from collections.abc import Iterator
from dataclasses import dataclass, fields, replace

import numpy as np

from model.analyses.management.advice_error import advice_errors
from model.analyses.management.long_run import COUNTED_YEARS, YEARS, RiskCurve
from model.core import population
from model.core.arrays import Array, Value, over_batch
from model.equilibrium.regime import equilibrium_start, regime_of
from model.projection.annual_errors import annual_errors_of
from model.projection.forcing import forcing_of
from model.projection.plan import steady_run
from model.recruitment.curve import Curve
from model.recruitment.equation import Equation
from model.recruitment.mixture import Mixture, mixture
from model.scenario.biology import Biology
from model.scenario.rules.ices import sliding_fbar
from model.scenario.uncertainty import process_error_of
from model.stock.annual_state import AnnualState
from model.stock.life_history import LifeHistory

_SINGLE = np.float32
_LEAST_SSB_T = 1e-20  # keeps SSB / SSB_N defined
_FEWEST_RECRUITS = 1e-9  # thousands; a dying stock would else reach numbers that processors are slow with


@dataclass(frozen=True, eq=False)
class Pooled(RiskCurve):
    median_catch_t: Array
    mean_catch_t: Array
    median_ssb_t: Array


def joined(parts: list[Pooled]) -> Pooled:
    return Pooled(*(np.concatenate([getattr(one, row.name) for one in parts]) for row in fields(Pooled)))


@dataclass(frozen=True, eq=False)
class _Draws:
    """One year's random draws, by run. Every F shares it."""

    recruit_factor: Value
    sst_c: Array
    natural: Array
    """M, by age first."""
    weight_factor: Array | None
    advice_error: Array
    """Realised over intended F."""


class Sweep:
    """Every run starts at the record SSB, so that the result does not depend on today's state."""

    def __init__(self, biology: Biology, replicates: int, fcv: float, fphi: float) -> None:
        stock, scenario, regime = biology.stock, biology.scenario, regime_of(biology)
        members, self.replicates = biology.members or (biology.equation,), replicates
        # Each member gets an equal share of the runs, and those of one kind lie side by side.
        drawn = ((np.arange(replicates) + 0.5) * len(members) / replicates).astype(int)
        by_kind = np.concatenate([places for places, _ in mixture(members, drawn).parts])
        mixed = mixture(members, drawn[by_kind], biology.equation.weight_exponent)
        self._parts = [(slice(places[0], places[-1] + 1), _quickened(part)) for places, part in mixed.parts]
        if not biology.members:
            self._parts = [(slice(None), _quickened(biology.equation))]
        self._start = equilibrium_start(replace(regime, fbar=0.0), stock.largest_ssb_t)
        self._life, self._blim_t = _in_single_precision(biology.life), stock.limits.blim_t
        self._sst_spread_c = None if scenario.noise else biology.sst_spread_c
        self._years = list(_draws(biology, mixed, fcv, fphi))

    def at(self, fbar: Array, btrigger_t: float | None = None) -> Pooled:
        """With `btrigger_t`, F falls in proportion to the SSB of the year that is fished."""
        life, batch, lag = self._life, (len(fbar), self.replicates), self._life.recruitment_age
        numbers = np.empty((len(life.maturity), *batch), _SINGLE)
        numbers[:] = over_batch(self._start.numbers_thousands, 2)
        parents = [
            tuple(np.full(batch, one[-1], _SINGLE) for one in (self._start.ssb_t, self._start.ssb_n_t))
        ] * lag
        kept_catch, kept_ssb = np.empty((2, len(fbar), COUNTED_YEARS, self.replicates), _SINGLE)
        intended = fbar.astype(_SINGLE)[:, None]
        for year, draws in enumerate(self._years):
            if lag:
                numbers[0] = self._recruits(draws, *parents.pop(0))
            state = AnnualState(life, numbers, draws.natural, draws.weight_factor)
            realised = intended * draws.advice_error
            if btrigger_t:
                realised = sliding_fbar(realised, state.ssb_at(realised), btrigger_t)
            fishing = state.fishing(realised)
            ssb, ssb_n = state.spawners(fishing)
            if lag:
                parents.append((ssb, ssb_n))
            else:
                numbers[0] = self._recruits(draws, ssb, ssb_n)
            surviving = population.survival(fishing, draws.natural)
            if (counted := year - (YEARS - COUNTED_YEARS)) >= 0:
                kept_catch[:, counted], kept_ssb[:, counted] = state.caught(numbers, fishing, surviving), ssb
            numbers = population.step(numbers, surviving, life.plus_group)
        catch, ssb = (np.sort(kept.reshape(len(fbar), -1)) for kept in (kept_catch, kept_ssb))
        middle = catch.shape[1] // 2
        under = np.array([np.searchsorted(row, _SINGLE(self._blim_t)) for row in ssb]) / ssb.shape[1]
        return Pooled(
            fbar, under, catch[:, middle].astype(float), catch.mean(1, float), ssb[:, middle].astype(float)
        )

    def _recruits(self, draws: _Draws, ssb: Array, ssb_n: Array) -> Array:
        ssb, ssb_n = np.maximum(ssb, _LEAST_SSB_T), np.maximum(ssb_n, _LEAST_SSB_T)
        recruits = np.empty_like(ssb)
        for runs, equation in self._parts:
            recruits[:, runs] = equation.mean_recruits(
                ssb[:, runs], ssb_n[:, runs], draws.sst_c[runs], self._sst_spread_c
            )
        recruits *= draws.recruit_factor
        return np.maximum(recruits, _FEWEST_RECRUITS, out=recruits)


def _draws(biology: Biology, mixed: Mixture, fcv: float, fphi: float) -> Iterator[_Draws]:
    stock, scenario, regime = biology.stock, biology.scenario, regime_of(biology)
    replicates = len(mixed.sigma)
    natural = over_batch(biology.life.natural_mortality, 2)
    run = steady_run(stock, regime, stock.ages.start, YEARS, (replicates,))
    run = replace(
        run,
        recruitment=mixed,
        noise=scenario.noise,
        seed=scenario.seed,
        paired=scenario.is_paired,
        process_error=process_error_of(stock, scenario.model),
    )
    errors = annual_errors_of(run, float(natural.min()))
    advice = advice_errors(run.seed, YEARS, replicates, fcv * run.noise, fphi)
    for forcing, (extra, weight, _), error in zip(forcing_of(run), errors, advice, strict=True):
        yield _Draws(
            np.asarray(forcing.recruit_factor, _SINGLE),
            forcing.sst_c + np.zeros(replicates),
            (natural if extra is None else natural + extra).astype(_SINGLE),
            None if weight is None else weight.astype(_SINGLE),
            error.astype(_SINGLE),
        )


@dataclass(frozen=True, eq=False)
class _InDoublePrecision(Curve):
    """A steep S-shaped curve is the small difference of large numbers."""

    curve: Curve

    def recruits(self, spawners: Array) -> Array:
        return self.curve.recruits(spawners.astype(float))


def _quickened(equation: Equation) -> Equation:
    """The power of the weight effect, the slowest part, is taken in single precision."""
    exponent = equation.weight_exponent
    return replace(
        equation,
        curve=_InDoublePrecision(equation.curve),
        weight_exponent=exponent.astype(_SINGLE) if isinstance(exponent, np.ndarray) else float(exponent),
    )


def _in_single_precision(life: LifeHistory) -> LifeHistory:
    arrays = {row.name: getattr(life, row.name) for row in fields(life)}
    return replace(life, **{name: one.astype(_SINGLE) for name, one in arrays.items() if np.ndim(one)})
