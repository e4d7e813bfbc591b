"""The headline figures, warnings and charts of an upload that could be read."""

from collections.abc import Iterable

from dash import html

from components.framework.page import Updates
from components.pages.own_data.figures import history_figures, later_figures
from components.ui.blocks import bullets, figures
from components.ui.wording import tonnes
from model.assessment.assessment import Assessment
from model.assessment.summary import Summary
from model.fitting.age_structure import age_structure, structure_warnings
from model.importing.building.leftovers import leftovers
from model.importing.findings import Findings
from model.importing.updating import update_warnings
from model.stock.later import LaterRecord
from model.stock.stock import Stock


def _unsaid(notes: Iterable[str], findings: Findings) -> list[str]:
    """Assumptions have their fields, and what was passed over has its list."""
    said = {*(question.text for question in findings.interview.assumed), *leftovers(findings)}
    return [note for note in dict.fromkeys(notes) if note not in said]


def new_stock(found: Assessment | Summary | Stock, findings: Findings) -> Updates:
    history, climate = found.history, found.climate
    notes = _unsaid(found.warnings if isinstance(found, Stock) else found.notes, findings)
    ages, pages = "none", "Evidence only"
    if isinstance(found, Assessment):
        notes += structure_warnings(found, age_structure(found).life_history)
        ages = f"{found.ages[0]} to {found.ages[-1]}{'+' * found.plus_group}{', rebuilt' * found.rebuilt}"
        pages = "all"
    elif isinstance(found, Stock) and found.age_structure:
        ages, pages = str(len(found.ages.start.numbers_thousands)), "all"
    headline = figures(
        ("Years", f"{history.years[0]} to {history.years[-1]}" if len(history.years) else "none"),
        ("Ages", ages, f"recruits at age {found.recruitment_age}"),
        ("Largest SSB", tonnes(float(history.ssb_t.max(initial=0)))),
        (
            "SST",
            f"{climate.lowest_c:.1f} to {climate.highest_c:.1f} °C" if climate else "none",
            "" if climate else "its slider will be off",
        ),
        ("Pages that will work", pages),
    )
    ssb, recruits = history_figures(history)
    understood = [html.H3(found.description.name), headline, bullets(notes, "warnings")]
    return {"understood": understood, "preview-ssb": ssb, "preview-recruits": recruits}


def later_record(base: Stock, record: LaterRecord, updated: Stock, findings: Findings) -> Updates:
    last, blim = (
        float(record.ssb[record.years == record.last_year][0]),
        record.description.reference_points.blim_t,
    )
    has = {"SSB": record.ssb, "recruits": record.recruits, "F": record.fbar, "catch": record.catch_t}
    headline = figures(
        ("Years", f"{record.years[0]} to {record.last_year}", f"the age tables end in {base.last_year}"),
        (f"SSB in {record.last_year}", f"{last:.3g} (index)" if "ssb" in record.indices else tonnes(last)),
        ("Series", ", ".join(name for name, values in has.items() if (values > 0).any())),
        ("Blim", tonnes(blim) if blim else "not given"),
    )
    notes = _unsaid(update_warnings(base, record, updated), findings)
    ssb, recruits = later_figures(base.history, record)
    understood = [html.H3(updated.name), headline, bullets(notes, "warnings")]
    return {"understood": understood, "preview-ssb": ssb, "preview-recruits": recruits}
