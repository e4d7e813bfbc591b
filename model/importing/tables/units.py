"""Units, as headers and answers name them."""

import re

_MULTIPLES = {"thousand": 1e3, "k": 1e3, "million": 1e6, "mill": 1e6, "mio": 1e6, "billion": 1e9, "bn": 1e9}
_TONNES = {
    "t": 1.0,
    "tonne": 1.0,
    "ton": 1.0,
    "kt": 1e3,
    "kilotonne": 1e3,
    "kg": 1e-3,
    "kilogram": 1e-3,
    "g": 1e-6,
    "gram": 1e-6,
}
_FISH = {"fish", "individual", "ind", "number", "n", "no"}
_FILLERS = {"in", "of", "x", "metric", "per"}
_NUMBER = re.compile(r"[0-9]+(\.[0-9]+)?(e[0-9]+)?")
NATIVE = {"biomass": 1.0, "weight": 1e-3, "count": 1e3}
"""Our own units, in tonnes or fish."""


def unit_words(text: str) -> list[str]:
    text = text.lower().replace("³", "^3").replace("⁶", "^6").replace("⁹", "^9")
    text = re.sub(r"10\^([0-9])", r"1e\1", re.sub(r"(?<=[0-9])[, ](?=000)", "", text))
    text = re.sub(r"(?<![0-9.])000s?", "1000 ", text)
    words = re.findall(r"[0-9]+(?:\.[0-9]+)?(?:e[0-9]{1,2})?|[^\W\d_]+", text)
    return [word.removesuffix("s") for word in words if word != "s"]


def is_unit_word(word: str) -> bool:
    return (
        word in _MULTIPLES
        or word in _TONNES
        or word in _FISH
        or word in _FILLERS
        or word in ("mt", "lb", "index", "relative", "rel")
    )


def unit_factor(text: str, dimension: str) -> float | None:
    """What to multiply by to get our unit; None if the text is not a unit of this dimension."""
    size, named = 1.0, False
    words = [word for word in unit_words(text) if word not in _FILLERS]
    for word in words:
        if word in _MULTIPLES or _NUMBER.fullmatch(word):
            size *= _MULTIPLES.get(word) or float(word)
        elif word in _TONNES and dimension != "count" and not named:
            size, named = size * _TONNES[word], True
        elif word not in _FISH:
            return None
    known = named or (dimension == "count" and bool(words))
    return size / NATIVE[dimension] if known and 1e-9 < size < 1e15 else None
