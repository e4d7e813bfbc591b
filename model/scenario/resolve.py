"""From what a user gave to a scenario, with the defaults of its edition and its stock."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

from model.core.cache import cached
from model.core.errors import DamagedStock, InputError, quoted
from model.editions import EDITIONS, FIRST, Implied, edition_of, starting_point
from model.recruitment.curves.supposed import ALLEE_MODEL
from model.recruitment.forms import MODELS
from model.scenario.allee_curve import with_allee_curve
from model.scenario.parameter import Parameter, Problem, read_all
from model.scenario.parameters import PARAMETERS, STARTING_POINT
from model.scenario.scenario import Scenario
from model.stock.stock import Stock
from model.today.outlook import OUTLOOK, can_have_outlook
from model.today.present import StartingPoint, started


@dataclass(frozen=True)
class Reading:
    stock: Stock
    """As the scenario starts it."""
    scenario: Scenario
    problems: tuple[Problem, ...]

    @property
    def parameters(self) -> Mapping[str, Parameter]:
        return parameters_of(self.stock, self.scenario)

    def strict(self) -> tuple[Stock, Scenario]:
        """For the command line and the API, which refuse what a page would work around."""
        if self.problems:
            raise self.problems[0].error
        return self.stock, self.scenario


def stock_in(stock: Stock, scenario: Scenario) -> Stock:
    """The stock as this scenario starts it, with a fit of the scenario's model."""
    begun = started(stock, scenario.starting_point, fitted_model(scenario.model))
    if scenario.model != ALLEE_MODEL:
        return begun
    return with_allee_curve(begun, scenario.allee_strength, scenario.allee_at_t)


def fitted_model(model: str) -> str:
    """The model whose fit this one rests on. Only the Allee curve has none of its own in a profile."""
    return OUTLOOK if model == ALLEE_MODEL else model


def can_suppose(stock: Stock, scenario: Scenario) -> bool:
    """Whether the stock has an Allee curve, which takes an outlook."""
    return ALLEE_MODEL in parameters_of(stock, scenario)["model"].choices


def parameters_of(stock: Stock, scenario: Scenario) -> Mapping[str, Parameter]:
    """The parameter table with the defaults that apply to this scenario."""
    return parameters_for(stock.profile, scenario.model, edition_of(scenario.v), scenario.starting_point)


@cached
def parameters_for(
    stock: Stock, model: str | None = None, edition: int = FIRST, point: StartingPoint | None = None
) -> Mapping[str, Parameter]:
    """The table with this stock's models, and the defaults of this stock, edition, model and start."""
    tables = stock.profile.at_version(edition)
    models = list(
        dict.fromkeys([*tables.fits, *([OUTLOOK, ALLEE_MODEL] if can_have_outlook(tables) else [])])
    )
    # A stock with no assessed past has no today either, so it is the same in every edition.
    defaults = dict(EDITIONS[edition if len(stock.history.years) else FIRST].defaults)
    defaults |= {
        name: PARAMETERS[name].read(value)[0] for name, value in stock.defaults.items() if name in PARAMETERS
    }
    if defaults["model"] not in models:
        defaults["model"] = models[0]
    model = fitted_model(model or str(defaults["model"]))
    stock = started(stock, point or starting_point(edition, defaults), model)
    recent = stock.age_structure.recent_fbar if stock.age_structure else 0.0
    defaults |= {
        "stock": stock.id,
        # Rounded, so that a link can hold them exactly and still be readable.
        "fishing": PARAMETERS["fishing"].read(f"{recent:.3g}")[0],
        "weight_exponent": PARAMETERS["weight_exponent"].read(stock.fits[model].default_weight_exponent)[0],
        "v": edition,
    }
    table = PARAMETERS | {name: PARAMETERS[name].with_default(value) for name, value in defaults.items()}
    table["model"] = replace(table["model"], choices={name: MODELS[name].label for name in models})
    latest = max(PARAMETERS["first_year"].high or 0, tables.last_year + 1)
    table["first_year"] = replace(table["first_year"], low=tables.last_year + 1, high=latest)
    return table


def read_scenario(
    given: Mapping[str, object], find_stock: Callable[[str], Stock], edition: int = FIRST
) -> Reading:
    """Each bad value is replaced and reported, but a missing or damaged stock raises `InputError`: no other
    stock can stand in for it. Unknown names are ignored.

    `edition` applies where `given` has no `v`: the one that the caller was first released in.
    """
    v, bad_v = PARAMETERS["v"].with_default(Implied(edition)).read(given.get("v"))
    stock_id, _ = (
        PARAMETERS["stock"].with_default(EDITIONS[edition_of(v)].opening_stock).read(given.get("stock"))
    )
    try:
        stock = find_stock(stock_id).profile
    except DamagedStock:
        raise
    except InputError:
        raise InputError(f"stock: {quoted(stock_id)} is not a stock that this Codscope has.") from None
    first = parameters_for(stock, None, edition_of(v))
    chosen = {name: first[name].read(given.get(name))[0] for name in ("model", *STARTING_POINT)}
    table = parameters_for(stock, chosen["model"], edition_of(v), starting_point(v, chosen))
    values, bad = read_all(table.values(), {**given, "stock": stock.id, "v": None})
    scenario = Scenario(**values | {"v": v})
    return Reading(stock_in(stock, scenario), scenario, (*bad, *filter(None, [bad_v])))


def make_scenario(stock: Stock, **values: object) -> Scenario:
    """The stock's default scenario, with some values changed.

    Parameters
    ----------
    stock : Stock
    **values
        Any link parameters, as numbers or as text; docs/interfaces.md lists them. The main ones are
        `sst_rise` (°C), `fishing` (Fbar, per year), `weight_exponent` and `delay` (years). `v` is the
        edition: by default the newest (in `model`, the first). Give it so that numbers never move.

    Returns
    -------
    Scenario

    Raises
    ------
    InputError
        For an unknown name, or a value outside its range.

    Examples
    --------
    >>> import codscope
    >>> codscope.make_scenario(codscope.load_stock("gulf-of-maine"), sst_rise=1.5, v=3).fishing
    0.31
    """
    if unknown := sorted(values.keys() - PARAMETERS.keys()):
        raise InputError(f"{quoted(unknown[0])} is not a scenario parameter.")
    return read_scenario(values, lambda _: stock).strict()[1]


def in_edition(stock: Stock, scenario: Scenario, edition: int) -> Scenario:
    """The same scenario in another edition: what its user changed stays, and the rest follows the edition."""
    own = parameters_of(stock, scenario)
    changed = {name: value for name, value in vars(scenario).items() if value != own[name].default}
    return make_scenario(stock, **changed | {"v": edition})


def at_rest(stock: Stock, scenario: Scenario) -> Scenario:
    """The same stock, model, Allee curve and start, with no slider or other setting moved."""
    defaults = {name: row.default for name, row in parameters_of(stock, scenario).items()}
    kept = ("model", "allee_strength", "allee_at_t", *STARTING_POINT)
    return Scenario(**defaults | {name: getattr(scenario, name) for name in kept})


def breakpoints_of(stock: Stock, scenario: Scenario) -> tuple[float, float]:
    """Of the user's own rule, t. An upper one under the lower is raised to it, which makes a step."""
    lower = stock.limits.blim_t if scenario.rule_lower_t is None else scenario.rule_lower_t
    return lower, max(stock.limits.bpa_t if scenario.rule_upper_t is None else scenario.rule_upper_t, lower)
