"""The projector: one age-structured population, stepped a year at a time over a whole batch of runs."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from model.core import population
from model.core.arrays import Array, Value, over_batch
from model.core.catch_solver import fbar_for_catch, fbar_for_multiple
from model.core.past import Past
from model.projection.annual_errors import AnnualErrors, annual_errors_of
from model.projection.forcing import forcing_of
from model.projection.run import Run
from model.scenario.rules import RULES
from model.scenario.rules.rule import Assessed
from model.stock.annual_state import AnnualState
from model.stock.life_history import LifeHistory


@dataclass(eq=False, slots=True)
class ProjectedYear:
    """Values have the batch's shape or broadcast to it; those by age have age first."""

    state: AnnualState
    """Before the year's fishing was decided."""
    numbers_thousands: Array
    """By age, on 1 January, with the recruits."""
    ssb_t: Array
    """At spawning time."""
    ssb_n_t: Array
    perceived_ssb_t: Array
    """`ssb_t` as that year's assessment sees it."""
    fbar: Value
    asked_fbar: Value
    """What the slider or the quota, the rule and the noise came to, before any catch limit."""
    closed: Array | bool
    limited: Array | bool
    """The catch limit was in force."""
    floored: Array | bool
    """The catch floor raised Fbar."""
    fishing: Array
    """F by age, per year."""
    surviving: Array
    """The share of each age that lives to the next 1 January."""

    @property
    def life(self) -> LifeHistory:
        return self.state.life

    @property
    def natural(self) -> Array:
        """M by age, per year, with any unexplained loss."""
        return self.state.natural

    @property
    def recruits_thousands(self) -> Array:
        return self.numbers_thousands[0]

    def catch_t(self) -> Array:
        """Computed on demand, since risk maps do without it."""
        return self.state.caught(self.numbers_thousands, self.fishing, self.surviving)


def simulate(run: Run) -> Iterator[ProjectedYear]:
    """Yields each year and keeps none, so callers store only what they need.

    A year runs: recruits arrive, managers set Fbar, the fish spawn, and the survivors grow a year older.
    """
    life, management, start, axes = run.life, run.management, run.start, len(run.batch)
    lag = life.recruitment_age
    past_ssb, past_ssb_n = (Past(past, lag or 1, run.batch) for past in (start.ssb_t, start.ssb_n_t))
    perceived = start.ssb_t if run.perceived_ssb_t is None else run.perceived_ssb_t
    past_perceived = Past(perceived, max(2, int(np.max(management.delay)) + 1), run.batch)
    numbers = np.empty((len(life.maturity), *run.batch))
    numbers[:] = over_batch(start.numbers_thousands, axes) * run.start_factor
    rule = RULES[management.rule]
    decide, by_tac = rule.start(management), management.by_tac and rule.needs_tac(management)
    errors: Iterator[AnnualErrors] | None = None
    last_catch: Value = start.catch_t

    for index, forcing in enumerate(forcing_of(run)):
        if run.life_in:
            life = run.life_in(index, numbers)
        natural = over_batch(life.natural_mortality, axes)
        # M moves only from the first year's toward the run's own, so one of the two is the lowest.
        errors = errors or annual_errors_of(run, float(min(natural.min(), run.life.natural_mortality.min())))
        extra_mortality, weight_factor, assessed_over_true = next(errors)
        if extra_mortality is not None:
            natural = natural + extra_mortality
        if lag:
            numbers[0] = forcing.recruits(past_ssb.ago(lag), past_ssb_n.ago(lag))
        state = AnnualState(life, numbers, natural, weight_factor, None if lag else forcing.recruits)

        error = 1.0 if assessed_over_true is None else assessed_over_true
        # Without an error the assessed stock is the true one, and a TAC would give the same F back.
        tac_error = assessed_over_true if by_tac else None
        quota = run.quota_t(index) if run.quota_t else None
        if quota is not None and tac_error is not None:
            quota = quota / tac_error  # managers see the F that takes it from the assessed stock
        wanted = run.fishing(index) if quota is None else fbar_for_catch(quota, state.catch_at)
        allowed, closed = decide(index, wanted, Assessed(past_perceived, state, error))
        first_catch = management.first_catch_t if index == 0 else None
        if first_catch is not None:
            allowed, closed = fbar_for_catch(first_catch, state.catch_at), closed & np.equal(first_catch, 0)
        elif tac_error is not None and np.any(allowed):
            # The TAC is what that F would take from the assessed stock, and the true stock must give it.
            allowed = fbar_for_multiple(tac_error, allowed, state.catch_at)
        fbar = asked = forcing.realised_fbar(allowed)
        limited: Array | bool = False
        floored: Array | bool = False
        if management.catch_limit is not None and first_catch is None:
            seen = np.minimum(error * state.ssb_at(asked), past_perceived.ago(1))
            # After a year with no catch there is no percentage to limit.
            limited = (seen >= management.limits.bpa_t) & (last_catch > 0)
            fbar = _within_limit(state, asked, last_catch, management.catch_limit, limited)
        if management.catch_floor_t:
            fbar, floored = _at_least(state, fbar, management.catch_floor_t)

        fishing = state.fishing(fbar)
        ssb, ssb_n = state.spawners(fishing)
        numbers, surviving = state.recruited(fishing), population.survival(fishing, natural)
        seen = ssb if assessed_over_true is None else ssb * assessed_over_true
        if management.catch_limit is not None:
            last_catch = state.caught(numbers, fishing, surviving)
        yield ProjectedYear(
            state, numbers, ssb, ssb_n, seen, fbar, asked, closed, limited, floored, fishing, surviving
        )
        past_ssb.add(ssb)
        past_ssb_n.add(ssb_n)
        past_perceived.add(seen)
        numbers = population.step(numbers, surviving, life.plus_group)


def _within_limit(
    state: AnnualState, fbar: Value, last_catch_t: Value, percent: Value, applies: Array
) -> Array:
    """The Fbar nearest `fbar` whose catch differs from last year's by at most `percent`."""
    wanted = state.catch_at(fbar)
    target = np.clip(wanted, last_catch_t * (1 - percent / 100), last_catch_t * (1 + percent / 100))
    if not (binds := applies & (target != wanted)).any():
        return np.broadcast_to(fbar, wanted.shape)
    limited = fbar_for_catch(np.where(binds, target, wanted), state.catch_at, fbar, wanted)
    return np.where(binds, limited, fbar)


def _at_least(state: AnnualState, fbar: Value, floor_t: float) -> tuple[Array, Array]:
    """`fbar`, or the Fbar that takes the floor where it would take less; and where that is."""
    catch = state.catch_at(fbar)
    raised = fbar_for_catch(np.maximum(catch, floor_t), state.catch_at, fbar, catch)
    return raised, catch < floor_t * (1 - 1e-6)
