"""Different recruitment in different parts of a batch."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, fields, is_dataclass, replace
from functools import lru_cache
from typing import Any

import numpy as np

from model.core.arrays import Array, Value
from model.recruitment.equation import Equation


@dataclass(frozen=True, eq=False)
class Mixture:
    parts: tuple[tuple[Array, Equation], ...]
    """One for each kind of equation: its places in the flattened choices, and the equation with one
    value of each parameter for each of those places."""
    sigma: Array
    """In the shape of the choices, as is `rho`."""
    rho: Array

    def mean_recruits(self, ssb: Array, ssb_n: Array, sst: Value, sst_spread: Value | None = None) -> Array:
        """As `Equation.mean_recruits`. The last axes of the inputs broadcast against the choices."""
        recruits: Array
        if sst_spread is None and ssb.shape == self.sigma.shape and np.shape(sst) == ssb.shape[-1:]:
            # A plain year of a run, which needs none of the broadcasting below.
            sst = np.ravel(sst if ssb.ndim == 1 else sst + np.zeros(ssb.shape))
            ssb, ssb_n, recruits = ssb.ravel(), ssb_n.ravel(), np.empty(ssb.size)
            for places, part in self.parts:
                recruits[places] = part.mean_recruits(ssb[places], ssb_n[places], sst[places])
            return recruits.reshape(self.sigma.shape)
        batch = np.broadcast(ssb, sst, self.sigma).shape
        flat = (*batch[: len(batch) - self.sigma.ndim], -1)
        inputs = [_flattened(value, batch, flat) for value in (ssb, ssb_n, sst, sst_spread)]
        recruits = np.empty(batch)
        for places, part in self.parts:
            here: list[Any] = [
                value.take(places, axis=-1) if isinstance(value, np.ndarray) else value for value in inputs
            ]
            recruits.reshape(flat)[..., places] = part.mean_recruits(*here)
        return recruits


def _flattened(value: Value | None, batch: tuple[int, ...], flat: tuple[int, ...]) -> Value | None:
    if not isinstance(value, np.ndarray):
        return value
    return (value if value.shape == batch else value + np.zeros(batch)).reshape(flat)


def mixture(members: Sequence[Equation], choices: Array, weight_exponents: Value | None = None) -> Mixture:
    """`choices` says which member each place along a batch's last axes follows.

    `weight_exponents` broadcasts against it, in place of the members' own.
    """
    chosen = _chosen(tuple(members), choices.astype(np.intp).tobytes(), choices.shape)
    if weight_exponents is None:
        return chosen
    parts = []
    for places, part in chosen.parts:
        exponents = weight_exponents
        if isinstance(exponents, np.ndarray):
            exponents = np.broadcast_to(exponents, choices.shape).ravel()[places]
        parts.append((places, replace(part, weight_exponent=exponents if np.any(exponents) else 0.0)))
    return replace(chosen, parts=tuple(parts))


@lru_cache(maxsize=160)
def _chosen(members: tuple[Equation, ...], choices: bytes, shape: tuple[int, ...]) -> Mixture:
    kind_of, rank_of, stacks = _stacked_by_kind(members)
    chosen, parts = np.frombuffer(choices, dtype=np.intp), []
    sigma, rho = np.empty((2, len(chosen)))
    for kind, stack in enumerate(stacks):
        if len(places := np.flatnonzero(kind_of[chosen] == kind)):
            parts.append((places, part := _picked(stack, rank_of[chosen[places]])))
            sigma[places], rho[places] = part.sigma, part.rho
    return Mixture(tuple(parts), sigma.reshape(shape), rho.reshape(shape))


@lru_cache(maxsize=256)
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
