"""A trial run of a profile from outside, so that a broken one is refused at the door."""

import numpy as np

from model.core.errors import InputError
from model.editions import LATEST
from model.projection.project import project
from model.scenario.resolve import make_scenario
from model.stock.stock import Stock


def require_usable(stock: Stock) -> Stock:
    """Types and lengths are checked on reading; this catches values that make the arithmetic fail."""
    for name, fit in stock.fits.items():
        try:
            with np.errstate(over="raise", invalid="raise", divide="raise"):
                ssb = np.array([0.01, 1.0]) * stock.largest_ssb_t
                results = [one.mean_recruits(ssb, ssb, stock.baseline_sst_c) for one in (fit, *fit.members)]
                if stock.age_structure:
                    results.append(project(stock, make_scenario(stock, model=name, replicates=20)).ssb_t.p95)
                for v in (2, LATEST) if stock.age_structure else ():
                    today = make_scenario(stock, model=name, replicates=20, years=10, v=v)
                    results.append(project(stock, today).ssb_t.p95)
                usable = all(np.isfinite(values).all() and (values >= 0).all() for values in results)
        except InputError:
            raise
        except (ArithmeticError, ValueError, IndexError):
            usable = False
        if not usable:
            raise InputError(
                f"The {name} model of this stock gives impossible numbers: check its data and units."
            )
    return stock
