"""Advice error: the F that is realised is not quite the F that was intended."""

from collections.abc import Iterator

import numpy as np

from model.core.arrays import Array
from model.core.draws import ar1, normal_scores
from model.scenario.parameters import PARAMETERS

FCV, FPHI = PARAMETERS["fcv"], PARAMETERS["fphi"]


def advice_errors(seed: int, years: int, replicates: int, fcv: float, fphi: float) -> Iterator[Array]:
    """Realised over intended F in each run, year by year. Its log is AR(1), started stationary."""
    scores = ar1((normal_scores(seed, year, replicates)[2] for year in range(years)), fphi)
    return (np.exp(fcv / np.sqrt(1 - fphi**2) * score) for score in scores)
