"""A recruitment form with values for its parameters."""

from dataclasses import dataclass
from functools import cached_property
from typing import Annotated, Protocol

import numpy as np
from pydantic import Field

from model.core.arrays import Array, Value
from model.core.fields import Finite
from model.recruitment.forms import FORMS, Form


class Recruitment(Protocol):
    """What the projector needs. σ and ρ broadcast against the batch."""

    @property
    def sigma(self) -> Value: ...

    @property
    def rho(self) -> Value: ...

    def mean_recruits(
        self, ssb: Array, ssb_n: Array, sst: Value, sst_spread: Value | None = None
    ) -> Array: ...


@dataclass(frozen=True, eq=False)
class Relation:
    form: str
    parameters: dict[str, Finite]
    sigma: Annotated[float, Field(ge=0, le=10)]
    """Standard deviation of ln recruits around the relation."""
    rho: Annotated[float, Field(ge=-1, le=1)]
    """Their correlation from one year to the next."""

    def __post_init__(self) -> None:
        if self.form not in FORMS:
            raise ValueError("should name a recruitment form that this Codscope knows")
        if missing := [name for name in self.shape.parameters if name not in self.parameters]:
            raise ValueError(f"lacks the parameter {missing[0]}")

    @property
    def shape(self) -> Form:
        return FORMS[self.form]

    def with_weight_exponent(self, exponent: float) -> "Relation":
        return Relation(self.form, self.parameters | {"c": exponent}, self.sigma, self.rho)

    def mean_recruits(self, ssb: Array, ssb_n: Array, sst: Value, sst_spread: Value | None = None) -> Array:
        """Thousands, from the spawning year's SSB and SSB_N (t) and the recruitment year's SST (°C)."""
        recruits = self.shape.recruits(self.parameters, ssb, ssb_n, sst, sst_spread)
        return recruits * self._mean_over_median if self.shape.gives_median else recruits

    @cached_property
    def _mean_over_median(self) -> Value:
        return np.exp(np.square(self.sigma) / 2)
