"""What a stock's own rule advises, beside what its agency has advised."""

from dataclasses import dataclass, replace

import numpy as np

from model.projection.evaluation import as_option
from model.projection.plan import as_true, assessed_in, management_of, plan_run
from model.projection.projector import simulate
from model.scenario.biology import Biology, biology_of
from model.scenario.rules import Management
from model.scenario.rules.official import advised, rule_words
from model.scenario.rules.rule import Assessed
from model.scenario.scenario import Scenario
from model.stock.agency import OfficialFigure, Provenance
from model.stock.stock import Stock


@dataclass(frozen=True)
class RuleAdvice:
    rule: str
    """In words."""
    year: int
    catch_t: float
    fbar: float
    p_under_blim: float
    """The highest yearly chance, if this catch is taken and its F kept up."""
    p_under_blim_if_smaller: float | None
    """If the stock is an eighth smaller than assessed. None where the scenario assumes that already."""
    remark: str


@dataclass(frozen=True)
class OfficialYear:
    year: int
    advice_t: float | None
    tac_t: float | None
    source: str
    note: str
    our_advice_t: float | None
    """What the rule gives here, for the last year of advice that the record reaches."""
    advice_from: Provenance | None = None
    tac_from: Provenance | None = None


def advised_catch_t(biology: Biology) -> float | None:
    """For the first projected year: the median over runs that start from the stock as assessed."""
    if not rule_words(management_of(biology)):
        return None
    exact = replace(biology.scenario, rule="official", assessment_error=False)
    run = plan_run(replace(biology, scenario=exact))
    if run.management.standing_tac_t is not None:
        return float(f"{run.management.standing_tac_t:.3g}")
    state = next(simulate(replace(run, management=Management("none", run.management.limits)))).state
    return _catch_t(run.management, as_true(state))


def own_rule(stock: Stock, scenario: Scenario) -> Scenario | None:
    """The stock's own rule as an option: the advised catch in the first year, and the rule after it.

    None where no rule that gives a catch is known.
    """
    advised_t = advised_catch_t(biology_of(stock, scenario))
    return None if advised_t is None else as_option(stock, scenario, rule="official", first_catch_t=advised_t)


def official_years(biology: Biology) -> tuple[OfficialYear, ...]:
    """The agency's advice and TAC (t) for each year that has either, oldest first."""
    agency, found = biology.stock.agency, []
    stated = [one for one in agency.figures if one.quantity != "catch"]
    # Older advice rested on assessments that have since been revised.
    compared = max(
        (year for year in agency.tonnes("catch_advice") if year <= biology.stock.last_year), default=None
    )
    for year in sorted({one.year for one in stated}):
        own = [one for one in stated if one.year == year]
        told = {one.quantity: one.provenance for one in own}
        source, note = _source_and_note(own, as_stored=not biology.scenario.edition.closed_loop)
        found.append(
            OfficialYear(
                year,
                advice_t=agency.tonnes("catch_advice").get(year),
                tac_t=agency.tonnes("tac").get(year),
                source=source,
                note=note,
                our_advice_t=_in_a_bridged_year(biology, year) if year == compared else None,
                advice_from=told.get("catch_advice"),
                tac_from=told.get("tac"),
            )
        )
    return tuple(found)


_LABELS = {"catch_advice": "Advice", "tac": "TAC"}


def _source_and_note(figures: list[OfficialFigure], as_stored: bool) -> tuple[str, str]:
    sources, notes = [], []
    for one in figures:
        source, note = (
            (one.publisher, one.note) if as_stored else (one.provenance.credit, one.provenance.remark)
        )
        sources.append(source)
        notes += [f"{_LABELS[one.quantity]}: {note}."] if note else []
    return "; ".join(dict.fromkeys(sources)), " ".join(notes)


def _in_a_bridged_year(biology: Biology, year: int) -> float | None:
    stock, management = biology.stock, management_of(biology)
    if not (rule_words(management) and (known := assessed_in(stock, year))):
        return None
    assessed, last_tac = known
    if last_tac is None and stock.agency.rule == "harvest-rate":
        return None
    return _catch_t(replace(management, last_tac_t=last_tac or 0.0), assessed)


def _catch_t(management: Management, assessed: Assessed) -> float:
    fbar, _ = advised(management, assessed, management.last_tac_t)
    return float(f"{np.median(assessed.state.catch_at(fbar)):.3g}")
