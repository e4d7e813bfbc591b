"""Equilibrium SSB against fishing or warming: the contour on which the stock just replaces itself."""

from dataclasses import dataclass, replace

import numpy as np
from contourpy import contour_generator

from model.core.arrays import Array
from model.equilibrium.regime import Regime, regime_of
from model.equilibrium.stability import growth_of_disturbance
from model.scenario.biology import Biology
from model.scenario.parameters import PARAMETERS
from model.stock.stock import Stock

_SHARES = np.concatenate(
    [np.geomspace(1e-5, 1e-2, 28, endpoint=False), np.geomspace(1e-2, 8, 72), np.geomspace(11, 1e5, 12)]
)
_STEPS, _ZOOM_STEPS = 71, 25
_EMPTY_SHARE = 1e-9
_LEVEL = 1e-12  # under a hockey stick's break the ratio is level, and rounding must not make it a hill


@dataclass(frozen=True, eq=False)
class Branch:
    kind: str
    """`stable`, `unstable` (tipping points), or `cycling`."""
    along: Array
    ssb_t: Array


@dataclass(frozen=True)
class Fold:
    at: float
    ssb_t: float


@dataclass(frozen=True, eq=False)
class Bifurcation:
    parameter: str
    branches: tuple[Branch, ...]
    """An empty sea is among them, stable where a few fish would die out."""
    folds: tuple[Fold, ...]
    fades_at: tuple[float, ...]
    """Where a stable branch sinks smoothly to 0."""


@dataclass(frozen=True, eq=False)
class _Plane:
    stock: Stock
    base: Regime
    parameter: str

    def regime(self, values: Array) -> Regime:
        if self.parameter == "fishing":
            return replace(self.base, fbar=values)
        return replace(self.base, sst_c=self.stock.baseline_sst_c + values)

    def log_ratio(self, values: Array, ssb: Array) -> Array:
        return np.log(np.maximum(self.regime(values).replacement_ratio(ssb), 1e-300))

    def contours(self, values: Array, ssb: Array) -> list[tuple[Array, Array]]:
        heights = self.log_ratio(values, ssb[:, None])
        lines = contour_generator(values, np.log(ssb), heights, line_type="Separate").lines(0.0)
        return [(points[:, 0], np.exp(points[:, 1])) for points in map(np.asarray, lines)]


def bifurcation(biology: Biology, parameter: str, *, detail: bool = True) -> Bifurcation:
    """Over the whole range of `fishing` or `sst_rise`. Without `detail`, cycles and folds are not sought."""
    stock = biology.stock
    plane, row = _Plane(stock, regime_of(biology), parameter), PARAMETERS[parameter]
    values, ssb = np.linspace(row.low or 0, row.high or 0, _STEPS), _SHARES * stock.largest_ssb_t
    branches, folds, fades = [], [], []
    for along, size in plane.contours(values, ssb):
        tipping = plane.log_ratio(along, size * 1.001) - plane.log_ratio(along, size / 1.001) > _LEVEL
        kinds = np.where(tipping, "unstable", "stable")
        if detail and not tipping.all():
            kinds[~tipping] = _settled_kinds(plane, along[~tipping], size[~tipping])
            for index in np.flatnonzero(tipping[1:] != tipping[:-1]):
                near = slice(max(index - 2, 0), index + 4)
                if fold := _sharpen(plane, along[near], size[near], values):
                    folds.append(fold)
                    along[index + 1], size[index + 1] = fold.at, fold.ssb_t
        fades += [float(along[end]) for end in (0, -1) if size[end] < 1.01 * ssb[0] and not tipping[end]]
        branches += _split(kinds, along, size)
    if not plane.base.recruits(np.zeros(1)).any():
        fine = np.linspace(values[0], values[-1], 4 * _STEPS)
        grows = plane.log_ratio(fine, np.array([_EMPTY_SHARE * stock.largest_ssb_t])) > 0
        branches += _split(np.where(grows, "unstable", "stable"), fine, np.zeros(len(fine)), ends_only=True)
    return Bifurcation(parameter, tuple(branches), tuple(folds), tuple(fades))


def _settled_kinds(plane: _Plane, along: Array, ssb: Array) -> Array:
    """A stock can cycle only where more spawners make fewer recruits, so only there is it tested."""
    regime = plane.regime(along)
    cycles = regime.recruits(ssb * 1.001) < regime.recruits(ssb)
    if cycles.any():
        cycles[cycles] = growth_of_disturbance(plane.regime(along[cycles]), ssb[cycles]) > 1
    return np.where(cycles, "cycling", "stable")


def _sharpen(plane: _Plane, along: Array, ssb: Array, values: Array) -> Fold | None:
    """The turning point of the contour near these points, from finer contours around it."""
    rightwards = along[len(along) // 2] > (along[0] + along[-1]) / 2
    step, low, high = values[1] - values[0], ssb.min(), ssb.max()
    centre = along.max() if rightwards else along.min()
    for _ in range(2):
        window = np.linspace(max(centre - step, values[0]), min(centre + step, values[-1]), _ZOOM_STEPS)
        if not (lines := plane.contours(window, np.geomspace(low / 1.01, high * 1.01, _ZOOM_STEPS))):
            return None
        at, size = (np.concatenate(part) for part in zip(*lines, strict=True))
        tip = at.argmax() if rightwards else at.argmin()
        reach = (high / low) ** 0.1
        centre, step, low, high = at[tip], step / 8, size[tip] / reach, size[tip] * reach
    return Fold(float(centre), float(size[tip]))


def _split(kinds: Array, along: Array, ssb: Array, ends_only: bool = False) -> list[Branch]:
    """Neighbouring branches share a point, so that the drawn line has no gap."""
    starts = [0, *(np.flatnonzero(kinds[1:] != kinds[:-1]) + 1).tolist()]
    parts = [
        np.array([start, end]) if ends_only else np.arange(start, end + 1)
        for start, end in zip(starts, [*starts[1:], len(kinds) - 1], strict=True)
    ]
    return [Branch(str(kinds[part[0]]), along[part], ssb[part]) for part in parts]
