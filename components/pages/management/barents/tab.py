"""Barents Sea cod and capelin: the price of stable catches."""

import math

from dash.development.base_component import Component

from components.framework.page import Updates, View, Visit
from components.pages.management.barents.figures import (
    LIMIT_LABELS,
    change_figure,
    limit_risk_figure,
    trajectory_figure,
    wavelet_figure,
)
from components.pages.management.barents.words import barents_comparison
from components.ui.blocks import card, chart, columns, job_status, prose, slot, table, verdict
from components.ui.glossary import explained
from components.ui.wording import decimal, percent, signed
from model.analyses.barents.ecosystem import COD_ID, load_ecosystem
from model.analyses.barents.simulate import (
    DROPPED_YEARS,
    LIMITS,
    REPLICATES,
    SET_UPS,
    TARGET_FBAR,
    YEARS,
    run_barents,
)
from model.analyses.barents.wavelets import spectrum
from model.catalogue.bundled import load_stock
from model.scenario.parameter import Parameter, as_text

OPTIONS = (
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
_DRIVERS = {"last": "its last value", "capelin": "ln capelin", "cod": "ln older cod", "kola": "Kola °C"}


def limit_index(value: object) -> int:
    return list(OPTIONS[1].choices).index(as_text(value))


def layout(visit: Visit) -> list[Component | None]:
    return [
        verdict("barents-verdict"),
        job_status("barents"),
        columns(
            chart("barents-ssb-chart", "One run: spawning biomass", size="short"),
            chart("barents-catch-chart", "The same run: catch", size="short"),
        ),
        columns(
            chart("barents-change-chart", "What a limit changes"),
            chart("barents-risk-chart", "Risk against the limit"),
        ),
        columns(
            chart(
                "wavelet-chart",
                "Cycles in SSB (Morlet wavelet power)",
                note="Above the dashed cone of influence, the ends of the series distort the picture.",
            ),
            chart("cross-wavelet-chart", "Cycles that SSB and F share (cross-wavelet power)"),
        ),
        columns(card("Beside the paper", slot("barents-comparison")), _model_card()),
    ]


def _model_card() -> Component:
    fitted = load_ecosystem()
    relations = {
        "ln cannibalism": fitted.cannibalism,
        "ln weight": fitted.growth,
        "Log odds of maturity": fitted.maturation,
        "ln capelin": fitted.capelin,
    }
    rows = [
        [
            name,
            "; ".join(
                f"{_DRIVERS[d]} {signed(slope, decimals=2)} (t = {decimal(one.t_values[d], 1)})"
                for d, slope in one.slopes.items()
            ),
            decimal(one.r_squared),
        ]
        for name, one in relations.items()
    ]
    return card(
        "A reduced model",
        prose(
            "This is not the food-web model of Goto et al. (2021), whose parameters we lack. It is fitted "
            "to the Northeast "
            "Arctic cod assessment (ICES 2021), capelin (ICES 2018) and the Kola section's temperature. "
            "Recruits follow a Ricker curve, and "
            f"change by {signed(100 * math.expm1(fitted.recruitment.parameters['d']), '%')} per °C in "
            "the spawning "
            f"year. F is {TARGET_FBAR} above Bpa. "
            f"{REPLICATES} runs of {YEARS} years, the first {DROPPED_YEARS} dropped."
        ),
        table(
            "Fitted responses; a t within ±2 is no evidence of an effect",
            ["Response", "Slopes", "R²"],
            rows,
            wordy=True,
        ),
    )


def _render(visit: Visit) -> Updates:
    runs = {}
    for done, name in enumerate(SET_UPS):
        visit.progress(done / len(SET_UPS), SET_UPS[name].label)
        runs[name] = run_barents(name, visit.scenario.seed)
    chosen, limit = runs[visit.options["set_up"]], limit_index(visit.options["limit"])
    ssb, fbar = (chosen.examples[name][:, limit] for name in ("ssb_t", "fbar"))
    own, shared, blim = spectrum(ssb), spectrum(ssb, fbar), load_stock(COD_ID).limits.blim_t
    sentence = (
        f"A limit of {LIMIT_LABELS[limit]} changes the mean catch by "
        f"{signed(chosen.catch_change_percent[limit], '%')}, "
        f"and the risk of being under Blim from {percent(chosen.risk[0])} to {percent(chosen.risk[limit])}."
        if limit
        else f"With no limit, the catch changes by {percent(chosen.catch_variability[0])} in a typical year, "
        f"and the risk of being under Blim is {percent(chosen.risk[0])}."
    )
    return {
        "barents-verdict": explained(sentence),
        "barents-ssb-chart": trajectory_figure(chosen, limit, "ssb_t", blim),
        "barents-catch-chart": trajectory_figure(chosen, limit, "catch_t", blim),
        "barents-change-chart": change_figure(chosen),
        "barents-risk-chart": limit_risk_figure(runs),
        "wavelet-chart": wavelet_figure(
            own, f"Over {ssb.shape[1]} runs, the strongest cycle lasts {own.period:.0f} years."
        ),
        "cross-wavelet-chart": wavelet_figure(
            shared,
            f"The strongest shared cycle lasts {shared.period:.0f} years, with F {shared.lag:.1f} "
            "years behind SSB.",
        ),
        "barents-comparison": table(
            "Under tight limits (20 to 5 %), in this ecosystem",
            ["Result", "Here", "Goto et al. 2021"],
            barents_comparison(chosen),
            wordy=True,
        ),
    }


VIEWS = (View("barents", _render, ("set_up", "limit", "seed"), slow=True, tab="barents"),)
