"""Units, as headers and answers name them."""

import math
import re


def _sizes(*groups: tuple[float, str]) -> dict[str, float]:
    return {word: size for size, words in groups for word in words.split()}


# Words are matched without a final s.
_MULTIPLES = _sizes(
    (1e2, "hundred"),
    (1e3, "thousand thou k millier tusen tusind tausend tsd"),
    (1e6, "million mill mio mln millioner millionen millone"),
    (1e9, "billion bn milliard"),
)
_TONNES = _sizes(
    (1.0, "t tonne ton mt tonn tonnen tonelada"),
    (1e3, "kt kilotonne kiloton kmt ktonne"),
    (1e-3, "kg kilogram kilogramme kilo"),
    (1e-6, "g gram gramme"),
    (0.45359237e-3, "lb pound"),
)
_FISH = {"fish", "individual", "ind", "number", "n", "no", "recruit", "single", "individu", "poisson"}
_FILLERS = {"in", "of", "x", "metric", "per", "en", "de", "d"}
_NUMBER = re.compile(r"[0-9]+(\.[0-9]+)?(e[0-9]+)?")
_INDEX = re.compile(r"(?<![a-z])(rel|ratio)|ind[ei][xc]|msy|cpue|tow\b|standardi[sz]ed|scaled", re.I)
NATIVE = {"biomass": 1.0, "weight": 1e-3, "count": 1e3}
"""Our own units, in tonnes or fish."""


def unit_words(text: str) -> list[str]:
    text = text[:200].lower().replace("³", "^3").replace("⁶", "^6").replace("⁹", "^9")
    # The VPA programs print thousands as "Numbers*10**-3"; ICES writes NE3, and the RAM database E03.
    text = re.sub(r"\* ?10\*\*-([0-9])", r" 1e\1", text)
    text = re.sub(r"(?<![a-z0-9.])n?e0?([0-9])(?![0-9])|1e\+0?([0-9])", r"1e\1\2 ", text)
    text = re.sub(r"10 ?(?:\^|\*\*) ?([0-9])", r"1e\1", re.sub(r"(?<=[0-9])[, ](?=000)", "", text))
    text = re.sub(r"(?<![0-9.])(000(?:000)?)s?", r"1\1 ", text)
    words = re.findall(r"[0-9]+(?:\.[0-9]+)?(?:e[0-9]{1,2})?|[^\W\d_]+", text)
    return [word.removesuffix("s") for word in words if word != "s"]


def is_unit_word(word: str) -> bool:
    return any(
        word in words for words in (_MULTIPLES, _TONNES, _FISH, _FILLERS, ("index", "relative", "rel"))
    )


def is_index(text: str) -> bool:
    return bool(_INDEX.search(text))


def unit_factor(text: str, dimension: str, told: bool = False) -> float | None:
    """What to multiply by to get our unit; None if the text is not a unit of this dimension.

    Only the user may tell a unit such as 2500 t. In a file, a number that is no power of ten is a year, an
    age or a flattened exponent (103 for 10³).
    """
    size, named = 1.0, False
    words = [word for word in unit_words(text) if word not in _FILLERS]
    for word in words:
        if _NUMBER.fullmatch(word):
            if not told and word != "1e0" and not (float(word) >= 100 and math.log10(float(word)) % 1 == 0):
                return None
            size *= float(word)
        elif word in _MULTIPLES:
            size *= _MULTIPLES[word]
        elif word in _TONNES and dimension != "count" and not named:
            size, named = size * _TONNES[word], True
        elif word not in _FISH:
            return None
    known = named or (dimension == "count" and bool(words))
    return size / NATIVE[dimension] if known and 1e-9 < size < 1e15 else None
