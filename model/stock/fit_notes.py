"""Where a fitted model rests on a bound and not on the data."""

from collections.abc import Iterator, Mapping

from model.recruitment.fit import Fit
from model.recruitment.forms import MODELS
from model.recruitment.residuals import LARGEST_RHO

_WILD_SIGMA = 1.5


def fit_notes(model: str, fit: Fit) -> Iterator[str]:
    """Sentences on where this fit is not to be trusted."""
    label = MODELS[model].label
    if bound := on_bounds(fit):
        yield (
            f"In {label}, {' and '.join(bound)} {'is on its bound' if len(bound) == 1 else 'hit bounds'}: "
            "the data do not settle this curve, nor the MSY and long-run levels that follow from it."
        )
    if abs(fit.rho) >= LARGEST_RHO:
        yield f"In {label}, recruits follow a trend, so their correlation ρ is capped at {LARGEST_RHO}."
    if fit.sigma > _WILD_SIGMA:
        yield (
            f"{label} misses the assessed recruits widely (σ = {fit.sigma:.1f}), "
            "so typical runs fall far below the equilibrium, which uses mean recruits."
        )


def bound_note(fits: Mapping[str, Fit]) -> Iterator[str]:
    """For all of a stock's models in one sentence."""
    if bound := [
        f"{MODELS[name].label} ({', '.join(keys)})" for name, fit in fits.items() if (keys := on_bounds(fit))
    ]:
        yield f"A parameter on its bound leaves the curve and its MSY unsettled in: {'; '.join(bound)}."


def on_bounds(fit: Fit) -> list[str]:
    """The symbols of the parameters on a bound. An effect that is fitted as none at all is no such case."""
    return [
        fit.symbol(key).symbol
        for key in fit.on_bounds
        if not (key in ("b", "c") and fit.parameters[key] < 0.01)
    ]
