"""The list that ASAP writes to its .rdat file. It names no units; thousands, kg and tonnes are its custom."""

import numpy as np
import pandas as pd

from model.core.errors import InputError
from model.importing.findings import NOT_NEEDED, Findings, Found
from model.importing.opening.r_values import RValue
from model.importing.origin import Origin
from model.importing.quantities import QUANTITIES, UNITS
from model.importing.tables.arrays import labelled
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

    def add(name: str, values: pd.Series, place: Origin) -> None:
        answer = QUANTITIES[name].unit_answer
        unit = UNITS[answer][1] if answer else ""
        findings.add(
            Found(name, values, place, unit, unit_is_custom=True, plus_group=QUANTITIES[name].by_age)
        )

    for part, name in _TABLES.items():
        table, place = (
            run["WAA.mats"][part] if part.startswith("WAA") else run[part],
            source.within("part", part),
        )
        if table.shape:
            add(
                name, labelled(name, table.numbers.reshape(table.shape, order="F"), place, years, ages), place
            )
    yearly = {"SSB": ("ssb_t", run["SSB"].numbers), "F.report": ("fbar", run["F.report"].numbers)}
    fleets = [one for one in (run["catch.obs"], run["discard.obs"]) if one.shape[1:] == (year_count,)]
    if fleets:
        with np.errstate(all="ignore"):
            caught = sum(one.numbers.reshape(one.shape, order="F").sum(axis=0) for one in fleets)
        yearly["catch.obs"] = "catch_t", np.asarray(caught)
    for part, (name, values) in yearly.items():
        if len(values):
            add(name, labelled(name, values, place := source.within("part", part), years), place)
    if (share := options["frac.yr.spawn"].number) is not None:
        for name in ("f_before_spawning", "m_before_spawning"):
            place = source.within("part", "frac.yr.spawn")
            add(name, labelled(name, np.full((year_count, age_count), share), place, years, ages), place)
    if None not in (span := (options["Freport.agemin"].number, options["Freport.agemax"].number)):
        findings.facts.fbar_ages = "{:.0f}-{:.0f}".format(*span)
    findings.pass_over(source.within("parts", "fleets, indices, fits and the like"), NOT_NEEDED)
