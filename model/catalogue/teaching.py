"""The North Sea teaching stock of Winter et al. (2020): defined by published constants, not by a fit."""

import math
from dataclasses import fields

import numpy as np

from model.equilibrium.equilibria import EXACT, find_equilibria
from model.equilibrium.regime import Regime, equilibrium_start
from model.recruitment.curves.ricker_allee import ALLEE_BREAKPOINT
from model.recruitment.curves.ricker_quadratic import fit_quadratic
from model.recruitment.fit import Fit
from model.recruitment.pairs import Pairs
from model.recruitment.temperature import Humped
from model.stock.description import Description, OfficialPoints, Source
from model.stock.history import Climate, History
from model.stock.life_history import LifeHistory
from model.stock.stock import AgeStructure, Stock

TEACHING_ID = "north-sea-teaching"

_LARGEST_SSB_T = 252_747.0
_FIRST_AVERAGED_YEAR, _LAST_AVERAGED_YEAR = 1964, 2007
_RECRUIT_NOISE, _SST_NOISE_C, _FISHING_NOISE = 0.63, 0.426, 0.21
# Median recruits (fish) = S·exp(8.45 - 0.003·S/1000)·0.5^ΔT, with S in tonnes.
LOG_FISH_PER_TONNE, DECLINE_PER_KILOTONNE, _SHARE_LEFT_PER_DEGREE = 8.45, 0.003, 0.5


def teaching_stock(north_sea: Stock) -> Stock:
    """The assessed North Sea stock lends its map position and the temperature that ΔT counts from."""
    life, climate = _life_history(), _climate(north_sea)
    peak_ssb = 1 / (DECLINE_PER_KILOTONNE / 1000)
    ricker = {
        "k": math.exp(LOG_FISH_PER_TONNE - 1) * peak_ssb / 1000,
        "Sk": peak_ssb,
        "c": 0.0,
        "d": math.log(_SHARE_LEFT_PER_DEGREE),
        "Tmean": climate.baseline_c,
    }
    curve = {key: ricker[key] for key in ("k", "Sk", "c")}
    responses = {
        "": ricker,
        "-humped": _humped(ricker, north_sea.pairs, climate.baseline_c),
        "-quadratic": curve | _quadratic(north_sea, climate.baseline_c),
    }
    fits = {
        name + response: Fit(name + response, values | more, _RECRUIT_NOISE, 0.0)
        for response, values in responses.items()
        for name, more in (("ricker-allee", {"Smax": _LARGEST_SSB_T}), ("ricker", {}))
    }
    unfished = Regime(life, fits["ricker"].equation, 0.0, climate.baseline_c, climate.spread_c)
    start = equilibrium_start(unfished, float(find_equilibria(unfished, _LARGEST_SSB_T, EXACT).settled_t[0]))
    return Stock(
        id=TEACHING_ID,
        description=_description(north_sea.description),
        last_year=2005,
        recruitment_age=life.recruitment_age,
        largest_ssb_t=_LARGEST_SSB_T,
        history=History(**{field.name: np.empty(0, dtype=int) for field in fields(History)}),
        climate=climate,
        age_structure=AgeStructure(life, start, recent_fbar=0.31),
        fits=fits,
        defaults={"fishing_noise": _FISHING_NOISE},
    )


def _humped(ricker: dict[str, float], pairs: Pairs, baseline_c: float) -> dict[str, float]:
    """The hump that best fits the assessed stock beside a Ricker curve, scaled to change nothing today."""
    b, best_c = np.meshgrid(np.linspace(0, 3, 61), pairs.sst_c.mean() + np.linspace(-4, 4, 81))
    humps = {"b": b.ravel(), "T0": best_c.ravel()}
    left_over = np.log(pairs.per_spawner[:, None] / Humped.from_keys(humps).factor(pairs.sst_c[:, None]))
    design = np.column_stack([np.ones(len(pairs.ssb_t)), pairs.ssb_t / pairs.ssb_t.max()])
    best = np.linalg.lstsq(design, left_over)[1].argmin()
    hump = {name: round(float(values[best]), 3) for name, values in humps.items()}
    return {
        "k": ricker["k"] / float(Humped.from_keys(hump).factor(baseline_c)),
        "Sk": ricker["Sk"],
        "c": 0.0,
        **hump,
    }


def _quadratic(north_sea: Stock, mean_c: float) -> dict[str, float]:
    pairs = north_sea.pairs
    counted_in = pairs.spawning_years + north_sea.recruitment_age
    used = (counted_in >= _FIRST_AVERAGED_YEAR) & (counted_in <= _LAST_AVERAGED_YEAR)
    return fit_quadratic(pairs.recruits_thousands[used], pairs.sst_c[used], mean_c)


def _life_history() -> LifeHistory:
    weight = np.array([0.341, 0.784, 2.05, 3.951, 6.17, 8.227, 9.89, 11.06, 12.4, 13.49, 15.02])
    return LifeHistory(
        recruitment_age=1,
        plus_group=True,
        natural_mortality=np.array([1.097, 0.7, 0.258] + [0.2] * 8),
        selectivity=np.array([0.0] + [1.0] * 10),
        maturity=np.array([0.012, 0.119, 0.362, 0.655, 0.84] + [1.0] * 6),
        stock_weight_kg=weight,
        mean_weight_kg=weight,
        catch_weight_kg=weight,
        f_before_spawning=np.zeros(11),
        m_before_spawning=np.zeros(11),
    )


def _climate(north_sea: Stock) -> Climate:
    years = north_sea.history.years
    sst = north_sea.history.sst_c[(years >= _FIRST_AVERAGED_YEAR) & (years <= _LAST_AVERAGED_YEAR)]
    mean = float(sst.mean())
    return Climate(mean, _SST_NOISE_C, mean, float(sst.min()), float(sst.max()), np.empty(0), np.empty(0))


def _description(north_sea: Description) -> Description:
    return Description(
        name="North Sea (teaching stock)",
        species="cod",
        area=north_sea.area,
        region=north_sea.region,
        position=north_sea.position,
        ssp585_warming_c_per_decade=north_sea.ssp585_warming_c_per_decade,
        caveats=(
            "A simplified stock for teaching: it starts unfished in 2006 and has no assessed history.",
            "Its two Ricker constants (8.45 and 0.003) are calibrated to the paper's collapse results, "
            "so agreement with the paper is not an independent test.",
            "Its Blim is its Allee threshold, and the Allee effect itself is a hypothesis.",
        ),
        reference_points=OfficialPoints(blim_t=ALLEE_BREAKPOINT * _LARGEST_SSB_T),
        source=Source(
            publisher="Winter et al. 2020",
            citation="Winter et al. 2020 (Winter 2021, thesis, paper I); life history from ICES 2018, "
            f"means of {_FIRST_AVERAGED_YEAR}-{_LAST_AVERAGED_YEAR}",
            sst=north_sea.source.sst,
        ),
    )
