"""The options as sentences and rows, for the page and the command."""

from collections.abc import Callable

from components.pages.management.words import Table
from components.ui.limits import limit_name
from components.ui.outcome_words import run_digits
from components.ui.verdicts import MARKS, risk_definition, risk_figure
from components.ui.wording import counted, decimal, percent, risk_percent, rounded, signed, tonnes
from model.analyses.decision.advice import Advice
from model.analyses.decision.delay import NOTICED_RISK
from model.analyses.decision.table import YOUR_CATCH, Option, tried_catch_t
from model.analyses.management.options import GROWTH_YEARS, NO_FISHING, OWN_RULE, RECENT
from model.analyses.management.safety import SHORT_TERM_YEARS
from model.projection.risk import safe_level
from model.today.status import status_of

RISK = "Risk"


def last_year(advice: Advice) -> int:
    return advice.stock.first_year + advice.scenario.years - 1


def risk_words(advice: Advice, option: Option, risk: float | None = None) -> str:
    """The option's risk, or another chance from as many runs."""
    risk = option.p_under_blim if risk is None else risk
    if option.scenario:
        return risk_figure(risk, option.scenario)
    return risk_percent(risk, advice.scenario.risk_percent)


def _unfished(advice: Advice) -> Option:
    option = advice.option(NO_FISHING)
    assert option
    return option


def _riskier_rule(advice: Advice, safe_catch_t: float) -> str:
    """Without it, a rule that is not safe under the ceiling would read as a contradiction."""
    rule = advice.option(OWN_RULE)
    if not (rule and rule.scenario) or rule.safe or rule.catch_t >= safe_catch_t:
        return ""
    return f" {OWN_RULE} starts lower but has more risk, because it sets the later catches in another way."


def ceiling_sentence(advice: Advice) -> str:
    """The largest safe catch, or why there is none."""
    safe, year, limit = advice.safe, advice.stock.first_year, limit_name(advice.stock)
    unfished, accepted = _unfished(advice), f"{advice.scenario.risk_percent:g} %"
    if safe.implausible:
        return (
            "This model's stock grows implausibly large, so no catch is offered from it. Try another model."
        )
    if safe.quota_t:
        against = "" if advice.stock.blim_kind == "official" else f" against {limit}"
        return (
            f"Up to {tonnes(safe.quota_t)} is safe{against} in {year}, if later catches follow the stock. "
            f"That is a ceiling, not a target.{_riskier_rule(advice, safe.quota_t)}"
        )
    if unfished.safe:
        floor = ", not even the least catch" if advice.scenario.catch_floor_t and unfished.scenario else ""
        return f"No catch is safe{floor}. The risk is acceptable only with no fishing."
    if safe.first_unsafe_year is None and unfished.scenario and safe_level(unfished.scenario) < 0:
        return "With so few runs, no catch can be shown to be safe. Use more runs."
    if safe.first_unsafe_year is None:
        risk = risk_words(advice, unfished)
        return f"No catch can be called safe. Even with no fishing the risk is {risk}, which is borderline."
    chance = f"the chance of being under {limit}"
    if safe.first_unsafe_year == year + 1:
        then = risk_words(advice, unfished, unfished.p_under_blim_next_year)
        worst = risk_words(advice, unfished)
        later = f", and {worst} in the worst year" if unfished.scenario and worst != then else ""
        return f"No catch is safe in {year}. Even with no fishing, {chance} is {then} in {year + 1}{later}."
    sentence = (
        f"No catch is safe up to {safe.until}. Even with no fishing, {chance} is over {accepted} "
        f"in {safe.first_unsafe_year}."
    )
    if not (briefly := advice.short_term_quota_t):
        return sentence
    return (
        f"{sentence} If only the years to {year + SHORT_TERM_YEARS} count, up to {tonnes(briefly)} is safe."
    )


def _is_never_safe(advice: Advice) -> bool:
    return advice.safe.first_unsafe_year is not None


def added_risk_sentence(advice: Advice) -> str:
    """Empty unless even no fishing is unsafe."""
    name = YOUR_CATCH if advice.option(YOUR_CATCH) else RECENT
    if not (_is_never_safe(advice) and (option := advice.option(name)) and option.catch_t):
        return ""
    points = round(100 * option.added_risk)
    effects = [f"raises a year's chance by up to {counted(points, 'percentage point')}"] if points else []
    if option.ssb_lost >= NOTICED_RISK:
        effects.append(f"leaves the stock {percent(option.ssb_lost)} smaller in {advice.safe.until}")
    effect = " and ".join(effects) or "hardly changes the stock"
    return f"Compared with no fishing, {name.lower()} ({tonnes(option.catch_t)}) {effect}."


def rebuild_words(advice: Advice, year: int | None, last: int) -> str:
    if year is None:
        return f"not by {last}"
    return "already" if _is_over_blim(advice, year) else str(year)


def _rebuilt(advice: Advice, option: Option) -> str:
    """A plan's own run may be longer, but every row is judged on the same years."""
    last, year = advice.stock.first_year + _unfished(advice).ssb_bands_t.shape[1] - 1, option.rebuild_year
    return rebuild_words(advice, year if year and year <= last else None, last)


def _is_over_blim(advice: Advice, rebuild_year: int | None) -> bool:
    """Both in its last known year and in the first projected one."""
    return rebuild_year == advice.stock.first_year and not status_of(advice.stock).is_under


def rebuilding_sentence(advice: Advice) -> str:
    """Empty for a stock that is over its limit already."""
    year, limit = advice.rebuild_year_unfished, limit_name(advice.stock)
    if year is None:
        return f"The stock is unlikely to be back over {limit} by {last_year(advice)}."
    if _is_over_blim(advice, year):
        return ""
    if year == advice.stock.first_year:
        return f"In the simulated years since its last assessment, the stock climbs over {limit} by {year}."
    return f"With no fishing, the stock has an even chance of being back over {limit} in {year}."


def quota_sentence(advice: Advice) -> str:
    """Empty where no catch has been tried."""
    quota, option, year = tried_catch_t(advice.scenario), advice.option(YOUR_CATCH), advice.stock.first_year
    if quota is None or option is None or advice.fixed_quota_risk is None:
        return ""
    if option.share_capped > 0.5:
        return (
            f"The stock cannot give {tonnes(quota)} in {year}. The hardest fishing that is simulated takes "
            f"{tonnes(option.catch_t)}, and the table shows that."
        )
    raised = "The least catch is more than your catch. " if option.catch_t > 1.001 * quota else ""
    return (
        f"{raised}{tonnes(option.catch_t)} in {year} is {option.verdict}: the risk is "
        f"{risk_words(advice, option)}. If it is taken every year, with no rule to cut it, the risk is "
        f"{risk_words(advice, option, advice.fixed_quota_risk)}."
    )


def option_name(option: Option) -> str:
    return " = ".join(option.names)


def _later(option: Option) -> str:
    scenario = option.scenario
    assert scenario
    if scenario.rule == "none":
        return "same catch" if scenario.quota_t or scenario.catch_floor_t else "closed"
    return "the rule" if scenario.rule == "official" else "same F"


def _catch(option: Option) -> str:
    """A catch that is set, such as a TAC, is given in full."""
    is_set = option.scenario and option.share_capped < 0.5 and option.catch_t >= 1
    return f"{option.catch_t:,.0f}" if is_set else _whole(option.catch_t)


def _judged(advice: Advice, option: Option) -> str:
    return f"{risk_words(advice, option)} {MARKS[option.verdict]} {option.verdict}"


def options_rows(advice: Advice) -> Table:
    """A column that would say the same in every row is left out."""
    stock, options, is_linked = advice.stock, advice.options, bool(advice.options[0].scenario)
    year, limit = stock.first_year, limit_name(stock)
    columns: dict[str, Callable[[Option], str]] = {
        "Option": option_name,
        f"Catch in {year}, t": _catch,
        RISK: lambda one: _judged(advice, one),
        "F": lambda one: rounded(one.fbar, 2 if one.fbar < 1 else 3) if is_linked else decimal(one.fbar, 3),
        **({"Later years": _later} if is_linked else {}),
        f"SSB in {year + 1}, t": lambda one: _whole(one.ssb_next_t, run_digits(advice.scenario)),
    }
    if is_linked and not advice.rule_name:
        columns[f"Chance of growth by {year + GROWTH_YEARS}"] = lambda one: percent(one.p_growth)
        columns[f"Chance over {limit} in {year + GROWTH_YEARS}"] = lambda one: percent(one.p_over_blim)
    else:
        columns[f"Change from {year}"] = lambda one: signed(one.ssb_change and 100 * one.ssb_change, "%")
    if _is_never_safe(advice):
        if not is_linked:
            columns["Chance added by fishing"] = lambda one: signed(100 * one.added_risk, "points")
        columns[f"SSB lost to fishing by {advice.safe.until}"] = lambda one: percent(max(one.ssb_lost, 0))
    if len({_rebuilt(advice, one) for one in options}) > 1:
        columns[f"Over {limit} from"] = lambda one: _rebuilt(advice, one)
    return list(columns), [[cell(one) for cell in columns.values()] for one in options]


def options_caption(advice: Advice) -> str:
    if scenario := _unfished(advice).scenario:
        return (
            "Sizes are medians. “Same F” means that each later TAC is set from that year's assessment. "
            f"{risk_definition(advice.stock, scenario)}"
        )
    first, last = advice.stock.first_year + 1, advice.safe.until
    years = f"any one year from {first} to {last}" if last > first else str(first)
    return (
        "Sizes are medians. Later years keep to each catch's F, with no rule. The risk is the highest chance "
        f"of being under {limit_name(advice.stock)} in {years}. "
        f"Up to {advice.scenario.risk_percent:g} % is safe."
    )


def official_rows(advice: Advice) -> Table:
    """Unconfirmed figures too, marked as such, so this table belongs in no printout."""
    rows = [
        [str(one.year), kind, f"{size:,.0f}", told.grade, f"{told.credit}. {told.remark}".strip()]
        for one in advice.official
        for kind, size, told in (("Advice", one.advice_t, one.advice_from), ("TAC", one.tac_t, one.tac_from))
        if told
    ]
    return ["Year", "Figure", "Tonnes", "Standing", "Source"], rows


def _whole(size_t: float, digits: int = 3) -> str:
    return "<1" if 0 < size_t < 1 else rounded(round(size_t), digits)
