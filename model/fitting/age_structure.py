"""The recent life history and the starting state, from an assessment's tables."""

import numpy as np

from model.assessment.assessment import Assessment
from model.core import population
from model.core.arrays import Array
from model.stock.history import RECENT_YEARS, year_ranges
from model.stock.life_history import HIGHEST_SELECTIVITY, LatestYear, LifeHistory, Start
from model.stock.stock import STARTS_WITH_A_JUMP, AgeStructure

LEAST_INFORMATIVE_FBAR = 0.05  # below it, recent F at age is mostly rounding
_LOW_SELECTIVITY = 0.1
_LARGE_JUMP = 0.2
_SSB_MISMATCH, _ONE_YEAR_MISMATCH = 0.05, 0.5
_REMEMBERED_YEARS = 31  # the longest lag of a harvest rule


def age_structure(assessment: Assessment) -> AgeStructure:
    """The recent life history by age, and the survivors (thousands) of the last year."""
    table, history = assessment.at_age, assessment.history
    recent_fbar = float(_recent(history.fbar))
    life = LifeHistory(
        recruitment_age=assessment.recruitment_age,
        plus_group=assessment.plus_group,
        natural_mortality=_recent(table.natural_mortality),
        selectivity=np.minimum(uncapped_selectivity(assessment), HIGHEST_SELECTIVITY),
        maturity=_recent(table.maturity),
        stock_weight_kg=_recent(table.stock_weight_kg),
        mean_weight_kg=table.stock_weight_kg.mean(axis=1),
        catch_weight_kg=_recent(table.catch_weight_kg),
        f_before_spawning=assessment.f_before_spawning,
        m_before_spawning=assessment.m_before_spawning,
    )
    numbers, surviving = table.numbers_thousands[:, -1], assessment.surviving[:, -1]
    rates = table.fishing_mortality[:, -1], table.natural_mortality[:, -1]
    remembered = max(_REMEMBERED_YEARS, assessment.recruitment_age)
    start = Start(
        numbers_thousands=population.step(numbers, surviving, assessment.plus_group),
        ssb_t=history.ssb_t[-remembered:],
        ssb_n_t=history.ssb_n_t[-remembered:],
        catch_t=float(population.catch(numbers, *rates, surviving, table.catch_weight_kg[:, -1])),
    )
    return AgeStructure(
        life,
        start,
        recent_fbar,
        assessment.rebuilt,
        average_mortality=table.natural_mortality.mean(axis=1),
        yearly_mortality=table.natural_mortality[assessment.in_fbar].mean(axis=0),
        fbar_ages=assessment.fbar_ages,
        latest=LatestYear(
            numbers.copy(),
            table.natural_mortality[:, -1].copy(),
            table.maturity[:, -1].copy(),
            table.stock_weight_kg[:, -1].copy(),
            table.catch_weight_kg[:, -1].copy(),
            _survival_anomaly(assessment),
        ),
    )


def _survival_anomaly(assessment: Assessment) -> float:
    """The plus group is left out, since two cohorts feed it."""
    numbers, ages = assessment.at_age.numbers_thousands, len(assessment.ages) - 1 - assessment.plus_group
    before = np.s_[:ages, -RECENT_YEARS - 1 : -1]
    expected = numbers[before] * assessment.surviving[before]
    found = numbers[1 : ages + 1, -expected.shape[1] :]
    if not (alive := (expected > 0) & (found > 0)).any():
        return 0.0
    biomass = (numbers * assessment.at_age.stock_weight_kg)[before]
    return round(float(np.average(np.log(found[alive] / expected[alive]), weights=biomass[alive])), 6)


def uncapped_selectivity(assessment: Assessment) -> Array:
    """By age: mean F over mean Fbar."""
    fbar = assessment.history.fbar
    if not fbar.any():
        return np.ones(len(assessment.ages))
    used = slice(None) if _recent(fbar) < LEAST_INFORMATIVE_FBAR else slice(-RECENT_YEARS, None)
    return np.asarray(assessment.at_age.fishing_mortality[:, used].mean(axis=1) / fbar[used].mean())


def structure_warnings(assessment: Assessment, life: LifeHistory) -> tuple[str, ...]:
    """Limits of the tables by age that bear on every scenario."""
    table, history = assessment.at_age, assessment.history
    warnings = []
    mismatch = np.abs(
        history.ssb_t / np.where(history.published_ssb_t > 0, history.published_ssb_t, np.nan) - 1
    )
    mismatch = mismatch[~np.isnan(mismatch)]
    if assessment.rebuilt:
        warnings.append(
            "Numbers and F at age are rebuilt from the yearly series, not assessed. They give the published "
            f"SSB within {np.median(mismatch):.1%} in a typical year and {mismatch.max():.1%} at worst."
        )
    elif len(mismatch) and np.median(mismatch) > _SSB_MISMATCH:
        warnings.append(
            f"SSB computed from the age tables differs from the reported SSB by {np.median(mismatch):.0%} in "
            "a typical year. Check the units and the fractions of F and M before spawning."
        )
    elif len(mismatch) and mismatch.max() > _ONE_YEAR_MISMATCH:
        year = history.years[history.published_ssb_t > 0][mismatch.argmax()]
        warnings.append(
            f"In {year}, SSB computed from the age tables differs from the reported SSB by "
            f"{mismatch.max():.0%}."
        )
    switched, _ = life.spawners(
        table.numbers_thousands[:, -1], table.fishing_mortality[:, -1], life.natural_mortality
    )
    if abs(jump := float(switched) / history.ssb_t[-1] - 1) > _LARGE_JUMP:
        warnings.append(
            f"Switching from {history.years[-1]}'s weights, maturity and natural mortality to their "
            f"five-year means moves SSB by {jump:+.0%} on its own, so {STARTS_WITH_A_JUMP}."
        )
    counted = slice(assessment.recruitment_age, None)
    if len(failed := history.years[counted][history.recruits_thousands[counted] <= 0]):
        warnings.append(
            f"There are no recruits in {year_ranges(failed.tolist())}; the curves leave that out."
        )
    if not history.fbar.any():
        warnings.append("F is 0 in every year at the Fbar ages, so all ages are assumed to be caught alike.")
    if life.selectivity[-1] < _LOW_SELECTIVITY:
        warnings.append(
            f"The oldest fish are barely caught (selectivity {life.selectivity[-1]:.2f}), "
            "so the stock may look more robust to heavy fishing than it is."
        )
    return tuple(warnings)


def _recent(table: Array) -> Array:
    return table[..., -RECENT_YEARS:].mean(axis=-1)
