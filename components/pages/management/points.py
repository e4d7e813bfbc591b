"""Reference points, ours beside the official ones."""

from dataclasses import replace

from dash import html
from dash.development.base_component import Component

from components.framework.page import REGIME, Updates, View, Visit
from components.pages.management.figures.reference_points import (
    precaution_figure,
    warming_figure,
    yield_figure,
)
from components.pages.management.words import NO_CRASH
from components.ui.about import typical_member_note
from components.ui.blocks import bullets, card, chart, columns, figures, job_status, prose, slot
from components.ui.charts.theme import empty_figure
from components.ui.wording import decimal, tonnes
from model.analyses.management.precaution import COUNTED_YEARS, YEARS, scan_fishing
from model.analyses.management.reference_points import reference_points
from model.analyses.management.warming import under_warming

_SCAN_READS = (
    *(name for name in REGIME if name != "fishing"),
    "replicates",
    "noise",
    "seed",
    "fishing_noise",
)
_WHY_THEY_DIFFER = (
    "Official values come from the agency's own recruitment model, chosen years and error assumptions, often "
    "capped for precaution, and with no warming. Ours follow the chosen model, the last five years' weights "
    "and selectivity, and your climate. Only the official ones are advice."
)


def layout(visit: Visit) -> list[Component | None]:
    note = (
        f"Constant F for {YEARS} years from an unfished stock, with good and bad years; the last "
        f"{COUNTED_YEARS} count."
    )
    return [
        slot("points", "headline"),
        slot("points-remarks"),
        typical_member_note(visit.stock, visit.scenario.model),
        columns(
            chart("yield-chart", "The yield curve", note=_WHY_THEY_DIFFER),
            card(
                "The highest F with at most 5 % risk",
                job_status("precaution"),
                html.P(id="f-p05", className="verdict"),
                chart("precaution-chart", "Risk of constant fishing", size="short grows", note=note),
            ),
        ),
        card(
            "How they move with warming",
            job_status("warmed-points"),
            columns(
                chart("warmed-f-chart", "Fishing pressures"), chart("warmed-yield-chart", "Catch and biomass")
            ),
            prose("Warming outside the observed range is extrapolated from a correlation.", "note"),
        ),
    ]


def _points(visit: Visit) -> Updates:
    stock, scenario, official = visit.stock, visit.scenario, visit.stock.description.reference_points
    now = reference_points(stock, scenario)
    today = reference_points(stock, replace(scenario, sst_rise=0.0)) if scenario.sst_rise else now
    limits = {
        "Blim": official.blim_t,
        "Bpa": official.bpa_t,
        "Btrigger": official.btrigger_t,
        "upper reference": official.upper_reference_t,
    }
    given = [f"{name} {tonnes(value)}" for name, value in limits.items() if value]
    return {
        "points": figures(
            (
                "Fmsy",
                decimal(now.fmsy, absent="none"),
                f"official: {decimal(official.fmsy, absent='none given')}",
            ),
            (
                "Bmsy",
                tonnes(now.bmsy_t),
                f"official {', '.join(given[:2])}" if given else "no official limits",
            ),
            ("MSY", tonnes(now.msy_t), "a year"),
            (
                "F crash",
                decimal(now.f_crash, absent="none" if now.fmsy is None else NO_CRASH),
                "the stock cannot persist above it",
            ),
        ),
        "points-remarks": bullets(now.remarks, "warnings"),
        "yield-chart": yield_figure(now, today, scenario.fishing, official.fmsy),
    }


def _precaution(visit: Visit) -> Updates:
    scan = scan_fishing(visit.stock, visit.scenario, visit.progress)
    words = (
        "None"
        if scan.f_p05 is None
        else f"F = {scan.f_p05:.2f}" + " or more" * bool(scan.f_p05 == scan.fbar[-1])
    )
    return {"precaution-chart": precaution_figure(scan), "f-p05": words}


def _warming(visit: Visit) -> Updates:
    if visit.stock.climate is None:
        return dict.fromkeys(
            ("warmed-f-chart", "warmed-yield-chart"), empty_figure("This stock came with no SST.")
        )
    steps = under_warming(visit.stock, visit.scenario, visit.progress)
    points = [step.points for step in steps]
    pressures = {
        "Fmsy": [p.fmsy for p in points],
        "F crash": [p.f_crash for p in points],
        "Highest F with 5 % risk": [step.f_p05 for step in steps],
    }
    sizes = {"MSY, a year": [p.msy_t for p in points], "Bmsy": [p.bmsy_t for p in points]}
    return {
        "warmed-f-chart": warming_figure(steps, pressures, "Fishing pressure (per year)"),
        "warmed-yield-chart": warming_figure(steps, sizes, "Tonnes"),
    }


VIEWS = (
    View("points", _points, REGIME, tab="points"),
    View("precaution", _precaution, _SCAN_READS, slow=True, tab="points"),
    View(
        "warmed-points",
        _warming,
        tuple(name for name in _SCAN_READS if name != "sst_rise"),
        slow=True,
        tab="points",
    ),
)
