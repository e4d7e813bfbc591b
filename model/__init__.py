"""The science of Codscope, in numpy and scipy. Only the names in `__all__` are its public API."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from model.catalogue.bundled import load_stock, stock_ids
from model.core.errors import InputError
from model.projection.project import project
from model.projection.result import Projection
from model.scenario.resolve import make_scenario
from model.scenario.scenario import Scenario
from model.stock.profile import read_profile, write_profile
from model.stock.stock import Stock

if TYPE_CHECKING:
    from model.fitting.stock import fit_stock
    from model.importing.reader import read_assessment

__version__ = "2.0.0"

__all__ = [
    "InputError",
    "Projection",
    "Scenario",
    "Stock",
    "fit_stock",
    "load_stock",
    "make_scenario",
    "project",
    "read_assessment",
    "read_profile",
    "stock_ids",
    "write_profile",
]

# These need pandas and scipy.stats, which would double the start-up time of everything else.
_ON_DEMAND = {"fit_stock": "model.fitting.stock", "read_assessment": "model.importing.reader"}


def __getattr__(name: str) -> Any:
    if name not in _ON_DEMAND:
        raise AttributeError(f"module 'model' has no attribute {name!r}")
    return getattr(import_module(_ON_DEMAND[name]), name)
