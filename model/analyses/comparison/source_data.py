"""What our methods find in the papers' own data sets. Only these results ship, not the series."""

from dataclasses import dataclass

from pydantic import TypeAdapter

from model.analyses.comparison.pooled import Pooled, RickerConstants
from model.analyses.evidence.resemblance import Resemblance
from model.catalogue.bundled import PROFILES

RESULTS_FILE = PROFILES / "papers" / "results.json"
RAM_CREDIT = "RAM Legacy database (Ricard et al. 2012), 2010 extract"
CASES_CREDIT = "ICES Stock Assessment Graphs, 2018"


@dataclass(frozen=True, eq=False)
class SourceResults:
    pooled: Pooled
    """The 19 cod stocks of Winter et al. (2020)."""
    north_sea: RickerConstants
    masking: dict[str, Resemblance]
    """The six case studies of Zimmermann, Enberg and Mangel (2021), by name."""
    credits: tuple[str, ...] = (RAM_CREDIT, CASES_CREDIT)


def results_json(results: SourceResults) -> bytes:
    """The file that `load_results` reads."""
    return TypeAdapter(SourceResults).dump_json(results, indent=1) + b"\n"


def load_results() -> SourceResults:
    """Our analyses of the papers' own data, as `make data` stored them."""
    return TypeAdapter(SourceResults).validate_json(RESULTS_FILE.read_bytes())
