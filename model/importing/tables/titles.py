"""What a title, or a file's or a sheet's name, says of the table under it."""

import re
from collections.abc import Iterable
from dataclasses import replace

from model.importing.findings import Certainty
from model.importing.opening.sheets import HEADER_WITHIN, Sheet
from model.importing.tables.headers import Header, plain, read_header, read_label, squeezed
from model.importing.tables.names import AT_AGE
from model.importing.tables.numbers import as_label, is_number
from model.importing.tables.units import is_unit_word, unit_words

_TITLE_WORDS = {
    "unused": r"catch\W*(at|n\b|num|in num)|survey|tuning|discard|landings?\W(n\b|num|mean|w|frac)|"
    r"residual|selectivit|\b(cv|sd|se)\b|standard (dev|err)|at length|length at|biomass at",
    "f_before_spawning": r"\bf\b.*before spawn|fishing.*before spawn",
    "m_before_spawning": r"\bm\b.*before spawn|natural.*before spawn",
    "catch_weight_kg": r"catch.*weight|weight.*catch",
    "stock_weight_kg": r"weight",
    "maturity": r"matur|ogive",
    "natural_mortality": r"natural",
    "fishing_mortality": r"fishing mort",
    "numbers_thousands": r"numbers|number at age|stock number|abundance",
}
_KIND_OF_TABLE = r"matri(?:x|ces)|table|tab|tbl|array|data|df|estimates?|est|output|out|final|results?|fit"
_WRAPPED = re.compile(rf"(?:{_KIND_OF_TABLE})*(\w+?)(?:{_KIND_OF_TABLE}|(?<=[nfm])(?:mat|hat))*")
"""A quantity's name with words for the table around it, as in Nmatrix, F_mat or estN."""
_NO_UNIT = ("in", "of", "number", "n", "x", "per", "no", "fish", "k", "en", "de", "d", "recruit")
# In brackets after a title, a remark is likelier than a unit; but these are units that we cannot be sure of.
_LIKE_A_UNIT = re.compile(
    r"(?:.*\D)?(?:10[0-9]|10\W+[0-9])(?:\D.*)?|(?:in )?(?:m|mm|mn|mil|b|gr|grm|[mdh]g|dag|oz|ounce|cwt|stone|"
    r"quintal|lakh|crore|dozen|doz|egg|ten\w* (?:of )?\w+|short ton|long ton)s?\.?",
    re.I,
)


def titles_of(sheet: Sheet) -> tuple[str, ...]:
    """The sheet's name, the lines of text above the numbers with the nearest first, and the file's name."""
    lines = []
    for _, cells in sheet.rows[:HEADER_WITHIN]:
        filled = [cell for cell in cells if cell != ""]
        if len(filled) > 1 and is_number(filled[-1]):
            break
        lines.append(" ".join(map(as_label, filled[:30])))
    return (*sheet.names[:1], *reversed(lines), *sheet.names[1:])


def mentions(text: str) -> list[str]:
    """Every at-age quantity that a title has a word for."""
    words = re.sub(r"weighted( by \w+)?|unweighted", " ", plain(text).replace("_", " "))
    return [quantity for quantity, pattern in _TITLE_WORDS.items() if re.search(pattern, words)]


def title_unit(text: str) -> str:
    bracketed = re.findall(r"[(\[]([^)\]]*)[)\]]", text[:200])
    for part in (*bracketed, *([] if bracketed else [text.replace("_", " ")])):
        words = [
            word
            for word in unit_words(plain(part))
            if (is_unit_word(word) and word not in _NO_UNIT) or re.fullmatch("10{3,9}|1e[0-9]", word)
        ]
        if "%" in part or re.search("per ?cent", part):
            return "%"
        if bracketed and not any(word[0].isdigit() for word in words) and _LIKE_A_UNIT.fullmatch(part):
            return part
        if words:
            return " ".join(words)
    return ""


def read_title(text: str) -> Header | None:
    """The at-age quantity that a title, or a file's or a sheet's name, stands for."""
    if found := read_header(text, AT_AGE):
        # A bare number after a name, as in N_2024.csv, is no unit.
        is_dated = re.fullmatch(r"(19|20)[0-9]{2}|[0-9]{1,2}", found.unit)
        return replace(found, unit="") if is_dated else found
    if named := mentions(text):
        return Header(named[0], title_unit(text), certainty=Certainty.LIKELY)
    wrapped = _WRAPPED.fullmatch(re.sub(r"^mat(?=[nfm]$)", "", squeezed(text.partition("(")[0])[:40]))
    if wrapped and wrapped[1] in AT_AGE:
        return Header(AT_AGE[wrapped[1]], title_unit(text), certainty=Certainty.LIKELY)
    # As in cod_2024_M.csv, wstock_full.csv or "Table 4: N at age".
    words = re.split(r"[ _-]", plain(text))
    last = bare[1] if (bare := _WRAPPED.fullmatch(words[-1][:40])) else ""
    parts = (words[-1], last, re.split(r"[:.] ", text)[-1], *(word for word in words[:8] if len(word) > 3))
    found = next(filter(None, (read_header(part, AT_AGE) for part in parts)), None)
    return found and Header(found.quantity, title_unit(text), certainty=Certainty.LIKELY)


def named_by(titles: Iterable[str], by_age: bool = True) -> Header | None:
    """The first title that names a quantity decides; a later one may add its unit."""
    named = [
        header for title in titles if (header := read_title(title) if by_age else read_label(title, "yearly"))
    ]
    if not named:
        return None
    same = [one for one in named if one.quantity == named[0].quantity]
    unit = next((one.unit for one in same if one.unit), "")
    return replace(named[0], unit=unit, certainty=min(one.certainty for one in same))


def units_in_notes(lines: Iterable[str], kind: str) -> dict[str, str]:
    """By quantity, from a note such as "SSB in kt; recruits in millions". ICES's advice sheets write
    "Weights are in tonnes"."""
    units: dict[str, str] = {}
    for line in lines:
        for clause in re.split(r"[;.:] |, (?=\D)| and (?=\w+ (?:are |is )?in )", line[:500].strip("# ."))[
            :12
        ]:
            subject, *unit = re.split(r" (?:are |is )?(?:given )?in |(?= ?\()| ?= ?", clause, maxsplit=1)
            words = unit_words(plain(unit[0])) if unit else []
            if not words or not all(is_unit_word(word) or word[0].isdigit() for word in words):
                continue
            if not any(
                word not in _NO_UNIT and not re.fullmatch("[0-9]{1,2}|[12][09][0-9][1-9]|20[0-9]0", word)
                for word in words
            ):
                continue
            for name in re.split(r" and |, ", subject):
                if kind == "yearly" and plain(name).strip() in ("weights", "all weights"):
                    units |= dict.fromkeys(("ssb_t", "catch_t", "landings_t"), " ".join(words)) | units
                elif header := read_label(name.strip(), kind):
                    units[header.quantity] = " ".join(words)
    return units
