"""Reference points as rows of text, for the page and the command."""

from components.pages.management.words import Table, is_index
from components.ui.wording import decimal, span, tonnes
from model.analyses.management.equilibrium_points import HIGHEST_CRASH, EquilibriumPoints
from model.analyses.management.ices_points import IcesPoints
from model.analyses.management.plausibility import is_unsettled
from model.analyses.management.reference_points import published_points
from model.stock.stock import Stock

_LIMITS = {"blim_t": "Blim", "bpa_t": "Bpa", "btrigger_t": "Btrigger", "upper_reference_t": "Upper reference"}


def pressure(fbar: float | None) -> str:
    """With a third decimal where two would hide it."""
    return decimal(fbar, 3 if fbar and fbar < 0.1 else 2, "none")


def points_rows(stock: Stock, ices: IcesPoints, free: EquilibriumPoints) -> Table:
    """The column on the chart's scale is there only where it differs from the published one."""

    def marked(text: str, points: IcesPoints | EquilibriumPoints) -> str:
        return text + (" (implausible)" if points.implausible else "")

    near_msy = (
        "none" if ices.fmsy_lower is None else span([pressure(ices.fmsy_lower), pressure(ices.fmsy_upper)])
    )
    if ices.implausible or is_unsettled(stock, ices.fmsy_upper):
        near_msy += " (implausible)"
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
    if stock.on_published_scale and stock.blim_kind != "official":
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
