"""The science of Codscope, in numpy and scipy. Only the names in `__all__` are its public API.

`codscope` has the same names, with the newest edition as their default. Here each keeps its first edition.
"""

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
    from model.analyses.public import advice, evidence, rebuild, reference_points, risk, skill, strategies
    from model.fitting.stock import fit_stock
    from model.importing.reader import read_assessment, read_later_record
    from model.updating.update import update_stock

__version__ = "4.0.0"

__all__ = [
    "InputError",
    "Projection",
    "Scenario",
    "Stock",
    "advice",
    "evidence",
    "fit_stock",
    "load_stock",
    "make_scenario",
    "project",
    "read_assessment",
    "read_later_record",
    "read_profile",
    "rebuild",
    "reference_points",
    "risk",
    "skill",
    "stock_ids",
    "strategies",
    "update_stock",
    "write_profile",
]

# Loaded when first used: with pandas and scipy.stats they would double the start-up time of everything else.
_ON_DEMAND = {
    **dict.fromkeys(
        ("advice", "evidence", "rebuild", "reference_points", "risk", "skill", "strategies"),
        "model.analyses.public",
    ),
    **dict.fromkeys(("read_assessment", "read_later_record"), "model.importing.reader"),
    "fit_stock": "model.fitting.stock",
    "update_stock": "model.updating.update",
}


def __getattr__(name: str) -> Any:
    if name not in _ON_DEMAND:
        raise AttributeError(f"module 'model' has no attribute {name!r}")
    return getattr(import_module(_ON_DEMAND[name]), name)


def __dir__() -> list[str]:
    """So that a notebook completes the names that are not loaded yet."""
    return sorted({*globals(), *__all__})
