"""What waiting and warming cost, in sentences."""

from components.pages.management.advice.words import last_year
from components.pages.management.words import fishing_words
from components.ui.limits import limit_name
from components.ui.wording import counted, listed, percent, rounded
from model.analyses.management.advice import Advice
from model.analyses.management.delay import NOTICED_CATCH, NOTICED_RISK, Delay, acting_rule
from model.today.status import status_of

_USUAL_WAIT_YEARS = 5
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
    scenario = advice.scenario
    wait, by_delay = scenario.delay or _USUAL_WAIT_YEARS, {one.delay: one for one in advice.cost_of_delay}
    fishing = f"{'Fishing at' if scenario.quota_t is None else 'Taking'} {fishing_words(scenario)}"
    opening = f"waiting {counted(wait, 'year')} {_ACTIONS[acting_rule(scenario)]}"
    opening = (
        f"{fishing}, {opening}" if scenario.delay else f"This scenario has no delay. {fishing}, {opening}"
    )
    if acting_rule(scenario) == "moratorium" and not status_of(advice.stock).is_under:
        opening += " once the stock is low"
    if rule_cannot_cut(advice):
        return (
            f"{opening} changes nothing: fishing is already as light as the bycatch that is assumed to go on "
            "regardless."
        )
    now, late = by_delay[0], by_delay[wait]
    effects, yearly = _rebuilding_effect(advice, now, late), []
    if now.rebuild_year and late.rebuild_year and late.rebuild_year > now.rebuild_year:
        yearly.append(f"{rounded((late.rebuild_year - now.rebuild_year) / wait, 2)} years of rebuilding")
    if abs(lost := now.total_catch_t - late.total_catch_t) > NOTICED_CATCH * now.total_catch_t:
        effects.append(
            f"{'loses' if lost > 0 else 'gains'} {rounded(abs(lost), 2)} t of catch by {last_year(advice)}"
        )
        yearly += [f"{rounded(lost / wait, 2)} t of catch"] * (lost > 0)
    if abs(rise := late.p_collapse - now.p_collapse) >= NOTICED_RISK:
        effects.append(
            f"{'raises' if rise > 0 else 'lowers'} the chance of collapse from {percent(now.p_collapse)} to "
            f"{percent(late.p_collapse)}"
        )
    if not effects:
        why = "the stock is seldom low" if now.years_under_blim < 1 else "acting sooner hardly helps"
        return f"{opening} costs next to nothing: {why}."
    each = f" Each year of waiting costs about {' and '.join(yearly)}." * bool(yearly and wait > 1)
    return f"{opening} {listed(effects)}.{each}".replace(" 1 years", " 1 year")


def _rebuilding_effect(advice: Advice, now: Delay, late: Delay) -> list[str]:
    if now.rebuild_year and now.rebuild_year < (late.rebuild_year or last_year(advice) + 1):
        first = "" if now.rebuild_year == advice.stock.first_year else f" from {now.rebuild_year}"
        return [f"puts rebuilding off{first} to {late.rebuild_year or f'after {last_year(advice)}'}"]
    added = late.years_under_blim - now.years_under_blim
    return [f"adds {counted(added, 'year')} under {limit_name(advice.stock)}"] if added > 0.5 else []


def warming_sentence(advice: Advice) -> str:
    cost, scenario = advice.cost_of_warming, advice.scenario
    whose = "" if scenario.sst_rise > 0 else ", as under high emissions," if advice.stock.climate else ""
    ramp = counted(scenario.sst_ramp, "year")
    opening = f"At F {cost.fbar:g}, a sea that warms by {cost.sst_rise:g} °C in {ramp}{whose}"
    if cost.fifth_lost_by:
        offset = (
            f"Cutting F by {percent(cost.cut_then)} from now would offset that"
            if cost.cut_then is not None
            else "No cut in F would offset that"
        )
        if cost.cut_then is not None and cost.fifth_lost_by < cost.last_year:
            later = (
                "no cut would"
                if cost.cut_in_the_end is None
                else f"it would take {percent(cost.cut_in_the_end)}"
            )
            offset += f"; by {cost.last_year} {later}"
        return f"{opening} leaves the stock a fifth smaller by {cost.fifth_lost_by}. {offset}."
    if abs(cost.share_lost) < _NOTICED_SSB:
        return f"{opening} hardly changes the stock by {cost.last_year}."
    if cost.share_lost < 0:
        return f"{opening} leaves the stock {percent(-cost.share_lost)} larger by {cost.last_year}."
    cut = f"Cutting F by {percent(cost.cut_in_the_end)}" if cost.cut_in_the_end is not None else "No cut in F"
    smaller = f"{percent(cost.share_lost)} smaller by {cost.last_year}"
    return f"{opening} leaves the stock {smaller}. {cut} would offset that."
