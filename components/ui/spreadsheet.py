"""CSV files that open safely in a spreadsheet."""

import csv
import io
import re
from collections.abc import Iterable, Sequence

import numpy as np

from model.projection.result import Projection

_LOOKS_LIKE_FORMULA = re.compile(r"\s*[=+\-@]")


def _cell(value: object) -> object:
    if isinstance(value, float):
        return "" if np.isnan(value) else f"{value:.9g}"
    return f"'{value}" if isinstance(value, str) and _LOOKS_LIKE_FORMULA.match(value) else value


def csv_bytes(rows: Iterable[Sequence[object]]) -> bytes:
    """UTF-8 with a byte-order mark, without which Excel misreads it."""
    text = io.StringIO()
    csv.writer(text).writerows([_cell(value) for value in row] for row in rows)
    return text.getvalue().encode("utf-8-sig")


def file_name(*parts: str) -> str:
    """Only ASCII letters, digits and hyphens, so that it is safe in a header and on any disk."""
    return re.sub(r"[^a-z0-9]+", "-", " ".join(("codscope", *parts)).lower()).strip("-")[:80]


def projection_csv(projection: Projection, server_address: str) -> bytes:
    """Assessed years stand in the p50 columns. Lines that start with # are notes."""
    stock, history = projection.stock, projection.stock.history
    series = {
        name: bands
        for name in ("ssb_t", "recruits_thousands", "catch_t", "fbar", "sst_c")
        if (bands := getattr(projection, name))
    }
    columns = [(name, band) for name, bands in series.items() for band in vars(bands)]
    notes = [
        ("stock", stock.name),
        ("link", server_address.rstrip("/") + projection.link),
        (
            "units",
            "ssb_t and catch_t: tonnes; recruits_thousands: thousands of fish; fbar: per year; sst_c: °C",
        ),
        ("columns", "p05 to p95 are percentiles over the runs; p50 is the median"),
        ("source", f"{stock.description.source.publisher}: {stock.description.source.citation}"),
        ("status", f"Assessed to {stock.last_year}; later years are a scenario, not official advice"),
        *(("warning", warning) for warning in projection.warnings),
    ]
    rows: list[Sequence[object]] = [(f"# {label}", " ".join(text.split())) for label, text in notes]
    rows.append(["year", "kind", *(f"{name}_{band}" for name, band in columns)])
    for row, year in enumerate(history.years):
        rows.append([year, "assessed", *(getattr(history, n)[row] if b == "p50" else "" for n, b in columns)])
    for row, year in enumerate(projection.years):
        rows.append([year, "projected", *(getattr(series[name], band)[row] for name, band in columns)])
    return csv_bytes(rows)
