"""Different recruitment in different parts of a batch."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from model.core.arrays import Array, Value
from model.recruitment.forms import FORMS
from model.recruitment.relation import Relation

# Each form costs a call a year, so these run as the wider form with γ = 1.
_SPECIAL_CASES = {"ricker": "saila-lorda", "beverton-holt": "sigmoidal-bh"}


@dataclass(frozen=True, eq=False)
class Mixture:
    parts: tuple[tuple[Array, Relation], ...]
    """One for each form: its places in the flattened choices, and a relation with arrays for parameters."""
    sigma: Array
    rho: Array

    def mean_recruits(self, ssb: Array, ssb_n: Array, sst: Value, sst_spread: Value | None = None) -> Array:
        batch = np.broadcast(ssb, sst, self.sigma).shape
        flat = (*batch[: len(batch) - self.sigma.ndim], -1)
        inputs: list[Any] = [
            (value + np.zeros(batch)).reshape(flat) if isinstance(value, np.ndarray) else value
            for value in (ssb, ssb_n, sst, sst_spread)
        ]
        recruits = np.empty(batch)
        for places, part in self.parts:
            here = [
                value.take(places, axis=-1) if isinstance(value, np.ndarray) else value for value in inputs
            ]
            recruits.reshape(flat)[..., places] = part.mean_recruits(*here)
        return recruits


def mixture(members: Sequence[Relation], choices: Array, weight_exponents: Value | None = None) -> Mixture:
    """`choices` says which member each place along a batch's last axes follows.

    `weight_exponents` broadcasts against it, in place of the members' own.
    """
    kinds = [(_SPECIAL_CASES.get(one.form, one.form), "Speak" in one.parameters) for one in members]
    chosen, parts = choices.ravel(), []
    sigma, rho, own = np.array([(one.sigma, one.rho, one.parameters["c"]) for one in members]).T[:, chosen]
    exponents = own if weight_exponents is None else (weight_exponents + np.zeros(choices.shape)).ravel()
    for form, held in dict.fromkeys(kinds):
        alike = [index for index, kind in enumerate(kinds) if kind == (form, held)]
        if not len(places := np.flatnonzero(np.isin(chosen, alike))):
            continue
        names = [*FORMS[form].parameters, *["Speak"] * held]
        table = np.array([[members[index].parameters.get(name, 1.0) for index in alike] for name in names])
        parameters: Any = dict(zip(names, table[:, np.searchsorted(alike, chosen[places])], strict=True))
        parameters["c"] = exponents[places] if exponents[places].any() else 0.0
        values: Any = sigma[places], rho[places]
        parts.append((places, Relation(form, parameters, *values)))
    return Mixture(tuple(parts), sigma.reshape(choices.shape), rho.reshape(choices.shape))
