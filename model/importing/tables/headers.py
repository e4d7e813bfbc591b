"""What a column's header, a sheet's name or a file's title means."""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass

from model.importing.tables.units import is_unit_word, unit_factor, unit_words


def _by_alias(**names: str) -> dict[str, str]:
    return {alias: name for name, aliases in names.items() for alias in aliases.split()}


KEYS = _by_alias(
    year="year years yr yy y ar aar annee jahr ano date",
    year_class="yearclass yc cohort broodyear spawningyear",
    age="age ages agegroup ageclass alder",
)
AT_AGE = _by_alias(
    numbers_thousands="n numbers number num stockn stocknumbers stocknumber abundance naa population "
    "populationnumbers ntable",
    fishing_mortality="f fishingmortality harvest faa fmort ftable",
    natural_mortality="m naturalmortality natmor natmort nm maa",
    stock_weight_kg="w wt weight weights stockweight stockweights stockwt west sw waa meanweight "
    "stockmeanweight mass",
    maturity="mat maturity p pmat propmat proportionmature mature matprop maturityogive mo ogive",
    catch_weight_kg="catchweight catchweights catchwt weca cw catchmeanweight",
    f_before_spawning="fbeforespawning fprop pf harvestspwn propf",
    m_before_spawning="mbeforespawning mprop pm mspwn propm",
    unused="canum cn catchn catchnumbers catchatage caa lf lw dw survey fleet tun",
)
YEARLY = _by_alias(
    ssb_t="ssb s stocksize spawningstockbiomass spawningbiomass spawners spawnerbiomass spawningstock sb",
    ssb_low_t="ssblow lowssb lowstocksize stocksizelow ssblower ssblo",
    ssb_high_t="ssbhigh highssb highstocksize stocksizehigh ssbupper ssbhi",
    recruits_thousands="r rec recs recruit recruits recruitment recr",
    fbar="f fbar meanf fishingpressure fishingmortality fmean",
    harvest_rate="hr u harvestrate exploitationrate exploitation",
    catch_t="catch catches yield totalcatch",
    landings_t="landings",
    sst_c="sst temperature temp seasurfacetemperature",
)
FACTS = _by_alias(
    recruitment_age="recruitmentage recage",
    fbar_ages="fage fbarages fages",
    blim="blim",
    bpa="bpa",
    btrigger="msybtrigger btrigger",
    fmsy="fmsy",
    name="stockdescription",
    report="report",
    assessment_year="assessmentyear",
    recruit_unit="unitofrecruitment recruitmentunits recruitmentunit",
    ssb_unit="stocksizeunits stocksizeunit ssbunit ssbunits",
    ssb_kind="stocksizedescription",
    catch_unit="catchesladingsunits catcheslandingsunits",
    fishing_kind="fishingpressuredescription",
    fishing_unit="fishingpressureunits",
    unit="unit units",
)
"""Columns that say the same in every row, as in ICES Stock Assessment Graphs."""
GROUPS = (
    "fishstock",
    "stock",
    "stockid",
    "stockname",
    "stockkeylabel",
    "stockcode",
    "species",
    "component",
    "substock",
    "area",
    "region",
    "sex",
    "scenario",
    "model",
    "run",
    "assessmentyear",
    "purpose",
    "assessmentkey",
)
"""Columns that may tell several stocks, or runs, apart."""

_QUALIFIERS = {
    "at",
    "age",
    "by",
    "year",
    "yr",
    "c",
    "deg",
    "degc",
    "degree",
    "celsiu",
    "percent",
    "pct",
    "to",
    "estimate",
    "est",
    "median",
}
_AGE_RANGE = re.compile(r"(?:ages?)?\s*([0-9]{1,2})\s*(?:-|–|_|to|\.)\s*([0-9]{1,2})(?![0-9])")
_ONE_AGE = re.compile(r"(?:at)?[\s_]*age[\s_.]*([0-9]{1,2})(?![0-9])")


@dataclass(frozen=True)
class Header:
    quantity: str
    unit: str = ""
    """Whatever follows the name, ages aside."""
    ages: tuple[int, ...] = ()


def _plain(text: str) -> str:
    """Without accents, and with nothing but what could matter in a name."""
    return (
        unicodedata.normalize("NFKD", text[:200].replace("³", "^3").replace("⁶", "^6"))
        .encode("ascii", "ignore")
        .decode()
        .lower()
    )


def squeezed(text: str) -> str:
    return re.sub(r"[^a-z0-9]", "", _plain(text))


def read_header(text: str, aliases: Mapping[str, str]) -> Header | None:
    """A known name, then perhaps ages and a unit. Other words make it another column, unless they are
    in brackets."""
    plain = _plain(text.replace("–", "-")).strip("# ")
    name, *bracketed = re.split(r"[(\[,]", plain, maxsplit=1)
    for end in reversed([word.end() for word in re.finditer(r"[a-z]+", name)]):
        if not (quantity := aliases.get(squeezed(name[:end]))):
            continue
        if not all(
            is_unit_word(word) or word in _QUALIFIERS or word[0].isdigit() for word in unit_words(name[end:])
        ):
            return None
        rest = " ".join([name[end:], *bracketed])
        found = (
            _AGE_RANGE.search(rest) or _ONE_AGE.search(rest) or re.match(r"_?([0-9]{1,2})(?![0-9^e,.])", rest)
        )
        ages = tuple(map(int, found.groups())) if found else ()
        parts = [part.replace(found[0].strip(), " ") if found else part for part in (name[end:], *bracketed)]
        return Header(quantity, "%" if re.search(r"%|percent|pct", rest) else _one_unit(parts), ages)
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


_TITLE_WORDS = {
    "unused": r"catch\W*(at|n\b|num|in num)|survey|tuning|discard|landings? (num|mean|weight|frac)",
    "f_before_spawning": r"\bf\b.*before spawn|fishing.*before spawn",
    "m_before_spawning": r"\bm\b.*before spawn|natural.*before spawn",
    "catch_weight_kg": r"catch.*weight|weight.*catch",
    "stock_weight_kg": r"weight",
    "maturity": r"matur",
    "natural_mortality": r"natural",
    "fishing_mortality": r"fishing mort",
    "numbers_thousands": r"numbers|abundance",
}


def read_title(text: str) -> Header | None:
    """The at-age quantity that a title, or a file's or a sheet's name, stands for."""
    plain = _plain(text).replace("_", " ")
    if found := read_header(text, AT_AGE):
        return found
    bracketed = re.search(r"[(\[]([^)\]]*)[)\]]", plain)
    units = [
        word
        for word in unit_words(bracketed[1] if bracketed else plain)
        if is_unit_word(word) or word in ("1000", "1e3", "1e6")
    ]
    unit = " ".join(
        word for word in units if word not in ("in", "of", "number", "n", "x", "per", "no", "fish", "k")
    )
    for quantity, pattern in _TITLE_WORDS.items():
        if re.search(pattern, plain):
            return Header(quantity, "%" if "%" in plain else unit)
    # As in cod_2024_M.csv.
    return read_header(re.split(r"[ -]", plain)[-1], AT_AGE)
