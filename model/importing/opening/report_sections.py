"""The tables of a Stock Synthesis report: a keyword, perhaps notes, a header, and rows until a blank line."""

import re

import pandas as pd

from model.importing.opening.limits import Allowance

_NOTES_WITHIN = 12
_OLD_NAMES = {"gender": "Sex", "year": "Yr", "yr": "Yr", "morph": "Morph", "season": "Seas", "seas": "Seas"}


def section(
    text: str, keyword: str, column: str, allowance: Allowance, rows_start: str = ""
) -> pd.DataFrame | None:
    """As text, under today's column names. `keyword` is a pattern, the header must have `column`, and only
    rows that begin with `rows_start` count."""
    # The list of contents names each keyword too, but never at the start of a line.
    if not (found := re.search(rf"^{keyword}(?: .*)?$", text, re.M)):
        return None
    end = text.find("\n\n", found.end() + 2)
    lines = text[found.end() : end if end > 0 else None].split("\n")
    heads = ([_OLD_NAMES.get(word.lower(), word) for word in line.split()] for line in lines[:_NOTES_WITHIN])
    at, header = next(((at, words) for at, words in enumerate(heads) if column in words[:20]), (0, []))
    if not header:
        return None
    body = [line for line in lines[at + 1 :] if line.startswith(rows_start) and line[:1].isalnum()]
    allowance.spend("rows", len(body))
    allowance.spend("cells", (len(body) + 500) * len(header))  # a column costs as much as many cells
    rows = [
        row[: len(header)]
        for line in body
        if len(row := line.split(None, len(header))) >= min(len(header), 8)
    ]
    table = pd.DataFrame(
        [row + ["_"] * (len(header) - len(row)) for row in rows], columns=header, dtype=object
    )
    return table.loc[:, ~table.columns.duplicated()]


def unindented(text: str) -> str:
    """Some versions indent their keywords or rows, and a spreadsheet saves a report with tabs."""
    return "\n".join(line.strip() for line in text.replace("\t", " ").split("\n"))


def numbers(table: pd.DataFrame) -> pd.DataFrame:
    """NaN for what is no number, as the report's `_` is not."""
    flat = pd.to_numeric(pd.Series(table.to_numpy().ravel(), dtype=object), errors="coerce")
    values = flat.where(flat.abs() < 1e30).to_numpy(dtype=float).reshape(table.shape)
    return pd.DataFrame(values, table.index, table.columns)
