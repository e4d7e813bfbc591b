"""Whether files that name a stock name this one."""

import re

from model.catalogue.bundled import assessed_ids, load_stock
from model.core.cache import cached
from model.importing.tables.headers import plain
from model.stock.later import LaterRecord
from model.stock.stock import Stock

_BEFORE_AREA = re.compile(r"\b((cod 27|cod|ices|nafo|(sub ?)?(division|area)s?) )+(?=[0-9])")
_OTHER_SPECIES = re.compile(
    r"\b(haddock|saithe|poll[ao]ck|whiting|hake|ling|sole|plaice|flounder|halibut|turbot|herring|sprat|"
    r"mackerel|capelin|sandeel|redfish|pacific|polar|(?!cod)[a-z]{3}(?= 27 [0-9]))\b"
)
_NO_NAME = re.compile(r"( (atlantic|cod|gadus|morhua|stock|all|total|[0-9]+))* +")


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
