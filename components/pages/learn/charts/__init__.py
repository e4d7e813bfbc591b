"""The charts that lessons choose from."""

from collections.abc import Iterable
from functools import partial

from components.framework.page import REGIME, scenario_but
from components.pages.learn.charts import barents, curves, experiments, runs
from components.pages.learn.charts.chart import Chart

_NO_RUNS = (*scenario_but("stock", *REGIME), "blim_t")
_OWN_F = (*_NO_RUNS, "fishing")
_SPANNED = ("sst_rise", "fishing", "replicates", "years")
_OWN_MODEL = scenario_but("stock", "seed")
CHARTS = {
    "ssb": Chart("Spawning biomass", runs.collapsing),
    "outlook": Chart("Spawning biomass", runs.whole),
    "supposed": Chart("Spawning biomass", runs.supposed),
    "settling": Chart("Spawning biomass", runs.settling),
    "rescue": Chart("Spawning biomass, close up", runs.rescuing),
    "map": Chart("Map of the chance of collapse in 100 years", runs.mapped, ignores=_SPANNED),
    "per-spawner": Chart("Recruits per spawner", curves.per_spawner, ignores=_NO_RUNS),
    "close-up": Chart(
        "Recruits per spawner, close up", partial(curves.per_spawner, close_up=True), ignores=_NO_RUNS
    ),
    "landscape": Chart("A ball in a landscape", curves.still_landscape, ignores=_NO_RUNS),
    "bifurcation": Chart("Where the stock can settle", curves.diagram, ignores=_NO_RUNS),
    "rolling": Chart("A ball in a landscape", experiments.rolling, ignores=_OWN_F),
    "loop": Chart("The stock's path", experiments.loop, plays=True, ignores=_OWN_F),
    "sweep": Chart(
        "The stock's path", partial(experiments.loop, plain=True), plays=True, traced=True, ignores=_OWN_F
    ),
    "restocking": Chart("Restocking an empty sea", experiments.release, ignores=_NO_RUNS),
    "barents-catch": Chart("Catch in one run", barents.catches, ignores=_OWN_MODEL),
    "barents-ssb": Chart("Spawning biomass in one run", barents.spawners, ignores=_OWN_MODEL),
    "barents-change": Chart("What a limit changes", barents.changes, ignores=_OWN_MODEL),
    "barents-risk": Chart("Risk against the limit", barents.risks, ignores=_OWN_MODEL),
}


def ignored_by(keys: Iterable[str]) -> set[str]:
    """The parameters that play no part in any of these charts."""
    return set.intersection(*(set(CHARTS[key].ignores) for key in keys))
