"""Real and made-up stocks for tests."""

from dataclasses import replace
from functools import cache
from pathlib import Path

import numpy as np

import model
from model.assessment.assemble import assemble
from model.assessment.settings import Settings
from model.importing.templates import simulated_tables
from model.projection.projector import simulate
from model.recruitment.fit import Fit
from model.stock.life_history import LifeHistory, Start
from model.stock.stock import AgeStructure

ROOT = Path(__file__).resolve().parents[2]
SHARED = ROOT.parent / "shared"


@cache
def assessment(stock_id):
    return model.read_assessment(SHARED / "assessments" / stock_id, species="cod")


def life_history(ages=3, recruitment_age=1, plus_group=True, **by_age):
    values = {
        "natural_mortality": 0.2,
        "selectivity": 1.0,
        "maturity": 1.0,
        "stock_weight_kg": 1.0,
        "mean_weight_kg": 1.0,
        "catch_weight_kg": 1.0,
        "f_before_spawning": 0.0,
        "m_before_spawning": 0.0,
    }
    return LifeHistory(
        recruitment_age, plus_group, **{k: np.zeros(ages) + v for k, v in (values | by_age).items()}
    )


def beverton_holt(level=1.0, half=1e-12, sigma=0.0, rho=0.0, d=0.0):
    """With the default `half`, the same recruits at any SSB."""
    return Fit("beverton-holt", {"Rinf": level, "S50": half, "c": 0.0, "d": d, "Tmean": 0.0}, sigma, rho)


def toy_stock(life=None, fit=None, numbers=1.0, past_ssb=(1.0,), last_year=1999, blim=1.0, bpa=1.4, **more):
    """A stock with no climate and no history."""
    life, fit, teaching = (
        life or life_history(),
        fit or beverton_holt(),
        model.load_stock("north-sea-teaching"),
    )
    past = np.array(past_ssb, dtype=float)
    points = replace(teaching.description.reference_points, blim_t=blim, bpa_t=bpa)
    fields = {
        "id": "toy",
        "description": replace(teaching.description, reference_points=points),
        "last_year": last_year,
        "recruitment_age": life.recruitment_age,
        "largest_ssb_t": 10.0,
        "climate": None,
        "age_structure": AgeStructure(life, Start(np.zeros(len(life.maturity)) + numbers, past, past), 0.0),
        "fits": {fit.form: fit},
        "defaults": {},
    }
    return replace(teaching, **fields | more)


def projected(stock, **values):
    stock = model.load_stock(stock) if isinstance(stock, str) else stock
    return model.project(stock, model.make_scenario(stock, **values))


def series(run, name="ssb_t"):
    """One of a run's series, as years × batch."""
    values = (getattr(year, name) for year in simulate(run))
    return np.array([np.broadcast_to(value() if callable(value) else value, run.batch) for value in values])


@cache
def example():
    """The simulated stock of the templates, as an assessment."""
    at_age, yearly = simulated_tables()
    return assemble(
        "example",
        Settings(name="Example", fbar_ages=(3, 6)),
        at_age.set_index(["year", "age"]),
        yearly.set_index("year"),
    )


@cache
def example_stock():
    """Its first 20 years, fitted: too few for forecast tests, and so quick."""
    return model.fit_stock(example().until(2004))
