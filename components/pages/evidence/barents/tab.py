"""Barents Sea cod and capelin: the price of stable catches."""

from dash.development.base_component import Component

from components.framework.page import RequestContext, Updates, View
from components.pages.evidence.barents.figures import (
    LIMIT_LABELS,
    change_figure,
    limit_risk_figure,
    trajectory_figure,
    wavelet_figure,
)
from components.pages.evidence.barents.regime_figures import cycles_figure, gain_figure
from components.pages.evidence.barents.words import barents_comparison, limit_sentence
from components.ui.blocks import chart, columns, fold, prose, slot, table, verdict
from components.ui.controls import control
from components.ui.tabbed import assumptions, said, with_job
from components.ui.wording import decimal, signed
from model.analyses.barents.ecosystem import COD_ID, LINKS, STRENGTHS, load_ecosystem
from model.analyses.barents.food_web import TARGET_FBAR
from model.analyses.barents.simulate import (
    DROPPED_YEARS,
    LIMITS,
    REPLICATES,
    SET_UPS,
    YEARS,
    BarentsRuns,
    run_barents,
)
from model.analyses.barents.wavelets import spectrum
from model.catalogue.bundled import load_stock
from model.scenario.parameter import Parameter, as_text

_DRIVERS = {
    "last": "its last value",
    "capelin": "ln capelin",
    "cod": "ln older cod",
    "ssb": "ln cod SSB",
    "growth": "ln weight",
    "kola": "Kola °C",
}


def model_parts() -> list[Component]:
    fitted = load_ecosystem()
    relations = {
        "ln cannibalism per meal": fitted.cannibalism.per_appetite,
        "ln weight": fitted.growth,
        "Log odds of maturity": fitted.maturation,
        "ln capelin": fitted.capelin,
    }
    rows = [
        [
            name,
            "; ".join(
                f"{_DRIVERS[driver]} {signed(slope, decimals=2)} (t = {decimal(one.t_values[driver], 1)})"
                for driver, slope in one.slopes.items()
            ),
            decimal(one.r_squared),
        ]
        for name, one in relations.items()
    ]
    as_fitted, doubled = fitted.recruitment(1, 1), fitted.recruitment(2, 1)
    warmer = float(as_fitted.temperature.factor(1.0))
    return [
        prose(
            "This is a reduced form of the food web of Goto et al. (2021), whose parameters we lack, and "
            "is fitted to the Northeast Arctic assessment (ICES 2021), capelin (ICES 2018) and the Kola "
            "section's temperature. Cod aged 5 and over eat those aged 1 to 3. The data show this only from "
            "age 3, so its strength is in doubt; but doubling it fits past year classes worse (their scatter "
            f"goes from {as_fitted.sigma:.2f} to {doubled.sigma:.2f}). Recruits change by "
            f"{signed(100 * (warmer - 1), '%')} per °C. F is {TARGET_FBAR} above Bpa. {REPLICATES} runs of "
            f"{YEARS} years, the first {DROPPED_YEARS} dropped."
        ),
        table(
            "Fitted responses; a t within ±2 is no evidence of an effect",
            ["Response", "Slopes", "R²"],
            rows,
            wordy=True,
        ),
    ]


_CHOICES = (
    Parameter(
        "set_up",
        "Ecosystem",
        "Whether capelin, the cod's main prey, vary, and whether cod eat their young.",
        "m4",
        choices={name: one.label for name, one in SET_UPS.items()},
    ),
    Parameter(
        "limit",
        "Largest yearly change in catch",
        "It applies while SSB is above Bpa.",
        "10",
        choices=dict(zip(map(as_text, LIMITS), LIMIT_LABELS, strict=True)),
    ),
)
_STRENGTHS = (
    Parameter(
        "cannibalism",
        "Strength of cannibalism",
        "How many young cod the adults eat, where the ecosystem has cannibalism.",
        1.0,
        0,
        STRENGTHS[-1].item(),
        0.25,
        unit="× fitted",
    ),
    Parameter(
        "capelin_link",
        "Capelin link",
        "How much capelin spare the young cod, and how much cod thin the capelin.",
        1.0,
        0,
        LINKS[-1].item(),
        0.25,
        unit="× fitted",
    ),
)
OPTIONS = (*_CHOICES, *_STRENGTHS)


def limit_index(value: object) -> int:
    return list(OPTIONS[1].choices).index(as_text(value))


def layout(context: RequestContext) -> list[Component | None]:
    runs = columns(
        chart("barents-catch-chart", "The catch in one run"),
        chart("barents-ssb-chart", "Spawning biomass in one run"),
    )
    cone = "Above the dashed cone of influence, the ends of the series distort the picture."
    return [
        verdict("barents-verdict"),
        with_job("barents", runs),
        fold(
            "limits",
            "Looser and tighter limits",
            columns(
                chart("barents-change-chart", "What a catch limit changes"),
                chart("barents-risk-chart", "Risk against the catch limit"),
            ),
        ),
        fold(
            "food-web",
            "What if the food web is stronger?",
            columns(*(control(one, [(1, "fitted")]) for one in _STRENGTHS), class_name="knobs"),
            columns(
                chart("gain-chart", "Where a catch limit pays"),
                chart("cycles-chart", "Where cod cycle"),
            ),
            is_open=any(one.name in context.link_values for one in _STRENGTHS),
        ),
        fold(
            "cycles",
            "The cycles, by wavelets",
            columns(
                chart("wavelet-chart", "Cycles in SSB", note=cone),
                chart("cross-wavelet-chart", "Cycles that SSB and F share", note=cone),
            ),
        ),
        fold("paper", "Beside the paper", slot("barents-comparison")),
        assumptions(*model_parts()),
    ]


def runs_of(context: RequestContext, set_up: str) -> BarentsRuns:
    return run_barents(set_up, context.scenario.seed, REPLICATES, *_setting(context))


def _setting(context: RequestContext) -> tuple[float, float]:
    return context.options["cannibalism"], context.options["capelin_link"]


def _maps(context: RequestContext) -> Updates:
    limit, (strength, link) = limit_index(context.options["limit"]), _setting(context)
    set_up = SET_UPS[context.options["set_up"]]
    chosen = (strength * set_up.cannibalism, link) if set_up.capelin_varies else None
    return {"cycles-chart": cycles_figure(limit, chosen), "gain-chart": gain_figure(limit, chosen)}


def _render(context: RequestContext) -> Updates:
    runs = {}
    for done, name in enumerate(SET_UPS):
        context.progress(done / len(SET_UPS), SET_UPS[name].label)
        runs[name] = runs_of(context, name)
    chosen, limit = runs[context.options["set_up"]], limit_index(context.options["limit"])
    ssb, fbar = (chosen.examples[name][:, limit] for name in ("ssb_t", "fbar"))
    own, shared, blim = spectrum(ssb), spectrum(ssb, fbar), load_stock(COD_ID).limits.blim_t
    return {
        "barents-verdict": said(limit_sentence(chosen, limit)),
        "barents-ssb-chart": trajectory_figure(chosen, limit, "ssb_t", blim),
        "barents-catch-chart": trajectory_figure(chosen, limit, "catch_t", blim),
        "barents-change-chart": change_figure(chosen),
        "barents-risk-chart": limit_risk_figure(runs),
        "wavelet-chart": wavelet_figure(
            own, f"Over {ssb.shape[1]} runs, the strongest cycle lasts {own.period:.0f} years."
        ),
        "cross-wavelet-chart": wavelet_figure(
            shared,
            f"The strongest shared cycle lasts {shared.period:.0f} years, with F {abs(shared.lag):.1f} "
            f"years {'behind' if shared.lag >= 0 else 'ahead of'} SSB.",
        ),
        "barents-comparison": table(
            "Under tight limits (20 to 5 %), in this ecosystem",
            ["Result", "Here", "Goto et al. 2021"],
            barents_comparison(chosen),
            wordy=True,
        ),
    }


_READS = tuple(option.name for option in OPTIONS)
VIEWS = (
    View(
        "barents",
        _render,
        (*_READS, "seed"),
        charts=(
            *("barents-ssb-chart", "barents-catch-chart", "barents-change-chart", "barents-risk-chart"),
            *("wavelet-chart", "cross-wavelet-chart"),
        ),
        slots=("barents-verdict", "barents-comparison"),
        slow=True,
        tab="barents",
    ),
    View(
        "barents-maps", _maps, _READS, charts=("cycles-chart", "gain-chart"), tab="barents", on_release=True
    ),
)
