"""Tables whose plus group starts at one age in some years and at another in the rest."""

import numpy as np
import pandas as pd

from model.importing.answers import Interview
from model.stock.history import year_ranges


def one_plus_group(table: pd.DataFrame, interview: Interview) -> tuple[pd.DataFrame, bool]:
    """Pools the oldest ages from the youngest plus group on, and says whether it did.

    Filling the blank old ages from other years would count those fish twice.
    """
    if "numbers_thousands" not in table:
        return table, False
    numbers, known = table["numbers_thousands"].unstack(), table["numbers_thousands"].dropna()
    oldest = pd.Series(known.index.get_level_values("age"), known.index).groupby("year").max()
    short = oldest[oldest < numbers.columns[-1]]
    if short.empty or short.min() == numbers.columns[0] or not _is_pooled(table, oldest):
        return table, False
    plus = int(short.min())
    interview.note(
        f"The plus group changes: it is {plus}+ in {year_ranges(short.index[short == plus])}, and older in "
        f"other years. Ages from {plus} up are pooled in every year."
    )
    ages = table.index.get_level_values("age")
    old = table[ages >= plus]
    count = old["numbers_thousands"].fillna(0)

    def mean(name: str, by: pd.Series) -> pd.Series:
        known = by.where(old[name].notna(), 0)
        return (old[name] * known).groupby("year").sum() / known.groupby("year").sum().replace(0, np.nan)

    pooled = pd.DataFrame({name: mean(str(name), count) for name in table})
    pooled["maturity"] = mean("maturity", count * old["stock_weight_kg"].fillna(0))  # so that SSB is kept
    pooled["numbers_thousands"] = count.groupby("year").sum()
    return pd.concat(
        [table[ages < plus], pooled.assign(age=plus).set_index("age", append=True)]
    ).sort_index(), True


def _is_pooled(table: pd.DataFrame, oldest: pd.Series) -> bool:
    """Whether the oldest age of the short years holds the older fish too, rather than their being missing.

    A pooled age is fed by last year's survivors of its own age and older; a true age only by the age below.
    """
    numbers = table["numbers_thousands"].unstack()
    survivors = numbers * np.exp(-(table["fishing_mortality"] + table["natural_mortality"]).unstack())
    votes = []
    for year, age in oldest[oldest < numbers.columns[-1]].items():
        if (before := int(str(year)) - 1) in survivors.index:
            true_age, pooled = survivors.loc[before, age - 1], survivors.loc[before].loc[age - 1 :].sum()
            votes.append(numbers[age][before + 1] ** 2 > true_age * pooled)
    return bool(votes) and sum(votes) > len(votes) / 2
