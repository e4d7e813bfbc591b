"""Advice as rows of text, for the page and the command."""

from collections.abc import Callable

from components.pages.management.decision.words import (
    is_never_safe,
    needs_rebuilding,
    option_name,
    rebuild_words,
    risk_words,
)
from components.pages.management.words import Table
from components.ui.limits import limit_name
from components.ui.wording import decimal, percent, rounded, signed
from model.analyses.decision.advice import Advice
from model.analyses.management.options import Option


def options_rows(advice: Advice) -> Table:
    """Where even no fishing is unsafe, what each catch adds stands in place of "Safe?"."""
    year, limit, until = advice.stock.first_year, limit_name(advice.stock), advice.safe.until
    columns: dict[str, Callable[[Option], str]] = {
        "Option": option_name,
        f"Catch in {year}, t": lambda one: _whole(one.catch_t),
        "Safe?": lambda one: "yes" if one.safe else "no",
        "F": lambda one: decimal(one.fbar, 3),
        f"SSB in {year + 1}, t": lambda one: _whole(one.ssb_next_t),
        f"Change from {year}": lambda one: signed(one.ssb_change and 100 * one.ssb_change, "%"),
        f"Highest chance under {limit}": lambda one: risk_words(advice, one.p_under_blim),
    }
    if is_never_safe(advice):
        del columns["Safe?"]
        columns["Points added"] = lambda one: signed(100 * one.added_risk)
        columns[f"SSB lost by {until}"] = lambda one: percent(max(one.ssb_lost, 0))
    if needs_rebuilding(advice):
        columns[f"Over {limit} from"] = lambda one: rebuild_words(advice, one.rebuild_year)
    return list(columns), [[cell(one) for cell in columns.values()] for one in advice.options]


def official_rows(advice: Advice) -> Table:
    rows = [
        [
            str(one.year),
            *("–" if size is None else f"{size:,.0f}" for size in (one.advice_t, one.tac_t)),
            f"{one.source}. {one.note}".strip(),
        ]
        for one in advice.official
    ]
    return ["Year", "Advice, t", "TAC, t", "Source"], rows


def _whole(size_t: float) -> str:
    return "<1" if 0 < size_t < 1 else rounded(round(size_t))
