"""What `stock.toml` says beside the description: how the age tables are to be read."""

from dataclasses import dataclass, fields
from typing import Annotated

from pydantic import Field

from model.stock.description import Description

Fraction = Annotated[float, Field(ge=0, le=1)]


@dataclass(frozen=True, kw_only=True)
class Settings(Description):
    plus_group: bool = True
    fbar_ages: tuple[int, int] = (0, 0)
    f_before_spawning: Fraction | tuple[Fraction, ...] = 0.0
    m_before_spawning: Fraction | tuple[Fraction, ...] = 0.0

    @property
    def description(self) -> Description:
        return Description(**{field.name: getattr(self, field.name) for field in fields(Description)})
