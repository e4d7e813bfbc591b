"""Different recruitment in different parts of a batch."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, fields, is_dataclass, replace
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np

from model.core.arrays import Array, Value
from model.core.cache import cached
from model.recruitment.curve import Curve
from model.recruitment.equation import Equation
from model.recruitment.temperature import TemperatureEffect

Parts: TypeAlias = tuple[tuple[Array, Any], ...]
"""For each kind: its places in the flattened choices, and one thing of that kind that has a value of each
parameter for each of those places."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Mixture(Equation):
    """Its values have the shape of the choices, and the last axes of its inputs broadcast against that."""

    sigma: Array
    rho: Array
    kinds: Parts

    @cached_property
    def parts(self) -> list[tuple[Array, Equation]]:
        """The equation of each kind and its places, for callers that take the kinds one by one."""
        exponent, shape = self.weight_exponent, self.sigma.shape
        parts = []
        for places, kind in self.kinds:
            own = np.broadcast_to(exponent, shape).ravel()[places] if np.ndim(exponent) else exponent
            parts.append((places, replace(kind, weight_exponent=own if np.any(own) else 0.0)))
        return parts

    def recruits(self, ssb: Array, ssb_n: Array, sst: Value, sst_spread: Value | None = None) -> Array:
        if sst_spread is None:
            return super().recruits(ssb, ssb_n, sst)
        # The average over SST is slow under a ceiling, so kinds that have none are spared it.
        calls = tuple((places, part.recruits) for places, part in self.parts)
        return _by_kind(calls, self.sigma.shape, ssb, ssb_n, sst, sst_spread)


@dataclass(frozen=True, eq=False)
class _Curves(Curve):
    calls: Parts
    shape: tuple[int, ...]

    def recruits(self, spawners: Array) -> Array:
        if spawners.shape != self.shape:
            return _by_kind(self.calls, self.shape, spawners)
        # A year of a run, which cannot afford the time that broadcasting takes.
        spawners, recruits = spawners.ravel(), np.empty(spawners.size)
        for places, call in self.calls:
            recruits[places] = call(spawners[places])
        return recruits.reshape(self.shape)


@dataclass(frozen=True, eq=False)
class _Temperatures(TemperatureEffect):
    calls: Parts
    shape: tuple[int, ...]

    def factor(self, sst_c: Value) -> Array:
        return _by_kind(self.calls, self.shape, sst_c)


def _by_kind(calls: Parts, shape: tuple[int, ...], *inputs: Value) -> Array:
    """Each kind's function of the inputs, at its own places."""
    batch = np.broadcast_shapes(shape, *map(np.shape, inputs))
    flat = (*batch[: len(batch) - len(shape)], -1)
    values = [np.broadcast_to(one, batch).reshape(flat) if np.ndim(one) else one for one in inputs]
    result = np.empty(batch)
    for places, call in calls:
        here = (one.take(places, axis=-1) if np.ndim(one) else one for one in values)  # type: ignore[union-attr]
        result.reshape(flat)[..., places] = call(*here)
    return result


def mixture(members: Sequence[Equation], choices: Array, weight_exponents: Value | None = None) -> Mixture:
    """`choices` says which member each place along a batch's last axes follows.

    `weight_exponents` broadcasts against it, in place of the members' own.
    """
    chosen = _chosen(tuple(members), choices)
    if weight_exponents is None:
        return chosen
    return replace(chosen, weight_exponent=weight_exponents if np.any(weight_exponents) else 0.0)


@cached
def _chosen(members: tuple[Equation, ...], choices: Array) -> Mixture:
    kind_of, rank_of, stacks = _stacked_by_kind(members)
    chosen, shape = choices.ravel(), choices.shape
    kinds = tuple(
        (places, _picked(stack, rank_of[chosen[places]]))
        for kind, stack in enumerate(stacks)
        if len(places := np.flatnonzero(kind_of[chosen] == kind))
    )

    def each(name: str) -> Array:
        values = [getattr(one, name) for one in members]
        return np.array([np.inf if value is None else value for value in values])[chosen].reshape(shape)

    return Mixture(
        curve=_Curves(tuple((places, kind.curve.recruits) for places, kind in kinds), shape),
        temperature=_Temperatures(tuple((places, kind.temperature.factor) for places, kind in kinds), shape),
        weight_exponent=each("weight_exponent"),
        ceiling_thousands=each("ceiling_thousands"),
        counts_abundance=each("counts_abundance"),
        gives_median=each("gives_median"),
        sigma=each("sigma"),
        rho=each("rho"),
        kinds=kinds,
    )


@cached
def _stacked_by_kind(members: tuple[Equation, ...]) -> tuple[Array, Array, list[Equation]]:
    """Each member's kind and its rank within that kind; and for each kind, one equation of arrays."""
    groups: dict[object, list[Equation]] = {}
    places = []
    for member in members:
        wide = replace(member, curve=member.curve.widened())
        group = groups.setdefault(kind := _kind(wide), [])
        places.append((list(groups).index(kind), len(group)))
        group.append(wide)
    kind_of, rank_of = np.array(places).T
    return kind_of, rank_of, [_combined(group, np.array) for group in groups.values()]


def _picked(stack: Equation, ranks: Array) -> Equation:
    return _combined([stack], lambda values: values[0][ranks])


def _kind(value: Any) -> object:
    """All that is not a number: values of one kind differ only in their numbers."""
    if is_dataclass(value):
        return type(value), *(_kind(getattr(value, field.name)) for field in fields(value))
    return value if value is None or isinstance(value, bool) else float


def _combined(values: Sequence[Any], combine: Callable[[Sequence[Any]], Array]) -> Any:
    """One value of the kind of `values`, whose every number is `combine` of theirs."""
    first = values[0]
    if not is_dataclass(first):
        return first if first is None or isinstance(first, bool) else combine(values)
    kind: Any = type(first)
    return kind(*(_combined([getattr(one, f.name) for one in values], combine) for f in fields(first)))
