"""How much a forecast owes to the weak points of its data. Each is worked out once, with no slider moved."""

from dataclasses import replace

from model.core.arrays import Array
from model.core.cache import cached
from model.projection.outcomes import implausible_level
from model.projection.plan import plan_run
from model.projection.projector import simulate
from model.projection.run import Run
from model.scenario.biology import biology_of
from model.scenario.scenario import Scenario
from model.stock.life_history import LifeHistory
from model.stock.skill import TESTED_YEARS
from model.stock.stock import Stock


@cached
def unfished_risks(stock: Stock, at_rest: Scenario) -> tuple[float, float]:
    """The chance of being under the limit in the tenth year with no fishing: as the unexplained loss goes on,
    and if it stopped when the projection starts."""
    run = plan_run(biology_of(stock, replace(at_rest, fishing=0.0, years=TESTED_YEARS)))
    loss = bridge.recent_loss if (bridge := stock.bridge) else 0.0

    def life_in(year: int, numbers: Array) -> LifeHistory:
        life = run.life_in(year, numbers) if run.life_in else run.life
        return replace(life, natural_mortality=life.natural_mortality - loss)

    going_on, stopped = (_last_ssb(one) < stock.limits.blim_t for one in (run, replace(run, life_in=life_in)))
    return float(going_on.mean()), float(stopped.mean())


@cached
def share_soaring(stock: Stock, at_rest: Scenario) -> float:
    """Of the runs at recent fishing, those that end over three times the record."""
    return float((_last_ssb(plan_run(biology_of(stock, at_rest))) > implausible_level(stock)).mean())


def _last_ssb(run: Run) -> Array:
    *_, last = simulate(run)
    return last.ssb_t
