"""What a stock's managers have stated: their rule, and the advice and TACs that are known."""

import re
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from model.core.fields import NotNegative, Positive, Year
from model.stock.description import OfficialPoints

Grade: TypeAlias = Literal["official", "reported", "unconfirmed"]
_GRADES: tuple[tuple[str, Grade, str], ...] = (
    (r"Third-party AI-.*", "unconfirmed", "{publisher}, unconfirmed"),
    (r"Third-hand.*", "reported", "{publisher}, as reported at third hand"),
    (r"Reported by (?P<reporter>[^,;]+)[^;]*", "reported", "{publisher}, as reported by {reporter}"),
    (r"Trade press", "reported", "{publisher}, as reported in the trade press"),
)
"""How a note says that its figure is second-hand, the grade that follows, and the credit."""
_COMPUTED = "computed"  # in place of a publisher


@dataclass(frozen=True)
class Provenance:
    """Where a figure comes from, in words fit for a page."""

    grade: Grade
    """`official`: from its publisher. `reported`: from someone else. `unconfirmed`: from an AI-written note,
    so it belongs in no headline or printout."""
    credit: str
    """Such as "NAFO, as reported by the Portuguese fisheries authority"."""
    remark: str
    """What the figure covers, if that needs saying."""


@dataclass(frozen=True)
class OfficialFigure:
    quantity: Literal["catch", "catch_advice", "tac"]
    year: Year
    tonnes: NotNegative
    publisher: str
    note: str = ""
    """Says so where the figure is second-hand. Pages show `provenance` instead."""

    @property
    def provenance(self) -> Provenance:
        for pattern, grade, credit in _GRADES:
            if found := re.search(pattern, self.note):
                rest = (self.note[: found.start()] + self.note[found.end() :]).strip(" .;")
                words = credit.format(publisher=self.publisher, **found.groupdict())
                return Provenance(grade, words, rest[:1].upper() + rest[1:])
        if self.publisher == _COMPUTED:
            return Provenance("reported", "Our sum of the assessment's own tables", self.note)
        return Provenance("official", self.publisher, self.note)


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
    owner: str = ""
    """Whose rule it is, as in "NAFO's", where the kind of rule does not say."""
    least_f: Positive | None = None
    """The Barents rule fishes at least this F while SSB is over Bpa."""
    reads_year_before: bool = False
    """A harvest rate applies to the biomass of the assessment year, and its TAC is taken the year after."""
    closes_at_limit: bool = False
    """The zones allow no fishing at or under Blim."""
    has_fmsy: bool = True
    """False where the agency has withdrawn the Fmsy of the tables by age."""
    safety_caveat: str = ""
    """Must stand beside any catch or rule that is called safe."""

    def tonnes(self, quantity: str) -> dict[int, float]:
        """By year."""
        return {one.year: one.tonnes for one in self.figures if one.quantity == quantity}

    @property
    def quotas_t(self) -> dict[int, float]:
        """By year. Under a harvest-rate rule the TAC is set at the advice."""
        return (self.tonnes("catch_advice") if self.rule == "harvest-rate" else {}) | self.tonnes("tac")
