"""From findings to an assessment by age, or to a summary that has only yearly series."""

from dataclasses import replace

import numpy as np
import pandas as pd

from model.assessment.assemble import assemble
from model.assessment.assessment import Assessment
from model.assessment.settings import Settings
from model.assessment.summary import Summary, summarise
from model.core.errors import InputError
from model.importing.answers import Question
from model.importing.building.age_table import age_table, one_plus_group
from model.importing.building.choice import shortlist
from model.importing.building.description import described
from model.importing.building.forecasts import assumed_recruit_years
from model.importing.building.leftovers import note_leftovers, refusal
from model.importing.building.series import add_natural_mortality, needless_parts, settle_all
from model.importing.building.settings import with_age_settings, with_yearly_shares
from model.importing.building.yearly_table import yearly_table
from model.importing.findings import Findings
from model.importing.quantities import ESTIMATES, LIFE_HISTORY, QUANTITIES, labels
from model.stock.description import NO_BLIM
from model.stock.history import year_ranges

_SERIES = ("ssb_t", "recruits_thousands")


def build_assessment(findings: Findings, stock_id: str, fallback_name: str) -> Assessment | Summary:
    offers, interview = shortlist(findings), findings.interview
    no_estimates, no_life, no_series = (
        [name for name in group if name not in offers] for group in (ESTIMATES, LIFE_HISTORY, _SERIES)
    )
    has_estimates = not no_estimates
    if has_estimates and no_life not in ([], ["natural_mortality"]):
        raise refusal(f"The files give N and F at age, but no {labels(no_life)}.", no_life, findings)
    if not has_estimates and no_series:
        has_inputs = findings.facts.has_inputs or any(QUANTITIES[name].by_age for name in offers)
        raise refusal(
            _what_is_missing(has_inputs, no_estimates, no_series), no_series + no_estimates, findings
        )
    if len(no_estimates) == 1:
        interview.note(f"There is no {labels(no_estimates)}, so the other estimate at age cannot be used.")
    unwanted = {"tac_t", *needless_parts(offers), *(() if has_estimates else ESTIMATES)}
    if "tac_t" in offers:
        interview.note("A TAC is not used in a fit: give it afterwards, as an update of the stock.")
    settle_all(offers, QUANTITIES.keys() - unwanted, findings)
    add_natural_mortality(findings, is_needed=has_estimates)
    no_life = [name for name in LIFE_HISTORY if name not in findings.series]

    settings = described(findings, fallback_name)
    if not settings.reference_points.blim_t:
        interview.note(NO_BLIM)
    age = first_age(findings) if has_estimates else _recruitment_age(findings)
    may_rebuild = not has_estimates and not no_life
    yearly = yearly_table(findings, age, uses_recruits=not has_estimates, uses_fbar=may_rebuild)
    assumed = assumed_recruit_years(findings, yearly)
    note_leftovers(findings)
    if has_estimates or (may_rebuild and "fbar" in yearly):
        return replace(by_age(findings, stock_id, settings, yearly, age), assumed_recruit_years=assumed)
    yearly.loc[list(assumed), "recruits_thousands"] = np.nan
    wanted = [*no_life, *([] if "fbar" in yearly else ["fbar"])]
    interview.note(
        f"Without {labels(wanted)} the stock cannot be projected: only the Evidence page's curves are fitted."
    )
    return summarise(stock_id, settings.description, age, yearly, interview.notes)


def by_age(
    findings: Findings, stock_id: str, settings: Settings, yearly: pd.DataFrame, age: int, to_fit: bool = True
) -> Assessment:
    interview, has_estimates = findings.interview, "numbers_thousands" in findings.series
    complete = None if has_estimates else set(yearly[[*_SERIES, "fbar"]].dropna().index)
    if complete == set():
        raise InputError("No year has all of SSB, recruits and Fbar, so the ages cannot be rebuilt.")
    table, is_pooled = one_plus_group(age_table(findings, complete, age), interview)
    published = set(yearly["ssb_t"].dropna().index) if "ssb_t" in yearly else set()
    # Years that some table by age has are named where those are aligned.
    aligned = [
        one.level("year")
        for one in findings.series.values()
        if has_estimates and one.quantity in (*ESTIMATES, *LIFE_HISTORY)
    ]
    if to_fit and (partial := published.difference(table.index.get_level_values("year"), *aligned)):
        interview.note(f"Not every series covers {year_ranges(partial)}, which is left out.")
    settings = with_age_settings(settings, findings, table, yearly, is_pooled)
    assessment = assemble(stock_id, settings, table, yearly, interview.notes, to_fit)
    return with_yearly_shares(assessment, findings, table)


def _what_is_missing(has_inputs: bool, estimates: list[str], series: list[str]) -> str:
    if has_inputs:
        return (
            f"The files hold an assessment's inputs, but lack its estimates of {labels(estimates)}; add "
            "those, or a yearly table of SSB, recruits and Fbar."
        )
    return (
        f"The files have no {labels(series)}: give a yearly table of SSB and recruits, or tables of N "
        "and F at age."
    )


def first_age(findings: Findings) -> int:
    """The recruitment age of tables by age: the youngest that they all have."""
    if "recruitment_age" in findings.interview.answers:
        return int(findings.interview.answers["recruitment_age"])
    starts = {name: min(findings.series[name].level("age")) for name in (*ESTIMATES, *LIFE_HISTORY)}
    if late := [name for name, start in starts.items() if start > starts[ESTIMATES[0]]]:
        text = (
            f"N starts at age {starts[ESTIMATES[0]]}, but {labels(late)} only later; recruits are counted at "
            f"age {max(starts.values())}, the youngest that every table has."
        )
        findings.interview.note(text)
    return max(starts.values())


def stated_recruitment_age(findings: Findings) -> int | None:
    """As the files have it."""
    recruits = findings.series.get("recruits_thousands")
    return recruits.ages[0] if recruits and len(recruits.ages) == 1 else findings.facts.recruitment_age


def _recruitment_age(findings: Findings) -> int:
    """A life-history table is taken to start at it, unless something else is said."""
    weights, stated = findings.series.get(LIFE_HISTORY[0]), stated_recruitment_age(findings)
    youngest = int(weights.values.index.get_level_values("age").min()) if weights else None
    if stated is None and findings.facts.toml:
        stated = youngest
    if stated is not None:
        return int(findings.interview.answers.get("recruitment_age", stated))
    text = (
        "At what age are the recruits counted (0 if each row already pairs spawners with their own recruits)?"
    )
    if youngest is not None:
        text = (
            f"The recruits' age is not given; {youngest}, the youngest in the life-history table, is assumed."
        )
    return int(findings.interview.ask(Question("recruitment_age", text), assume=youngest))
