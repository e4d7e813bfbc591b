"""The list that ASAP writes to its .rdat file. It names no units; thousands, kg and tonnes are its custom."""

from dataclasses import replace

import numpy as np

from model.core.arrays import Array
from model.core.errors import InputError
from model.importing.findings import NOT_NEEDED, Findings
from model.importing.opening.r_values import RValue
from model.importing.origin import Origin
from model.importing.quantities import QUANTITIES
from model.importing.tables.arrays import in_usual_unit
from model.importing.tables.numbers import as_label

_TABLES = {
    "N.age": "numbers_thousands",
    "F.age": "fishing_mortality",
    "M.age": "natural_mortality",
    "maturity": "maturity",
    "WAA.ssb": "stock_weight_kg",
    "WAA.catch.all": "catch_weight_kg",
}


def is_asap(value: RValue) -> bool:
    return all(len(value[name].shape) == 2 for name in ("N.age", "F.age")) and bool(value["parms"].items)


def read_asap(run: RValue, source: Origin, findings: Findings) -> None:
    options, (year_count, age_count) = run["options"], run["N.age"].shape
    if options["isfecund"].number:
        raise InputError(f"{source} counts spawners as fecundity, not as biomass, so it gives no SSB.")
    first = run["parms"]["styr"].number or 0
    years = run["N.age"].labels(0) or [as_label(first + at) for at in range(year_count)]
    ages = run["N.age"].labels(1) or [str(age) for age in range(1, age_count + 1)]

    def add(name: str, values: Array, part: str) -> None:
        by_age = QUANTITIES[name].by_age
        found = in_usual_unit(name, values, source.within("part", part), years, ages if by_age else None)
        findings.add(replace(found, plus_group=by_age))

    for part, name in _TABLES.items():
        if (table := run["WAA.mats"][part] if part.startswith("WAA") else run[part]).shape:
            add(name, table.array, part)
    for part, name in (("SSB", "ssb_t"), ("F.report", "fbar")):
        if len(run[part].numbers):
            add(name, run[part].numbers, part)
    if fleets := [
        one.array for one in (run["catch.obs"], run["discard.obs"]) if one.shape[1:] == (year_count,)
    ]:
        with np.errstate(all="ignore"):
            add("catch_t", np.vstack(fleets).sum(axis=0), "catch.obs")
    if (share := options["frac.yr.spawn"].number) is not None:
        for name in ("f_before_spawning", "m_before_spawning"):
            add(name, np.full((year_count, age_count), share), "frac.yr.spawn")
    if None not in (span := (options["Freport.agemin"].number, options["Freport.agemax"].number)):
        findings.facts.fbar_ages = "{:.0f}-{:.0f}".format(*span)
    findings.pass_over(source.within("parts", "fleets, indices, fits and the like"), NOT_NEEDED)
