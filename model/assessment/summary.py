"""An assessment that gives only yearly series: enough for recruitment curves, but not for a projection."""

from dataclasses import dataclass

from model.stock.description import Description
from model.stock.history import Climate, History


@dataclass(frozen=True, eq=False)
class Summary:
    id: str
    description: Description
    recruitment_age: int
    history: History
    climate: Climate | None
    notes: tuple[str, ...] = ()
