"""Fits a Winter model to the SSB history, in four nested variants."""

from functools import partial

import numpy as np

from model.assessment.assessment import Assessment
from model.core.arrays import Array
from model.fitting.hindcast import Hindcast
from model.fitting.search import improve, search
from model.fitting.winter_space import AXES, NEUTRAL, VARIANTS, WinterSpace
from model.recruitment.fit import Fit, Variant
from model.recruitment.forms import FORMS
from model.recruitment.residuals import residual_noise
from model.stock.history import pair_by_year

_ON_BOUND = 1e-3  # share of an axis


def fit_winter(form_name: str, assessment: Assessment, hindcast: Hindcast, seed: int) -> Fit:
    """Keep the variant with the lowest AIC. Without SST there are only two variants."""
    form = FORMS[form_name]
    space = WinterSpace(assessment, hindcast, form)
    points = _search_variants(space, seed)
    variants = {name: _describe(space, VARIANTS[name], point) for name, point in points.items()}
    best = min(variants, key=lambda name: variants[name].aic)
    chosen = variants[best]
    equation = form.with_values(chosen.parameters)
    return Fit(
        form_name,
        chosen.parameters,
        *residual_noise(equation, pair_by_year(assessment.history, assessment.recruitment_age)),
        on_bounds=chosen.on_bounds,
        hindcast_ssb_t=hindcast.single_ssb(equation.recruits, chosen.start_factor),
        variant=best,
        variants=variants,
    )


def _search_variants(space: WinterSpace, seed: int) -> dict[str, Array]:
    names = [name for name, axes in VARIANTS.items() if space.assessment.climate or "b" not in axes]
    free = {name: [AXES.index(axis) for axis in VARIANTS[name]] for name in names}
    nested = [(small, large) for large in names for small in names if set(free[small]) < set(free[large])]
    points: dict[str, Array] = {}

    def whole(name: str, batch: Array) -> Array:
        cube = np.repeat(NEUTRAL[:, None], batch.shape[1], axis=1)
        cube[free[name]] = batch
        return cube

    def errors(name: str, batch: Array) -> Array:
        return space.weighted_errors(whole(name, batch))

    def cost(name: str) -> float:
        return float(np.square(space.weighted_errors(points[name][:, None])).sum())

    def follow(name: str, lead: str) -> None:
        best = improve(partial(errors, name), points[name][free[name]], points[lead][free[name]], seed)
        points[name] = whole(name, best[:, None])[:, 0]

    for name in names:
        contained = [points[small][free[name]] for small, large in nested if large == name]
        points[name] = whole(name, search(partial(errors, name), len(free[name]), contained, seed)[:, None])[
            :, 0
        ]
    # A larger variant often finds a basin that the ones it contains missed.
    for small, large in reversed(nested):
        if len(free[large]) - len(free[small]) < 3:
            follow(small, large)
    # A larger variant must never fit worse than one it contains.
    for small, large in nested:
        if cost(small) < cost(large):
            follow(large, small)
    return points


def _describe(space: WinterSpace, axes: tuple[str, ...], point: Array) -> Variant:
    cube = point[:, None]
    parameters, start_factor = space.decode(cube)
    weighted = float(np.square(space.weighted_errors(cube)).mean())
    return Variant(
        parameters={name: float(np.squeeze(parameters[name])) for name in space.form.symbols},
        start_factor=float(start_factor[0]),
        weighted_rmsle=weighted**0.5,
        rmsle=float(np.square(space.log_errors(cube)).mean() ** 0.5),
        aic=weighted + 2 * len(axes) / len(space.assessment.years),
        on_bounds=tuple(axis for axis in axes if abs(point[AXES.index(axis)] - 0.5) > 0.5 - _ON_BOUND),
    )
