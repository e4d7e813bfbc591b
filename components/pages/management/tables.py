"""Tables as rows of text, for the page, the brief and the commands."""

from collections.abc import Callable

from components.pages.management.advice_words import (
    is_never_safe,
    needs_rebuilding,
    option_name,
    rebuild_words,
    risk_words,
)
from components.ui.limits import limit_name
from components.ui.wording import decimal, percent, rounded, signed, span, tonnes
from model.analyses.management.advice import Advice
from model.analyses.management.equilibrium_points import HIGHEST_CRASH, EquilibriumPoints
from model.analyses.management.ices_points import IcesPoints
from model.analyses.management.options import Option
from model.analyses.management.reference_points import published_points
from model.stock.stock import Stock
from model.today.present import bridge_of
from model.today.scale import NOT_COMPARABLE
from model.today.started import is_on_published_scale
from model.today.status import status_of

Table = tuple[list[str], list[list[str]]]

_LIMITS = {"blim_t": "Blim", "bpa_t": "Bpa", "btrigger_t": "Btrigger", "upper_reference_t": "Upper reference"}


def is_index(stock: Stock) -> bool:
    """The newest figures have no unit."""
    return bool(bridge_of(stock) and stock.later and "ssb" in stock.later.indices)


def published_ssb_words(stock: Stock, before: str = "") -> str:
    """Empty where the chart's tonnes are comparable with the source's."""
    bridge, published = bridge_of(stock), status_of(stock).published_ssb_t
    if is_index(stock):
        return f"{before}published only as an index"
    differs = bridge and abs(bridge.scaled.ssb_scale - 1) > NOT_COMPARABLE
    return f"{before}published as {tonnes(published)}, on another scale" if differs else ""


def options_rows(advice: Advice) -> Table:
    """Where even no fishing is unsafe, what each catch adds stands in place of "Safe?"."""
    year, limit, until = advice.stock.first_year, limit_name(advice.stock), advice.safe.until
    columns: dict[str, Callable[[Option], str]] = {
        "Option": option_name,
        f"Catch in {year}, t": lambda one: _whole(one.catch_t),
        "Safe?": lambda one: "yes" if one.safe else "no",
        "F": lambda one: decimal(one.fbar, 3),
        f"SSB in {year + 1}, t": lambda one: _whole(one.ssb_next_t),
        f"Change from {year}": lambda one: signed(one.ssb_change and 100 * one.ssb_change, "%"),
        f"Highest chance under {limit}": lambda one: risk_words(advice, one.p_under_blim),
    }
    if is_never_safe(advice):
        del columns["Safe?"]
        columns["Points added"] = lambda one: signed(100 * one.added_risk)
        columns[f"SSB lost by {until}"] = lambda one: percent(max(one.ssb_lost, 0))
    if needs_rebuilding(advice):
        columns[f"Over {limit} from"] = lambda one: rebuild_words(advice, one.rebuild_year)
    return list(columns), [[cell(one) for cell in columns.values()] for one in advice.options]


def official_rows(advice: Advice) -> Table:
    rows = [
        [
            str(one.year),
            *("–" if size is None else f"{size:,.0f}" for size in (one.advice_t, one.tac_t)),
            f"{one.source}. {one.note}".strip(),
        ]
        for one in advice.official
    ]
    return ["Year", "Advice, t", "TAC, t", "Source"], rows


def _whole(size_t: float) -> str:
    return "<1" if 0 < size_t < 1 else rounded(round(size_t))


def pressure(fbar: float | None) -> str:
    """With a third decimal where two would hide it."""
    return decimal(fbar, 3 if fbar and fbar < 0.1 else 2, "none")


def points_rows(stock: Stock, ices: IcesPoints, free: EquilibriumPoints) -> Table:
    """The column on the chart's scale is there only where it differs from the published one."""

    def marked(text: str, points: IcesPoints | EquilibriumPoints) -> str:
        return text + " (implausible)" * points.implausible

    near_msy = (
        "none" if ices.fmsy_lower is None else span([pressure(ices.fmsy_lower), pressure(ices.fmsy_upper)])
    )
    crash = pressure(free.f_crash) if free.f_crash or free.fmsy is None else f"over {HIGHEST_CRASH:g}"
    ours = {
        "Fmsy": (marked(pressure(ices.fmsy), ices), marked(pressure(free.fmsy), free)),
        "Fmsy range (95 % of MSY)": (near_msy, "–"),
        "Fp05": (pressure(ices.f_p05), "–"),
        "Fp05 with Btrigger": (pressure(ices.f_p05_with_btrigger), "–"),
        "MSY, a year": (marked(tonnes(ices.msy_t), ices), marked(tonnes(free.msy_t), free)),
        "Bmsy": (marked(tonnes(ices.bmsy_t), ices), marked(tonnes(free.bmsy_t), free)),
        "F crash": ("–", crash),
    }
    published, scaled = (_official(stock, as_published) for as_published in (True, False))
    if is_on_published_scale(stock) and stock.blim_kind != "official":
        scaled = {name: text for name, text in scaled.items() if name == "Fmsy"}
    official = {"Official, as published": published} | (
        {} if scaled == published else {"Official, on this scale": scaled}
    )
    rows = []
    for name in dict.fromkeys([*ours, *scaled]):
        with_noise, without = ours.get(name, ("–", "–"))
        rows.append([name, with_noise, *(column.get(name, "–") for column in official.values()), without])
    return ["Point", "As ICES computes it", *official, "Noise-free"], rows


def _official(stock: Stock, as_published: bool) -> dict[str, str]:
    points = published_points(stock) if as_published else stock.description.reference_points
    newer = stock.later.description.reference_points if stock.later else None
    texts = {"Fmsy": f"{points.fmsy:.3g}"} if points.fmsy else {}
    for name, label in _LIMITS.items():
        if value := getattr(points, name):
            relative = as_published and is_index(stock) and getattr(stock.agency.index_points or newer, name)
            texts[label] = f"{value:g} (index)" if relative else f"{value:,.0f} t"
    return texts
