"""What must be settled before new rows join a record: whose they are, their scale, and the advice year."""

import re
from collections.abc import Iterator
from itertools import pairwise

from model.catalogue.bundled import assessed_ids, load_stock
from model.core.cache import cached
from model.core.errors import InputError, quoted
from model.editions import EDITIONS, LATEST
from model.importing.answers import Interview, Question
from model.importing.tables.headers import plain
from model.stock.history import year_ranges
from model.stock.later import LaterRecord
from model.stock.stock import Stock
from model.today.published import record_of
from model.today.scale import NOT_COMPARABLE, UNSETTLED_YEARS
from model.updating.merge import series_of, shared_ratio

_LARGEST_STEP = 3.0
"""Of SSB from one year to the next. In the bundled records only Northern cod's collapse goes beyond it."""
_STEP_PER_FURTHER_YEAR = 1.3
_OTHER_UNIT = 30.0
_BEFORE_AREA = re.compile(r"\b((cod 27|cod|ices|nafo|(sub ?)?(division|area)s?) )+(?=[0-9])")
_OTHER_SPECIES = re.compile(
    r"\b(haddock|saithe|poll[ao]ck|whiting|hake|ling|sole|plaice|flounder|halibut|turbot|herring|sprat|"
    r"mackerel|capelin|sandeel|redfish|pacific|polar|(?!cod)[a-z]{3}(?= 27 [0-9]))\b"
)
_NO_NAME = re.compile(r"( (atlantic|cod|gadus|morhua|stock|all|total|[0-9]+))* +")


def _answer(interview: Interview, question: Question) -> str:
    if question.name not in interview.answers:
        raise interview.stop(question)
    return str(interview.ask(question))


def require_same_stock(stock: Stock, rows: LaterRecord, interview: Interview) -> None:
    if named := other_stock(stock, rows):
        text = f"The new figures name {quoted(named, 100)}, but the stock to update is {quoted(stock.name)}."
        _answer(interview, Question("same_stock", f"{text} Are they for this stock all the same?"))


def is_new_scale(ratio: float) -> bool:
    return abs(ratio - 1) > NOT_COMPARABLE


def _amount(ssb: float, record: LaterRecord) -> str:
    return f"{ssb:.4g} (index)" if "ssb" in record.indices else f"{ssb:,.{3 * (ssb < 10)}f} t"


def _jumps(old: LaterRecord, rows: LaterRecord) -> Iterator[str]:
    was, new = series_of(old)["ssb"], series_of(rows)["ssb"]
    for (before, low), (year, high) in pairwise(sorted((was | new).items())):
        most = _LARGEST_STEP * _STEP_PER_FURTHER_YEAR ** (year - before - 1)
        if year not in was and year > old.last_year and not 1 / most < high / low < most:
            yield f"SSB would go from {_amount(low, old)} in {before} to {_amount(high, old)} in {year}."


def _why_older(old: LaterRecord, rows: LaterRecord) -> str:
    """An older assessment would bring back its figures, and a limit that has been retired."""
    was, made = (one.description.source.assessment_year for one in (old, rows))
    if was and made and made < was:
        return f"The rows seem to be out of date: they are of {made}, and the record is of {was}."
    if rows.last_year < old.last_year and len(rows.ssb_years) > UNSETTLED_YEARS:
        ends = f"they end in {rows.last_year}, and the record in {old.last_year}"
        return f"The rows seem to be out of date: {ends}."
    return ""


def replaces_record(old: LaterRecord, rows: LaterRecord, interview: Interview) -> bool:
    """Asks, where the rows may be on another scale than the record."""
    was, new = series_of(old)["ssb"], series_of(rows)["ssb"]
    if not new:
        if interview.answers.get("rows") == "replace":
            raise InputError("Rows with no SSB cannot replace the record.")
        return False
    ratio, shared = shared_ratio(was, new), sorted(was.keys() & new.keys())
    hint = "Correct any slip in the figures or their unit. Otherwise, do the rows"
    if ("ssb" in old.indices) != ("ssb" in rows.indices):
        kinds = ("an index", "in tonnes") if "ssb" in rows.indices else ("in tonnes", "an index")
        doubt, hint = "The new SSB is {}, and the record's is {}.".format(*kinds), "Do the rows"
    elif ratio and is_new_scale(ratio):
        year = min(shared, key=lambda year: abs(new[year] / was[year] - ratio))
        doubt = (
            f"The new SSB is {ratio:.3g} times the record's in {year_ranges(shared)}: "
            f"{_amount(new[year], old)} for {year}, against {_amount(was[year], old)}."
        )
        hint = hint if not 1 / _OTHER_UNIT < ratio < _OTHER_UNIT else "Do the rows"
    elif doubt := _why_older(old, rows):
        hint = "If you still want them, do they"
    elif not (doubt := next(_jumps(old, rows), "")):
        return bool(interview.answers.get("rows") == "replace")
    text = f"{doubt} {hint} add to the record, or replace it on a new scale, which needs its own Blim?"
    return _answer(interview, Question("rows", text)) == "replace"


def advice_year(tables: Stock, rows: LaterRecord, interview: Interview) -> int | None:
    """As answered; else as chosen with an earlier update, if the rows stay before it; else None."""
    earlier = tables.later.advice_year if tables.later else None
    year = interview.answers.get("first_year") or (earlier if earlier and rows.years[-1] < earlier else None)
    if year and year <= tables.last_year:
        text = f"Advice cannot be for {year}, because the tables by age run to {tables.last_year}."
        raise interview.stop(Question("first_year", f"{text} Which later year is it for?"))
    return year


def advice_year_words(stock: Stock) -> str:
    """Of a started stock with a later record."""
    record, year = record_of(stock), stock.first_year
    if record.advice_year or year <= EDITIONS[LATEST].today:
        return f"Advice is for {year}."
    if record.last_year == year - 1 and record.last_year not in {
        *record.fished_years,
        *record.years_of("tac_t"),
    }:
        return (
            f"Advice is for {year}, the year after the last SSB. If advice for {year - 1} should start from "
            f"that SSB, set the advice year to {year - 1}."
        )
    return f"Advice is for {year}, because the fishing of {year - 1} is given."


def remarks(old: LaterRecord, rows: LaterRecord, is_replaced: bool) -> Iterator[str]:
    """What a user might not expect of the rows."""
    was, new = series_of(old), series_of(rows)
    if not is_replaced and max(new["ssb"], default=0) < old.last_year:
        yield f"The rows have no SSB for {old.last_year} or later, so the latest SSB stays as it was."
    if not is_replaced and ("ssb" in old.indices) == ("ssb" in rows.indices):
        changes = {year: ssb / was["ssb"][year] - 1 for year, ssb in new["ssb"].items() if year in was["ssb"]}
        if revised := {year: change for year, change in changes.items() if abs(change) >= 0.005}:
            most = f"{100 * max(revised.values(), key=abs):+.0f} %".replace("-", "−")
            size = f"up to {most}" if len(revised) > 1 else most
            yield f"SSB is revised for {year_ranges(revised)}, by {size}."
        yield from _jumps(old, rows)
    for name, label in (("catch_t", "catch"), ("tac_t", "TAC")):
        (then, last), (year, catch) = (
            max(one.items(), default=(0, 0)) for one in (was["catch_t"], new[name])
        )
        if catch and last and not 1 / _OTHER_UNIT < catch / last < _OTHER_UNIT:
            against = f"against a catch of {last:,.0f} t in {then}"
            yield f"The {label} is {catch:,.7g} t in {year}, {against}: check its unit."


def _words(text: str) -> str:
    """Between spaces, with @ before an area: `cod.27.7a` and `Division 7.a` both give `@ 7 a`."""
    words = [word for word in re.findall(r"[a-z]+|[0-9]+", plain(text)) if word != "and"]
    return f" {_BEFORE_AREA.sub('@ ', ' '.join(words))} "


@cached
def _names(stock: Stock) -> frozenset[str]:
    """Its names, areas and ICES codes, in any of its sources."""
    told = [one.description for one in (stock, stock.later) if one]
    names = [re.sub(r"\w*…$", "", one.name) for one in told] + [one.area for one in told]
    names += re.findall(r"cod\.27\.[\w.-]+", " ".join(one.source.citation for one in told))
    names += [stock.id] if stock.id in assessed_ids() else []
    return frozenset(words for name in names if not _NO_NAME.fullmatch(words := _words(name)))


def _match(names: frozenset[str], words: str) -> int:
    """The longest counts, so that the Northern Gulf is not taken for Northern cod."""
    return max((len(name) for name in names if name in words), default=0)


def _bundled(words: str) -> frozenset[str]:
    """The names of the bundled stock that these words name, if any."""
    names = max((_names(load_stock(one)) for one in assessed_ids()), key=lambda one: _match(one, words))
    return names if _match(names, words) else frozenset()


def other_stock(stock: Stock, rows: LaterRecord) -> str:
    """The files' words for a stock that does not seem to be this one, if they have any.

    A stated name must be the stock's. A title or a file's name counts only where it plainly names another.
    """
    itself = _words(f"{stock.name} {stock.description.area}")
    known_as = _bundled(itself)
    own = _names(stock) | known_as
    has_name = not _NO_NAME.fullmatch(_words(rows.stated_name))
    for text in [rows.stated_name] if has_name else rows.titles if known_as else []:
        words = _words(text)
        ours, others = _match(own, words), _match(_bundled(words), words)
        is_other_species = any(one[0] not in itself for one in _OTHER_SPECIES.finditer(words))
        if others > ours or (is_other_species and stock.description.is_cod) or (has_name and not ours):
            return text
    return ""
