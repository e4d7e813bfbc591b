"""What a stock's own rule advises, beside what its agency has advised."""

from dataclasses import dataclass, replace

import numpy as np

from model.core.arrays import over_batch
from model.core.past import Past
from model.projection.evaluation import as_option
from model.projection.plan import management_of, plan_run
from model.projection.projector import simulate
from model.scenario.biology import Biology, biology_of
from model.scenario.rules import Management
from model.scenario.rules.official import advised, rule_words
from model.scenario.rules.rule import Assessed
from model.scenario.scenario import Scenario
from model.stock.annual_state import AnnualState
from model.stock.stock import Stock
from model.today.latest import life_after, with_loss


@dataclass(frozen=True)
class RuleAdvice:
    rule: str
    """In words."""
    year: int
    catch_t: float
    fbar: float
    p_under_blim: float
    """The highest yearly chance, if this catch is taken and its F kept up."""
    p_under_blim_if_smaller: float | None
    """If the stock is an eighth smaller than assessed. None where the scenario assumes that already."""
    remark: str


@dataclass(frozen=True)
class OfficialYear:
    year: int
    advice_t: float | None
    tac_t: float | None
    source: str
    note: str
    our_advice_t: float | None
    """What the rule gives here, for the last year of advice that the record reaches."""


def advised_catch_t(biology: Biology) -> float | None:
    """For the first projected year: the median over runs that start from the stock as assessed."""
    if not rule_words(management_of(biology)):
        return None
    run = plan_run(replace(biology, scenario=replace(biology.scenario, assessment_error=False)))
    state = next(simulate(replace(run, management=Management("none", run.management.limits)))).state
    return _catch_t(run.management, state)


def own_rule(stock: Stock, scenario: Scenario) -> Scenario | None:
    """The stock's own rule as an option: the advised catch in the first year, and the rule after it.

    None where no rule that gives a catch is known.
    """
    advised_t = advised_catch_t(biology_of(stock, scenario))
    return None if advised_t is None else as_option(stock, scenario, rule="official", first_catch_t=advised_t)


def official_years(biology: Biology) -> tuple[OfficialYear, ...]:
    agency, found = biology.stock.agency, []
    stated = [one for one in agency.figures if one.quantity != "catch"]
    # Older advice rested on assessments that have since been revised.
    compared = max(
        (year for year in agency.tonnes("catch_advice") if year <= biology.stock.last_year), default=None
    )
    for year in sorted({one.year for one in stated}):
        own = [one for one in stated if one.year == year]
        found.append(
            OfficialYear(
                year,
                advice_t=agency.tonnes("catch_advice").get(year),
                tac_t=agency.tonnes("tac").get(year),
                source="; ".join(dict.fromkeys(one.publisher for one in own)),
                note=" ".join(f"{_LABELS[one.quantity]}: {one.note}." for one in own if one.note),
                our_advice_t=_in_a_bridged_year(biology, year) if year == compared else None,
            )
        )
    return tuple(found)


_LABELS = {"catch_advice": "Advice", "tac": "TAC"}


def _in_a_bridged_year(biology: Biology, year: int) -> float | None:
    stock, management = biology.stock, management_of(biology)
    bridge = stock.bridge if stock.on_published_scale and rule_words(management) else None
    known = next((one for one in bridge.years if one.year == year), None) if bridge else None
    if not (bridge and known):
        return None
    life = life_after(stock.ages, year - stock.stored.last_year)
    natural = over_batch(with_loss(life.natural_mortality, bridge.recent_loss), 1)
    last_tac = stock.agency.quotas_t.get(year - 1, bridge.scaled.catch_t.get(year - 1))
    if last_tac is None and stock.agency.rule == "harvest-rate":
        return None
    state = AnnualState(life, known.numbers[:, None], natural)
    return _catch_t(replace(management, last_tac_t=last_tac or 0.0), state)


def _catch_t(management: Management, state: AnnualState) -> float:
    unread = Past(np.zeros(1), 1, state.numbers.shape[1:])  # these rules read only the present
    fbar, _ = advised(management, Assessed(unread, state), management.last_tac_t)
    return float(f"{np.median(state.catch_at(fbar)):.3g}")
