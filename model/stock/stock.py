"""A stock: everything a projection or a chart needs, with no assessment at hand."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Annotated, Any

import numpy as np
from pydantic import Field, GetPydanticSchema

from model.core.cache import frozen
from model.core.errors import InputError
from model.core.fields import Amounts, NotNegative, Positive, Year
from model.recruitment.fit import Fit
from model.recruitment.forms import MODELS
from model.recruitment.pairs import Pairs
from model.stock.agency import Agency
from model.stock.bridge import Bridge
from model.stock.description import Description, Limits, fill_limits
from model.stock.fit_notes import bound_note
from model.stock.history import Climate, History, pair_by_year
from model.stock.later import LaterRecord
from model.stock.life_history import LatestYear, LifeHistory, Start
from model.stock.skill import Forecasts, ForecastTests, Trial

MOST_YEARS, MOST_AGES = 300, 100
_MOST_MEMBERS = 200
STARTS_WITH_A_JUMP = "the projection starts with a jump"
"""Marks the one stored warning that holds only for a start where the tables end."""


@dataclass(frozen=True, eq=False)
class AgeStructure:
    life_history: LifeHistory
    start: Start
    recent_fbar: NotNegative
    rebuilt: bool = False
    """Numbers and F at age were rebuilt from yearly series, not assessed."""
    average_mortality: Amounts = field(default_factory=lambda: np.empty(0))
    """M by age, averaged over the whole series. Empty in a profile of format 1, as is the next."""
    yearly_mortality: Amounts = field(default_factory=lambda: np.empty(0))
    """M of the Fbar ages in each assessed year."""
    latest: LatestYear | None = None
    """None in a profile of format 1 or 2, as is the next."""
    fbar_ages: tuple[int, int] | None = None

    def __post_init__(self) -> None:
        ages = len(self.life_history.maturity)
        if len(self.start.numbers_thousands) != ages or len(self.average_mortality) not in (0, ages):
            raise ValueError("should start with one number for each age")
        first = self.life_history.recruitment_age
        if self.fbar_ages and not first <= self.fbar_ages[0] <= self.fbar_ages[1] < first + ages:
            raise ValueError("should have Fbar ages among its own")
        if self.latest and any(np.size(one) != ages for one in vars(self.latest).values() if np.ndim(one)):
            raise ValueError("should have one value for each age in its latest year")


@dataclass(frozen=True, eq=False)
class Origin:
    """Where a started stock comes from, and how it was brought to a scenario's first year."""

    profile: "Stock"
    tables: "Stock"
    """Those of the profile that the edition uses."""
    bridge: Bridge | None = None
    interim_years: int = 0
    """Years between the last known and the first projected."""
    interim_catch_t: dict[int, float] = field(default_factory=dict)
    """By year: those of them that take a reported catch or a TAC."""
    interim_fbar: dict[int, float] = field(default_factory=dict)
    """By year: those that take a published F. The others keep the last F."""
    revised_history: History | None = None
    """What the stock-recruit pairs come from, where that is not the history as it is shown."""
    on_published_scale: bool = False
    limit_kind: str = ""
    """Where it is not what the reference points alone say."""


_NEVER_STORED = GetPydanticSchema(lambda _, schema_of: schema_of(None))


@dataclass(frozen=True, eq=False)
class Stock:
    """A stock's data and fitted models: as its profile stores them, or as a scenario starts it.

    Attributes
    ----------
    id : str
    description : Description
        Its name, source, caveats and official reference points.
    last_year : int
        Of its tables by age. A scenario may start later: `Projection.stock` is the stock as it does.
    history : History
        By `years`: `ssb_t`, `recruits_thousands`, `fbar` (per year), `catch_t` and `sst_c`. NaN is not known.
    fits : dict
        By the model's name.
    later : LaterRecord or None
        A newer assessment's yearly figures.

    Examples
    --------
    >>> import codscope
    >>> stock = codscope.load_stock("northern")
    >>> stock.name, stock.last_year, stock.later.last_year
    ('Northern', 2015, 2025)
    """

    id: str
    description: Description
    last_year: Year
    """The last assessed year."""
    recruitment_age: Annotated[int, Field(ge=0, le=100)]
    largest_ssb_t: Positive
    history: History
    climate: Climate | None
    """None where no SST is known."""
    age_structure: AgeStructure | None
    """None for a bare series of SSB and recruits, which cannot be projected."""
    fits: Annotated[dict[str, Fit], Field(min_length=1)]
    """By model name; the first is edition 1's default."""
    trials: tuple[Trial, ...] = ()
    """Forecasts of hidden years; none for a short series."""
    scenario_warnings: tuple[str, ...] = ()
    """Limits of the data that bear on every scenario."""
    data_notes: tuple[str, ...] = ()
    """What was filled in or assumed while reading the assessment."""
    defaults: dict[str, float] = field(default_factory=dict)
    """Scenario defaults that differ from the parameter table's."""
    version: Annotated[int, Field(ge=0, le=9999)] = 1
    """The first edition that uses these tables."""
    later: LaterRecord | None = None
    later_outlook: Fit | None = None
    """The outlook fitted through the later record, where `fits` has it fitted to the assessment alone."""
    later_notes: tuple[str, ...] = ()
    """What was assumed in joining the later record to the assessment."""
    agency: Agency = field(default_factory=Agency)
    published_outlook: Fit | None = None
    """The outlook with pooled warming, on the published scale. If absent, it is fitted when needed."""
    second_trials: tuple[Trial, ...] = ()
    """As `trials`, with pooled warming and no bias in the start."""
    long_forecasts: tuple[Forecasts, ...] = ()
    """That outlook's and the baseline's, of years 11 to 30."""
    successor: "Stock | None" = None
    """The same stock from newer tables by age, at a higher `version`."""
    agency_updates: dict[int, Agency] = field(default_factory=dict)
    """What replaces `agency`, by the first edition that it holds for."""
    origin: Annotated[Origin | None, _NEVER_STORED, Field(exclude=True)] = field(default=None, kw_only=True)
    """None for a profile."""

    def __post_init__(self) -> None:
        years, ages = (
            len(self.history.years),
            len(self.ages.start.numbers_thousands) if self.age_structure else 0,
        )
        outlooks = self.later_outlook, self.published_outlook
        if (
            years > MOST_YEARS
            or ages > MOST_AGES
            or any(len(f.members) > _MOST_MEMBERS for f in (*self.fits.values(), *outlooks) if f)
            or (self.later and len(self.later.years) > MOST_YEARS)
        ):
            raise ValueError(
                f"should have at most {MOST_YEARS} years, {MOST_AGES} ages and {_MOST_MEMBERS} members"
            )
        if any(len(fit.hindcast_ssb_t) not in (0, years) for fit in self.fits.values()):
            raise ValueError("should have hindcasts as long as its history")
        if self.later and not self.later.has_ssb:
            raise ValueError("should have an SSB above 0 in its later record")
        if self.successor and self.successor.version <= self.version:
            raise ValueError("should have a lower version than its successor")
        if not self.fits.keys() <= MODELS.keys():
            raise ValueError("should hold only models that this Codscope knows")

    def __repr__(self) -> str:
        """Short, since a notebook would otherwise print every fit."""
        return f"<Stock {self.id!r}, known to {self.last_year}>"

    @property
    def warnings(self) -> tuple[str, ...]:
        return (*self.scenario_warnings, *self.data_notes, *self.later_notes, *bound_note(self.fits))

    @property
    def profile(self) -> "Stock":
        """The stock as `load_stock` or `read_profile` gave it, which serves every edition."""
        return self.origin.profile if self.origin else self

    @property
    def stored(self) -> "Stock":
        """The tables of the profile that this stock rests on, where it may have been carried on to today."""
        return self.origin.tables if self.origin else self

    base = stored  # as release 2.0 named it

    @property
    def bridge(self) -> Bridge | None:
        """None unless the stock has been carried through a later record."""
        return self.origin.bridge if self.origin else None

    @property
    def interim_years(self) -> int:
        """Between the last known year and the first projected one."""
        return self.origin.interim_years if self.origin else 0

    @property
    def on_published_scale(self) -> bool:
        """Whether its tonnes are those of the newest record, and not those of the tables by age."""
        return bool(self.origin and self.origin.on_published_scale)

    def with_origin(self, **changes: Any) -> "Stock":
        """The same stock, with these fields of its `Origin` set."""
        return replace(self, origin=replace(self.origin or Origin(self, self), **changes))

    def at_version(self, version: int) -> "Stock":
        """The tables that this edition uses."""
        newer = self.successor
        return newer.at_version(version) if newer and newer.version <= version else self

    def agency_at(self, edition: int) -> Agency:
        """What these tables' managers had stated by that edition."""
        known = [since for since in self.agency_updates if since <= edition]
        return self.agency_updates[max(known)] if known else self.agency

    @property
    def first_year(self) -> int:
        """The first projected year."""
        return self.last_year + 1 + self.interim_years

    @property
    def name(self) -> str:
        return self.description.name

    @property
    def ages(self) -> AgeStructure:
        return self.require_ages()

    def require_ages(self) -> AgeStructure:
        """The age structure, for work that cannot do without one."""
        if self.age_structure is None:
            raise InputError(
                f"{self.name} has only SSB and recruits, so it cannot be projected: "
                "add Fbar and a table of weight, maturity and natural mortality by age."
            )
        return self.age_structure

    @cached_property
    def limits(self) -> Limits:
        return fill_limits(self.description.reference_points, self.largest_ssb_t)

    @property
    def blim_kind(self) -> str:
        """`official` where Blim is published on the stock's scale; else `stand-in`, or the user's `own`."""
        if self.origin and self.origin.limit_kind:
            return self.origin.limit_kind
        return "stand-in" if "blim_t" in self.limits.assumed else "official"

    @cached_property
    def pairs(self) -> Pairs:
        revised = self.origin and self.origin.revised_history
        return frozen(pair_by_year(revised or self.history, self.recruitment_age))

    @cached_property
    def tests(self) -> dict[str, ForecastTests]:
        """By the key of the outlook's recipe."""
        return {
            "first": ForecastTests(self.trials),
            "second": ForecastTests(self.second_trials, self.long_forecasts),
        }

    def trials_of(self, second_recipe: bool) -> tuple[Trial, ...]:
        """For programs written against release 3.0; `tests` replaces it."""
        return self.second_trials if second_recipe else self.trials

    def with_tests(self, tests: dict[str, ForecastTests]) -> "Stock":
        """Stores them under the profile's released keys."""
        (first, _), (second, long) = tests["first"], tests["second"]
        return replace(self, trials=first, second_trials=second, long_forecasts=long)

    def sst_lag(self, model: str) -> int:
        """Years from the SST that this model's recruits feel to the year in which they are counted."""
        return self.recruitment_age * self.fits[model].shape.temperature.in_spawning_year

    @property
    def baseline_sst_c(self) -> float:
        """Without a climate no fit has a temperature effect, so any number serves."""
        return self.climate.baseline_c if self.climate else 0.0

    @property
    def sst_spread_c(self) -> float:
        return self.climate.spread_c if self.climate else 0.0
