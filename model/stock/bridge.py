"""What carrying a stock's numbers at age through a later record gives. model/today works it out."""

from dataclasses import dataclass

from model.core.arrays import Array
from model.core.catch_solver import HIGHEST_FBAR
from model.stock.description import OfficialPoints
from model.stock.life_history import Start


@dataclass(frozen=True, eq=False)
class Scaled:
    """Series by year, with only the years that the record has. Each is the record's times its scale."""

    ssb_t: dict[int, float]
    recruits_thousands: dict[int, float]
    """By the year in which the base would count that year class."""
    fbar: dict[int, float]
    catch_t: dict[int, float]
    ssb_scale: float
    """Base tonnes for each of the record's tonnes or index points."""
    catch_guides_fishing: bool
    """The record's F is of another kind, so its catch says more about the fishery."""
    points: OfficialPoints
    notes: tuple[str, ...]


@dataclass(frozen=True, eq=False)
class BridgedYear:
    year: int
    numbers: Array
    """Thousands by age on 1 January."""
    fbar: float
    fishing_known: bool
    """The record gives this year's F or its catch."""
    ssb_t: float
    ssb_n_t: float
    loss: float
    """Unexplained loss since the year before, as a yearly rate like M. It is what it takes to meet the
    record's SSB, and no measure of deaths: it trades off against the scale of recruits."""


@dataclass(frozen=True, eq=False)
class Bridge:
    scaled: Scaled
    revision: float
    """The record's SSB over the base's, in the base's last year."""
    years: tuple[BridgedYear, ...]
    recent_loss: float
    """What is carried on: the mean of the last five years, among which assessed ones count as 0."""
    start: Start
    notes: tuple[str, ...]
    fading_gain: float = 0.0
    """On the published scale, a negative loss is not carried on: it is this anomaly in ln survival."""
    after: tuple[BridgedYear, ...] = ()
    """The years that no SSB follows, up to the last with a catch, an F or a TAC, run without noise."""

    @property
    def capped_years(self) -> list[int]:
        """Those whose catch or TAC is more than the stock can give."""
        return [
            one.year for one in (*self.years, *self.after) if one.fishing_known and one.fbar == HIGHEST_FBAR
        ]
