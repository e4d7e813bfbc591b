"""From what a user gave to a scenario, with the stock's own defaults."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache

from model.core.errors import InputError, quoted
from model.scenario.parameter import Parameter, Problem, read_all
from model.scenario.parameters import PARAMETERS
from model.scenario.scenario import Scenario
from model.stock.stock import Stock


@dataclass(frozen=True)
class Reading:
    stock: Stock
    scenario: Scenario
    problems: tuple[Problem, ...]

    def strict(self) -> tuple[Stock, Scenario]:
        """For the command line and the API, which refuse what a page would work around."""
        if self.problems:
            raise self.problems[0].error
        return self.stock, self.scenario


@lru_cache(maxsize=256)
def parameters_for(stock: Stock, model: str | None = None) -> Mapping[str, Parameter]:
    """The parameter table with this stock's models, and the defaults of this stock and model."""
    models = [name for name in stock.fits if name in PARAMETERS["model"].choices]
    fit = stock.fits[model or models[0]]
    recent = stock.age_structure.recent_fbar if stock.age_structure else 0.0
    defaults = {
        **{
            name: PARAMETERS[name].read(value)[0]
            for name, value in stock.defaults.items()
            if name in PARAMETERS
        },
        "stock": stock.id,
        "model": models[0],
        # Rounded, so that a link can hold them exactly and still be readable.
        "fishing": PARAMETERS["fishing"].read(f"{recent:.3g}")[0],
        "weight_exponent": PARAMETERS["weight_exponent"].read(fit.default_weight_exponent)[0],
        "v": stock.version,
    }
    table = PARAMETERS | {name: PARAMETERS[name].with_default(value) for name, value in defaults.items()}
    table["model"] = replace(table["model"], choices={name: table["model"].choices[name] for name in models})
    return table


def read_scenario(given: Mapping[str, object], find_stock: Callable[[str], Stock]) -> Reading:
    """Never fails: each bad value is replaced and reported. Unknown names are ignored."""
    problems = []
    stock_id, _ = PARAMETERS["stock"].read(given.get("stock"))
    try:
        stock = find_stock(stock_id)
    except InputError:
        stock = find_stock(PARAMETERS["stock"].default)
        problems.append(Problem("stock", stock_id, "is not a stock that this Codscope has", stock.id))
    model, _ = parameters_for(stock)["model"].read(given.get("model"))
    values, bad = read_all(parameters_for(stock, model).values(), {**given, "stock": stock.id})
    return Reading(stock, Scenario(**values), (*problems, *bad))


def make_scenario(stock: Stock, **values: object) -> Scenario:
    """The stock's default scenario with these values changed. A bad one raises `InputError`."""
    if unknown := sorted(values.keys() - PARAMETERS.keys()):
        raise InputError(f"{quoted(unknown[0])} is not a scenario parameter.")
    return read_scenario(values, lambda _: stock).strict()[1]
