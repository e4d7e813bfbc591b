"""A recruitment model: a curve with its temperature effect, its name and the way it is estimated."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from model.core.arrays import Value
from model.recruitment.curve import Curve
from model.recruitment.equation import Equation
from model.recruitment.symbols import RECRUITS, Symbol
from model.recruitment.temperature import Exponential, TemperatureEffect

_WEIGHT_EXPONENT = {"c": Symbol("c", "", "weight exponent")}
_CEILING = {"Rcap": Symbol("Rcap", RECRUITS, "mean of the five largest year classes")}


@dataclass(frozen=True)
class ToRecruits:
    """Least squares on ln recruits. The curve's fields are a height, an SSB scale and perhaps γ."""

    lowest_scale: float = 0.0
    """A bound of its own on the SSB scale, as a share of the largest observed SSB."""
    within_data: bool = False
    """The SSB scale must lie among the observed SSB."""


@dataclass(frozen=True)
class ToHistory:
    """A search for the run through the assessed years that best follows their SSB."""


@dataclass(frozen=True)
class Borrowed:
    """The fit of a plainer form, to which this one adds an Allee term at a share of the largest SSB."""

    form: str


@dataclass(frozen=True)
class RecruitmentModel:
    """What a user chooses. A `Fit` holds its estimates for a stock, and an `Equation` computes with them."""

    label: str
    summary: str
    curve: type[Curve] = Curve
    """A model of many members has none of its own."""
    fit: ToRecruits | ToHistory | Borrowed | None = None
    """None where it is not fitted to assessments as one curve."""
    temperature: type[TemperatureEffect] = Exponential
    counts_abundance: bool = False
    """The curve takes SSB_N, not SSB."""
    capped: bool = False
    """Expected recruits never exceed Rcap."""
    has_process_error: bool = False
    """Survival and weight vary from year to year too."""
    pools_members: bool = False
    """Its thresholds are medians over its members, not those of the most typical one."""

    @property
    def gives_median(self) -> bool:
        return not isinstance(self.fit, ToHistory)

    @property
    def symbols(self) -> dict[str, Symbol]:
        """By the key that profiles use."""
        ceiling = _CEILING if self.capped else {}
        return self.curve.symbols() | _WEIGHT_EXPONENT | self.temperature.symbols() | ceiling

    @property
    def lines(self) -> tuple[str, ...]:
        """The equation for mean recruits R, as users see it."""
        product = "curve·weight·temperature" + ("·exp(σ^2/2)" if self.gives_median else "")
        return (
            *self.curve.equation,
            "weight = (SSB/SSB_N)^c",
            self.temperature.equation,
            f"R = min({product}, Rcap)" if self.capped else f"R = {product}",
        )

    def with_values(self, values: Mapping[str, Any], sigma: Value = 0.0, rho: Value = 0.0) -> Equation:
        """`values` has the keys of `symbols`."""
        return Equation(
            curve=self.curve.from_keys(values),
            temperature=self.temperature.from_keys(values),
            weight_exponent=values["c"],
            ceiling_thousands=values["Rcap"] if self.capped else None,
            counts_abundance=self.counts_abundance,
            gives_median=self.gives_median,
            sigma=sigma,
            rho=rho,
        )
