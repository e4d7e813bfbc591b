"""A stock's limit by its true name: only an official one is called Blim."""

from dataclasses import replace

from components.ui.charts import theme
from components.ui.charts.theme import Style
from components.ui.wording import tonnes
from model.stock.stock import Stock
from model.today.status import status_of

_NAMES = {"official": "Blim", "stand-in": "the stand-in limit", "own": "your limit"}
_LABELS = {"official": "Blim", "stand-in": "Stand-in limit", "own": "Your limit"}


def limit_name(stock: Stock) -> str:
    """Within a sentence."""
    return _NAMES[stock.blim_kind]


def limit_label(stock: Stock) -> str:
    return _LABELS[stock.blim_kind]


def limit_style(stock: Stock) -> Style:
    return replace(theme.BLIM, name=limit_label(stock))


def with_limit_named(text: str, stock: Stock) -> str:
    """For our own words about "Blim" in the middle of a sentence or a heading."""
    return text.replace("Blim", limit_name(stock))


def standing_words(stock: Stock) -> str:
    """As in "under Blim, 4,200 t (the critical zone)"."""
    status = status_of(stock)
    zone = f" (the {status.zone} zone)" if status.zone and status.blim_is_official else ""
    return f"{'under' if status.is_under else 'over'} {limit_name(stock)}, {tonnes(status.blim_t)}{zone}"
