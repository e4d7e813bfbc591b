"""Advice in sentences, for the page and the command."""

from components.ui.limits import limit_name
from components.ui.wording import counted, percent, risk_percent, tonnes
from model.analyses.decision.advice import Advice
from model.analyses.decision.delay import NOTICED_RISK
from model.analyses.management.options import LAST_TAC, OWN_RULE, RECENT, YOUR_CATCH, Option, last_tac_t
from model.analyses.management.rule_advice import OfficialYear
from model.analyses.management.safety import SHORT_TERM_YEARS
from model.today.status import status_of


def last_year(advice: Advice) -> int:
    return advice.stock.first_year + advice.scenario.years - 1


def _accepted(advice: Advice) -> str:
    return f"{advice.scenario.risk_percent:g} %"


def risk_words(advice: Advice, share: float) -> str:
    return risk_percent(share, advice.scenario.risk_percent)


def safe_meaning(advice: Advice) -> str:
    first, limit = advice.stock.first_year + 1, limit_name(advice.stock)
    years = f"every year from {first} to {advice.safe.until}" if advice.safe.until > first else str(first)
    return f"Safe means that the chance of being under {limit} is at most {_accepted(advice)} in {years}."


def leading_option(advice: Advice) -> Option | None:
    """The stock's own rule, or else its last TAC. The editions before the third have neither."""
    return advice.option(OWN_RULE) or advice.option(LAST_TAC)


def lead_sentence(advice: Advice) -> str:
    if not (option := leading_option(advice)):
        return bottom_line(advice)
    year, limit = advice.stock.first_year, limit_name(advice.stock)
    chance = risk_words(advice, option.p_under_blim)
    risk = f"the chance of being under {limit} is {chance} in the worst year to {advice.safe.until}"
    if not (rule := advice.rule_advice):
        tac = last_tac_t(advice.stock)
        then = f"If that is taken in {year} and its F kept up" if tac else "With no fishing"
        return f"We know no rule that sets this stock's catch. Its last TAC is {tonnes(tac)}. {then}, {risk}."
    if not rule.catch_t:
        return f"The stock's own rule advises no catch in {year}. Even so, {risk}."
    return f"The stock's own rule advises {tonnes(rule.catch_t)} for {year}. If its F is kept up, {risk}."


def rule_note(advice: Advice) -> str:
    """Which rule it is, how it compares with the agency's own figure, and what an overestimate would mean."""
    if not leading_option(advice) or not (rule := advice.rule_advice):
        return advice.stock.agency.remark if advice.scenario.scale == "published" else ""
    sentences = [f"That is our run of {rule.rule}, and not official advice."]
    sentences += [
        f"For {one.year} it gives {tonnes(one.our_advice_t)}, where {one.advice_t:,.0f} t was advised."
        for one in advice.official
        if one.our_advice_t is not None
    ]
    smaller = rule.p_under_blim_if_smaller
    if smaller is not None and smaller - rule.p_under_blim >= NOTICED_RISK:
        sentences.append(
            f"If the stock is an eighth smaller than assessed, the risk is {risk_words(advice, smaller)}."
        )
    return " ".join(filter(None, [*sentences, rule.remark]))


def _newest_official(advice: Advice) -> tuple[OfficialYear | None, OfficialYear | None]:
    """The years of the last advice and of the last TAC, up to the first projected one."""
    is_shown = advice.scenario.scale == "published"
    known = [one for one in advice.official[::-1] if is_shown and one.year <= advice.stock.first_year]
    return (
        next((one for one in known if one.advice_t is not None), None),
        next((one for one in known if one.tac_t is not None), None),
    )


def official_figure(advice: Advice) -> tuple[str, str, str] | None:
    """The newest official advice, with the newest TAC; or that TAC alone."""
    advised, tac = _newest_official(advice)
    if not (first := advised or tac):
        return None
    remarks = [f"TAC for {tac.year}: {tac.tac_t:,.0f} t" if advised and tac else first.source]
    remarks += ["see the note below"] if any(one.note for one in (advised, tac) if one) else []
    label, size = ("Official advice", first.advice_t) if advised else ("TAC", first.tac_t)
    return f"{label} for {first.year}", f"{size:,.0f} t", "; ".join(remarks)


def official_credit(advice: Advice) -> str:
    """Of the figures in `official_figure`, with their remarks, since some are second-hand."""
    return " ".join(
        f"Official figures for {one.year}: {one.source}. {one.note}".strip()
        for one in dict.fromkeys(filter(None, _newest_official(advice)))
    )


def bottom_line(advice: Advice) -> str:
    """The ceiling by risk."""
    safe, year, limit = advice.safe, advice.stock.first_year, limit_name(advice.stock)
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
    chance = f"the chance of being under {limit}"
    if safe.first_unsafe_year is None:
        return f"No catch is safe: only with no fishing is {chance} within {_accepted(advice)}."
    if safe.first_unsafe_year == year + 1:
        then = risk_words(advice, safe.unfished.p_under_blim[1])
        return f"No catch is safe in {year}: even with no fishing, {chance} is {then} in {year + 1}."
    sentence = (
        f"No catch is safe up to {safe.until}: even with no fishing, {chance} passes {_accepted(advice)} "
        f"in {safe.first_unsafe_year}."
    )
    if not advice.short_term_quota_t:
        return sentence
    return (
        f"{sentence} Looking only to {year + SHORT_TERM_YEARS}, up to {tonnes(advice.short_term_quota_t)} is."
    )


def is_never_safe(advice: Advice) -> bool:
    return advice.safe.first_unsafe_year is not None


def added_risk_sentence(advice: Advice) -> str:
    """Empty unless even no fishing is unsafe."""
    option = advice.option(YOUR_CATCH) or advice.option(RECENT)
    if not (is_never_safe(advice) and option and option.catch_t):
        return ""
    name = "Your catch" if advice.option(YOUR_CATCH) else "Recent fishing"
    points = round(100 * option.added_risk)
    adds = f"adds as much as {counted(points, 'point')}" if points else "hardly adds"
    sentence = f"{name} ({tonnes(option.catch_t)}) {adds} to a year's chance"
    if option.ssb_lost < NOTICED_RISK:
        return f"{sentence}."
    smaller = f"leaves the stock {percent(option.ssb_lost)} smaller in {advice.safe.until}"
    return f"{sentence}, {'and' if points else 'but'} {smaller}."


def rebuild_words(advice: Advice, year: int | None) -> str:
    if year is None:
        return f"not by {last_year(advice)}"
    return "already" if _is_over_blim(advice, year) else str(year)


def _is_over_blim(advice: Advice, rebuild_year: int | None) -> bool:
    """Both in its last known year and in the first projected one."""
    return rebuild_year == advice.stock.first_year and not status_of(advice.stock).is_under


def rebuilding_sentence(advice: Advice) -> str:
    """Empty for a stock that is over its limit already."""
    year, recent, limit = advice.rebuild_year_unfished, advice.option(RECENT), limit_name(advice.stock)
    if year is None:
        return f"The stock is unlikely to be back over {limit} by {last_year(advice)}."
    if _is_over_blim(advice, year):
        return ""
    if year == advice.stock.first_year:
        return (
            f"In the simulated years since its last assessment, the stock climbs back over {limit} by {year}."
        )
    sentence = f"With no fishing, the stock has an even chance of being back over {limit} in {year}"
    if not recent or not recent.catch_t:
        return f"{sentence}."
    when = f"in {recent.rebuild_year}" if recent.rebuild_year else rebuild_words(advice, None)
    return f"{sentence}; at recent fishing, {when}."


def needs_rebuilding(advice: Advice) -> bool:
    return not all(_is_over_blim(advice, one.rebuild_year) for one in advice.options)


def option_name(option: Option) -> str:
    return " = ".join([option.name, *option.also])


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
        f"{tonnes(quota)} in {year} is {'' if option.safe else 'not '}safe: the chance of being under "
        f"{limit_name(advice.stock)} reaches {risk_words(advice, option.p_under_blim)}. Taken every year "
        f"with no rule to cut it, it reaches {risk_words(advice, advice.fixed_quota_risk)}."
    )
