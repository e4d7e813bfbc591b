"""The headline figures, warnings and charts of an upload that could be read."""

from collections.abc import Iterable

import numpy as np
from dash import html
from dash.development.base_component import Component

from components.framework.page import Updates
from components.pages.own_data.figures import history_figures, update_figure
from components.ui.blocks import bullets, columns, figures, table
from components.ui.limits import standing_words
from components.ui.wording import rounded, tonnes, unbroken
from model.assessment.assessment import Assessment
from model.assessment.summary import Summary
from model.fitting.age_structure import age_structure, structure_warnings
from model.importing.building.leftovers import leftovers
from model.importing.findings import Findings
from model.stock.description import fill_limits
from model.stock.history import year_ranges
from model.stock.later import LaterRecord, Use
from model.stock.stock import Stock
from model.today.status import status_of
from model.updating.update import Update, today

_ROWS_SHOWN, _MOST_USES = 5, 200
_CURVES_ONLY = (
    "With no ages, this stock gives Evidence only. The other pages also need Fbar, and weight, maturity and "
    "M by age."
)


def _unsaid(notes: Iterable[str], findings: Findings) -> list[str]:
    """Assumptions have their fields, and what was passed over has its list."""
    said = {*(question.text for question in findings.interview.assumed), *leftovers(findings)}
    said |= {question.text for question in findings.interview.asked.values() if question.name == "first_year"}
    return [note for note in dict.fromkeys(notes) if note not in said]


def _status(stock: Stock) -> tuple[str, str]:
    """Of a stock as a scenario starts it."""
    status = status_of(stock)
    return f"{status.ssb_t:,.0f} t in {status.year}", unbroken(standing_words(stock))


def _assessed_status(found: Assessment | Summary | Stock) -> tuple[str, str]:
    history, points = found.history, found.description.reference_points
    if not len(history.years):
        return "none", ""
    # Pages show the reported SSB, which rebuilt ages and tables by age give only roughly.
    series = np.where(history.published_ssb_t > 0, history.published_ssb_t, history.ssb_t)
    ssb, limit = float(series[-1]), fill_limits(points, float(series.max())).blim_t
    name = "Blim" if points.blim_t else "the stand-in limit"
    standing = unbroken(f"{'under' if ssb < limit else 'over'} {name}, {tonnes(limit)}")
    return f"{ssb:,.0f} t in {history.years[-1]}", standing


def new_stock(found: Assessment | Summary | Stock, findings: Findings) -> Updates:
    ages, status, climate = "none", _assessed_status(found), found.climate
    if isinstance(found, Stock):
        if found.age_structure:
            found = today(found)
            ages, status = str(len(found.ages.start.numbers_thousands)), _status(found)
        notes = [*found.scenario_warnings, *found.data_notes]
    else:
        notes = _unsaid(found.notes, findings)
    if isinstance(found, Assessment):
        notes += structure_warnings(found, age_structure(found).life_history)
        ages = f"{found.ages[0]} to {found.ages[-1]}{'+' if found.plus_group else ''}"
        if found.rebuilt:
            ages += ", rebuilt"
    if ages == "none":
        notes.insert(0, _CURVES_ONLY)
    years = found.history.years
    headline = figures(
        ("Latest SSB", *status),
        ("Years", f"{years[0]} to {years[-1]}" if len(years) else "none"),
        ("Ages", ages, f"recruits at age {found.recruitment_age}"),
        (
            "SST",
            f"{climate.lowest_c:.1f} to {climate.highest_c:.1f} °C" if climate else "none",
            "" if climate else "its slider will be off",
        ),
    )
    ssb, recruits = history_figures(found.history)
    understood = [html.H3(found.description.name), headline, bullets(notes, "warnings")]
    return {"understood": understood, "preview-ssb": ssb, "preview-recruits": recruits}


def _rows_as_read(rows: LaterRecord) -> Component:
    series = {
        "SSB (index)" if "ssb" in rows.indices else "SSB (t)": rows.ssb,
        "Catch (t)": rows.catch_t,
        "F (index)" if "fbar" in rows.indices else "F": rows.fbar,
        "TAC (t)": rows.tac_t,
        "Recruits (index)" if "recruits" in rows.indices else "Recruits (thousands)": rows.recruits,
    }
    given = {name: values for name, values in series.items() if not np.isnan(values).all()}
    cells = [
        [str(year), *("–" if np.isnan(one) else rounded(one, 7 if one >= 1000 else 4) for one in values)]
        for year, *values in zip(rows.years, *given.values(), strict=True)
    ]
    caption = "The rows, as read" if len(cells) <= _ROWS_SHOWN else f"The last of {len(cells)} rows, as read"
    return table(caption, ["Year", *given], cells[-_ROWS_SHOWN:])


def _uses(uses: Iterable[Use]) -> Component:
    rows = [[one.column, year_ranges(one.years) if one.years else "–", one.what] for one in uses]
    grid = table(
        "What was done with each figure", ["Figure", "Years", "What was done"], rows[:_MOST_USES], wordy=True
    )
    return html.Div(grid, id="uses")


def stock_update(rows: LaterRecord, change: Update, findings: Findings) -> Updates:
    headline = figures(("Before", *_status(change.before)), ("After", *_status(change.after)))
    notes = bullets(_unsaid(change.warnings, findings), "warnings")
    return {
        "understood": [
            html.H3(change.stock.name),
            columns(headline, _rows_as_read(rows)),
            notes,
            _uses(change.uses),
        ],
        "preview-ssb": update_figure(change.before, change.after, rows.ssb_years),
    }
