"""Fits the classic curves to ln recruits, by least squares."""

from dataclasses import replace
from itertools import product

import numpy as np
from scipy.optimize import least_squares

from model.core.arrays import Array
from model.recruitment.fit import Fit
from model.recruitment.forms import FORMS
from model.recruitment.model import Borrowed, ToRecruits
from model.recruitment.pairs import Pairs
from model.recruitment.residuals import residual_noise

SCALE_BOUNDS = (0.001, 2.0)
"""Of Sk and S50, as multiples of the largest observed SSB."""
DEPENSATION_BOUNDS = (0.2, 8.0)
_GRID_POINTS = 25
_STARTS = 3


def fit_curve(
    form_name: str,
    pairs: Pairs,
    largest_ssb_t: float,
    mean_sst_c: float | None,
    scale_bounds: tuple[float, float] = SCALE_BOUNDS,
) -> Fit:
    """A curve whose parameters are a height, an SSB scale and perhaps depensation.

    ln height and the temperature slope enter linearly, so only the shape is searched.
    """
    form = FORMS[form_name]
    assert isinstance(form.fit, ToRecruits)
    height, *shape_names = form.curve.symbols()
    units = np.array([largest_ssb_t, 1.0])[: len(shape_names)]
    lowest = max(scale_bounds[0], form.fit.lowest_scale)
    scales, points = (lowest, scale_bounds[1]), _GRID_POINTS
    if form.fit.within_data:  # the misfit has a kink at every observed SSB, so the grid is finer
        scales, points = (
            (pairs.ssb_t.min() / largest_ssb_t, 1.0001 * pairs.ssb_t.max() / largest_ssb_t),
            16 * points,
        )
    bounds = np.log([scales, DEPENSATION_BOUNDS])[: len(shape_names)]
    warmth = np.zeros(len(pairs.ssb_t)) if mean_sst_c is None else pairs.sst_c - mean_sst_c
    design = np.column_stack([np.ones(len(warmth)), warmth])
    solver = np.linalg.pinv(design, rtol=1e-9)

    def shape_at(point: Array) -> dict[str, float]:
        return dict(zip(shape_names, (np.exp(point) * units).tolist(), strict=True))

    def left_over(point: Array) -> Array:
        curve = form.curve.from_keys({height: 1.0, **shape_at(point)}).recruits(pairs.ssb_t)
        return np.log(pairs.recruits_thousands) - np.log(np.maximum(curve, 1e-300))

    def residuals(point: Array) -> Array:
        target = left_over(point)
        return target - design @ (solver @ target)

    grid = np.array(list(product(*(np.linspace(low, high, points) for low, high in bounds))))
    starts = grid[np.argsort([np.square(residuals(point)).sum() for point in grid])[:_STARTS]]
    ends = [
        least_squares(residuals, start, "3-point", tuple(bounds.T), xtol=1e-13, ftol=1e-13, gtol=1e-13)
        for start in starts
    ]
    best = min(ends, key=lambda end: end.cost).x
    log_height, slope = solver @ left_over(best)
    parameters = {
        height: float(np.exp(log_height)),
        **shape_at(best),
        "c": 0.0,
        "d": float(slope),
        "Tmean": mean_sst_c or 0.0,
    }
    on_bound = np.abs(best[:, None] - bounds).min(axis=1) < 1e-3
    return Fit(
        form_name,
        parameters,
        *residual_noise(form.with_values(parameters), pairs),
        on_bounds=tuple(name for name, bound in zip(shape_names, on_bound, strict=True) if bound),
    )


def fit_classic_curves(pairs: Pairs, largest_ssb_t: float, mean_sst_c: float | None) -> dict[str, Fit]:
    """Every model that needs only stock-recruit pairs."""
    fits: dict[str, Fit] = {}
    for name, form in FORMS.items():
        if isinstance(form.fit, ToRecruits):
            fits[name] = fit_curve(name, pairs, largest_ssb_t, mean_sst_c)
        elif isinstance(form.fit, Borrowed):
            plain = fits[form.fit.form]
            fits[name] = replace(plain, form=name, parameters=plain.parameters | {"Smax": largest_ssb_t})
    return fits
