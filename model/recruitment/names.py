"""What the models and their parameters are called in front of users."""

from dataclasses import dataclass

from model.recruitment.forms import Form


@dataclass(frozen=True)
class ModelName:
    label: str
    summary: str


MODELS = {
    "winter": ModelName(
        "Winter",
        "An S-shaped curve with spawner weight and a best temperature, fitted to the SSB history and "
        "held within the observed range.",
    ),
    "winter-published": ModelName(
        "Winter, as published",
        "The paper's equation, unguarded: it makes recruits without spawners and can run far past the data.",
    ),
    "ricker": ModelName("Ricker", "Recruits fall again when spawners are crowded. No Allee effect."),
    "beverton-holt": ModelName("Beverton-Holt", "Recruits level off as spawners increase. No Allee effect."),
    "sigmoidal-bh": ModelName(
        "Sigmoidal Beverton-Holt", "Beverton-Holt with an Allee effect where depensation γ exceeds 1."
    ),
    "saila-lorda": ModelName("Saila-Lorda", "Ricker with an Allee effect where depensation γ exceeds 1."),
    "ricker-allee": ModelName(
        "Ricker with Allee effect",
        "The Ricker fit with an Allee effect below 13.47 % of the largest SSB. That term is a hypothesis "
        "from a 19-stock analysis, not fitted to this stock.",
    ),
    "ensemble": ModelName(
        "Ensemble",
        "Many curves that the data allow, each levelled to recent recruitment. Every run follows "
        "one of them, "
        "so the bands carry doubt about the model as well as chance.",
    ),
    "ricker-humped": ModelName(
        "Ricker, humped SST", "Ricker with a best temperature, fitted to the assessed North Sea stock."
    ),
    "ricker-allee-humped": ModelName(
        "Ricker with Allee effect, humped SST",
        "Ricker with the Allee effect and a best temperature, fitted to the assessed North Sea stock.",
    ),
}


VARIANT_LABELS = {
    "abundance": "spawner abundance alone",
    "weight": "abundance and spawner weight",
    "sst": "abundance and SST",
    "both": "abundance, spawner weight and SST",
}


@dataclass(frozen=True)
class Symbol:
    symbol: str
    unit: str
    meaning: str


_SYMBOLS = {
    "L": Symbol("L", "thousand recruits", "height of the curve"),
    "k": Symbol("k", "thousand recruits", "recruits at the top of the curve"),
    "S0": Symbol("S0", "t of SSB_N", "where the curve is steepest"),
    "Scap": Symbol("Scap", "t of SSB_N", "largest observed abundance"),
    "Rcap": Symbol("Rcap", "thousand recruits", "mean of the five largest year classes"),
    "Sk": Symbol("Sk", "t", "SSB at the top of the curve"),
    "Smax": Symbol("Smax", "t", "largest observed SSB"),
    "Rinf": Symbol("Rinf", "thousand recruits", "level that the curve approaches"),
    "S50": Symbol("S50", "t", "SSB that gives half of that level"),
    "Rlevel": Symbol("Rlevel", "thousand recruits", "recent level of recruitment"),
    "Sbreak": Symbol("Sbreak", "t", "SSB under which recruits fall in proportion"),
    "depensation": Symbol("γ", "", "depensation: above 1, an Allee effect"),
    "c": Symbol("c", "", "weight exponent"),
    "b": Symbol("b", "per °C", "narrowness of the temperature hump"),
    "T0": Symbol("T0", "°C", "best temperature"),
    "d": Symbol("d", "per °C", "change in ln recruits with temperature"),
    "Tmean": Symbol("Tmean", "°C", "mean observed SST"),
    "sigma": Symbol("σ", "", "spread of ln recruits around the model"),
    "rho": Symbol("ρ", "", "correlation of that noise from year to year"),
    "start_factor": Symbol("start factor", "", "multiplier on the first year's numbers"),
}
# The literature uses k for two different things.
_LOGISTIC_K = Symbol("k", "per t", "steepness of the curve")


def symbol(form: Form, parameter: str) -> Symbol:
    return _LOGISTIC_K if parameter == "k" and "S0" in form.parameters else _SYMBOLS[parameter]
