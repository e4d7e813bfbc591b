"""CSV files that open safely in a spreadsheet."""

import re
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from components.ui.citation import one_line, software, source_lines
from model.projection.result import Projection

_BEFORE_FORMULA = re.compile(r"""(^|[;\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])""")
"""A spreadsheet that splits on semicolons or tabs starts a cell at each, even within our quotes."""


def _cell(value: object) -> str:
    """An apostrophe keeps text from being run. The csv module cannot be told to quote semicolons too."""
    if isinstance(value, float):
        return "" if np.isnan(value) else f"{value:.9g}"
    if not isinstance(value, str):
        return "" if value is None else str(value)
    text = _BEFORE_FORMULA.sub(r"\1'", value).replace('"', '""')
    return f'"{text}"' if re.search(r'[,;"\t\r\n]', text) else text


def csv_bytes(rows: Iterable[Sequence[object]]) -> bytes:
    """UTF-8 with a byte-order mark, without which Excel misreads it."""
    return "".join(",".join(map(_cell, row)) + "\r\n" for row in rows).encode("utf-8-sig")


def file_name(*parts: str) -> str:
    """Only ASCII letters, digits and hyphens, so that it is safe in a header and on any disk."""
    return re.sub(r"[^a-z0-9]+", "-", " ".join(("codscope", *parts)).lower()).strip("-")[:80]


def projection_csv(projection: Projection, server_address: str, pinned: Projection | None = None) -> bytes:
    """Lines that start with # are notes. A pinned scenario adds columns, for the years that it simulates."""
    columns = projection.yearly_columns()
    header = list(columns)
    rows = {row[0]: dict(zip(header, row, strict=True)) for row in zip(*columns.values(), strict=True)}
    if pinned:
        columns = pinned.yearly_columns()
        years, kinds = columns.pop("year"), columns.pop("kind")
        header += [f"pinned_{name}" for name in columns]
        for index in np.flatnonzero(np.isin(kinds, ("interim", "projected"))):
            row = rows.setdefault(years[index], {"year": years[index], "kind": "pinned-only"})
            row |= {f"pinned_{name}": values[index] for name, values in columns.items()}
    notes = _notes(projection, server_address.rstrip("/"), pinned)
    return csv_bytes(
        [
            *((f"# {label}", one_line(text)) for label, text in notes),
            header,
            *([rows[year].get(name, "") for name in header] for year in sorted(rows)),
        ]
    )


def _notes(projection: Projection, site: str, pinned: Projection | None) -> Iterator[tuple[str, str]]:
    stock = projection.stock
    yield "stock", stock.name
    yield "link", site + projection.link
    if pinned:
        yield "pinned", site + pinned.link
    yield "made with", f"{software(projection.scenario)}; model: {projection.scenario.model}"
    yield (
        "units",
        "ssb_t and catch_t: tonnes; recruits_thousands: thousands of fish; fbar: per year; sst_c: °C",
    )
    yield "columns", "p05 to p95 are percentiles over the runs; p50 is the median, or a known year's value"
    yield "source", " ".join(source_lines(stock))
    status = [f"Assessed to {stock.stored.last_year} in tables by age"]
    if stock.last_year > stock.stored.last_year:
        status.append(
            f"the later record runs to {stock.last_year}, and "
            + (
                "earlier years are put on the later record's scale"
                if stock.on_published_scale
                else "is put on the scale of those tables"
            )
        )
    if projection.interim:
        status.append("interim years are simulated at the recent F")
    yield "status", "; ".join([*status, "projected years are a scenario, not official advice"])
    yield from (("caveat", caveat) for caveat in projection.status.caveats)
    yield from (("warning", warning) for warning in projection.warnings)
