"""A stock on the scale of its newest record: the old tables are rescaled to it, and it is shown as it is."""

from dataclasses import fields, replace

import numpy as np

from model.core import population
from model.core.arrays import Array
from model.stock.bridge import Scaled
from model.stock.description import OfficialPoints
from model.stock.history import History
from model.stock.later import LaterRecord
from model.stock.life_history import Start
from model.stock.stock import Stock
from model.today.latest import life_after
from model.today.scale import NOT_COMPARABLE, by_year, on_base_scale, recruit_lag, significant


def record_of(stock: Stock) -> LaterRecord:
    """Its later record; with none, the yearly figures that were published beside its tables."""
    if stock.later:
        return stock.later
    history = stock.history
    ssb = np.where(history.published_ssb_t > 0, history.published_ssb_t, history.ssb_t)
    series = history.published_ssb_low_t, history.published_ssb_high_t, history.recruits_thousands
    return LaterRecord(stock.description, history.years, ssb, *series, history.fbar, history.catch_t)


def on_published_scale(stock: Stock) -> tuple[Stock, Scaled]:
    """The tables with as many fish as the record has, and the record's series beside them.

    An index has no tonnes of its own, so it takes those of the tables.
    """
    record = record_of(stock)
    joined, is_index = on_base_scale(stock, record), "ssb" in record.indices
    factor = 1.0 if is_index else 1 / joined.ssb_scale
    tonnes_a_unit = joined.ssb_scale if is_index else 1.0
    notes = [note for note in joined.notes if "not comparable" not in note and "fishing pressure" not in note]
    if abs(factor - 1) > NOT_COMPARABLE:
        notes.append(
            f"The newest record has {factor:.2g} times the spawners of the tables by age, which end in "
            f"{stock.last_year}. The tables, and their recruits, are rescaled to it."
        )
    scaled = Scaled(
        ssb_t={
            year: ssb * tonnes_a_unit for year, ssb in by_year(record.years, record.ssb).items() if ssb > 0
        },
        recruits_thousands={year: value * factor for year, value in joined.recruits_thousands.items()},
        fbar={} if "fbar" in record.indices else by_year(record.years, record.fbar),
        catch_t=stock.agency.tonnes("catch") | by_year(record.years, record.catch_t),
        ssb_scale=tonnes_a_unit,
        catch_guides_fishing=True,
        points=_points(stock, record, joined.ssb_scale),
        notes=tuple(notes),
    )
    return _with_revised_recruits(_rescaled(stock, factor), scaled), scaled


def limit_is_official(stock: Stock) -> bool:
    """Whether a Blim is published on the scale of the newest record."""
    record = record_of(stock)
    if stock.agency.stand_in:
        return False
    if _own_points(stock, record).blim_t:
        return True
    return bool(stock.description.reference_points.blim_t) and _same_tonnes(
        record, on_base_scale(stock, record).ssb_scale
    )


def _own_points(stock: Stock, record: LaterRecord) -> OfficialPoints:
    points = record.description.reference_points
    return stock.agency.index_points or points if "ssb" in record.indices and not points.blim_t else points


def _same_tonnes(record: LaterRecord, ssb_scale: float) -> bool:
    return "ssb" not in record.indices and abs(ssb_scale - 1) <= NOT_COMPARABLE


def _points(stock: Stock, record: LaterRecord, ssb_scale: float) -> OfficialPoints:
    """The record's own, as published. If it has no Blim, the tables' limits follow their rescaling."""
    older, newer, is_index = (
        stock.description.reference_points,
        _own_points(stock, record),
        "ssb" in record.indices,
    )
    same = _same_tonnes(record, ssb_scale)
    limits = {}
    for name in (one.name for one in fields(OfficialPoints) if one.name.endswith("_t")):
        if value := getattr(newer, name):
            limits[name] = significant(value * ssb_scale) if is_index else value
        elif (value := getattr(older, name)) and not newer.blim_t:
            limits[name] = value if same or is_index else significant(value / ssb_scale, 3)
    return OfficialPoints(**limits, fmsy=newer.fmsy or (older.fmsy if same or is_index else None))


def _rescaled(stock: Stock, factor: float) -> Stock:
    history, ages = stock.history, stock.ages
    series = {name: getattr(history, name) * factor for name in ("ssb_t", "ssb_n_t", "recruits_thousands")}
    latest = ages.latest and replace(ages.latest, numbers_thousands=ages.latest.numbers_thousands * factor)
    return replace(
        stock,
        history=replace(history, **series),
        age_structure=replace(ages, start=ages.start.scaled(factor), latest=latest),
        fits={name: fit.rescaled(factor) for name, fit in stock.fits.items()},
    )


def revisable_years(tables: Stock) -> range:
    """The years whose recruits are an age of their own in the tables' last year. Older profiles have none."""
    life = tables.ages.life_history
    count = len(life.maturity) - life.plus_group if tables.ages.latest else 0
    return range(max(tables.last_year + 1 - count, tables.history.years[0]), tables.last_year + 1)


def _with_revised_recruits(tables: Stock, scaled: Scaled) -> Stock:
    """Each year class that a user has revised is scaled with its recruits, in the tables' last year."""
    ages, record = tables.ages, record_of(tables)
    given = {year + recruit_lag(tables, record) for year in record.given.get("recruits", ())}
    revised = given.intersection(scaled.recruits_thousands, revisable_years(tables))
    if not (revised and ages.latest):
        return tables
    life, history = life_after(ages, 0), tables.history
    old, new = ages.latest.numbers_thousands, ages.latest.numbers_thousands.copy()
    for year in revised:
        age = tables.last_year - year
        # The history lacks recruits that were only assumed, so those are worked back from their survivors.
        died = life.natural_mortality[:age] + life.selectivity[:age] * history.fbar[-age - 1 : -1]
        counted = np.nan_to_num(history.recruits_thousands[-age - 1], nan=old[age] * np.exp(died.sum()))
        new[age] *= scaled.recruits_thousands[year] / counted if counted else 1.0
    rates = life.rates(float(history.fbar[-1]), 0)
    before, after = (population.step(one, population.survival(*rates), life.plus_group) for one in (old, new))
    survivors = ages.start.numbers_thousands * np.divide(after, before, np.ones(len(old)), where=before > 0)
    ssb = ages.start.ssb_t.copy()
    ssb[-1] *= life.spawners(new, *rates)[0] / life.spawners(old, *rates)[0]
    start = replace(ages.start, numbers_thousands=survivors, ssb_t=ssb)
    return replace(
        tables, age_structure=replace(ages, start=start, latest=replace(ages.latest, numbers_thousands=new))
    )


def published_history(tables: Stock, scaled: Scaled) -> History:
    """The record in every year that it has, and the rescaled tables in their other years."""
    old, record, climate = tables.history, record_of(tables), tables.climate
    years = np.union1d(old.years, list(scaled.ssb_t)).astype(int)

    def joined(newer: dict[int, float], older: Array | None = None) -> Array:
        values = ({} if older is None else by_year(old.years, older)) | newer
        return np.array([values.get(year, np.nan) for year in years.tolist()])

    def published(values: Array) -> Array:
        return joined(by_year(record.years, values * scaled.ssb_scale))

    ssb, life = joined(scaled.ssb_t, old.ssb_t), tables.ages.life_history
    actual, abundance = life.spawners(tables.ages.start.numbers_thousands, *life.rates(0.0, 0))
    since = float(abundance / actual) if actual > 0 else 1.0
    sst = by_year(climate.years, climate.sst_c) if climate else {}
    unknown_sst = np.where(years < old.years[0], climate.mean_c, climate.baseline_c) if climate else np.nan
    return History(
        years=years,
        ssb_t=ssb,
        ssb_n_t=ssb * np.interp(years, old.years, old.ssb_n_t / old.ssb_t, right=since),
        recruits_thousands=joined(scaled.recruits_thousands, old.recruits_thousands),
        fbar=joined(scaled.fbar, old.fbar),
        total_fishing=joined({}, old.total_fishing),
        catch_t=joined(scaled.catch_t, old.catch_t),
        sst_c=np.where(np.isin(years, list(sst)), joined(sst), unknown_sst),
        published_ssb_t=published(record.ssb),
        published_ssb_low_t=published(record.ssb_low),
        published_ssb_high_t=published(record.ssb_high),
    )


def revised_start(tables: Stock, history: History) -> Start:
    """The tables' survivors, in proportion to how the record has revised their last year."""
    start, assessed = tables.ages.start, history.years <= tables.last_year
    ssb, ssb_n = (series[assessed][-len(start.ssb_t) :] for series in (history.ssb_t, history.ssb_n_t))
    catch = np.nan_to_num(history.catch_t[assessed][-1], nan=start.catch_t)
    return Start(start.numbers_thousands * ssb[-1] / start.ssb_t[-1], ssb, ssb_n, float(catch))
