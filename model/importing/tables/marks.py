"""What a table marks as no estimate: the rows of a forecast, and recruitments that are only assumed."""

import re

from model.importing.tables.headers import bound_of, read_label, squeezed
from model.importing.tables.layout import Layout
from model.importing.tables.numbers import as_label, footnote_mark, is_blank
from model.importing.tables.rows import Rows

_FORECAST = re.compile(r"(?<![a-z])(fore(cast|$)|proj|predict|progno|pr[eé]vision|stf$|future)", re.I)
_ASSUMED_RECRUITS = re.compile(r"recruit|geometric|resampl|\bGM", re.I)
_YES = ("true", "t", "1", "yes", "y", "x")
_LONGEST_MARK = 30  # a longer text is a remark, which may only mention a forecast


def _last_years(rows: Rows, is_marked: list[bool]) -> list[int]:
    """The marked years, where they follow all the others."""
    years = rows.index.get_level_values("year").tolist()
    others = [year for year, marked in zip(years, is_marked, strict=True) if not marked]
    last = max(others, default=max(years))
    return sorted({year for year in years if year > last})


def _footnoted(rows: Rows, column: int, words: re.Pattern[str]) -> list[bool]:
    marks = {
        found[1] for note in rows.notes if (found := re.match(r"([*†‡^]+)", note)) and words.search(note)
    }
    return [bool(marks) and footnote_mark(cells[column]) in marks for cells in rows.cells]


def _year_column(layout: Layout) -> int:
    return layout.keys.get("year", layout.keys.get("year_class", 0))


def first_forecast_year(layout: Layout, rows: Rows) -> int | None:
    """By a column such as `type` or `is_forecast`, or by a footnote to the year or to SSB."""
    if "year" not in rows.index.names:
        return None
    for column, label in enumerate(layout.labels):
        if column in layout.columns:
            continue
        texts = {cell: as_label(cell) for cell in {cells[column] for cells in rows.cells}}
        is_switch = bool(_FORECAST.search(label))
        marks = {
            cell
            for cell, text in texts.items()
            if (is_switch and text.lower() in _YES) or (len(text) < _LONGEST_MARK and _FORECAST.search(text))
        }
        if marks and (years := _last_years(rows, [cells[column] in marks for cells in rows.cells])):
            return years[0]
    # Advice sheets footnote the intermediate year like this, and its SSB is that of the assessed survivors.
    ssb = [column for column, header in layout.columns.items() if header.quantity == "ssb_t"]
    for column in (_year_column(layout), *ssb):
        if len(years := _last_years(rows, _footnoted(rows, column, _FORECAST))) > 1:
            return years[1]
    return None


def assumed_recruits(layout: Layout, rows: Rows, column: int) -> tuple[int, ...]:
    """The last years, where their recruits have a footnote or lack the bounds that the others have."""
    known = [not is_blank(cells[column]) for cells in rows.cells]
    signs = [
        [bool(footnote_mark(cells[column])) for cells in rows.cells],
        _footnoted(rows, _year_column(layout), _ASSUMED_RECRUITS),
    ]
    for at, label in enumerate(layout.labels):
        if at in layout.columns or not (bound := bound_of(label)):
            continue
        of = read_label(bound[1], "yearly")
        if (of and of.quantity == "recruits_thousands") or (at == column + 1 and not squeezed(bound[1])):
            signs.append([is_blank(cells[at]) for cells in rows.cells])
    years = {
        year
        for sign in signs
        if 2 * sum(sign) < len(sign) or sign is signs[0]
        for year in _last_years(rows, [marked or not has for marked, has in zip(sign, known, strict=True)])
    }
    return tuple(sorted(years.intersection(rows.index[known])))
