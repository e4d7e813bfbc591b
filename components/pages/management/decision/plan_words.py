"""A rebuilding plan in sentences and rows, for the page and the command."""

from components.pages.management.words import Table
from components.ui.limits import limit_name
from components.ui.outcome_words import run_digits
from components.ui.verdicts import risk_figure
from components.ui.wording import counted, listed, percent, rounded, times, tonnes
from model.analyses.rebuilding.causes import Remedy, Setback
from model.analyses.rebuilding.plan import RebuildingPlan
from model.analyses.rebuilding.standards import STANDARDS

_MOST_MILESTONES = 6
_RULE = "the stock's own rule"


def target_words(plan: RebuildingPlan) -> str:
    """As in "Bpa (4,200 t)". Only a published figure is given its official name."""
    stock, size = plan.stock, tonnes(plan.target_t)
    name, is_official = STANDARDS[plan.standard].target_name, stock.blim_kind == "official"
    if plan.options["target_t"] is not None:
        return size
    if name == "the limit":
        name = limit_name(stock)
    elif name == "Bmsy" and plan.target_t != stock.agency.bmsy_t:
        name = f"twice {limit_name(stock)}"
    elif name == "Bpa" and (not is_official or "bpa_t" in stock.limits.assumed):
        name = "a stand-in for Bpa"
    return f"{name} ({size})"


def chance_words(plan: RebuildingPlan) -> str:
    article = "an" if int(plan.chance) in (8, 11, 18, *range(80, 90)) else "a"
    return "an even chance" if plan.chance == 50 else f"{article} {plan.chance:g} % chance"


def plan_sentence(plan: RebuildingPlan) -> str:
    target, chance, first = target_words(plan), chance_words(plan), plan.stock.first_year
    if not plan.needed:
        return no_need_sentence(plan)
    if plan.f_rebuild is None:
        return _without_a_plan(plan)
    fishing = (
        f"fish at up to F {plan.f_rebuild:.3g}, which is {tonnes(plan.catch_t)} in {first}"
        if plan.f_rebuild
        else "stop fishing"
    )
    if plan.floor_sets_catch:
        fishing = (
            f"take only the least catch in {first}: {tonnes(plan.catch_t)}, which is F "
            f"{plan.first_fbar:.3g}. Take more only once F {plan.f_rebuild:.3g} gives more"
        )
    if plan.is_rebuilt:
        return f"{_is_there(plan)}. To have {chance} of that in {plan.deadline_year}, {fishing}."
    return f"To reach {target} by {plan.deadline_year} with {chance}, {fishing}.{_bound_sentence(plan)}"


def no_need_sentence(plan: RebuildingPlan) -> str:
    return f"{_is_there(plan)}, so it needs no rebuilding plan."


def _bound_sentence(plan: RebuildingPlan) -> str:
    """Empty unless the deadline would allow more fishing than a plan may have."""
    highest, bound = plan.highest_fbar
    if bound == "record" or plan.f_rebuild != highest:
        return ""
    return f" A plan may not fish harder than {'Fmsy' if bound == 'fmsy' else _RULE}, which sets this F."


def _is_there(plan: RebuildingPlan) -> str:
    if plan.stock.ages.start.ssb_t[-1] >= plan.target_t:
        return f"The stock is over {target_words(plan)} already"
    return f"The stock is expected to be over {target_words(plan)} by {plan.stock.first_year}"


def _without_a_plan(plan: RebuildingPlan) -> str:
    target, unfished = target_words(plan), plan.paths["no-fishing"].p_over_target
    if plan.earliest_year is None:
        return (
            f"Even with no fishing, the stock does not reach {target} with {chance_words(plan)} by "
            f"{_last_year(plan)}. Its best chance in any year is {percent(unfished.max())}."
        )
    deadline = plan.deadline_year or plan.years[-1]
    then = float(unfished[deadline - plan.stock.first_year])
    if 100 * then >= plan.chance:
        floor = tonnes(plan.scenario.catch_floor_t)
        return f"The least catch, {floor} a year, keeps the stock from {target} in {deadline}."
    if plan.is_rebuilt:
        return (
            f"{_is_there(plan)}, but even with no fishing its chance of being there falls to "
            f"{percent(then)} by {deadline}."
        )
    return (
        f"Even with no fishing, the chance of being over {target} in {deadline} is {percent(then)}. "
        f"It first has {chance_words(plan)} in {plan.earliest_year}."
    )


def risk_sentence(plan: RebuildingPlan) -> str:
    """Empty without a plan, and in editions 1 to 3."""
    if not (plan.has_plan and (risk := plan.risk) and plan.forecast and plan.forecast.scenario):
        return ""
    chance = risk_figure(risk.p_under_blim, plan.forecast.scenario)
    return (
        f"Under the plan, the risk of being under {limit_name(plan.stock)} in the worst year to "
        f"{risk.last_year} is {chance}, which is {risk.verdict}."
    )


def recent_sentence(plan: RebuildingPlan) -> str:
    """How the scenario's own fishing fares."""
    year = plan.deadline_year or plan.years[-1]
    chance = plan.paths["recent"].p_over_target[year - plan.stock.first_year]
    if not (plan.scenario.fishing and plan.needed):
        return ""
    fishing = f"{fishing_name(plan).lower()} (F {plan.scenario.fishing:g})"
    return f"At {fishing}, the chance of being over the target in {year} is {percent(chance)}."


def fishing_name(plan: RebuildingPlan) -> str:
    recent = plan.stock.ages.recent_fbar
    return "Recent fishing" if abs(plan.scenario.fishing - recent) <= 0.005 * recent else "Your fishing"


def setback_sentences(plan: RebuildingPlan) -> list[str]:
    """What each adds to the earliest year. Empty for a stock that is there already, or never gets there."""
    return [] if plan.is_rebuilt else [_setback(plan, one) for one in plan.setbacks]


def _last_year(plan: RebuildingPlan) -> int:
    """Up to which the earliest year is sought."""
    return max(plan.stock.first_year + plan.scenario.years - 1, plan.options["by"] or 0)


def _setback(plan: RebuildingPlan, setback: Setback) -> str:
    cause = {
        "delay": f"Waiting {counted(setback.size, 'year')} at F {plan.scenario.fishing:g}",
        "warming": f"A sea {abs(setback.size):g} °C {'warmer' if setback.size > 0 else 'colder'} within "
        f"{counted(plan.scenario.sst_ramp, 'year')}",
        "allee": f"A strong Allee effect under {tonnes(setback.size)}",
    }[setback.cause]
    years = setback.years_added
    if years is None:
        return (
            f"{cause} is what lets it rebuild at all."
            if setback.in_scenario
            else f"{cause} puts it off until after {_last_year(plan)}."
        )
    effect = f"{'adds' if years > 0 else 'saves'} {counted(abs(years), 'year')}" if years else "adds no years"
    return (
        f"{cause} {effect}{', and the earliest year includes that' if setback.in_scenario and years else ''}."
    )


def remedy_sentence(plan: RebuildingPlan) -> str:
    """Empty where there is a plan."""
    if not plan.remedies:
        return ""
    enough = [f"{remedy_words(one)} (by {one.year})" for one in plan.remedies if one.year]
    if not enough:
        return "Neither far fewer natural deaths nor far more young fish would be enough alone, in that time."
    these = "any one of these" if len(enough) > 1 else "this"
    return f"With {least_fishing_words(plan)}, {these} would do it: {listed(enough, 'or')}."


def least_fishing_words(plan: RebuildingPlan) -> str:
    return "only the least catch" if plan.scenario.catch_floor_t else "no fishing"


def standard_words(plan: RebuildingPlan) -> str:
    """A law is named only for a goal that is wholly the law's."""
    standard, given = STANDARDS[plan.standard], plan.options
    if all(given[name] is None for name in ("target_t", "chance", "by")):
        return f"{standard.goal_words} {standard.deadline_words} {standard.basis}"
    deadline = "" if given["by"] else f" {standard.deadline_words}"
    return f"This goal was set by the user, and is not a legal standard.{deadline}"


def remedy_words(remedy: Remedy) -> str:
    if remedy.factor is None:
        return "long-run average conditions"
    if remedy.change == "mortality":
        return f"{percent(1 - remedy.factor)} lower natural mortality"
    more = f"{percent(remedy.factor - 1)} more" if remedy.factor < 2 else f"{times(remedy.factor)} as many"
    return f"{more} young fish"


def plan_figures(plan: RebuildingPlan) -> list[tuple[str, str, str]]:
    earliest = str(plan.earliest_year or f"not by {_last_year(plan)}")
    whose = "your own" if plan.options["by"] else ""
    first_fbar = plan.first_fbar if plan.floor_sets_catch else plan.f_rebuild
    fbar = "" if first_fbar is None else f"at F {first_fbar:.3g}"
    return [
        ("Earliest year", earliest, "with no fishing"),
        ("Deadline", str(plan.deadline_year or "none"), whose),
        (f"Catch in {plan.stock.first_year}", tonnes(plan.catch_t, "no plan"), fbar),
        ("A generation", f"{rounded(plan.generation_years, 2)} years", "the mean age of unfished spawners"),
    ]


def milestone_rows(plan: RebuildingPlan) -> Table:
    """A very long plan shows only some, so that the brief stays short."""
    *early, last = plan.milestones
    shown = [*early[:: 1 + len(early) // _MOST_MILESTONES], last]
    digits = run_digits(plan.scenario)
    rows = [[str(one.year), tonnes(one.ssb_t, digits=digits), percent(one.p_over_target)] for one in shown]
    return ["Year", "Spawning stock (median)", "Chance of being over the target"], rows


def milestone_caption(plan: RebuildingPlan) -> str:
    under = {
        "plan": "under the plan",
        "no-fishing": "with no fishing",
        "recent": f"at {fishing_name(plan).lower()}",
    }
    return f"Milestones {under[plan.followed]}"
