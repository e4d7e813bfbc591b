"""What the reduced Barents Sea model is, and what was fitted."""

from dash.development.base_component import Component

from components.ui.blocks import prose, table
from components.ui.wording import decimal, signed
from model.analyses.barents.ecosystem import load_ecosystem
from model.analyses.barents.food_web import TARGET_FBAR
from model.analyses.barents.simulate import DROPPED_YEARS, REPLICATES, YEARS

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
