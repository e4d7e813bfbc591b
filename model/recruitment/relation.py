"""A recruitment form with values for its parameters, and batches that mix several."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Annotated, Any, Protocol

import numpy as np
from pydantic import Field

from model.arrays import Array, Value
from model.recruitment.forms import FORMS, Form
from model.stock.fields import Finite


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

    def median_recruits(self, ssb: Array, ssb_n: Array, sst: Value) -> Array:
        return self.mean_recruits(ssb, ssb_n, sst) / self._mean_over_median

    @cached_property
    def _mean_over_median(self) -> Value:
        return np.exp(np.square(self.sigma) / 2)


@dataclass(frozen=True, eq=False)
class Mixture:
    """Different recruitment in different parts of a batch."""

    parts: tuple[tuple[tuple[Any, ...], Recruitment], ...]
    """Each with its index into the batch's trailing axes."""
    sigma: Array
    rho: Array

    def mean_recruits(self, ssb: Array, ssb_n: Array, sst: Value, sst_spread: Value | None = None) -> Array:
        batch = np.broadcast(ssb, sst, self.sigma).shape
        ssb, ssb_n = (one if one.shape == batch else np.broadcast_to(one, batch) for one in (ssb, ssb_n))
        recruits = np.empty(batch)
        for where, part in self.parts:
            here = _part_of(sst, where), None if sst_spread is None else _part_of(sst_spread, where)
            recruits[where] = part.mean_recruits(ssb[where], ssb_n[where], *here)
        return recruits


def _part_of(value: Value, where: tuple[Any, ...]) -> Value:
    """Index like the batch, but leave alone the axes that only broadcast."""
    if not isinstance(value, np.ndarray) or not value.ndim:
        return value
    sizes, indices = value.shape[::-1], where[:0:-1]
    kept = [
        index if size > 1 else 0 if isinstance(index, int) else slice(None)
        for size, index in zip(sizes, indices, strict=False)
    ]
    return value[(..., *kept[::-1])]


def _mix(parts: Sequence[tuple[tuple[Any, ...], Recruitment]], shape: tuple[int, ...]) -> Mixture:
    sigma, rho = np.empty(shape), np.empty(shape)
    for where, part in parts:
        sigma[where], rho[where] = part.sigma, part.rho
    return Mixture(tuple(parts), sigma, rho)


def by_row(rows: Sequence[Recruitment], replicates: int) -> Mixture:
    """A batch of rows × replicates with one recruitment in each row."""
    return _mix([((..., row, slice(None)), part) for row, part in enumerate(rows)], (len(rows), replicates))


def stacked(
    members: Sequence[Relation], choices: Array, weight_exponent: float
) -> Iterator[tuple[Array, Relation]]:
    """For each form among the chosen members: where they stand in `choices`, and one relation whose
    parameters are arrays along them."""
    forms = np.array([member.form for member in members])
    for form in dict.fromkeys(forms[choices].tolist()):
        columns = np.flatnonzero(forms[choices] == form)
        names = list(members[choices[columns[0]]].parameters)
        table = np.array([[*(m.parameters.get(n, 0.0) for n in names), m.sigma, m.rho] for m in members])
        *values, sigma, rho = table[choices[columns]].T
        parameters: Any = dict(zip(names, values, strict=True)) | {"c": weight_exponent}
        yield columns, Relation(form, parameters, sigma, rho)


def by_replicate(members: Sequence[Relation], choices: Array, weight_exponent: float) -> Mixture:
    """Replicate i follows member `choices[i]`."""
    parts = [((..., columns), part) for columns, part in stacked(members, choices, weight_exponent)]
    return _mix(parts, (len(choices),))
