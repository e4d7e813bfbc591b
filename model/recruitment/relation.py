"""A recruitment form with its values, as a profile stores it."""

from dataclasses import dataclass
from functools import cached_property
from typing import Annotated

from pydantic import Field

from model.core.arrays import Array, Value
from model.core.fields import Finite
from model.recruitment.equation import Equation
from model.recruitment.forms import FORMS
from model.recruitment.model import Form
from model.recruitment.symbols import Symbol

_BESIDE_THE_FORM = {
    "sigma": Symbol("σ", "", "spread of ln recruits around the model"),
    "rho": Symbol("ρ", "", "correlation of that noise from year to year"),
    "start_factor": Symbol("start factor", "", "multiplier on the first year's numbers"),
}


@dataclass(frozen=True, eq=False)
class Relation:
    form: str
    parameters: dict[str, Finite]
    """By the keys of the form's symbols. The model computes with `equation`, which names them."""
    sigma: Annotated[float, Field(ge=0, le=10)]
    """Standard deviation of ln recruits around the relation."""
    rho: Annotated[float, Field(ge=-1, le=1)]
    """Their correlation from one year to the next."""

    def __post_init__(self) -> None:
        if self.form not in FORMS:
            raise ValueError("should name a recruitment form that this Codscope knows")
        if missing := [key for key in self.shape.symbols if key not in self.parameters]:
            raise ValueError(f"lacks the parameter {missing[0]}")

    @property
    def shape(self) -> Form:
        return FORMS[self.form]

    @cached_property
    def equation(self) -> Equation:
        return self.shape.with_values(self.parameters, self.sigma, self.rho)

    @property
    def start_factor(self) -> float:
        """An ensemble member's doubt about the last assessed year, as a multiplier on its numbers."""
        return self.parameters.get("start_factor", 1.0)

    def symbol(self, key: str) -> Symbol:
        return (self.shape.symbols | _BESIDE_THE_FORM)[key]

    def with_weight_exponent(self, exponent: float) -> "Relation":
        return Relation(self.form, self.parameters | {"c": exponent}, self.sigma, self.rho)

    def mean_recruits(self, ssb: Array, ssb_n: Array, sst: Value, sst_spread: Value | None = None) -> Array:
        """Thousands, from the spawning year's SSB and SSB_N (t) and the recruitment year's SST (°C)."""
        return self.equation.mean_recruits(ssb, ssb_n, sst, sst_spread)
