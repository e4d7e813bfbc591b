"""Which stock a scenario starts from: at the end of its tables by age, or today."""

from dataclasses import dataclass, replace

from model.core.cache import cached
from model.legacy.tables_start import carried_on
from model.recruitment.fit import Fit
from model.stock.stock import Origin, Stock
from model.today.outlook import OUTLOOK
from model.today.outlooks import can_have_outlook, outlook_of, second_outlook_of, with_outlook
from model.today.published_start import as_published

LONGEST_INTERIM_YEARS = 60


@dataclass(frozen=True)
class Footing:
    """All that a scenario and its edition say about which stock it starts from."""

    profile_version: int
    today: int | None
    """The first projected year; None starts where the tables end."""
    published_scale: bool = False
    second_recipe: bool = False
    blim_t: float | None = None
    """The user's own."""


def can_start_today(stock: Stock, today: int) -> bool:
    stock = stock.stored
    last_known = stock.later.last_year if stock.later else stock.last_year
    has_past = bool(stock.age_structure and len(stock.history.years))
    return has_past and today - last_known <= LONGEST_INTERIM_YEARS


def started(stock: Stock, footing: Footing, model: str = OUTLOOK) -> Stock:
    """The stock that a scenario with this footing and model works on. `stock` may itself be one."""
    root = stock.profile
    if footing.blim_t:
        return _with_own_limit(started(root, replace(footing, blim_t=None), model), footing.blim_t)
    tables = root.at_version(footing.profile_version)
    if footing.today and can_start_today(tables, footing.today):
        return _today(root, tables, footing)
    is_whole = not can_have_outlook(root) or (model in root.fits and not footing.second_recipe)
    return root if tables is root and is_whole else _assessed(root, tables, footing.second_recipe)


@cached
def _assessed(root: Stock, tables: Stock, second_recipe: bool) -> Stock:
    fits = with_outlook(tables)
    if second_recipe and OUTLOOK in fits and not fits[OUTLOOK].second_recipe:
        fits = fits | {OUTLOOK: second_outlook_of(tables)}
    kind = "stand-in" if tables.agency.stand_in and tables is not root else ""
    return replace(tables, fits=fits, origin=Origin(root, tables, limit_kind=kind))


@cached
def _today(root: Stock, tables: Stock, footing: Footing) -> Stock:
    def outlook(stock: Stock) -> Fit:
        if footing.second_recipe:
            return (footing.published_scale and tables.published_outlook) or second_outlook_of(stock)
        stored = tables.later_outlook if tables.later else tables.fits.get(OUTLOOK)
        return (not footing.published_scale and stored) or outlook_of(stock)

    today = as_published(tables, outlook) if footing.published_scale else carried_on(tables)
    if not footing.published_scale and can_have_outlook(tables):
        today = replace(today, fits=today.fits | {OUTLOOK: outlook(today)})
    return today.with_origin(profile=root, interim_years=max((footing.today or 0) - 1 - today.last_year, 0))


@cached
def _with_own_limit(stock: Stock, blim_t: float) -> Stock:
    """A higher limit of the stock's that is no longer above it goes, and is assumed from the user's."""
    points = stock.description.reference_points
    higher = ("bpa_t", "btrigger_t", "upper_reference_t")
    passed = {name: None for name in higher if (getattr(points, name) or 0) <= blim_t}
    description = replace(stock.description, reference_points=replace(points, blim_t=blim_t, **passed))
    return replace(stock.with_origin(limit_kind="own"), description=description)
