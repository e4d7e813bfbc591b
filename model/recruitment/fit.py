"""A fitted recruitment model as a profile stores it."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Annotated

import numpy as np
from pydantic import Field

from model.core.fields import Amounts, Finite, NotNegative, Positive
from model.recruitment.equation import Equation
from model.recruitment.relation import Relation


@dataclass(frozen=True, eq=False)
class Variant:
    """One of the four nested Winter fits."""

    parameters: dict[str, Finite]
    start_factor: Positive
    weighted_rmsle: NotNegative
    rmsle: NotNegative
    aic: NotNegative
    on_bounds: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class Fit(Relation):
    """A relation with the record of how it was fitted."""

    on_bounds: tuple[str, ...] = ()
    hindcast_ssb_t: Amounts = field(default_factory=lambda: np.empty(0))
    """The model run through the assessed years; empty for a stock with no age structure or no history."""
    variant: str | None = None
    """The key of `variants` with the lowest AIC."""
    variants: dict[str, Variant] = field(default_factory=dict)
    members: tuple[Relation, ...] = ()
    """Where given, each replicate draws one of these with equal chance, and the fit's own relation
    only stands for them where one curve is needed."""
    prior_allee_share: Annotated[float, Field(ge=0, le=1)] | None = None
    """The share of the members that would have an Allee threshold if there were no data."""

    @cached_property
    def member_equations(self) -> tuple[Equation, ...]:
        return tuple(member.equation for member in self.members)

    @cached_property
    def default_weight_exponent(self) -> float:
        """Rounded, so that a link can hold it exactly."""
        return round(self.parameters["c"], 2)
