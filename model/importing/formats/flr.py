"""FLR's FLStock. Each slot is an array of age, year, unit, season, area and iteration."""

import warnings
from itertools import product

import numpy as np

from model.core.errors import InputError, quoted
from model.importing.answers import plain_name
from model.importing.findings import NOT_NEEDED, Findings, Found
from model.importing.opening.r_values import RValue
from model.importing.origin import Origin
from model.importing.quantities import QUANTITIES
from model.importing.tables.arrays import labelled
from model.importing.tables.numbers import as_label

_SLOTS = {
    "stock.n": "numbers_thousands",
    "harvest": "fishing_mortality",
    "m": "natural_mortality",
    "stock.wt": "stock_weight_kg",
    "catch.wt": "catch_weight_kg",
    "mat": "maturity",
    "harvest.spwn": "f_before_spawning",
    "m.spwn": "m_before_spawning",
    "catch": "catch_t",
    "landings": "landings_t",
}
_AXES = 6


def is_flstock(value: RValue) -> bool:
    return {"stock.n", "harvest", "range"} <= value.attributes.keys()


def unit_of(quant: RValue) -> str:
    """FLR writes NA for no unit, and 1 for single fish."""
    unit = "".join(quant.attribute("units").texts[:1]).strip()
    return {"NA": "", "NC": "", "NA NA": "", "NA * NA": "", "1": "fish"}.get(unit, unit)


def read_flstock(stock: RValue, source: Origin, findings: Findings) -> None:
    numbers, extent = stock.attribute("stock.n"), stock.attribute("range")
    if len(numbers.shape) != _AXES:
        raise InputError(f"{source} is an FLStock with no numbers at age.")
    if numbers.shape[3] > 1:
        raise InputError(
            f"{source} has {numbers.shape[3]} seasons; make it yearly first, with simplify() in FLR."
        )
    if (fishing := unit_of(stock.attribute("harvest")).lower()) not in ("f", ""):
        raise InputError(f"{source} holds its fishing as {quoted(fishing)}, not as a mortality F.")
    unit, area = _part(numbers, source, findings)
    for slot, name in _SLOTS.items():
        quant, place = stock.attribute(slot), source.within("slot", slot)
        if len(quant.shape) != _AXES:
            continue
        array = quant.array[:, :, min(unit, quant.shape[2] - 1), 0, min(area, quant.shape[4] - 1)]
        if array.shape[-1] > 1:
            findings.interview.note(f"{source} has {array.shape[-1]} iterations; their median is used.")
        with warnings.catch_warnings(action="ignore"), np.errstate(all="ignore"):
            table = np.nanmedian(array, axis=-1).T
        by_age = QUANTITIES[name].by_age
        values = labelled(
            name,
            table if by_age else table[:, 0],
            place,
            quant.labels(1),
            quant.labels(0) if by_age else None,
        )
        stated = unit_of(quant) if QUANTITIES[name].unit_answer else ""
        # FLR gives a total the product of its parts' units, which may be "1000 * kg" or unknown.
        stated = "" if "NA" in stated.split() else stated
        findings.add(
            Found(name, values, place, stated, plus_group=by_age and extent["plusgroup"].number is not None)
        )
    if None not in (ages := (extent["minfbar"].number, extent["maxfbar"].number)):
        findings.facts.fbar_ages = "{:.0f}-{:.0f}".format(*ages)
    findings.facts.name = findings.facts.name or plain_name("".join(stock.attribute("name").texts[:1]))
    findings.pass_over(source.within("slots", "catch.n, discards, stock and the like"), NOT_NEEDED)


def _part(numbers: RValue, source: Origin, findings: Findings) -> tuple[int, int]:
    """Units (such as sexes) and areas are never merged: the user picks one."""
    units, areas = (
        [as_label(one) for one in numbers.labels(axis)[:30]] if numbers.shape[axis] > 1 else [""]
        for axis in (2, 4)
    )
    parts = {
        plain_name(f"{unit} {area}"): (u, a)
        for (u, unit), (a, area) in product(enumerate(units), enumerate(areas))
    }
    if not parts:
        raise InputError(f"{source} has several units or areas with no names.")
    return parts[findings.interview.choose(source, list(parts))]
