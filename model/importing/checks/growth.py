"""Warns of a plus group that hides growth: its weight stays as assessed, however old its fish become."""

import numpy as np

from model.assessment.assessment import Assessment
from model.stock.history import RECENT_YEARS

_WORTH_SAYING = 0.1
_TOO_ROUGH = 1.5  # past this, growth is carried too far beyond the data to give a figure
_OLDER_AGES = 60
_SLOWEST_GROWTH = 0.95  # the Ford-Walford slope e^-K, for K of 0.05 a year


def frozen_weight_warnings(assessment: Assessment) -> list[str]:
    """Carries von Bertalanffy growth on from the true ages, and weighs an unfished plus group with it."""
    table = assessment.at_age
    weight, natural, mature = (
        values[:, -RECENT_YEARS:].mean(axis=1)
        for values in (table.stock_weight_kg, table.natural_mortality, table.maturity)
    )
    length = np.cbrt(weight[:-1])
    if not assessment.plus_group or len(length) < 4 or natural[-1] <= 0 or (np.diff(length) <= 0).any():
        return []
    slope, step = np.polyfit(length[:-1], length[1:], 1)
    if not 0 < slope < _SLOWEST_GROWTH:
        return []
    limit, older = step / (1 - slope), np.arange(_OLDER_AGES)
    with np.errstate(under="ignore"):
        alive = np.exp(-np.concatenate([[0], np.cumsum(natural[:-1])]))
        in_plus = alive[-1] * np.exp(-natural[-1] * older)
        grown = (limit + (length[-1] - limit) * slope ** (older + 1)) ** 3
    younger = (alive * weight * mature)[:-1].sum()
    frozen, growing = (younger + mature[-1] * (in_plus * one).sum() for one in (weight[-1], grown))
    if not 0 < frozen * (1 + _WORTH_SAYING) < growing:
        return []
    more = f"about {growing / frozen - 1:.0%}" if growing < frozen * _TOO_ROUGH else "over 50%"
    return [
        f"The plus group ({assessment.ages[-1]}+) keeps its recent weight of {weight[-1]:.3g} kg, though "
        "with less fishing its fish would be older and heavier. If they kept growing as the younger ages do, "
        f"unfished SSB would be {more} higher than shown."
    ]
