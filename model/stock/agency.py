"""What a stock's managers have stated: their rule, and the advice and TACs that are known."""

from dataclasses import dataclass, field
from typing import Literal

from model.core.fields import NotNegative, Positive, Year
from model.stock.description import OfficialPoints


@dataclass(frozen=True)
class OfficialFigure:
    quantity: Literal["catch", "catch_advice", "tac"]
    year: Year
    tonnes: NotNegative
    publisher: str
    note: str = ""
    """Says so where the figure is second-hand."""


@dataclass(frozen=True)
class Agency:
    """The defaults say that nothing is known, as for an uploaded stock."""

    law: Literal["", "united-states", "canada"] = ""
    """Whose rules for rebuilding apply."""
    rule: Literal["ices", "barents", "harvest-rate", "constant-f", "share-of-fmsy", "zones", "none"] = "ices"
    target: Positive | None = None
    """The rule's F where that is not Fmsy; or its harvest rate, or its share of Fmsy."""
    trigger_t: Positive | None = None
    """Of the management plan, where that is not Btrigger."""
    bmsy_t: Positive | None = None
    remark: str = ""
    """What a reader must know beside the rule's advice."""
    figures: tuple[OfficialFigure, ...] = ()
    index_points: OfficialPoints | None = None
    """Limits that are published in the points of the later record's index."""
    stand_in: str = ""
    """Why the stock's limit is not official, if it is not."""
    credits: dict[Year, str] = field(default_factory=dict)
    """The source of each SSB in the later record that is not from the record's own."""

    def tonnes(self, quantity: str) -> dict[int, float]:
        """By year."""
        return {one.year: one.tonnes for one in self.figures if one.quantity == quantity}

    @property
    def quotas_t(self) -> dict[int, float]:
        """By year. Under a harvest-rate rule the TAC is set at the advice."""
        return (self.tonnes("catch_advice") if self.rule == "harvest-rate" else {}) | self.tonnes("tac")
