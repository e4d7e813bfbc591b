"""The outlook's track record: its scores against a baseline, each with the interval that chance allows."""

from dataclasses import dataclass

from pydantic import TypeAdapter

from model.core.cache import cached
from model.core.files import DATA

TRACK_RECORD_FILE = DATA / "papers" / "track-record.json"


@dataclass(frozen=True)
class Estimate:
    """With its 95 % interval, from a bootstrap over whole stocks."""

    value: float
    low: float
    high: float

    @property
    def is_within_chance(self) -> bool:
        """The interval holds 0."""
        return self.low <= 0 <= self.high


@dataclass(frozen=True)
class Record:
    """Of one set of tests. Changes and chances are shares: −0.09 is 9 % under the baseline."""

    stocks: int
    forecasts: int
    error: Estimate
    """The outlook's RMSLE against the baseline's."""
    crps: Estimate
    """Likewise."""
    in_band: Estimate
    """The share of the years inside the 90 % band."""
    under_band: Estimate
    bias: Estimate
    """By how much the median ran over the SSB that was later assessed."""
    typical_miss: float
    """The factor by which the median missed."""


@dataclass(frozen=True)
class SmallRisks:
    """The years in which the chance of being under Blim was put at 5 to 25 %."""

    years: int
    said: float
    happened: Estimate


@dataclass(frozen=True)
class TrackRecord:
    cod: Record
    """Ten hidden years of the bundled stocks, against recruits that stay at their recent mean."""
    others: Record
    """The same for other species, which had no part in the recipe."""
    real_time: Record
    """From assessments as they stood in one year, against an SSB that stays where it was."""
    real_time_years: tuple[int, int]
    cod_small_risks: SmallRisks

    def to_json(self) -> bytes:
        return TypeAdapter(TrackRecord).dump_json(self, indent=1) + b"\n"


@cached
def load_track_record() -> TrackRecord:
    """As `make validation` last scored it."""
    return TypeAdapter(TrackRecord).validate_json(TRACK_RECORD_FILE.read_bytes())
