"""Where cod cycle, and where a catch limit pays, over the strength of cannibalism and the capelin link.

The map takes about a minute, so `codscope map-barents` works it out once and it ships as a file.
"""

from dataclasses import dataclass

import numpy as np
from pydantic import TypeAdapter

from model.analyses.barents.ecosystem import ECOSYSTEM_FILE, LINKS, STRENGTHS
from model.analyses.barents.simulate import LIMITS, REPLICATES, simulate_barents
from model.analyses.barents.wavelets import spectrum
from model.core.arrays import Array
from model.core.cache import cached
from model.core.fields import Series
from model.core.progress import Progress, no_progress

REGIMES_FILE = ECOSYSTEM_FILE.with_name("regimes.json")


@dataclass(frozen=True, eq=False)
class Cell:
    """With varying capelin. Each series has a value for each of `LIMITS`."""

    ssb_cv: Series
    period_years: Series
    catch_change_percent: Series
    risk: Series


_MAP = TypeAdapter(list[list[Cell]])


def cell_at(strength: float, link: float) -> Cell:
    runs = simulate_barents(strength, link, True, LIMITS, 1, REPLICATES)
    periods = [spectrum(ssb).period for ssb in runs.examples["ssb_t"].swapaxes(0, 1)]
    return Cell(
        *(np.round(values, 3) for values in (runs.ssb_cv, periods, runs.catch_change_percent, runs.risk))
    )


def regimes_json(progress: Progress = no_progress) -> bytes:
    """The stored map: a row for each capelin link, and a cell for each strength of cannibalism."""
    cells = []
    for done, link in enumerate(LINKS):
        progress(done / len(LINKS), f"Capelin link {link:g}")
        cells.append([cell_at(strength, link) for strength in STRENGTHS])
    return _MAP.dump_json(cells) + b"\n"


@cached
def load_regimes() -> list[list[Cell]]:
    """`LINKS` × `STRENGTHS`."""
    return _MAP.validate_json(REGIMES_FILE.read_bytes())


def regime_grid(name: str) -> Array:
    """One field of the cells: `LINKS` × `STRENGTHS` × `LIMITS`."""
    return np.array([[getattr(cell, name) for cell in row] for row in load_regimes()])
