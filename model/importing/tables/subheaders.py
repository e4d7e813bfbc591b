"""A header of several rows, with units, ages, or Low, Midpoint and High under merged heads."""

import re
from collections.abc import Collection
from itertools import islice, zip_longest

from model.importing.opening.sheets import Cell
from model.importing.tables.headers import Header, bound_of, read_label, squeezed
from model.importing.tables.names import CENTRAL
from model.importing.tables.numbers import as_label, is_number, read_age, read_year

MOST_COLUMNS = 1000
_MOST_ROWS = 5
_NO_FIGURE = re.compile(r"'?1?000|(2\.5|5|50|95|97\.5) ?%|10\^.")


def with_subheaders(
    labels: list[str], following: list[list[Cell]], keys: Collection[int]
) -> tuple[list[str], int]:
    """One label for each column, and how many of the following rows went into them."""
    rows, under = list[list[Cell]](), 0
    for count, cells in enumerate(following[:-1][:_MOST_ROWS], start=1):
        if not _is_text(cells, keys):
            break
        # A title or a remark may stand between two rows of the header.
        filled = [at for at, cell in enumerate(cells[:MOST_COLUMNS]) if cell != ""]
        if len(filled) > 1 or any(at not in (0, *keys) and at < len(labels) for at in filled):
            rows, under = [*rows, cells], count
    return _joined(labels, rows) if rows else labels, under


def _is_text(cells: list[Cell], keys: Collection[int]) -> bool:
    """One age may be among it: that of the recruits."""
    texts = map(as_label, cells[:MOST_COLUMNS])
    figures = [
        text for text in texts if (is_number(text) or read_age(text)) and not _NO_FIGURE.fullmatch(text)
    ]
    has_key = any(read_year(cells[at]) or read_age(cells[at]) for at in keys if at < len(cells))
    return not has_key and (not figures or (len(figures) == 1 and figures[0].lower().startswith("age")))


def _joined(labels: list[str], rows: list[list[Cell]]) -> list[str]:
    """A merged head gives its name, ages and unit only once, over the first of its columns."""
    joined: list[str] = []
    head, shared = "", list[str]()
    for top, *cells in islice(zip_longest(labels, *rows, fillvalue=""), MOST_COLUMNS):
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
