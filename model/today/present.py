"""Which stock a scenario starts from: at the end of its tables by age, or today."""

from dataclasses import dataclass, replace

from model.core.cache import cached
from model.stock.agency import OfficialFigure
from model.stock.annual_state import AnnualState
from model.stock.life_history import Start
from model.stock.stock import Origin, Stock
from model.today.method import OUTLOOK, Recipe, Scale
from model.today.outlook import can_have_outlook
from model.today.scale import by_year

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
    """With that edition's agency, whose TACs give way to those of the later record."""
    tables = profile.at_version(edition)
    agency = tables.agency_at(edition)
    if not agency.has_fmsy:
        points = replace(tables.description.reference_points, fmsy=None)
        tables = replace(tables, description=replace(tables.description, reference_points=points))
    if tables.later and (tacs := by_year(tables.later.years, tables.later.tac_t)):
        kept = [one for one in agency.figures if one.quantity != "tac" or one.year not in tacs]
        own = [
            OfficialFigure("tac", year, tonnes, "The managers", "Reported by a user")
            for year, tonnes in tacs.items()
        ]
        agency = replace(agency, figures=tuple(sorted([*kept, *own], key=lambda one: one.year)))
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
    record, year = tables.later, point.first_year
    if record and not point.year_is_chosen:
        year = record.first_year(year)
    if record and record.years[-1] >= year:
        tables = replace(tables, later=(known := record.until(year)))
        if not known or known.last_year < record.last_year:  # the stored fits have seen later years
            tables = replace(tables, later_outlook=None, published_outlook=None)
    today = point.scale.start(tables, point.recipe, 1)
    today = _from_its_last_year(today) if today.last_year == year else today
    return today.with_origin(profile=profile, interim_years=max(year - 1 - today.last_year, 0))


def _from_its_last_year(today: Stock) -> Stock:
    """The stock on 1 January of the year of its last SSB, so that advice for that year starts from it."""
    if not (today.bridge and today.bridge.years):
        return today
    *earlier, known = today.bridge.years
    ages, year, life = today.ages, known.year - 1, today.ages.life_history
    fbar, catch = float(today.history.fbar[today.history.years <= year][-1]), today.stored.ages.start.catch_t
    if earlier:
        fbar = earlier[-1].fbar
        catch = float(AnnualState(life, earlier[-1].numbers, life.natural_mortality).catch_at(fbar))
    catch = today.bridge.scaled.catch_t.get(year, today.agency.quotas_t.get(year, catch))
    start = Start(known.numbers, ages.start.ssb_t[:-1], ages.start.ssb_n_t[:-1], catch)
    recent = fbar if today.on_published_scale else ages.recent_fbar
    return replace(today, last_year=year, age_structure=replace(ages, start=start, recent_fbar=recent))


@cached
def _with_own_limit(stock: Stock, blim_t: float) -> Stock:
    """A higher limit of the stock's that is no longer above it goes, and is assumed from the user's."""
    points = stock.description.reference_points
    higher = ("bpa_t", "btrigger_t", "upper_reference_t")
    passed = {name: None for name in higher if (getattr(points, name) or 0) <= blim_t}
    description = replace(stock.description, reference_points=replace(points, blim_t=blim_t, **passed))
    return replace(stock.with_origin(limit_kind="own"), description=description)
