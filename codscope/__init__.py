"""Codscope's public API. Every function works in the newest edition, unless a scenario or `v` names another.

>>> import codscope
>>> stock = codscope.load_stock("northern")
>>> codscope.project(stock).status.ssb_t
524000.0
"""

import sys
from collections.abc import Callable
from functools import wraps
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING, Any


def _require_our_model() -> None:
    """Before importing it, so that a user's own script of that name is not run."""
    found = getattr(sys.modules["model"], "__file__", None) if "model" in sys.modules else None
    if "model" not in sys.modules and (spec := find_spec("model")):
        found = spec.origin
    if found and Path(found).resolve().parent != (Path(__file__).parent.parent / "model").resolve():
        raise ImportError(f"{found} hides Codscope's own package `model`, so please rename it.")


_require_our_model()

import model  # noqa: E402
from model import __version__ as __version__  # noqa: E402
from model.editions import LATEST  # noqa: E402

if TYPE_CHECKING:
    from model import *  # noqa: F403

__all__ = list(model.__all__)


def _with_newest_v(function: Callable[..., Any]) -> Callable[..., Any]:
    @wraps(function)
    def call(*stocks: model.Stock, v: object = None, **values: object) -> Any:
        return function(*stocks, v=LATEST if v is None else v, **values)

    return call


def _with_newest_scenario(function: Callable[..., Any]) -> Callable[..., Any]:
    @wraps(function)
    def call(stock: model.Stock, scenario: model.Scenario | None = None, **options: object) -> Any:
        return function(stock, scenario or model.make_scenario(stock, v=LATEST), **options)

    return call


_WRAPPERS = {
    **dict.fromkeys(("make_scenario", "skill"), _with_newest_v),
    **dict.fromkeys(
        ("project", "advice", "rebuild", "strategies", "risk", "reference_points", "evidence"),
        _with_newest_scenario,
    ),
}


def __getattr__(name: str) -> Any:
    """Each name is made when it is first used, since `model` loads its slower parts only then."""
    if name not in __all__:
        raise AttributeError(f"module 'codscope' has no attribute {name!r}")
    public = getattr(model, name)
    if name in _WRAPPERS:
        public = _WRAPPERS[name](public)
        public.__module__ = __name__  # so that it can be sent to another process
    return globals().setdefault(name, public)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
