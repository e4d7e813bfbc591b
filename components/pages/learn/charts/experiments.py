"""Charts of the hysteresis experiment and of restocking."""

import numpy as np

from components.framework.page import RequestContext
from components.pages.learn.charts.chart import Number, Shown, with_marks
from components.pages.learn.charts.curves import biology_in
from components.pages.learn.charts.runs import BEFORE
from components.pages.tipping.figures.hysteresis import sweep_figure
from components.pages.tipping.figures.landscape import rolling_figure
from components.pages.tipping.figures.restocking import enough_millions, restocking_figure
from components.ui.charts import theme
from components.ui.charts.marks import upright
from components.ui.charts.theme import Style
from components.ui.charts.traces import line
from components.ui.wording import decimal, percent, rounded, tonnes
from model.analyses.tipping.bifurcation import bifurcation
from model.analyses.tipping.hysteresis import Sweep, sweep
from model.analyses.tipping.landscape import knee_t, tilting
from model.analyses.tipping.restocking import restocked, restocking
from model.core.cache import cached
from model.scenario.parameter import Parameter

TURN_AT = Parameter(
    "turn_at",
    "Turn back at",
    "The fishing pressure at which the experiment turns back.",
    None,
    0.1,
    2,
    0.01,
    unit="per year",
    default_word="auto",
)


@cached  # the two charts of one request share it
def swept(context: RequestContext) -> Sweep:
    return sweep(biology_in(context), context.options["sweep_years"], context.options["turn_at"])


def rolling(context: RequestContext, before: RequestContext | None) -> Shown:
    result = swept(context)
    return Shown(rolling_figure(tilting(biology_in(context), result.fbar), result, knee_t(context.stock)))


def _loop_size(result: Sweep, plain: bool) -> str:
    return percent(next((max(float(size), 0) for size in result.loop_sizes(plain)), None))


def loop(context: RequestContext, before: RequestContext | None, plain: bool = False) -> Shown:
    """`plain` adds the stock without its Allee effect. The fold is marked only once the answer is out."""
    result = swept(context)
    drawn = sweep_figure(result, knee_t(context.stock), plain)
    fold = next((one.at for one in bifurcation(biology_in(context), "fishing").folds), None)
    if before and not plain:
        with_marks(drawn, [upright(Style(f"Fold: F = {decimal(fold)}", theme.TIPPING.colour, "dot"), fold)])
        if not np.array_equal((earlier := swept(before)).ssb_t, result.ssb_t):
            drawn["data"].insert(0, line(BEFORE, earlier.fbar, earlier.ssb_t, theme.MUTED, "dot", 2))
            ends = drawn["layout"]["xaxis"]["range"]
            ends[1] = max(ends[1], 1.02 * float(earlier.fbar.max()))
    if not (before or plain):
        meta = drawn["layout"]["meta"]  # a picture shows the whole path, so keeps the words for that
        meta |= {
            "caption": meta["summary"],
            "summary": "Press Play to trace the stock as fishing rises and falls.",
        }
    numbers = {
        "first": Number("Starts at", tonnes(result.ssb_t[0])),
        "lowest": Number("Lowest", tonnes(result.ssb_t.min()), secret=True),
        "last": Number("Ends at", tonnes(result.ssb_t[-1]), secret=True),
        "twin_last": Number("Dotted path ends at", tonnes(result.plain_ssb_t[-1]), secret=True),
        "fold": Number("Fold, at F", decimal(fold), secret=True),
        "loop": Number("Loop with the Allee effect", _loop_size(result, False)),
        "lag": Number("Dotted loop", _loop_size(result, True)),
    }
    return Shown(drawn, numbers)


def release(context: RequestContext, before: RequestContext | None) -> Shown:
    biology, chosen = biology_in(context), context.options["restock"]
    result = restocking(biology)
    needed = result.median_needed_thousands
    releases = {f"{rounded(chosen)} million a year": 1000 * chosen}
    if before and needed:
        releases["A tenth too few"] = 0.9 * needed
    paths = restocked(biology, np.array([*releases.values()])[:, None]).swapaxes(0, 1)
    summary = f"The stock peaks at {tonnes(paths[0].max())}."
    drawn = restocking_figure(result, dict(zip(releases, paths, strict=True)), knee_t(context.stock), summary)
    numbers = {
        "needed": Number(
            "Needed each year", f"{rounded(enough_millions(needed))} million" if needed else "–", True
        ),
        "tipping": Number("Tipping point", tonnes(np.nan_to_num(result.equilibria.tipping_t[0, 0]) or None)),
    }
    return Shown(drawn, numbers)
