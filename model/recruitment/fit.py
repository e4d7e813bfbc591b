"""A recruitment model's estimates for one stock, as a profile stores them."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Annotated, Any

import numpy as np
from pydantic import Field, PlainSerializer

from model.core.arrays import Array, Value
from model.core.fields import Amounts, Finite, NotNegative, Positive
from model.recruitment.equation import Equation
from model.recruitment.forms import FORMS
from model.recruitment.model import RecruitmentModel
from model.recruitment.symbols import POWER_OF_SIZE, Symbol

_BESIDE_THE_FORM = {
    "sigma": Symbol("σ", "", "spread of ln recruits around the model"),
    "rho": Symbol("ρ", "", "correlation of that noise from year to year"),
    "start_factor": Symbol("start factor", "", "multiplier on the first year's numbers"),
}


@dataclass(frozen=True, eq=False)
class Variant:
    """One of the four nested Winter fits."""

    parameters: dict[str, Finite]
    start_factor: Positive
    weighted_rmsle: NotNegative
    rmsle: NotNegative
    aic: NotNegative
    on_bounds: tuple[str, ...] = ()


def _estimates_only(members: tuple["Fit", ...]) -> list[dict[str, Any]]:
    return [{name: getattr(one, name) for name in ("form", "parameters", "sigma", "rho")} for one in members]


@dataclass(frozen=True, eq=False)
class Fit:
    form: str
    """The functional form: a key of `FORMS`."""
    parameters: dict[str, Finite]
    """By the keys of the form's symbols. The model computes with `equation`, which names them."""
    sigma: Annotated[float, Field(ge=0, le=10)]
    """Standard deviation of the recruitment deviations, in ln recruits."""
    rho: Annotated[float, Field(ge=-1, le=1)]
    """Their correlation from one year to the next."""
    on_bounds: tuple[str, ...] = ()
    hindcast_ssb_t: Amounts = field(default_factory=lambda: np.empty(0))
    """The model run through the assessed years; empty for a stock with no age structure or no history."""
    variant: str | None = None
    """The key of `variants` with the lowest AIC."""
    variants: dict[str, Variant] = field(default_factory=dict)
    members: Annotated[tuple["Fit", ...], PlainSerializer(_estimates_only)] = ()
    """Where given, each replicate draws one of these with equal chance, and the fit's own estimates
    only stand for them where one curve is needed."""
    prior_allee_share: Annotated[float, Field(ge=0, le=1)] | None = None
    """The share of the members that would have an Allee threshold if there were no data."""
    second_recipe: bool = False
    """A released key of the profile; code reads `recipe`."""

    def __post_init__(self) -> None:
        if self.form not in FORMS:
            raise ValueError("should name a recruitment form that this Codscope knows")
        if missing := [key for key in self.shape.symbols if key not in self.parameters]:
            raise ValueError(f"lacks the parameter {missing[0]}")
        if any(member.members for member in self.members):
            raise ValueError("should have no members within members")

    @property
    def recipe(self) -> str:
        """The key of the `Recipe` that made an outlook. Other models run as under the oldest recipe."""
        return "second" if self.second_recipe else "first"

    @property
    def shape(self) -> RecruitmentModel:
        return FORMS[self.form]

    @cached_property
    def equation(self) -> Equation:
        return self.shape.with_values(self.parameters, self.sigma, self.rho)

    @cached_property
    def member_equations(self) -> tuple[Equation, ...]:
        return tuple(member.equation for member in self.members)

    @property
    def default_weight_exponent(self) -> float:
        """Rounded, so that a link can hold it exactly."""
        return round(self.parameters["c"], 2)

    @property
    def start_factor(self) -> float:
        """An ensemble member's doubt about the last assessed year, as a multiplier on its numbers."""
        return self.parameters.get("start_factor", 1.0)

    def symbol(self, key: str) -> Symbol:
        return (self.shape.symbols | _BESIDE_THE_FORM)[key]

    def rescaled(self, factor: float) -> "Fit":
        """For a stock with this many times the fish."""
        powers = {key: POWER_OF_SIZE.get(one.unit, 0) for key, one in self.shape.symbols.items()}
        return replace(
            self,
            parameters={key: value * factor ** powers.get(key, 0) for key, value in self.parameters.items()},
            members=tuple(member.rescaled(factor) for member in self.members),
            hindcast_ssb_t=np.empty(0),
        )

    def with_weight_exponent(self, exponent: float) -> "Fit":
        return Fit(self.form, self.parameters | {"c": exponent}, self.sigma, self.rho)

    def mean_recruits(self, ssb: Array, ssb_n: Array, sst: Value, sst_spread: Value | None = None) -> Array:
        """Thousands, from the spawning year's SSB and SSB_N (t) and the SST (°C) that the form reads."""
        return self.equation.mean_recruits(ssb, ssb_n, sst, sst_spread)
