"""Stock-recruitment curves: recruits (thousands) from spawners S (t), before weight and temperature.

Parameters may be arrays that broadcast against S. Each curve's Allee threshold, where it turns from convex
to concave, stands below it.
"""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np

from model.core.arrays import Array

Parameters: TypeAlias = Mapping[str, Any]

ALLEE_BREAKPOINT = 0.1347  # share of the largest observed SSB, from a 19-stock analysis
_ALLEE_SLOPE = 69.91
_LEAST_ALLEE_DROP = 0.1  # a shallower dip in recruits per spawner is a mere inflection


@dataclass(frozen=True)
class Curve:
    equation: tuple[str, ...]
    """As shown to users; the last line defines `curve`."""
    parameters: tuple[str, ...]
    recruits: Callable[[Parameters, Array], Array]
    allee_threshold: Callable[[Parameters], float | None] = lambda _: None
    peak: Callable[[Parameters], float | None] = lambda _: None
    """Of recruits per spawner, in closed form. Only curves that join an ensemble need it."""


def _winter(p: Parameters, spawners: Array) -> Array:
    # H(S) - H(0), rearranged so that it keeps its precision as S nears 0.
    odds = np.exp(p["k"] * p["S0"])
    rise = np.expm1(-p["k"] * np.minimum(spawners, p["Scap"]))
    return (-p["L"] * odds / (1 + odds)) * rise / ((1 + odds) + odds * rise)


def _winter_threshold(p: Parameters) -> float | None:
    spawners = np.linspace(1e-6, 1, 400) * p["Scap"]
    per_spawner = _winter(p, spawners) / spawners
    return float(p["S0"]) if per_spawner[0] < (1 - _LEAST_ALLEE_DROP) * per_spawner.max() else None


_LOGISTIC = "H(s) = 1 / (1 + exp(−k·(s − S0)))"

WINTER = Curve(
    (_LOGISTIC, "curve = L·(H(min(SSB_N, Scap)) − H(0))"),
    ("L", "k", "S0", "Scap"),
    _winter,
    _winter_threshold,
)

WINTER_PUBLISHED = Curve(
    (_LOGISTIC, "curve = L·H(SSB_N)"),
    ("L", "k", "S0"),
    lambda p, spawners: p["L"] / (1 + np.exp(p["k"] * (p["S0"] - spawners))),
    lambda p: float(p["S0"]) if p["k"] * p["S0"] > 2 else None,
)


def _ricker(p: Parameters, spawners: Array) -> Array:
    return (p["k"] * math.e / p["Sk"]) * spawners * np.exp(spawners / -p["Sk"])


RICKER = Curve(("curve = k·(SSB/Sk)·exp(1 − SSB/Sk)",), ("k", "Sk"), _ricker)


def _ricker_allee(p: Parameters, spawners: Array) -> Array:
    shortfall = np.minimum(0.0, spawners / p["Smax"] - ALLEE_BREAKPOINT)
    return _ricker(p, spawners) * np.exp(_ALLEE_SLOPE * shortfall)


RICKER_ALLEE = Curve(
    (f"{RICKER.equation[0]}·exp({_ALLEE_SLOPE}·min(0, SSB/Smax − {ALLEE_BREAKPOINT}))",),
    ("k", "Sk", "Smax"),
    _ricker_allee,
    lambda p: ALLEE_BREAKPOINT * float(p["Smax"]),
)

BEVERTON_HOLT = Curve(
    ("curve = Rinf / (1 + S50/SSB)",),
    ("Rinf", "S50"),
    lambda p, spawners: p["Rinf"] * spawners / (spawners + p["S50"]),
)


HOCKEY_STICK = Curve(
    ("curve = Rlevel·min(1, SSB/Sbreak)",),
    ("Rlevel", "Sbreak"),
    lambda p, spawners: p["Rlevel"] * np.minimum(1.0, spawners / p["Sbreak"]),
)


def _sigmoidal(p: Parameters, spawners: Array) -> Array:
    power = (spawners / p["S50"]) ** p["depensation"]
    return p["Rinf"] * power / (1 + power)


def _sigmoidal_threshold(p: Parameters) -> float | None:
    gamma = p["depensation"]
    return float(p["S50"] * ((gamma - 1) / (gamma + 1)) ** (1 / gamma)) if gamma > 1 else None


SIGMOIDAL_BEVERTON_HOLT = Curve(
    ("curve = Rinf / (1 + (S50/SSB)^γ)",),
    ("Rinf", "S50", "depensation"),
    _sigmoidal,
    _sigmoidal_threshold,
    lambda p: (
        float(p["S50"] * (p["depensation"] - 1) ** (1 / p["depensation"])) if p["depensation"] > 1 else None
    ),
)


def _saila_lorda(p: Parameters, spawners: Array) -> Array:
    share = spawners / p["Sk"]
    return p["k"] * (share * np.exp(1 - share)) ** p["depensation"]


SAILA_LORDA = Curve(
    ("curve = k·(SSB/Sk)^γ·exp(γ·(1 − SSB/Sk))",),
    ("k", "Sk", "depensation"),
    _saila_lorda,
    lambda p: float((1 - p["depensation"] ** -0.5) * p["Sk"]) if p["depensation"] > 1 else None,
    lambda p: float((1 - 1 / p["depensation"]) * p["Sk"]) if p["depensation"] > 1 else None,
)
