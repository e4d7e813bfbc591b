"""What an update has done with each of a user's figures, so that none is dropped or changed in silence."""

from collections.abc import Iterator
from itertools import groupby

import numpy as np

from model.stock.history import year_ranges
from model.stock.later import LaterRecord, Use
from model.stock.stock import Stock
from model.today.method import OUTLOOK
from model.today.published import revisable_years
from model.today.published_start import recently_fished
from model.today.scale import by_year, recruit_lag

Done = tuple[bool, str]
"""Whether the figure bears on the projection, and a sentence."""

_CHARTS: Done = False, "Shown in the charts, but not used in the projection."
_FITTED: Done = True, "Used to fit recruitment in the outlook model."
_POINTS = {"blim_t": "Blim", "bpa_t": "Bpa", "btrigger_t": "Btrigger", "fmsy": "Fmsy"}
_POINTS |= {"upper_reference_t": "Upper reference"}


def uses_of(rows: LaterRecord, started: Stock) -> tuple[Use, ...]:
    """A line for each column and run of years. `started` is the updated stock in the latest edition."""
    judge = _Judge(rows, started)
    columns = {
        "SSB": ("ssb", judge.ssb),
        "SSB's lower bound": ("ssb_low", lambda year: _CHARTS),
        "SSB's upper bound": ("ssb_high", lambda year: _CHARTS),
        "Recruits": ("recruits", judge.recruits),
        "Catch": ("catch_t", judge.catch),
        "F": ("fbar", judge.fbar),
        "TAC": ("tac_t", judge.tac),
    }
    uses = [
        Use(column, tuple(years), what, is_used)
        for column, (name, done) in columns.items()
        for (is_used, what), years in groupby(rows.years_of(name), done)
    ]
    return (*uses, *_points(rows), *rows.reading)


def unused_words(uses: tuple[Use, ...]) -> list[str]:
    """Sentences for a list of warnings."""
    return [
        f"{one.column}, {year_ranges(one.years)}: {one.what}" for one in uses if one.years and not one.is_used
    ]


def _points(rows: LaterRecord) -> Iterator[Use]:
    for name, label in _POINTS.items():
        if getattr(rows.description.reference_points, name):
            yield Use(label, (), f"Used as the stock's {label} from now on.", True)


class _Judge:
    """Follows model/today/published_bridge.py. A property test holds the two together."""

    def __init__(self, rows: LaterRecord, stock: Stock) -> None:
        assert stock.bridge and stock.later
        self.rows, self.stock, self.record, self.bridge = rows, stock, stock.later, stock.bridge
        self.scaled, self.assessed, self.first = stock.bridge.scaled, stock.stored.last_year, stock.first_year
        self.paired = set(stock.pairs.spawning_years.tolist()) if OUTLOOK in stock.fits else set()
        # Profiles of formats 1 and 2 lack the numbers that the tables' last year would be fished from.
        self.first_fished = self.assessed if stock.ages.latest else self.assessed + 1
        recent = recently_fished(stock.stored, stock.bridge)
        self.recent_year = recent.year if recent else stock.last_year
        self.too_late: Done = False, f"Not used, because advice is for {self.first}."

    def _has_joined(self, name: str, year: int) -> bool:
        given, kept = (by_year(one.years, getattr(one, name)).get(year) for one in (self.rows, self.record))
        return given is not None and kept is not None and bool(np.isclose(given, kept))

    def _fished(self, year: int, what: str) -> Done:
        if year in self.bridge.capped_years:
            return False, "More than the stock can give, so it is cut to the catch at F = 3."
        if year == self.recent_year:
            what += f" Recent F is now {self.stock.ages.recent_fbar:.3g}."
        return True, what

    def ssb(self, year: int) -> Done:
        if year > self.first:
            return self.too_late
        if not by_year(self.rows.years, self.rows.ssb)[year]:
            return False, "Not used, because it is 0."
        if year == self.first:
            return True, f"Advice for {year} starts from it."
        if year >= self.assessed:
            return True, "The numbers at age are scaled to match it."
        if year in self.paired:
            return _FITTED
        is_parent = year + max(self.stock.recruitment_age, 1) > self.assessed
        return (True, "Used as the spawners of recruits that are modelled.") if is_parent else _CHARTS

    def recruits(self, year: int) -> Done:
        counted = year + recruit_lag(self.stock, self.record)
        if year > self.first:
            return self.too_late
        if not self._has_joined("recruits", year) or counted not in self.scaled.recruits_thousands:
            return False, "Not used, because their age, scale or unit is not that of the record."
        factor = self.scaled.recruits_thousands[counted] / (
            by_year(self.rows.years, self.rows.recruits)[year] or np.nan
        )
        scaled = (
            f" They are multiplied by {factor:.2g} to suit the tables by age."
            if abs(factor - 1) > 0.05
            else ""
        )
        if self.assessed < counted <= self.stock.last_year:
            return True, f"They enter the stock as its youngest age.{scaled}"
        if counted in revisable_years(self.stock.stored):
            return True, f"They revise that year class in the tables by age.{scaled}"
        if counted - self.stock.recruitment_age in self.paired:
            return _FITTED
        if counted > self.stock.last_year:
            return False, "Not used, because recruits after the last known SSB are modelled."
        return _CHARTS

    def catch(self, year: int) -> Done:
        if year >= self.first:
            return self.too_late
        if year in self.rows.landings_years and year not in self.record.given.get("catch_t", ()):
            return False, "Not used, because these are landings alone, and the record has the whole catch."
        return self._fished(year, "Taken from the stock.") if year >= self.first_fished else _CHARTS

    def fbar(self, year: int) -> Done:
        if year >= self.first:
            return self.too_late
        if not self._has_joined("fbar", year) or year not in self.scaled.fbar:
            return False, "Not used, because it is an index, or its scale is not that of the record's F."
        if year >= self.first_fished and year not in self.scaled.catch_t:
            return self._fished(year, "The stock is fished at this F.")
        if year == self.assessed == self.recent_year:
            return True, "Used as recent F."
        both = [
            one.year
            for one in self.bridge.years
            if self.scaled.catch_t.get(one.year) and self.scaled.fbar.get(one.year)
        ]
        if both and year == both[-1]:
            return True, "Sets the scale of F, so that this F takes that year's catch."
        return (
            _CHARTS
            if year < self.first_fished
            else (False, "Not used, because that year's catch is taken instead.")
        )

    def tac(self, year: int) -> Done:
        if year >= self.first:
            return self.too_late
        last = "It is the last TAC, which harvest rules start from."
        if year >= self.first_fished and year not in self.scaled.catch_t.keys() | self.scaled.fbar.keys():
            is_taken, what = self._fished(year, "Taken from the stock as that year's catch.")
            what += f" Recent F stays {self.stock.ages.recent_fbar:.3g}." if year > self.recent_year else ""
            return (True, f"{what} {last}") if year == self.first - 1 else (is_taken, what)
        if year == self.first - 1:
            return True, f"{last} The year's own catch or F is what is fished."
        return False, "Not used in the projection, because that year's catch or F is known."
