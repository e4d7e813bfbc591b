"""A stock as a scenario starts it, with what its profile lacks worked out."""

from dataclasses import dataclass, field, fields
from functools import cached_property
from typing import Any

from model.core.cache import frozen
from model.recruitment.pairs import Pairs
from model.stock.history import History, pair_by_year
from model.stock.stock import Stock
from model.today.bridge import Bridge


@dataclass(frozen=True, eq=False, kw_only=True, repr=False)
class Started(Stock):
    root: Stock
    base: Stock
    bridge: Bridge | None = None
    interim_years: int = 0
    """Years between the last known and the first projected."""
    interim_catch_t: dict[int, float] = field(default_factory=dict)
    """By year: those of them that take a reported catch or a TAC."""
    interim_fbar: dict[int, float] = field(default_factory=dict)
    """By year: those that take a published F. The others keep the last F."""
    revised_history: History | None = None
    """What the stock-recruit pairs come from, where that is not the history as it is shown."""
    on_published_scale: bool = False
    limit_kind: str = ""
    """Where it is not what the reference points alone say."""

    @classmethod
    def of(cls, stock: Stock, **changes: Any) -> "Started":
        values = {one.name: getattr(stock, one.name) for one in fields(cls) if hasattr(stock, one.name)}
        return cls(**{"root": stock, "base": stock, **values, **changes})

    @property
    def profile(self) -> Stock:
        return self.root

    @property
    def stored(self) -> Stock:
        return self.base

    @property
    def first_year(self) -> int:
        return self.last_year + 1 + self.interim_years

    @property
    def blim_kind(self) -> str:
        return self.limit_kind or super().blim_kind

    @cached_property
    def pairs(self) -> Pairs:
        return frozen(pair_by_year(self.revised_history or self.history, self.recruitment_age))


def bridge_of(stock: Stock) -> Bridge | None:
    """None unless the stock has been carried through a later record."""
    return stock.bridge if isinstance(stock, Started) else None


def is_on_published_scale(stock: Stock) -> bool:
    return isinstance(stock, Started) and stock.on_published_scale
