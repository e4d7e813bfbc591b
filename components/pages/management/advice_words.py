"""Advice in sentences, for the page, the brief and the command."""

from components.ui.wording import counted, listed, percent, risk_percent, rounded, tonnes
from model.analyses.management.advice import Advice
from model.analyses.management.delay import Delay, acting_rule
from model.analyses.management.options import RECENT, YOUR_CATCH, Option
from model.analyses.management.safety import SHORT_TERM_YEARS
from model.today.status import status_of

_USUAL_WAIT_YEARS = 5
_NOTICED_CATCH, _NOTICED_RISK = 0.005, 0.01  # smaller changes, as shares, are within the runs' own noise
_ACTIONS = {
    "moratorium": "to close the fishery",
    "ices": "to apply the ICES advice rule",
    "dfo": "to apply DFO's rule",
}


def safe_meaning(advice: Advice) -> str:
    years = f"{advice.stock.first_year + 1} to {advice.safe.until}"
    return f"Safe means that the chance of being under Blim is at most 5 % in every year from {years}."


def bottom_line(advice: Advice) -> str:
    safe, year = advice.safe, advice.stock.first_year
    if safe.implausible:
        return (
            "This model's stock grows implausibly large, so no catch is offered from it. Try another model."
        )
    if safe.quota_t:
        sentence = f"Up to {tonnes(safe.quota_t)} is safe in {year}, if later catches follow the stock."
        if not (recent := advice.option(RECENT)) or not recent.catch_t:
            return sentence
        unsafe = "" if recent.safe else ", which is not safe"
        return f"{sentence} Recent fishing would take {tonnes(recent.catch_t)}{unsafe}."
    if safe.first_unsafe_year is None:
        return "No catch is safe: only with no fishing is the chance of being under Blim within 5 %."
    if safe.first_unsafe_year == year + 1:
        chance = f"is {risk_percent(safe.unfished.p_under_blim[1])} in {year + 1}"
        return f"No catch is safe in {year}: even with no fishing, the chance of being under Blim {chance}."
    sentence = (
        "No catch is safe in the long run: even with no fishing, the chance of being under Blim passes 5 % "
        f"in {safe.first_unsafe_year}."
    )
    if not advice.short_term_quota_t:
        return sentence
    return (
        f"{sentence} Looking only to {year + SHORT_TERM_YEARS}, up to {tonnes(advice.short_term_quota_t)} is."
    )


def rebuild_words(advice: Advice, year: int | None) -> str:
    if year is None:
        return f"not by {advice.safe.until}"
    return "already" if _is_over_blim(advice, year) else str(year)


def _is_over_blim(advice: Advice, rebuild_year: int | None) -> bool:
    """Both in its last known year and in the first projected one."""
    return rebuild_year == advice.stock.first_year and status_of(advice.stock).zone != "critical"


def rebuilding_sentence(advice: Advice) -> str:
    """Empty for a stock that is over Blim already."""
    year, recent = advice.rebuild_year_unfished, advice.option(RECENT)
    if year is None:
        return f"The stock is unlikely to be back over Blim by {advice.safe.until}."
    if _is_over_blim(advice, year):
        return ""
    if year == advice.stock.first_year:
        return f"In the simulated years since its last assessment, the stock climbs back over Blim by {year}."
    sentence = f"With no fishing, the stock has an even chance of being back over Blim in {year}"
    if not recent or not recent.catch_t:
        return f"{sentence}."
    when = f"in {recent.rebuild_year}" if recent.rebuild_year else rebuild_words(advice, None)
    return f"{sentence}; at recent fishing, {when}."


def needs_rebuilding(advice: Advice) -> bool:
    return not all(_is_over_blim(advice, one.rebuild_year) for one in advice.options)


def option_name(option: Option) -> str:
    return (
        " ≈ ".join([option.name, *option.also]) if option.catch_t else " = ".join([option.name, *option.also])
    )


def quota_sentence(advice: Advice) -> str:
    """Empty where no catch has been tried."""
    quota, option, year = advice.scenario.quota_t, advice.option(YOUR_CATCH), advice.stock.first_year
    if quota is None or option is None or advice.fixed_quota_risk is None:
        return ""
    if option.share_capped > 0.5:
        return (
            f"The stock cannot give {tonnes(quota)} in {year}: the hardest fishing that is simulated takes "
            f"{tonnes(option.catch_t)}, and the table shows that."
        )
    return (
        f"{tonnes(quota)} in {year} is {'' if option.safe else 'not '}safe: the chance of being under Blim "
        f"reaches {risk_percent(option.p_under_blim)}. Taken every year with no rule to cut it, it reaches "
        f"{risk_percent(advice.fixed_quota_risk)}."
    )


def rule_cannot_cut(advice: Advice) -> bool:
    scenario = advice.scenario
    has_floor = acting_rule(scenario) != "ices" and scenario.quota_t is None
    return has_floor and scenario.fishing <= scenario.residual_fishing


def delay_sentence(advice: Advice) -> str:
    scenario = advice.scenario
    wait, by_delay = scenario.delay or _USUAL_WAIT_YEARS, {one.delay: one for one in advice.cost_of_delay}
    opening = f"Waiting {counted(wait, 'year')} {_ACTIONS[acting_rule(scenario)]}"
    if acting_rule(scenario) == "moratorium" and status_of(advice.stock).zone != "critical":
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
    if abs(lost := now.total_catch_t - late.total_catch_t) > _NOTICED_CATCH * now.total_catch_t:
        effects.append(
            f"{'loses' if lost > 0 else 'gains'} {rounded(abs(lost), 2)} t of catch by {advice.safe.until}"
        )
        yearly += [f"{rounded(lost / wait, 2)} t of catch"] * (lost > 0)
    if abs(rise := late.p_collapse - now.p_collapse) >= _NOTICED_RISK:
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
    if now.rebuild_year and now.rebuild_year < (late.rebuild_year or advice.safe.until + 1):
        first = "" if now.rebuild_year == advice.stock.first_year else f" from {now.rebuild_year}"
        return [f"puts rebuilding off{first} to {late.rebuild_year or f'after {advice.safe.until}'}"]
    added = late.years_under_blim - now.years_under_blim
    return [f"adds {counted(added, 'year')} under Blim"] if added > 0.5 else []
