"""What waiting and warming cost, in sentences."""

from components.pages.management.decision.options_words import last_year
from components.pages.management.words import fishing_words
from components.ui.limits import limit_name
from components.ui.wording import counted, listed, percent, rounded
from model.analyses.decision.advice import Advice
from model.analyses.decision.delay import NOTICED_CATCH, NOTICED_RISK, Delay, acting_rule
from model.analyses.decision.warming_cost import WarmingCost
from model.today.status import status_of

_USUAL_WAIT_YEARS = 5  # over which a year's cost is averaged, where the scenario has no delay
_NOTICED_SSB = 0.03  # a smaller share is within the runs' own noise
_ACTIONS = {
    "moratorium": "to close the fishery",
    "ices": "to apply the ICES advice rule",
    "dfo": "to apply DFO's rule",
    "official": "to apply the stock's own rule",
    "custom": "to apply your own rule",
}


def rule_cannot_cut(advice: Advice) -> bool:
    scenario = advice.scenario
    has_floor = acting_rule(scenario) not in ("ices", "official") and scenario.quota_t is None
    return has_floor and scenario.fishing <= scenario.residual_fishing


def delay_sentence(advice: Advice) -> str:
    scenario, action = advice.scenario, _ACTIONS[acting_rule(advice.scenario)]
    if acting_rule(scenario) == "moratorium" and not status_of(advice.stock).is_under:
        action += " once the stock is low"
    wait = counted(scenario.delay, "year") + " " if scenario.delay else ""
    opening = f"Suppose that fishing stays at {fishing_words(scenario)}, and managers wait {wait}{action}."
    if rule_cannot_cut(advice):
        return (
            f"{opening} That changes nothing, because fishing is already as light as the bycatch that is "
            "assumed to go on in any case."
        )
    by_delay = {one.delay: one for one in advice.cost_of_delay}
    now, late = by_delay[0], by_delay[scenario.delay or _USUAL_WAIT_YEARS]
    effects = (_effects if scenario.delay else _harms)(advice, now, late)
    if not effects:
        why = "the stock is seldom low" if now.years_under_blim < 1 else "acting sooner hardly helps"
        return f"{opening} That costs almost nothing, because {why}."
    if not scenario.delay:
        return f"This scenario has no delay. {opening} That would {listed(effects)}."
    yearly = _yearly_cost(now, late)
    each = f" Each year of waiting costs about {yearly}." if yearly and scenario.delay > 1 else ""
    return f"{opening} The wait {listed(effects)}.{each}"


def _catch_lost_t(now: Delay, late: Delay) -> float:
    """0 where it is within the runs' own noise."""
    lost = now.total_catch_t - late.total_catch_t
    return lost if abs(lost) > NOTICED_CATCH * now.total_catch_t else 0.0


def _effects(advice: Advice, now: Delay, late: Delay) -> list[str]:
    effects = _rebuilding_effect(advice, now, late)
    if lost := _catch_lost_t(now, late):
        effects.append(
            f"{'loses' if lost > 0 else 'gains'} {rounded(abs(lost), 2)} t of catch by {last_year(advice)}"
        )
    if abs(rise := late.p_collapse - now.p_collapse) >= NOTICED_RISK:
        effects.append(
            f"{'raises' if rise > 0 else 'lowers'} the chance of collapse from {percent(now.p_collapse)} to "
            f"{percent(late.p_collapse)}"
        )
    return effects


def _harms(advice: Advice, now: Delay, late: Delay) -> list[str]:
    """The effects of a wait of no stated length."""
    harms = ["keep the stock low for longer"] if _rebuilding_effect(advice, now, late) else []
    harms += ["raise the chance of collapse"] if late.p_collapse - now.p_collapse >= NOTICED_RISK else []
    yearly = _yearly_cost(now, late)
    return harms + ([f"cost about {yearly} for each year"] if yearly else [])


def _yearly_cost(now: Delay, late: Delay) -> str:
    costs = []
    if now.rebuild_year and late.rebuild_year and late.rebuild_year > now.rebuild_year:
        years = rounded((late.rebuild_year - now.rebuild_year) / late.delay, 2)
        costs.append(f"{years} year{'s' if years != '1' else ''} of rebuilding")
    if (lost := _catch_lost_t(now, late)) > 0:
        costs.append(f"{rounded(lost / late.delay, 2)} t of catch")
    return " and ".join(costs)


def _rebuilding_effect(advice: Advice, now: Delay, late: Delay) -> list[str]:
    if now.rebuild_year and now.rebuild_year < (late.rebuild_year or last_year(advice) + 1):
        first = "" if now.rebuild_year == advice.stock.first_year else f" from {now.rebuild_year}"
        return [f"puts rebuilding off{first} to {late.rebuild_year or f'after {last_year(advice)}'}"]
    added = late.years_under_blim - now.years_under_blim
    return [f"adds {counted(added, 'year')} under {limit_name(advice.stock)}"] if added > 0.5 else []


def warming_sentence(advice: Advice) -> str:
    cost, scenario = advice.cost_of_warming, advice.scenario
    if not (cost.share_lost or cost.fifth_lost_by):
        return "This model gives the stock no response to warming, so it cannot say what warming costs."
    whose = ", as under high emissions," if advice.stock.climate and not scenario.sst_rise else ""
    change = f"{'warms' if cost.sst_rise > 0 else 'cools'} by {abs(cost.sst_rise):g} °C"
    opening = (
        f"At {fishing_words(scenario)}, a sea that {change} in {counted(scenario.sst_ramp, 'year')}{whose}"
    )
    if cost.fifth_lost_by:
        return f"{opening} leaves the stock a fifth smaller by {cost.fifth_lost_by}. {_early_offset(cost)}"
    if abs(cost.share_lost) < _NOTICED_SSB:
        return f"{opening} hardly changes the stock by {cost.last_year}."
    if cost.share_lost < 0:
        return f"{opening} leaves the stock {percent(-cost.share_lost)} larger by {cost.last_year}."
    smaller = f"{percent(cost.share_lost)} smaller by {cost.last_year}"
    return f"{opening} leaves the stock {smaller}. {_offset(cost, cost.cut_in_the_end)}"


def _offset(cost: WarmingCost, cut: float | None) -> str:
    fishing = "F" if cost.quota_t is None else "the quota"
    if cut is None:
        return f"No cut in {fishing} would offset that."
    return f"Cutting {fishing} by {percent(cut)} from now would offset that."


def _early_offset(cost: WarmingCost) -> str:
    then = _offset(cost, cost.cut_then)
    if cost.cut_then is None or cost.fifth_lost_by == cost.last_year:
        return then
    if cost.cut_in_the_end is None:
        return f"{then} By {cost.last_year}, no cut would be enough."
    return f"{then} By {cost.last_year}, the cut would have to be {percent(cost.cut_in_the_end)}."
