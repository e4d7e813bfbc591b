"""Each stock's own rule, as its agency computes advice: from the assessed stock, as if it were true."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from model.core.arrays import Array, Value, weighted_sum
from model.core.catch_solver import fbar_for_catch
from model.scenario.rules import ices
from model.scenario.rules.dfo import DFO
from model.scenario.rules.none import NONE
from model.scenario.rules.rule import Assessed, Decision, ImplementationLag, Management, Rule

_BARENTS_RISE, _BARENTS_YEARS, _BARENTS_CHANGE = 1.5, 3, 0.2
_REFERENCE_AGE = 4
_UNITED_STATES = "the United States'"


@dataclass(frozen=True)
class AgencyRule:
    """It sets either an F or a TAC."""

    words: Callable[[Management, float], str]
    """From its target."""
    steady_fbar: Callable[[Management, float, Array], Array]
    fbar: Callable[[Management, float, Assessed], Array] | None = None
    tac_t: Callable[[Management, float, Assessed, Value], Array] | None = None
    """Also takes the last TAC."""


def _ices_fbar(management: Management, target: float, assessed: Assessed) -> Array:
    """The cut applies wherever SSB would end under Blim, wherever it starts."""
    _, fbar = ices.at_spawning(management, target, assessed)
    return np.minimum(fbar, ices.rebuilding_fbar(management, assessed, fbar, np.ones(fbar.shape, bool)))


def _barents_fbar(management: Management, target: float, ssb: Array) -> Array:
    return target * np.interp(ssb / management.limits.bpa_t, [0, 1, 2, 3], [0, 1, 1, _BARENTS_RISE])


def _barents_tac(management: Management, target: float, assessed: Assessed, last_tac_t: Value) -> Array:
    state, ssb = assessed.state, assessed.error * assessed.state.ssb_at(target)
    fbar = _barents_fbar(management, target, ssb)
    catches = [state.catch_at(fbar)]
    for _ in range(_BARENTS_YEARS - 1):
        state = state.next_year_at(fbar)
        catches.append(state.catch_at(fbar))
    tac = assessed.error * np.mean(catches, axis=0)
    steadied = np.clip(tac, (1 - _BARENTS_CHANGE) * last_tac_t, (1 + _BARENTS_CHANGE) * last_tac_t)
    if least_f := management.agency.least_f:
        steadied = np.maximum(steadied, assessed.error * assessed.state.catch_at(least_f))
    return np.where((ssb >= management.limits.bpa_t) & (np.asarray(last_tac_t) > 0), steadied, tac)


def _trigger_t(management: Management) -> float:
    return management.agency.trigger_t or management.limits.btrigger_t


def _harvest_rate_tac(management: Management, rate: float, assessed: Assessed, last_tac_t: Value) -> Array:
    state, life = assessed.state, assessed.state.life
    is_counted = life.recruitment_age + np.arange(len(life.maturity)) >= _REFERENCE_AGE
    biomass = state.weighed(weighted_sum(life.catch_weight_kg * is_counted, state.numbers))
    tac = rate * assessed.error * biomass
    share = assessed.error * state.ssb_at(-np.log1p(-rate)) / _trigger_t(management)
    return np.where(share >= 1, (tac + last_tac_t) / 2, tac * share)


def _level(management: Management, target: float, ssb: Array) -> Array:
    return np.full(np.shape(ssb), target)


def _constant(management: Management, target: float, assessed: Assessed) -> Array:
    return np.full(assessed.state.numbers.shape[1:], target)


_RULES = {
    "ices": AgencyRule(
        lambda management, target: f"ICES's advice rule, at F {target:.3g}",
        ices.ICES.steady_fbar,
        fbar=_ices_fbar,
    ),
    "barents": AgencyRule(
        lambda management, target: f"the Norwegian-Russian harvest rule, at F {target:.3g}",
        _barents_fbar,
        tac_t=_barents_tac,
    ),
    "harvest-rate": AgencyRule(
        lambda management, rate: f"Iceland's harvest rule, at {100 * rate:.3g} % of the fish aged 4 and over",
        lambda management, rate, ssb: ices.sliding_fbar(-np.log1p(-rate), ssb, _trigger_t(management)),
        tac_t=_harvest_rate_tac,
    ),
    "constant-f": AgencyRule(
        lambda management, target: f"the management plan, at F {target:.3g}", _level, fbar=_constant
    ),
    "share-of-fmsy": AgencyRule(
        lambda management, target: (
            f"{management.agency.owner or _UNITED_STATES} rule, at "
            f"{100 * (management.agency.target or 1):.3g} % of Fmsy"
        ),
        _level,
        fbar=_constant,
    ),
}


def _rule_and_target(management: Management) -> tuple[AgencyRule, float] | None:
    agency, fmsy = management.agency, management.fmsy
    target = fmsy and fmsy * (agency.target or 1) if agency.rule == "share-of-fmsy" else agency.target or fmsy
    return (_RULES[agency.rule], target) if target and agency.rule in _RULES else None


def rule_words(management: Management) -> str | None:
    """None where no rule that gives a catch is known."""
    found = _rule_and_target(management)
    return found[0].words(management, found[1]) if found else None


def advised(management: Management, assessed: Assessed, last_tac_t: Value) -> tuple[Array, Array | None]:
    """The Fbar that the advice comes to in the true stock, and the TAC (t) where the rule sets one."""
    management = _as_stated(management)
    found = _rule_and_target(management)
    assert found
    rule, target = found
    if rule.fbar:
        return rule.fbar(management, target, assessed), None
    tac = advised_tac_t(management, assessed, last_tac_t)
    return fbar_for_catch(tac, assessed.state.catch_at), tac


def advised_tac_t(management: Management, assessed: Assessed, last_tac_t: Value) -> Array:
    """Only for a rule that sets a TAC."""
    found = _rule_and_target(management)
    assert found and found[0].tac_t
    return found[0].tac_t(_as_stated(management), found[1], assessed, last_tac_t)


def _as_stated(management: Management) -> Management:
    """With the agency's own limits and, where it closes the fishery, no residual fishing."""
    if management.agency_limits:
        management = replace(management, limits=management.agency_limits, agency_limits=None)
    return replace(management, residual_fishing=0.0) if management.agency.closes_at_limit else management


def _stand_in(management: Management) -> Rule:
    """DFO and NAFO state zones, but no F that we know, so the one that is wanted serves."""
    return DFO if management.agency.rule == "zones" else NONE


def _start(management: Management) -> Decision:
    management = _as_stated(management)
    if not _rule_and_target(management):
        return _stand_in(management).start(management)
    lag, last_tac = ImplementationLag(management.delay, meanwhile=np.nan), management.last_tac_t
    standing: Value | None = management.standing_tac_t

    def decide(year: int, wanted: Value, assessed: Assessed) -> tuple[Value, Array]:
        nonlocal last_tac, standing
        tac: Value | None
        if standing is None:
            fbar, tac = advised(management, assessed, last_tac)
        else:
            fbar, tac = fbar_for_catch(standing, assessed.state.catch_at), standing
        if year == 0 and management.first_catch_t is not None:
            tac = management.first_catch_t
        last_tac, fbar = last_tac if tac is None else tac, lag.in_force(fbar)
        if management.agency.reads_year_before:
            standing = advised_tac_t(management, assessed, last_tac)
        return np.where(np.isnan(fbar), wanted, fbar), fbar == 0

    return decide


def _steady_fbar(management: Management, wanted: Value, ssb: Array) -> Array:
    management = _as_stated(management)
    if found := _rule_and_target(management):
        return found[0].steady_fbar(management, found[1], ssb)
    return _stand_in(management).steady_fbar(management, wanted, ssb)


def _needs_tac(management: Management) -> bool:
    found = _rule_and_target(management)
    return found[0].tac_t is None if found else _stand_in(management).needs_tac(management)


OFFICIAL = Rule("The stock's own rule", _start, _steady_fbar, _needs_tac)
