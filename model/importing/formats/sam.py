"""The fit that SAM's `sam.fit()` returns. It names no units; thousands, kg and tonnes are its custom."""

import numpy as np
from scipy.special import expit

from model.core.arrays import Array
from model.core.errors import InputError
from model.importing.findings import NOT_NEEDED, Findings
from model.importing.opening.r_values import RValue
from model.importing.origin import Origin
from model.importing.tables.arrays import in_usual_unit

_INPUTS = {
    "natMor": "natural_mortality",
    "stockMeanWeight": "stock_weight_kg",
    "catchMeanWeight": "catch_weight_kg",
    "propMat": "maturity",
    "propF": "f_before_spawning",
    "propM": "m_before_spawning",
}
_PROCESSES = {
    "natMor": ("mortalityModel", "logNM", np.exp),
    "stockMeanWeight": ("stockWeightModel", "logSW", np.exp),
    "catchMeanWeight": ("catchWeightModel", "logCW", np.exp),
    "propMat": ("matureModel", "logitMO", expit),
}
"""Inputs that SAM may take as mere observations: the switch, the estimate, and its way back from the link."""


def is_sam(value: RValue) -> bool:
    return value.is_a("sam", "msam") or all(value["pl"][name].shape for name in ("logN", "logF"))


def read_sam(fit: RValue, source: Origin, findings: Findings) -> None:
    if fit.is_a("msam"):
        raise InputError(
            f"{source} is a multi-stock SAM fit, which is not read; save one stock's tables as CSV, or "
            "make it an FLStock."
        )
    conf, years, shape = fit["conf"], fit["data"]["years"].cells(), fit["pl"]["logN"].shape
    if shape[1:] != (len(years),) or (youngest := conf["minAge"].number) is None:
        raise InputError(f"{source} is a SAM fit, but lacks pl$logN for each of data$years, or conf$minAge.")
    ages = (youngest + np.arange(shape[0])).tolist()

    def add(name: str, values: Array, part: str) -> None:
        """Catches, and so their weights, often end a year before the rest."""
        place, by_age = source.within("part", part), values.ndim > 1
        findings.add(in_usual_unit(name, values, place, years[: len(values)], ages if by_age else None))

    with np.errstate(all="ignore"):
        by_fleet = _fishing(fit, source, findings)
        add("numbers_thousands", np.exp(fit["pl"]["logN"].array.T), "logN")
        add("fishing_mortality", by_fleet.sum(axis=2), "logF")
        for part, name in _INPUTS.items():
            if (table := _input(fit, part, len(years))).ndim > 1:
                add(name, _over_fleets(table, by_fleet, source.within("part", part)), part)
        ssb, error = _reported(fit, "logssb")
        if len(ssb) == len(years):
            add("ssb_t", np.exp(ssb), "logssb")
            add("ssb_low_t", np.exp(ssb - 2 * error), "logssb - 2 SE")  # as in SAM's own tables
            add("ssb_high_t", np.exp(ssb + 2 * error), "logssb + 2 SE")
        if len(catch := _reported(fit, "logCatch")[0]):
            add("catch_t", np.exp(catch), "logCatch")
    if (plus_group := conf["maxAgePlusGroup"].number) is not None:
        findings.facts.description.setdefault("plus_group", bool(plus_group))
    if len(span := conf["fbarRange"].numbers) == 2:
        findings.facts.fbar_ages = "{:.0f}-{:.0f}".format(*span)
    findings.pass_over(source.within("parts", "observations, parameters and the like"), NOT_NEEDED)


def _fishing(fit: RValue, source: Origin, findings: Findings) -> Array:
    """Years × ages × fishing fleets. Ages may share a row of logF, and a key of -1 means no fishing."""
    keys, states = fit["conf"]["keyLogFsta"].array, fit["pl"]["logF"].array
    kinds, (ages, years) = fit["data"]["fleetTypes"].numbers, fit["pl"]["logN"].shape
    if (
        keys.shape[1:] != (ages,)
        or states.shape[1:] != (years,)
        or not np.isin(keys, range(-1, len(states))).all()
    ):
        raise InputError(f"{source} is a SAM fit, but its conf$keyLogFsta does not match its pl$logF.")
    keys = keys[kinds == 0 if len(kinds) == len(keys) else keys.max(axis=1) >= 0]
    findings.allowance.spend("cells", keys.size * years)
    return np.asarray(np.vstack([np.exp(states), np.zeros(years)])[keys.astype(int)].T)


def _input(fit: RValue, part: str, years: int) -> Array:
    """The estimate, where the fit made one. It may run on past the fit's years."""
    table = fit["data"][part].array
    if part in _PROCESSES:
        switch, estimate, inverse = _PROCESSES[part]
        table = inverse(fit["pl"][estimate].array) if fit["conf"][switch].number else table
    return table[:years]


def _over_fleets(table: Array, by_fleet: Array, source: Origin) -> Array:
    """A table with a layer for each fleet is averaged by the fleets' F."""
    if table.ndim == 2 or table.shape[2:] == (1,):
        return table.reshape(table.shape[:2])
    if table.shape[1:] != by_fleet.shape[1:]:
        raise InputError(f"{source} does not have a layer of years × ages for each fishing fleet.")
    weights = (by_fleet[: len(table)] + 1e-12) * np.isfinite(table)
    return np.asarray(np.nansum(table * weights, axis=2) / weights.sum(axis=2))


def _reported(fit: RValue, name: str) -> tuple[Array, Array]:
    """A series of the fit's own report, and its standard errors."""
    values, errors = fit["sdrep"]["value"], fit["sdrep"]["sd"].numbers
    at = np.flatnonzero(
        np.array(values.attribute("names").texts[: len(values.numbers)], dtype=object) == name
    )
    return values.numbers[at], errors[at] if len(errors) == len(values.numbers) else at * np.nan
