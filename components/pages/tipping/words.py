"""The risk maps' limits in words."""

import numpy as np

from components.ui.limits import limit_name
from components.ui.outcome_words import RULE_NAMES
from components.ui.verdicts import risk_figure
from components.ui.wording import counted, percent, risk_percent, rounded, signed, tonnes
from model.analyses.management.constant_f import Forecast
from model.analyses.management.safety import SafeFishing
from model.analyses.tipping.recovery import BEARABLE_RECOVERY, DELAYS, RecoveryByDelay
from model.analyses.tipping.risk import SafeSpace
from model.projection.result import Projection
from model.projection.risk import risk_of
from model.scenario.parameters import PARAMETERS
from model.scenario.scenario import Scenario
from model.stock.stock import Stock

_NEVER_CUT = ("none", "constant-f")


def judged_option(safe: SafeFishing) -> Forecast:
    """The largest safe catch, or no fishing where none is safe."""
    return safe.forecast or safe.unfished


def _closed_loop_sentence(safe: SafeFishing, stock: Stock, scenario: Scenario) -> str:
    option = judged_option(safe)
    run = option.scenario or scenario
    risk = risk_of(option.p_under_blim, run, stock.first_year)
    figure = risk_figure(risk.p_under_blim, run)
    words = f"the highest yearly chance of being under {limit_name(stock)} up to {safe.until} is {figure}"
    if safe.fbar:
        catch = f"{tonnes(safe.quota_t)} in {stock.first_year}"
        return f"Fishing is safe up to an F of {rounded(safe.fbar)}, or {catch}: {words}."
    if not risk.is_safe:
        return f"No level of fishing is safe: even with none, {words}, which is {risk.verdict}."
    least = "the catch floor" if scenario.catch_floor_t else "any catch"
    return f"Only no fishing is safe: {words}, and {least} would raise it too far."


def safe_sentence(limits: SafeSpace, stock: Stock, scenario: Scenario) -> str:
    """`stock` is as the scenario starts it."""
    safe, accepted = limits.safe, f"{scenario.risk_percent:g} %"
    chance = f"the chance of being under {limit_name(stock)}"
    if safe.implausible:
        return "This model's stock grows implausibly large, so no F is given as safe."
    if scenario.edition.closed_loop:
        return _closed_loop_sentence(safe, stock, scenario)
    if safe.fbar:
        return (
            f"Fishing is safe up to an F of {rounded(safe.fbar)}: with no harvest rule, {chance} then stays "
            f"within {accepted} in every year to {safe.until}."
        )
    if safe.first_unsafe_year is None:
        return f"No level of fishing is safe: any at all takes {chance} over {accepted} by {safe.until}."
    year = safe.first_unsafe_year
    return f"No level of fishing is safe: even with none, {chance} is over {accepted} in {year}."


def allee_cost_sentence(projection: Projection) -> str:
    """Of a projection under the Allee curve."""
    assert projection.without_allee
    own, twin = percent(projection.p_collapse), percent(projection.without_allee.p_collapse)
    chance = f"the chance of collapse by {projection.years[-1]} is {own}"
    if own == twin:
        return f"If it has an Allee effect, {chance}, the same as without one. The maps show other scenarios."
    return f"If it has an Allee effect, {chance}, against {twin} on the same curve without one."


def _under_rule(scenario: Scenario) -> str:
    if scenario.rule in _NEVER_CUT:
        return "no rule to cut fishing"
    return f"{RULE_NAMES[scenario.rule]} to cut fishing when the stock is low"


def collapse_sentence(limits: SafeSpace, scenario: Scenario) -> str:
    fbar = limits.fishing_short_of_collapse
    warming = (
        f"With {signed(scenario.sst_rise, '°C', 1)}" if round(scenario.sst_rise, 1) else "With no warming"
    )
    within = f"within {scenario.years} years"
    if fbar is None:
        return f"{warming}, over 1 in 10 runs collapse {within} even with no fishing."
    if not fbar:
        return f"{warming}, over 1 in 10 runs collapse {within} at any F from 0.05 up."
    reach = "any F up to" if fbar == PARAMETERS["fishing"].high else "an F up to"
    return (
        f"{warming} and {_under_rule(scenario)}, at most 1 in 10 runs collapse {within} at {reach} {fbar:g}."
    )


def delay_sentence(recovery: RecoveryByDelay, stock: Stock, scenario: Scenario) -> str:
    fishing = f"At an F of {scenario.fishing:g}" if scenario.fishing else "With no fishing"
    opening = fishing if scenario.quota_t is None else "With this quota"
    under = f"under {limit_name(stock) if scenario.trigger == 'blim' else 'the trigger'}"
    if not recovery.fell.any():
        return f"{opening}, no run falls {under}, so there is nothing to recover from."
    if recovery.too_few_fall:
        count = int(recovery.fell.max())
        fall = f"at most {count} of {recovery.runs:,} runs fall{'s' if count == 1 else ''}"
        return f"{opening}, {fall} {under}: too few to say what delay costs."
    if recovery.runs == 1:
        return f"{opening}, the one run falls {under}, and {_one_run(recovery.longest_affordable)}."
    fallen = f"of the runs that fall {under}"
    return f"{opening}, {_recovering(recovery, fallen, scenario.rule)}."


def _one_run(longest: int | None) -> str:
    if longest is None:
        return "does not recover, however soon managers act"
    return (
        "recovers whatever the delay"
        if longest == DELAYS[-1]
        else f"recovers if managers act {_within(longest)}"
    )


def _recovering(recovery: RecoveryByDelay, fallen: str, rule: str) -> str:
    known = np.flatnonzero(~np.isnan(recovery.share))
    first, last, longest = known[0], known[-1], recovery.longest_affordable
    soon, late = (risk_percent(recovery.share[at], 100 * BEARABLE_RECOVERY) for at in (first, last))
    if (best := recovery.share[known].max()) < 0.02:
        return f"{'next to ' if best else ''}none {fallen} recovers, however soon managers act"
    if rule in _NEVER_CUT:
        return f"{soon} {fallen} recover. No rule acts, so delay makes no difference"
    if soon == late or abs(recovery.share[first] - recovery.share[last]) < 0.01:
        return f"{soon} {fallen} recover, and delay makes next to no difference"
    acting = f"after {counted(DELAYS[first], 'year')}" if first else "at once"
    words = f"{soon} {fallen} recover if managers act {acting}, and {late} after {DELAYS[last]} years"
    if longest is not None and first <= longest < DELAYS[-1]:
        return f"{words}. For 9 in 10 to recover, they must act {_within(longest)}"
    return words


def _within(delay: int) -> str:
    return f"within {counted(delay, 'year')}" if delay else "at once"
