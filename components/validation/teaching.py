"""The North Sea teaching stock beside Winter et al. (2020)."""

import math
from collections.abc import Iterator

import numpy as np

from components.ui.wording import percent, rounded, signed
from components.validation.markdown import close, comparison
from model.analyses.comparison.published import ALLEE_EFFECT_ON, INTERACTIONS, SHARE_OF_SCENARIOS
from model.analyses.management.equilibrium_points import equilibrium_points
from model.analyses.tipping.random_scenarios import random_scenarios
from model.analyses.tipping.regression import FACTORS
from model.analyses.tipping.risk import scan
from model.catalogue.bundled import load_stock
from model.catalogue.teaching import LOG_FISH_PER_TONNE, TEACHING_ID
from model.projection.project import project
from model.recruitment.curves.ricker_allee import ALLEE_BREAKPOINT, ALLEE_STEEPNESS
from model.scenario.resolve import make_scenario
from model.scenario.scenario import Scenario

Row = tuple[str, str, str, bool]
_MODELS = ("ricker", "ricker-allee")
_GENTLER = 20  # the only other steepness that the paper's text names


def _as_in_paper(**values: object) -> Scenario:
    settings = {"years": 500, "sst_ramp": 0, "reopen": False, "replicates": 1000}
    return make_scenario(load_stock(TEACHING_ID), **settings | values)


def _half_collapse(model: str, published_c: float, label: str, lowest_c: float) -> Row:
    rises, scenario = lowest_c + np.linspace(0, 1, 11), _as_in_paper(model=model, rule="none", replicates=300)
    risks = scan(load_stock(TEACHING_ID), scenario, "fishing", rises, np.array([0.31]))[:, 0]
    rise = float(np.interp(0.5, risks, rises, left=np.nan, right=np.nan))
    return (
        f"Warming for 50 % collapse at F 0.31, {label}",
        f"{rise:.1f} °C",
        f"{published_c} °C",
        close(rise, published_c),
    )


def _collapse() -> Iterator[Row]:
    stock = load_stock(TEACHING_ID)
    plain, allee = (
        project(stock, _as_in_paper(model=name, fishing=0.8, rule="none")).p_collapse for name in _MODELS
    )
    yield "Collapse at F 0.8, without the Allee effect", percent(plain), "under 50 %", plain < 0.5
    yield "The same with it", percent(allee), "90 %", close(allee, 0.9)
    yield _half_collapse("ricker", 2.5, "without", 1.8)
    yield _half_collapse("ricker-allee", 2.1, "with", 1.8)
    yield _half_collapse("ricker-quadratic", 1.2, "quadratic SST", 0.5)
    yield _half_collapse("ricker-humped", 1.2, "humped SST (not the paper's form)", 1.8)
    for rise, published in ((1, 0.5), (2, 0.3)):
        tipping = equilibrium_points(stock, _as_in_paper(sst_rise=rise)).f_crash or 0
        yield (
            f"Tipping F at +{rise} °C, with mean recruits",
            f"{tipping:.2f}",
            str(published),
            close(tipping, published),
        )


def _recovery(**values: object) -> float:
    return project(load_stock(TEACHING_ID), _as_in_paper(fishing=0.8, **values)).p_recovery or 0


def _delays() -> Iterator[Row]:
    plain, allee = (
        [_recovery(model=name, sst_rise=1, delay=delay) for delay in (0, 2, 5)] for name in _MODELS
    )
    label = "Recovery after a delay of 0 / 2 / 5 years, with"
    yield label, " / ".join(map(percent, allee)), "only within about 5 years", allee[0] > 0.5 > allee[2]
    yield "The same without", " / ".join(map(percent, plain)), "delay does not matter", min(plain) > 0.95


def _regression() -> Iterator[Row]:
    for outcome, found in zip(
        ALLEE_EFFECT_ON, random_scenarios(load_stock(TEACHING_ID), _as_in_paper()), strict=True
    ):
        shares = found.happened / found.scenarios, SHARE_OF_SCENARIOS[outcome]
        yield (
            f"Random scenarios that end in {outcome}",
            percent(shares[0]),
            percent(shares[1]),
            close(*shares),
        )
        effects = found.marginal_effects["allee"], ALLEE_EFFECT_ON[outcome]
        ours, published = (signed(100 * effect, "points", 1) for effect in effects)
        yield f"Marginal effect of the Allee effect on {outcome}", ours, published, close(*effects)
        for pair, (value, error) in found.interactions.items():
            paper, label = INTERACTIONS[pair], " × ".join(FACTORS[name].label for name in pair)
            holds = close(value, paper.log_odds) if paper.log_odds else value * paper.sign > 2 * error
            yield f"{label}, log odds", f"{signed(value, decimals=2)} ± {error:.2f}", paper.words, holds


def _steepness() -> Iterator[Row]:
    for steepness, published in ((ALLEE_STEEPNESS, 0.4), (_GENTLER, 93)):
        fewest = math.exp(LOG_FISH_PER_TONNE - steepness * ALLEE_BREAKPOINT)
        label = f"Fewest recruits per tonne at an Allee steepness of {steepness}"
        yield label, rounded(fewest, 2), str(published), close(fewest, published)
    late = _recovery(allee_steepness=_GENTLER, sst_rise=3, delay=20)
    yield (
        f"Recovery at steepness {_GENTLER}, +3 °C and a delay of 20 years",
        percent(late),
        "nearly 0 %",
        late < 0.05,
    )


def teaching_stock() -> Iterator[str]:
    yield "## Winter et al. 2020: the teaching stock"
    yield (
        "**The first four rows are no independent test:** two constants are missing from our copy of the "
        "paper and are calibrated to them. Runs last 500 years, with the warming at once and no reopening. "
        "Our copy also lacks the body of Table S7, so steepness is checked against what the text says of it. "
        "A sign agrees only if it is two standard errors from 0."
    )
    yield comparison([*_collapse(), *_delays(), *_regression(), *_steepness()])
