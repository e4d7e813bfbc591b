"""Which stock a scenario starts from: at the end of its tables by age, or today."""

from dataclasses import dataclass, replace

from model.core.cache import cached
from model.stock.stock import Origin, Stock
from model.today.method import OUTLOOK, Recipe, Scale
from model.today.outlook import can_have_outlook

LONGEST_INTERIM_YEARS = 60


@dataclass(frozen=True)
class StartingPoint:
    """All that a scenario and its edition say about which stock it starts from."""

    edition: int
    """Chooses the vintage of the tables and of the agency's figures."""
    first_year: int | None
    """The first projected year; None starts where the tables end."""
    scale: Scale
    recipe: Recipe
    blim_t: float | None = None
    """The user's own."""
    year_is_chosen: bool = False
    """The user chose `first_year`, so a record that runs into it does not move it."""


def can_start_today(stock: Stock, first_year: int) -> bool:
    """It takes a past by age that ends not too long before that year."""
    stock = stock.stored
    last_known = stock.later.last_year if stock.later else stock.last_year
    has_past = bool(stock.age_structure and len(stock.history.years))
    return has_past and first_year - last_known <= LONGEST_INTERIM_YEARS


def started(stock: Stock, point: StartingPoint, model: str = OUTLOOK) -> Stock:
    """The stock that a scenario with this starting point and model works on. `stock` may itself be one."""
    profile = stock.profile
    if point.blim_t:
        return _with_own_limit(started(profile, replace(point, blim_t=None), model), point.blim_t)
    tables = profile.at_version(point.edition)
    if point.first_year and can_start_today(tables, point.first_year):
        return _today(profile, point)
    stored = profile.fits.get(model) and profile.fits.get(OUTLOOK, profile.fits[model])
    has_its_fit = not can_have_outlook(profile) or (stored and stored.recipe == point.recipe.key)
    if tables is profile and has_its_fit and profile.agency_at(point.edition) is profile.agency:
        return profile
    return _assessed(profile, point.edition, point.recipe)


def _tables_of(profile: Stock, edition: int) -> Stock:
    tables = profile.at_version(edition)
    agency = tables.agency_at(edition)
    return tables if agency is tables.agency else replace(tables, agency=agency)


@cached
def _assessed(profile: Stock, edition: int, recipe: Recipe) -> Stock:
    tables = _tables_of(profile, edition)
    fits = dict(tables.fits)
    if can_have_outlook(tables):  # a profile of format 1 has none
        fits[OUTLOOK] = recipe.outlook_of(tables, fits.get(OUTLOOK))
    kind = "stand-in" if tables.agency.stand_in and tables.version != profile.version else ""
    return replace(tables, fits=fits, origin=Origin(profile, tables, limit_kind=kind))


@cached
def _today(profile: Stock, point: StartingPoint) -> Stock:
    assert point.first_year
    tables = _tables_of(profile, point.edition)
    if point.year_is_chosen and tables.later and tables.later.last_year >= point.first_year:
        earlier = tables.later.before(point.first_year)
        tables = replace(tables, later=earlier, later_outlook=None, published_outlook=None)
    today = point.scale.start(tables, point.recipe, 1)
    return today.with_origin(profile=profile, interim_years=max(point.first_year - 1 - today.last_year, 0))


@cached
def _with_own_limit(stock: Stock, blim_t: float) -> Stock:
    """A higher limit of the stock's that is no longer above it goes, and is assumed from the user's."""
    points = stock.description.reference_points
    higher = ("bpa_t", "btrigger_t", "upper_reference_t")
    passed = {name: None for name in higher if (getattr(points, name) or 0) <= blim_t}
    description = replace(stock.description, reference_points=replace(points, blim_t=blim_t, **passed))
    return replace(stock.with_origin(limit_kind="own"), description=description)
