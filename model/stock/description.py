"""What is said about a stock rather than computed: its name, source, caveats and reference points."""

from dataclasses import dataclass, field

from model.core.fields import Finite, Positive, Year

ASSUMED_BPA_OVER_BLIM = 1.4
UPPER_REFERENCE_OVER_BLIM = 2.0
"""What DFO's defaults of 0.4 and 0.8 Bmsy imply (CSAS Res. Doc. 2021/057)."""
DEPLETED_SHARE = 0.2
"""Of the largest observed SSB. It also stands in for a missing Blim."""
NO_BLIM = "No Blim is given: 20 % of the largest SSB stands in for it."
"""A stored note, which goes when a user gives one."""


@dataclass(frozen=True)
class Source:
    publisher: str = ""
    assessment_year: Year | None = None
    citation: str = ""
    via: tuple[str, ...] = ()
    sst: str = ""

    @property
    def credit(self) -> str:
        return " ".join(str(part) for part in (self.publisher, self.assessment_year) if part) or "not given"


@dataclass(frozen=True)
class OfficialPoints:
    """Reference points as the assessment gives them."""

    blim_t: Positive | None = None
    bpa_t: Positive | None = None
    btrigger_t: Positive | None = None
    upper_reference_t: Positive | None = None
    fmsy: Positive | None = None


@dataclass(frozen=True)
class Description:
    name: str
    area: str = ""
    region: str = ""
    position: tuple[Finite, Finite] | None = None
    """Longitude, latitude."""
    ssp585_warming_c_per_decade: Finite | None = None
    caveats: tuple[str, ...] = ()
    reference_points: OfficialPoints = field(default_factory=OfficialPoints)
    source: Source = field(default_factory=Source)
    species: str = ""
    """As its owner gives it."""

    @property
    def is_cod(self) -> bool:
        return " ".join(self.species.lower().split()) in ("cod", "atlantic cod", "gadus morhua")


@dataclass(frozen=True)
class Limits:
    """The biomass limits that harvest rules use, with every gap filled."""

    blim_t: float
    bpa_t: float
    btrigger_t: float
    upper_reference_t: float
    assumed: frozenset[str]
    """Names of the limits that the assessment does not give."""


def fill_limits(official: OfficialPoints, largest_ssb_t: float) -> Limits:
    """Bpa, Btrigger and the upper reference play one role, so each stands in for the others."""
    blim = official.blim_t or DEPLETED_SHARE * largest_ssb_t
    bpa = official.bpa_t or official.upper_reference_t or official.btrigger_t or ASSUMED_BPA_OVER_BLIM * blim
    names = ("blim_t", "bpa_t", "btrigger_t", "upper_reference_t")
    return Limits(
        blim_t=blim,
        bpa_t=bpa,
        btrigger_t=official.btrigger_t or bpa,
        upper_reference_t=official.upper_reference_t or bpa,
        assumed=frozenset(name for name in names if getattr(official, name) is None),
    )
