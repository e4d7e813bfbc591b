"""What ships about warming: each cod stock's response to SST, and how fast the ocean warms."""

from dataclasses import dataclass

from pydantic import TypeAdapter

from model.core.cache import cached
from model.core.files import DATA
from model.recruitment.thermal import PooledLine, Slope, pooled_line

WARMING_FILE = DATA / "climate" / "warming.json"


@dataclass(frozen=True, eq=False)
class Warming:
    slopes: dict[str, Slope]
    """By stock."""
    slopes_with_trend: dict[str, Slope]
    """With a trend over time in each stock's regression too."""
    years: tuple[int, ...]
    ocean_rise_c: dict[str, tuple[float, ...]]
    """By emissions pathway: the rise in the world ocean's SST from the first of `years` to each."""


@cached
def load_warming() -> Warming:
    """As `make data` stored it."""
    return TypeAdapter(Warming).validate_json(WARMING_FILE.read_bytes())


def warming_json(warming: Warming) -> bytes:
    """The file that `load_warming` reads."""
    return TypeAdapter(Warming).dump_json(warming, indent=1) + b"\n"


def cod_line(leave_out: str = "") -> PooledLine:
    """A forecast test leaves out the stock that it forecasts."""
    return pooled_line([slope for stock_id, slope in load_warming().slopes.items() if stock_id != leave_out])
