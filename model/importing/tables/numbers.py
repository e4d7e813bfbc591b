"""Numbers as people write them: decimal commas, thousands separators, and many ways to say "none"."""

import math
import re
from collections import Counter
from collections.abc import Iterable
from functools import lru_cache

from model.importing.opening.sheets import Cell
from model.importing.tables.units import unit_factor

_BLANKS = {"", "na", "n/a", "n.a.", "nan", "null", "none", "nil", "missing", "#n/a", "<na>"}
_BLANKS |= {"-", "--", "–", "—", ".", "..", "?", "\\n"}
_SPACED = re.compile(r"[+-]?[0-9]{1,3}([ \u00a0\u202f\u2009'’][0-9]{3})+([.,][0-9]+)?")
_WITH_UNIT = re.compile(r"(.{0,30}[0-9])\s*([A-Za-z][A-Za-z ]{0,20})")
_FOOTNOTE_MARKS = "*†‡^"
_MARKS = {"point": (".", ","), "comma": (",", ".")}
_STYLES = {
    style: re.compile(
        rf"[+-]?(([0-9]+|[1-9][0-9]{{0,2}}([{group}][0-9]{{3}})+)([{mark}][0-9]*)?|[{mark}][0-9]+)(e[+-]?[0-9]+)?"
    )
    for style, (mark, group) in _MARKS.items()
}


def is_blank(cell: Cell) -> bool:
    return isinstance(cell, str) and cell.lower().rstrip(_FOOTNOTE_MARKS) in _BLANKS


def footnote_mark(cell: Cell) -> str:
    return cell[len(cell.rstrip(_FOOTNOTE_MARKS)) :] if isinstance(cell, str) else ""


def _tidy(text: str) -> str:
    text = text.lower().replace("−", "-").removeprefix("'").rstrip(_FOOTNOTE_MARKS).removesuffix("%").strip()
    return re.sub(r"[^0-9.,+-]", "", text) if _SPACED.fullmatch(text) else text


def read_number(cell: Cell, style: str) -> float | None:
    """NaN for a blank, None for what is no number. 50% is 0.5, and a footnote mark may follow."""
    if not isinstance(cell, str):
        return cell if math.isfinite(cell) else None
    if len(cell) < 20 and cell.isascii() and cell.isdigit():  # the commonest kind, at a tenth of the cost
        return float(cell)
    if is_blank(cell):
        return math.nan
    if not _STYLES[style].fullmatch(text := _tidy(cell)):
        return None
    mark, group = _MARKS[style]
    number = float(text.replace(group, "").replace(mark, ".")) / (100 if cell.endswith("%") else 1)
    return number if math.isfinite(number) else None


def is_number(cell: Cell) -> bool:
    return not is_blank(cell) and any(read_number(cell, style) is not None for style in _STYLES)


def split_unit(cell: Cell) -> tuple[Cell, str]:
    """A figure and the unit of mass that follows it, as in `540 kt`. Any other cell has none."""
    found = _WITH_UNIT.fullmatch(cell) if isinstance(cell, str) and cell[-1:].isalpha() else None
    return (found[1], found[2]) if found and unit_factor(found[2], "biomass") else (cell, "")


def decimal_style(cells: Iterable[Cell]) -> tuple[str | None, str | None]:
    """The style that the cells prove, if any; and one cell that both styles would read
    differently, if any."""
    votes: Counter[str] = Counter()
    doubtful = None
    for cell in cells:
        if isinstance(cell, str) and ("," in cell or "." in cell):
            text = _tidy(as_label(split_unit(cell)[0]))
            fitting = [style for style, pattern in _STYLES.items() if pattern.fullmatch(text)]
            if len(fitting) == 1:
                votes[fitting[0]] += 1
            elif fitting:
                doubtful = doubtful or cell
    return (votes.most_common(1)[0][0] if votes else None), doubtful


@lru_cache(maxsize=2048)
def read_year(cell: Cell) -> int | None:
    """A footnote mark may follow. A date counts as its year."""
    if isinstance(cell, str) and re.fullmatch(r"[12]\.[0-9]{3}0*[eE]\+0*3", cell):
        return round(float(cell))
    found = re.fullmatch(
        r"[xy']?([12])[,.\s]?([0-9]{3})([.,]0*|\s*[*†‡^]+|\s*\(?[a-z]\)|-[01][0-9]-[0-3][0-9].*)?",
        as_label(cell).lower(),
    )
    return int(found[1] + found[2]) if found else None


_PLUS = (
    r"(?:\+|plus|p|pg|gp|\+ ?gp|\+ ?|(?:\+|plus)[ _.-]?(?:group|grp|gp)|\(\+\)|\(plus(?: group)?\)|"
    r"(?:and|&|or|et|og)[ _.]*(?:older|over|above|up|more|plus|eldre)|older)"
)
_AGE = re.compile(
    rf"(?:x?age|a|x|')?[ _.-]?(\+|>=|≥|\.(?=[0-9]))? ?([0-9]{{1,3}})(?:[.,]0+)?(?:[ _.]?(?:years?|yrs?))?"
    rf"[ _.-]*?({_PLUS})?(\.?)"
)


@lru_cache(maxsize=2048)
def read_age(cell: Cell) -> tuple[int, bool] | None:
    """The age, and whether it is marked as a plus group. R writes the header `6+` as `X6.`."""
    label = as_label(cell).lower()
    if len(label) > 30 or label.startswith((".", "-")) or not (found := _AGE.fullmatch(label)):
        return None
    return int(found[2]), bool(found[1] or found[3] or (found[4] and label[0] in "xa"))


def as_label(cell: Cell) -> str:
    return cell if isinstance(cell, str) else f"{cell:.15g}"
