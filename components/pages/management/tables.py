"""Tables as rows of text, for the page, the brief and the commands."""

from components.pages.management.advice_words import needs_rebuilding, option_name, rebuild_words
from components.ui.wording import decimal, risk_percent, rounded, signed, tonnes
from model.analyses.management.advice import Advice
from model.analyses.management.equilibrium_points import HIGHEST_CRASH, EquilibriumPoints
from model.analyses.management.ices_points import IcesPoints
from model.analyses.management.reference_points import published_points
from model.stock.stock import Stock
from model.today.present import bridge_of
from model.today.scale import NOT_COMPARABLE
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
    year = advice.stock.first_year
    header = [
        *("Option", f"Catch in {year}, t", "Safe?", "F", f"SSB in {year + 1}, t", f"Change from {year}"),
        *(f"Under Blim in {year + 1}", "In the worst year", "Over Blim from"),
    ]
    rows = [
        [
            option_name(one),
            _whole(one.catch_t),
            "yes" if one.safe else "no",
            decimal(one.fbar, 3),
            _whole(one.ssb_next_t),
            signed(None if one.ssb_change is None else 100 * one.ssb_change, "%"),
            risk_percent(one.p_under_blim_next_year),
            risk_percent(one.p_under_blim),
            rebuild_words(advice, one.rebuild_year),
        ]
        for one in advice.options
    ]
    kept = None if needs_rebuilding(advice) else -1
    return header[:kept], [row[:kept] for row in rows]


def _whole(size_t: float) -> str:
    return "<1" if 0 < size_t < 1 else rounded(round(size_t))


def pressure(fbar: float | None) -> str:
    """With a third decimal where two would hide it."""
    return decimal(fbar, 3 if fbar and fbar < 0.1 else 2, "none")


def points_rows(stock: Stock, ices: IcesPoints, free: EquilibriumPoints) -> Table:
    """The column on the chart's scale is there only where it differs from the published one."""

    def marked(text: str, points: IcesPoints | EquilibriumPoints) -> str:
        return text + " (implausible)" * points.implausible

    def span(low: float | None, high: float | None) -> str:
        return "none" if low is None else f"{pressure(low)} to {pressure(high)}"

    crash = pressure(free.f_crash) if free.f_crash or free.fmsy is None else f"over {HIGHEST_CRASH:g}"
    ours = {
        "Fmsy": (marked(pressure(ices.fmsy), ices), marked(pressure(free.fmsy), free)),
        "Fmsy range (95 % of MSY)": (span(ices.fmsy_lower, ices.fmsy_upper), "–"),
        "Fp05": (pressure(ices.f_p05), "–"),
        "Fp05 with Btrigger": (pressure(ices.f_p05_with_btrigger), "–"),
        "MSY, a year": (marked(tonnes(ices.msy_t), ices), marked(tonnes(free.msy_t), free)),
        "Bmsy": (marked(tonnes(ices.bmsy_t), ices), marked(tonnes(free.bmsy_t), free)),
        "F crash": ("–", crash),
    }
    published, scaled = (_official(stock, as_published) for as_published in (True, False))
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
            relative = as_published and is_index(stock) and getattr(newer, name)
            texts[label] = f"{value:g} (index)" if relative else f"{value:,.0f} t"
    return texts
