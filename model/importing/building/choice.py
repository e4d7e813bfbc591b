"""Settles which table gives each quantity, where several do."""

from dataclasses import replace

import numpy as np
import pandas as pd

from model.core.errors import quoted
from model.importing.answers import ANSWERS, Question
from model.importing.building.conversion import in_our_units
from model.importing.findings import OUTRANKED, Certainty, Findings, Found
from model.importing.opening.taf import folder_rank
from model.importing.quantities import ESTIMATES, QUANTITIES
from model.importing.tables.units import unit_factor

_ROUNDING = 0.01


def _rank(found: Found) -> tuple[bool, bool, int, Certainty]:
    sureness = found.certainty
    return sureness != Certainty.TOLD, sureness == Certainty.GUESSED, folder_rank(found.source.file), sureness


def _take_side_facts(findings: Findings) -> None:
    """Those of the chosen stock; or, where the series name no stock, those on which every row agrees."""
    facts, rows = findings.facts, findings.facts.from_side_tables
    words = {facts.label.lower(), *facts.label.lower().split()}
    own = [row for row in rows if not row.stock or row.stock.lower() in words or not facts.label]
    said: dict[str, list[str]] = {}
    for name, text in dict.fromkeys(pair for row in own for pair in row.said.items()):
        said.setdefault(name, []).append(text)
    for source in dict.fromkeys(row.source for row in rows):
        if any(row.source == source for row in own):
            findings.interview.note(f"{source} is used for any unit or age that the series do not give.")
        else:
            findings.pass_over(source, f"no row for {quoted(facts.label)}", is_suspect=True)
    # Units that differ make one that is not known, and so is asked about.
    findings.offers = [
        replace(one, unit=" or ".join(said[answer][:3]), unit_is_custom=False)
        if (answer := QUANTITIES[one.quantity].unit_answer) in said and (one.unit_is_custom or not one.unit)
        else one
        for one in findings.offers
    ]
    if facts.recruitment_age is None and len(ages := said.get("recruitment_age", [])) == 1:
        age, problem = ANSWERS["recruitment_age"].read(ages[0])
        facts.recruitment_age = None if problem else age


def shortlist(findings: Findings) -> dict[str, list[Found]]:
    """The offers of each quantity, the most trusted first."""
    _take_side_facts(findings)
    offers: dict[str, list[Found]] = {}
    has_estimates = set(ESTIMATES) <= {one.quantity for one in findings.offers}
    for found in sorted(findings.offers, key=_rank):
        best = offers.get(found.quantity, [found])[0]
        is_guess = found.certainty == Certainty.GUESSED and (
            has_estimates or found.certainty > best.certainty
        )
        if is_guess:
            _pass_over(found, "", findings)
        elif _rank(found)[:3] != _rank(best)[:3]:
            _pass_over(found, OUTRANKED, findings)
            # A report's copy may name the unit and the ages that the table itself does not.
            if not found.described_as and _agree(best.values, found.values, _ROUNDING):
                offers[found.quantity][0] = replace(
                    best, unit=best.unit or found.unit, ages=best.ages or found.ages
                )
        else:
            offers.setdefault(found.quantity, []).append(found)
    return offers


def settle(offers: list[Found], findings: Findings, is_later: bool) -> Found:
    """One series in our units. Two tables may give one quantity only if they agree wherever both have it."""
    chosen = in_our_units(offers[0], findings, is_later)
    label = QUANTITIES[chosen.quantity].label
    for other in offers[1:]:
        is_lesser = other.certainty > chosen.certainty or QUANTITIES[other.quantity].optional
        is_known = not other.unit or any(unit_factor(other.unit, one) for one in ("count", "biomass"))
        values = in_our_units(other, findings, is_later).values if is_known or not is_lesser else other.values
        is_piece = other.source.parts[:1] != () and other.source.file == chosen.source.file
        if _agree(chosen.values, values, 1e-3) or (is_piece and _apart(chosen.values, values)):
            if (joined := chosen.values.combine_first(values)).count() == chosen.values.count():
                _pass_over(other, OUTRANKED, findings)
            chosen = replace(
                chosen,
                values=joined,
                plus_group=chosen.plus_group or other.plus_group,
                ages=chosen.ages or other.ages,
            )
        elif is_lesser or _agree(chosen.values, values, _ROUNDING):
            _pass_over(other, OUTRANKED, findings)
        else:
            for one in (chosen, other):
                _pass_over(one, f"one of two that give {label}", findings)
            example = f", as in {quoted(other.source.key + '=ignore', 150)}" if findings.names_flags else ""
            text = (
                f"{chosen.source} and {other.source} both give {label}, and not the same. Give the files of "
                f"one stock only, or leave one out{example}."
            )
            raise findings.interview.stop(Question("roles", text))
    if chosen.certainty == Certainty.GUESSED:
        findings.interview.note(f"{chosen.source} is taken to be {label}.")
    return chosen


def _pass_over(found: Found, reason: str, findings: Findings) -> None:
    findings.pass_over(found.source, reason, "by age" if QUANTITIES[found.quantity].by_age else "yearly")


def _shared(first: pd.Series, second: pd.Series) -> tuple[pd.Series, pd.Series]:
    return first.dropna().align(second.dropna(), join="inner")


def _agree(first: pd.Series, second: pd.Series, tolerance: float) -> bool:
    if first.index.names != second.index.names:
        return False
    one, other = _shared(first, second)
    rounding = 5e-4 * (tolerance >= _ROUNDING)  # as in a table printed with three decimals
    return len(one) > 0 and bool(np.allclose(one, other, rtol=tolerance, atol=1e-8 + rounding))


def _apart(first: pd.Series, second: pd.Series) -> bool:
    return first.index.names == second.index.names and _shared(first, second)[0].empty
