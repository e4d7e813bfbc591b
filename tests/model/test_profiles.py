"""The committed profiles against their assessments and an independent fit."""

import json
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

import model
from model.catalogue.bundled import PROFILES, assessed_ids
from model.editions import EDITIONS
from model.fitting.age_structure import age_structure, structure_warnings
from model.fitting.curves import fit_classic_curves
from model.fitting.hindcast import prepare_hindcast
from model.fitting.stock import selectivity_notes
from model.fitting.update import with_later_record
from model.importing.reader import read_later_record
from model.legacy.tables_start import carried_on
from model.recruitment.residuals import residual_noise
from model.stock.profile import FORMAT, parse_profile, profile_text, to_profile
from tests.support.data import ROOT, assessment

each_stock = pytest.mark.parametrize("stock_id", assessed_ids())


def flat(value, path=""):
    if not isinstance(value, dict | list):
        return {path: value}
    items = value.items() if isinstance(value, dict) else enumerate(value)
    return {name: leaf for key, item in items for name, leaf in flat(item, f"{path}.{key}").items()}


def test_every_assessment_has_a_profile(shared):
    assert assessed_ids() == tuple(sorted(folder.name for folder in (shared / "assessments").iterdir()))


@each_stock
def test_no_profile_is_stale(shared, stock_id):
    stock, data = model.load_stock(stock_id), assessment(stock_id)
    structure = age_structure(data)
    fresh = replace(
        stock,
        description=data.description,
        history=data.history,
        climate=data.climate,
        age_structure=structure,
        largest_ssb_t=data.history.ssb_t.max(),
        scenario_warnings=(
            *structure_warnings(data, structure.life_history),
            *selectivity_notes(data, stock),
        ),
        later=read_later_record(shared / "later" / stock_id),
        data_notes=data.notes,
    )
    fresh = replace(fresh, later_notes=with_later_record(fresh, fresh.later).later_notes)
    expected = {
        name: pytest.approx(v, rel=1e-4) if isinstance(v, float) else v
        for name, v in flat(to_profile(fresh)).items()
    }
    assert flat(to_profile(stock)) == expected

    for stored, base in ((stock.fits["outlook"], stock), (stock.later_outlook, carried_on(stock))):
        levels = [[one.sigma for one in fit.members] for fit in (stored, EDITIONS[2].recipe.fit(base, 1))]
        assert np.median(levels[0]) == pytest.approx(np.median(levels[1]), rel=0.02)

    hindcast = prepare_hindcast(data)
    for name, refit in fit_classic_curves(fresh.pairs, fresh.largest_ssb_t, data.climate.mean_c).items():
        assert stock.fits[name].sigma == pytest.approx(refit.sigma, rel=1e-5)
        assert stock.fits[name].hindcast_ssb_t == pytest.approx(
            hindcast.single_ssb(refit.mean_recruits), rel=0.01
        )
    for fit in (stock.fits["winter"], stock.fits["winter-published"]):
        assert (fit.sigma, fit.rho) == pytest.approx(residual_noise(fit.equation, fresh.pairs), abs=1e-4)
        for (name, variant), count in zip(fit.variants.items(), (4, 5, 6, 7), strict=True):
            ssb = hindcast.single_ssb(
                fit.shape.with_values(variant.parameters).recruits, variant.start_factor
            )
            misfit = np.mean((np.log(ssb / data.history.ssb_t) / data.ssb_error) ** 2)
            assert (variant.weighted_rmsle, variant.aic) == pytest.approx(
                (misfit**0.5, misfit + 2 * count / len(ssb)), rel=1e-3
            )
            if name == fit.variant:
                assert fit.parameters == variant.parameters
                assert fit.hindcast_ssb_t == pytest.approx(ssb, rel=0.01)


@each_stock
def test_winter_fits_match_the_independent_refit(shared, stock_id):
    reference = pd.read_csv(shared / "reference" / "refit.csv", index_col="stock").loc[stock_id]
    for name, variant in model.load_stock(stock_id).fits["winter"].variants.items():
        assert variant.weighted_rmsle <= reference[f"weighted_{name}"] + 0.05, name


@each_stock
@pytest.mark.parametrize("name", ["winter", "winter-published"])
def test_variants_are_nested_and_within_bounds(stock_id, name):
    stock = model.load_stock(stock_id)
    fit = stock.fits[name]
    misfit = {key: variant.weighted_rmsle for key, variant in fit.variants.items()}
    assert misfit["both"] - 1e-9 <= min(misfit["weight"], misfit["sst"])
    assert max(misfit["weight"], misfit["sst"]) <= misfit["abundance"] + 1e-9
    assert fit.variants[fit.variant].aic == min(variant.aic for variant in fit.variants.values())
    p = fit.parameters
    assert 0.0499 < p["k"] * p["S0"] < 10.001 and p["c"] <= 6 and p["b"] <= 3
    assert abs(p["T0"] - stock.climate.mean_c) < 4.001 and p["S0"] <= p.get("Scap", np.inf) * 1.000001


@each_stock
def test_ssb_from_the_tables_is_the_published_ssb(stock_id):
    history = model.load_stock(stock_id).history
    assert np.nanmedian(np.abs(history.ssb_t / history.published_ssb_t - 1)) < 0.03


def test_kattegat_is_rebuilt_closely_and_says_so():
    stock = model.load_stock("kattegat")
    error = np.abs(stock.history.ssb_t / stock.history.published_ssb_t - 1)
    assert np.median(error) < 0.01 and error.max() < 0.08
    assert stock.ages.rebuilt and "rebuilt" in stock.warnings[0]


@pytest.mark.parametrize(
    ("stock_id", "words"),
    [("flemish-cap", "+51%"), ("irish-sea", "barely caught"), ("southern-grand-bank", "barely caught")],
)
def test_known_weak_spots_are_warned_about(stock_id, words):
    assert words in " ".join(model.load_stock(stock_id).warnings)


def test_a_profile_reads_back_as_written():
    text = profile_text(model.load_stock("north-sea"))
    assert profile_text(parse_profile(text.encode(), "x")) == text


@pytest.mark.parametrize(
    ("damage", "words"),
    [
        (lambda p: p.update(format=FORMAT + 1), f"format {FORMAT + 1}"),
        (lambda p: p.pop("format"), "no format version"),
        (lambda p: p.pop("history"), "'history' is missing"),
        (lambda p: p["history"]["ssb_t"].pop(), "one value for each"),
        (lambda p: p["fits"]["winter"]["parameters"].pop("S0"), "lacks the parameter S0"),
        (lambda p: p["age_structure"]["life_history"]["maturity"].insert(0, -1), "negative"),
    ],
)
def test_a_damaged_or_newer_profile_is_refused_by_name(damage, words):
    profile = json.loads((PROFILES / "north-sea.json").read_bytes())
    damage(profile)
    with pytest.raises(model.InputError, match=f"'mine.json'.*{words}"):
        parse_profile(json.dumps(profile).encode(), "mine.json")


@pytest.mark.parametrize(
    "path", sorted((ROOT / "tests" / "model" / "stored").glob("*.json")), ids=lambda path: path.stem
)
def test_profiles_that_users_have_stored_open_whole(path):
    """The files here are never rewritten: each stands for what a release left on users' disks."""
    stored, stock = json.loads(path.read_text(encoding="utf-8")), model.read_profile(path)
    assert flat(stored).items() <= flat(to_profile(stock) | {"format": stored["format"]}).items()
    for name in stored["fits"]:
        for v in (1, 2, 3, 4):
            assert model.project(stock, model.make_scenario(stock, model=name, v=v)).ssb_t.p50[0] > 0
