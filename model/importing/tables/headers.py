"""What a column's header means: a quantity, and perhaps ages and a unit."""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache

from model.importing.findings import Certainty
from model.importing.tables.names import AT_AGE, KEYS, PERHAPS_SSB, POINTS, YEARLY
from model.importing.tables.units import is_unit_word, unit_factor, unit_words

_QUALIFIERS = {"at", "age", "by", "year", "yr", "to", "an", "alder", "percent", "pct"}
_QUALIFIERS |= {"c", "deg", "degc", "degree", "celsiu"}
_QUALIFIERS |= {"estimate", "estimated", "est", "median", "mediane", "mean", "value", "midpoint", "mid"}
_PREFIX = re.compile(r"(observed|obs|estimated|est|median|annual|model)[ _.]+(?=[a-z])")
_AGE_RANGE = re.compile(r"(?:ages?)?\s*(?<![0-9^])([0-9]{1,2})\s*(?:-|–|_|to|\.)\s*([0-9]{1,2})(?![0-9])")
_ONE_AGE = re.compile(r"(?:at)?[\s_]*(?:age|alder)[\s_.=-]*([0-9]{1,2})(?![0-9])\+?")
_BOUNDS = {
    "ssb_low_t": r"low(er)?|lo|lwr|lci|lcl|[qp]?0?2\.5%?|[qp]?025|[qp]0?5|(?<!7\.)5%|[qp]?05",
    "ssb_high_t": r"high(er)?|hi|upper|upr|uci|ucl|[qp]?97\.?5%?|[qp]95|95%?",
}
_SPREAD = re.compile(r"\b(sd|se|cv|std|stdev|var|variance|error|deviation|log|ln)\b")
_BOUND_WORDS = r"(?:[ _.]*(?:95 ?%|bound|limit|ci|cl))*"
_RELATIVE = re.compile(r"(.+?) ?[/_.]? ?(?:ss)?[bf]_?(?:msy|lim|0(?![0-9]))\b.*|(?:relative|rel)[ _.]*(.+)")


@dataclass(frozen=True)
class Header:
    quantity: str
    unit: str = ""
    """Whatever follows the name, ages aside."""
    ages: tuple[int, ...] = ()
    certainty: Certainty = Certainty.NAMED


def plain(text: str) -> str:
    """Without accents, and with nothing but what could matter in a name."""
    text = text[:200].replace("³", "^3").replace("⁶", "^6").replace("⁹", "^9").replace("–", "-")
    text = text.lower().translate({ord("ø"): "o", ord("ð"): "d", ord("æ"): "ae", ord("×"): " x "})
    return unicodedata.normalize("NFKD", text).encode("ascii", "ignore").decode()


@lru_cache(maxsize=4096)
def squeezed(text: str) -> str:
    return re.sub(r"[^a-z0-9]", "", plain(text))


def has_key_word(label: str) -> bool:
    """A quick test that every header of years or ages passes."""
    words = re.findall("[a-z]+", label.lower() if label.isascii() else plain(label))[:8]
    return any(word in KEYS for word in words)


def read_header(text: str, aliases: Mapping[str, str]) -> Header | None:
    """A known name, then perhaps ages and a unit. Other words make it another column, unless they are
    in brackets."""
    label = plain(text).strip("# ")
    prefix = _PREFIX.match(label)
    name, *bracketed = re.split(r"[(\[,]", label[prefix.end() :] if prefix else label, maxsplit=1)
    for end in reversed([word.end() for word in re.finditer(r"[a-z]+", name)][:8]):
        # "M at age" is not "mat".
        if not (quantity := aliases.get(squeezed(name[:end]))) or re.search(r"[ _.-]at$", name[:end]):
            continue
        if not all(
            is_unit_word(word) or word in _QUALIFIERS or word[0].isdigit() for word in unit_words(name[end:])
        ):
            return None
        rest = " ".join([name[end:], *bracketed])
        found = (
            (_AGE_RANGE.search(rest) if quantity in ("fbar", "harvest_rate") else None)
            or _ONE_AGE.search(rest)
            or re.match(r"_?([0-9]{1,2})(?![0-9^e,.*])", rest)
        )
        ages = tuple(map(int, found.groups())) if found else ()
        parts = [part.replace(found[0].strip(), " ") if found else part for part in (name[end:], *bracketed)]
        return Header(
            quantity,
            "%" if re.search(r"%|percent|pct", rest) else _one_unit(parts),
            ages,
            Certainty.LIKELY if prefix else Certainty.NAMED,
        )
    return None


def _one_unit(parts: list[str]) -> str:
    """A header may name its unit twice, as in `ssb_t (tonnes)`. If they differ, the result is
    no known unit."""
    units = [
        unit
        for part in parts
        if (unit := " ".join(word for word in unit_words(part) if word not in _QUALIFIERS))
    ]
    sizes = {(unit_factor(unit, "biomass"), unit_factor(unit, "count")) for unit in units}
    return units[0] if len(sizes) == 1 else " or ".join(units)


def bound_of(label: str) -> tuple[str, str] | None:
    """Which bound of an interval the label names, and the rest of it."""
    text = re.sub(r"(?i)^(ssb|stocksize)(?=[lhu])|^(low|high)(?=s)", r"\g<0> ", plain(label))
    for name, words in _BOUNDS.items():
        if found := re.search(rf"(?<![a-z0-9])(?:95 ?% ?)?(?:{words})(?![a-z0-9]){_BOUND_WORDS}", text):
            rest = re.sub(r"[(\[][ ,]*[)\]]", "", text[: found.start()] + text[found.end() :])
            if name == "ssb_low_t" or not re.search(_BOUNDS["ssb_low_t"].partition("|[")[0] + r"\b", rest):
                return name, rest.strip(" _.,-")
    return None


def _yearly(label: str) -> Header | None:
    if (bound := bound_of(label)) and not re.match(r"f(bar)?[ _.]?[0-9]", plain(label)):
        of = _yearly(bound[1])
        return replace(of, quantity=bound[0]) if of and of.quantity == "ssb_t" else None
    quantile = re.fullmatch(r"(.+?)[ _.][qp]?([0-9]{2})%?", plain(label))
    if quantile and (of := _yearly(quantile[1])) and of.quantity == "ssb_t":
        return of if quantile[2] == "50" else None
    if header := read_header(label, YEARLY):
        is_share = header.quantity == "fbar" and re.search("landing|discard|bycatch", header.unit)
        is_rate = header.quantity in ("discards_t", "tac_t") and header.unit == "%"
        return None if is_share or is_rate or _SPREAD.search(header.unit) else header
    if (found := _RELATIVE.fullmatch(plain(label))) and not read_header(label, POINTS):
        of = read_header(found[1] or found[2], YEARLY | PERHAPS_SSB)
        return of and replace(of, unit="relative", certainty=Certainty.GUESSED)
    header = read_header(label, PERHAPS_SSB)
    return header and replace(header, certainty=Certainty.GUESSED)


_READERS = {
    "key": lambda label: read_header(label, KEYS),
    "by age": lambda label: read_header(label, AT_AGE),
    "yearly": _yearly,
}


@lru_cache(maxsize=4096)
def read_label(label: str, kind: str) -> Header | None:
    """A `key`, `by age` or `yearly` header, in one language or in two."""
    read = _READERS[kind]
    if not re.search("[^\\W\\d]", label):
        return None
    whole = read(label)
    if whole and (not whole.unit or any(unit_factor(whole.unit, one) for one in ("count", "biomass"))):
        return whole
    for mark in list(re.finditer(r"\s*[/|\n]\s*|_| - ", label))[:8]:
        halves = label[: mark.start()], label[mark.end() :]
        first, second = map(read, halves)
        if first and second and first.quantity == second.quantity:
            return replace(first, unit=first.unit or second.unit, ages=first.ages or second.ages)
        # A translation that is not known must not be mistaken for the divisor of a ratio.
        known, other = (first, halves[1]) if first else (second, halves[0])
        is_words = len(re.findall(r"[^\W\d]", other.partition("(")[0])) > 2 and not other.isascii()
        if known and is_words and not (first and second) and mark[0].strip() != "_":
            return known
    return whole
