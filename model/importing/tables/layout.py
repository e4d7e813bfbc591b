"""Finds a sheet's header, of one row or several, under any titles, and tells what kind of table it heads."""

import re
from collections.abc import Collection
from dataclasses import dataclass, replace
from itertools import islice, pairwise, zip_longest
from typing import Literal

from model.importing.findings import Certainty
from model.importing.opening.limits import Allowance
from model.importing.opening.sheets import HEADER_WITHIN, Cell, Sheet
from model.importing.tables.headers import Header, bound_of, has_key_word, read_label, squeezed
from model.importing.tables.names import CENTRAL, FACTS, GROUPS, VALUE, VARIABLE
from model.importing.tables.numbers import as_label, is_blank, is_number, read_age, read_year
from model.importing.tables.titles import named_by, titles_of

_MOST_LABELS = 3000
_SLOW_LABEL = 30  # working out what a label means takes this many times as long as passing over a cell
_PLUS_WORDS = re.compile(
    r"x?(age)?(gp|pg|plusgroup|plusgrp|plusgp|olderages|plussgruppe)|.*plus|\D*(older|andover|andup)"
)
_MOST_COLUMNS = 1000
_MOST_SUBHEADERS = 5
_NO_FIGURE = re.compile(r"'?1?000|(2\.5|5|50|95|97\.5) ?%|10\^.")


@dataclass(frozen=True)
class Layout:
    """Columns are given by index."""

    first_row: int
    """The index of the first row after the header."""
    labels: list[str]
    keys: dict[str, int]
    """`year`, `year_class` or `age`."""
    columns: dict[int, Header]
    """Those whose quantity is known. A matrix's have an empty quantity where no title names it."""
    matrix_ages: dict[int, tuple[int, bool]]
    """For a matrix: the age of each column, and whether it is a plus group."""
    variable: int | None = None
    """In a table with one value to a row: the column that says which quantity it is."""

    @property
    def kind(self) -> Literal["by age", "yearly"]:
        return "by age" if "age" in self.keys or self.matrix_ages else "yearly"

    @property
    def is_known(self) -> bool:
        return bool(self.columns) or self.variable is not None


def locate(sheet: Sheet, allowance: Allowance) -> tuple[Sheet, Layout] | None:
    """The sheet the right way up, with its layout. A table of unknown columns is the last resort."""
    titles = titles_of(sheet)
    if (upright := _find_layout(sheet, titles, allowance)) and upright.is_known:
        return sheet, upright
    turned = sheet.transposed()
    if (layout := _find_layout(turned, titles, allowance)) and (layout.is_known or not upright):
        return turned, layout
    return (sheet, upright) if upright else None


def _find_layout(sheet: Sheet, titles: tuple[str, ...], allowance: Allowance) -> Layout | None:
    """`titles` may name the quantity of a table that does not."""
    unknown, seen = None, 0
    for index, (_, cells) in enumerate(sheet.rows[:HEADER_WITHIN]):
        labels = [as_label(cell) for cell in cells[:_MOST_COLUMNS]]
        following = [row for _, row in sheet.rows[index + 1 : index + 13]]
        if not following or (seen := seen + len(labels) - labels.count("")) > _MOST_LABELS:
            break
        # R and SAM write no header over their row names.
        if not sheet.turned and all(len(row) == len(labels) + 1 and row[-1] != "" for row in following[:3]):
            labels.insert(0, "")
        may_have_key = labels[0] == "" or any(map(has_key_word, labels))
        words = sum(label[:1].isalpha() for label in labels)
        allowance.spend("cells searched for a header", len(labels) + _SLOW_LABEL * words * may_have_key)
        long = _long_table(labels, following, index, titles) if may_have_key else None
        matrix = None if long and len(long.keys) > 1 else _matrix(labels, following, index, titles)
        if matrix or (long and long.is_known):
            return matrix or long
        unknown = unknown or long
    return unknown


def _long_table(
    labels: list[str], following: list[list[Cell]], index: int, titles: tuple[str, ...]
) -> Layout | None:
    keys: dict[str, int] = {}
    for column, label in enumerate(labels):
        if (header := read_label(label, "key")) and not header.ages and not read_age(label):
            keys.setdefault(header.quantity, column)
    if not keys and labels[0] == "" and read_year(following[:3][-1][0]):
        keys["year"] = 0
    if not keys:
        return None
    labels, under = _with_subheaders(labels, following, keys.values())
    first = following[under]
    if len(keys) > 1 and "age" in keys and as_label((first[keys["age"] :] or [""])[0]) == "all":
        keys = keys if any(squeezed(label) in VARIABLE for label in labels) else {"year": keys.get("year", 0)}
    layout = Layout(index + 1 + under, labels, keys, {}, {})
    names = [squeezed(label) for label in labels]
    if any(name in VALUE for name in names) and (named := [name for name in VARIABLE if name in names]):
        cell = as_label((first[names.index(named[0]) :] or [""])[0])
        if named[0] != "name" or read_label(cell, layout.kind):
            return replace(layout, variable=names.index(named[0]))
    layout = replace(layout, columns=_columns(layout, following[under:], titles))
    has_rows = all(
        column < len(first) and (read_year(first[column]) or read_age(first[column]))
        for column in keys.values()
    )
    has_numbers = any(is_number(cell) for row in following[:3] for cell in row[:_MOST_COLUMNS])
    return layout if has_rows or (layout.columns and has_numbers) else None


def _columns(layout: Layout, following: list[list[Cell]], titles: tuple[str, ...]) -> dict[int, Header]:
    columns: dict[int, Header] = {}
    keys = {tuple(row[at] for at in layout.keys.values() if at < len(row)) for row in following}
    is_one_stock = len(keys) == len(following) > 1
    for column, label in enumerate(layout.labels):
        name = squeezed(label)
        if column in layout.keys.values() or name in FACTS:
            continue
        header = read_label(label, layout.kind)
        if name in VALUE:
            header = named_by(titles, by_age=layout.kind == "by age")
        values = {row[column] for row in following if column < len(row)}
        if name in GROUPS and not (sum(map(is_number, values)) > len(following) / 2 and is_one_stock):
            continue  # `stock` names the stock, unless it holds numbers that change
        if header:
            columns[column] = header
    return columns | _bare_bounds(layout.labels, columns)


def _bare_bounds(labels: list[str], columns: dict[int, Header]) -> dict[int, Header]:
    """Columns headed only Low and High belong to SSB if they follow it, or stand either side of it."""
    bare = {
        column: bound[0]
        for column, label in enumerate(labels)
        if (bound := bound_of(label)) and not re.sub(r"\(.*\)|[ _.0-9]", "", bound[1])
    }
    for at, ssb in columns.items():
        if ssb.quantity == "ssb_t":
            for pair in ((at + 1, at + 2), (at - 1, at + 1)):
                if len({bare.get(column) for column in pair} - {None}) == 2:
                    return {column: replace(ssb, quantity=bare[column]) for column in pair}
            if at + 1 in bare:
                return {at + 1: replace(ssb, quantity=bare[at + 1])}
    return {}


def _matrix(
    labels: list[str], following: list[list[Cell]], index: int, titles: tuple[str, ...]
) -> Layout | None:
    ages = {column: age for column, label in enumerate(labels) if (age := read_age(label))}
    prefix = None
    if len(ages) < 2:
        prefix, ages = _prefixed_ages(labels)
    first = min(ages, default=0)
    # A row of units under the ages is part of the header.
    under = {as_label(cell) for cell in following[0][first:][: len(ages)]} if following[0][0] == "" else set()
    if has_units := len(under) == 1 and len(following) > 1 and not any(map(is_number, under)):
        following = following[1:]
    year = next(
        (at for at in reversed(range(min(first, len(following[0])))) if read_year(following[0][at])), None
    )
    if year is None and len(ages) > 1:  # the years may stand last, under their name
        year = next(
            (at for at, label in enumerate(labels) if at not in ages and squeezed(label) == "year"), None
        )
    # A header that holds a year is a row of data, whose own header is missing.
    if len(ages) < 2 or year is None or read_year(labels[year]):
        return None
    last = max(ages)
    if (after := "".join(labels[last + 1 : last + 2])) and not ages[last][1]:
        oldest = ages[last][0]
        says_next = rf"\D*{oldest + 1}(?:\D*|\D{{1,4}}\d+)|(?:>|over|older than) ?{oldest}|\D*\+"
        if re.fullmatch(says_next, after) or _PLUS_WORDS.fullmatch(squeezed(after)):
            ages[last + 1] = (ages[last][0] + 1, True)
    if any(b - a != 1 for a, b in pairwise(sorted(age for age, _ in ages.values()))):
        return None
    header = prefix or named_by((labels[year], *titles)) or Header("", certainty=Certainty.TOLD)
    if has_units and not is_blank(unit := under.pop().strip("()[]")):
        header = replace(header, unit=unit)
    return Layout(index + 1 + has_units, labels, {"year": year}, dict.fromkeys(ages, header), ages)


def _prefixed_ages(labels: list[str]) -> tuple[Header | None, dict[int, tuple[int, bool]]]:
    """Headers such as N1, N2, N3 name the quantity too."""
    split = {
        column: (found[1], age)
        for column, label in enumerate(labels)
        if (found := re.fullmatch(r"(\D{1,30}?)[ _.]?([0-9].{0,10})", label)) and (age := read_age(found[2]))
    }
    names = {name for name, _ in split.values()}
    if len(names) != 1 or len(split) < 3 or not (header := read_label(names.pop(), "by age")):
        return None, {}
    return header, {column: age for column, (_, age) in split.items()}


def _with_subheaders(
    labels: list[str], following: list[list[Cell]], keys: Collection[int]
) -> tuple[list[str], int]:
    """One label for each column, and how many of the following rows went into them."""
    rows, under = list[list[Cell]](), 0
    for count, cells in enumerate(following[:-1][:_MOST_SUBHEADERS], start=1):
        if not _is_text(cells, keys):
            break
        # A title or a remark may stand between two rows of the header.
        filled = [at for at, cell in enumerate(cells[:_MOST_COLUMNS]) if cell != ""]
        if len(filled) > 1 or any(at not in (0, *keys) and at < len(labels) for at in filled):
            rows, under = [*rows, cells], count
    return _joined(labels, rows) if rows else labels, under


def _is_text(cells: list[Cell], keys: Collection[int]) -> bool:
    """One age may be among it: that of the recruits."""
    texts = map(as_label, cells[:_MOST_COLUMNS])
    figures = [
        text for text in texts if (is_number(text) or read_age(text)) and not _NO_FIGURE.fullmatch(text)
    ]
    has_key = any(read_year(cells[at]) or read_age(cells[at]) for at in keys if at < len(cells))
    return not has_key and (not figures or (len(figures) == 1 and figures[0].lower().startswith("age")))


def _joined(labels: list[str], rows: list[list[Cell]]) -> list[str]:
    """A merged head gives its name, ages and unit only once, over the first of its columns."""
    joined: list[str] = []
    head, shared = "", list[str]()
    for top, *cells in islice(zip_longest(labels, *rows, fillvalue=""), _MOST_COLUMNS):
        head = as_label(top) or head
        below = [text for cell in cells if (text := as_label(cell).strip("()[]")) and text != top]
        bounds = [text for text in below if bound_of(text)]
        rest = [text for text in below if text not in bounds and squeezed(text) not in CENTRAL]
        is_part = bool(top) or len(rest) < len(below)
        name, above = head, read_label(head, "yearly")
        if text := next((text for text in rest if read_label(text, "yearly")), ""):
            named, at = read_label(text, "yearly"), rest.index(text)
            if above and named and named.quantity == above.quantity:  # SSB under Stock size
                rest[at : at + 1] = _details(named)
            elif not above or above.quantity != "fbar":  # Landings under Catches, but not F's share of them
                name, head = text, head if top else text
                rest[at : at + 1] = _details(above) if top and above and len(rest) == 1 else []
            is_part = True
        own = rest if top or rest or name != head else shared
        shared = [text for text in own if not read_label(text, "yearly")] if is_part else shared
        joined.append(" ".join([name, *(f"({text})" for text in (*own, *bounds))]) if is_part else "")
    return joined


def _details(header: Header) -> list[str]:
    ages = f"age {'-'.join(map(str, header.ages))}" if header.ages else ""
    return [text for text in (ages, header.unit) if text]
