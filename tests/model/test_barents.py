import numpy as np
import pandas as pd
import pytest

from model.analyses.barents.ecosystem import LINKS, STRENGTHS, load_ecosystem
from model.analyses.barents.fit import fit_ecosystem, rate_response, read_series
from model.analyses.barents.food_web import kola_spells
from model.analyses.barents.regimes import cell_at, regime_grid
from model.analyses.barents.simulate import LIMITS, SET_UPS, run_barents, simulate_barents
from model.analyses.barents.wavelets import PERIODS, spectrum
from tests.support.data import assessment

YEARS = np.arange(80)


def wave(period, lag=0.0):
    return np.sin(2 * np.pi * (YEARS - lag) / period)


@pytest.mark.parametrize(("period", "lag"), [(5, 1), (8.5, 4.5), (8.5, 7), (16, 3)])
def test_spectra_find_a_known_period_and_lag(period, lag):
    noise = np.random.default_rng(0).normal(0, 0.2, (2, len(YEARS)))
    leader, follower = 100 + wave(period) + noise[0], 3 * (wave(period, lag) + noise[1])
    assert spectrum(leader).period == pytest.approx(period, rel=0.06)
    assert spectrum(leader, follower).lag == pytest.approx(lag, abs=0.06 * period)


def test_power_is_where_and_when_the_signal_is_and_equal_for_equal_amplitudes():
    found = spectrum(np.where(YEARS < 40, wave(4), wave(8)))
    early, late = found.power[:, 20], found.power[:, 60]
    assert (PERIODS[early.argmax()], PERIODS[late.argmax()]) == pytest.approx((4, 8), rel=0.06)
    assert early.max() == pytest.approx(late.max(), rel=0.25)


def test_at_the_cone_an_edges_power_has_fallen_by_e_squared():
    spike = spectrum(np.where(YEARS == 0, 1.0, 0.0))
    row = np.abs(PERIODS - spike.cone[10]).argmin()
    assert spike.power[row, 10] / spike.power[row, 0] == pytest.approx(np.exp(-2), rel=0.35)


def test_the_stored_ecosystem_is_the_fit_to_the_real_series(shared):
    fresh = fit_ecosystem(assessment("northeast-arctic"), read_series(shared / "series" / "barents-sea.csv"))
    stored = load_ecosystem()
    for name in ("growth", "maturation", "capelin"):
        assert getattr(stored, name).slopes == pytest.approx(getattr(fresh, name).slopes, rel=1e-4)
    for name, grid in fresh.ricker.items():
        assert np.array(stored.ricker[name]) == pytest.approx(np.array(grid), rel=1e-4)
    assert stored.life.stock_weight_kg == pytest.approx(fresh.life.stock_weight_kg)
    assert fresh.cannibalism.per_appetite.slopes["capelin"] < 0 and fresh.capelin.slopes["ssb"] < 0


def test_a_rate_regression_finds_a_known_power():
    random = np.random.default_rng(0)
    exposure, capelin = random.uniform(1e5, 1e6, 4000), random.normal(13, 1, 4000)
    eaten = 2e-7 * exposure * np.exp(-0.4 * (capelin - 13)) * random.gamma(2, 0.5, 4000)
    found = rate_response(eaten, exposure, pd.DataFrame({"capelin": capelin}))
    assert (np.exp(found.intercept), found.slopes["capelin"]) == pytest.approx((2e-7, -0.4), rel=0.08)


def test_cannibalism_follows_appetite_eases_with_capelin_and_is_capped():
    mortality, eating = load_ecosystem().cannibalism.mortality, np.array([1e5, 2e5, 1e12])
    scarce, plenty = mortality(eating, 12.0, 1, 1), mortality(eating, 15.0, 1, 1)
    assert scarce[:, 1] == pytest.approx(2 * scarce[:, 0]) and (plenty[:, 0] < scarce[:, 0]).all()
    assert 1 - np.exp(-scarce[:, 2]) == pytest.approx([0.9, 0.6, 0.4])
    assert mortality(eating, 12.0, 1, 0) == pytest.approx(mortality(eating, 15.0, 1, 0))


def test_the_rule_reads_this_years_ssb_and_year_classes_are_independent():
    runs = simulate_barents(3, 3, True, [None], 1, 20)
    ssb, fbar = runs.examples["ssb_t"], runs.examples["fbar"]
    assert fbar == pytest.approx(0.4 * np.minimum(1, ssb / 460_000)) and fbar.min() < 0.3
    assert load_ecosystem().recruitment(1, 1).rho == 0


def test_the_stored_map_is_what_the_model_gives():
    for name, values in vars(cell_at(STRENGTHS[4], LINKS[1])).items():
        assert regime_grid(name)[1, 4] == pytest.approx(values, rel=0.02, abs=0.011)


def test_a_limit_pays_only_where_cannibalism_is_stronger_than_fitted():
    gains = regime_grid("catch_change_percent")[list(LINKS).index(1)]
    assert gains[STRENGTHS <= 1].max() < 1 and gains[STRENGTHS >= 2, LIMITS.index(20)].min() > 5


def test_temperature_runs_through_spells_of_one_to_five_years():
    kola = kola_spells(load_ecosystem(), np.random.RandomState(0), (101, 50))
    kinds = np.digitize(kola, (3.6, 4.2))
    assert set(kinds.ravel()) == {0, 1, 2} and 2 < kola.min() < kola.max() < 6
    warm = np.concatenate(
        [np.diff(np.flatnonzero(np.diff(np.r_[0, run, 0])))[::2] for run in (kola > 4.2).T.astype(int)]
    )
    assert set(warm) == {1, 2, 3, 4, 5}


@pytest.mark.parametrize("set_up", SET_UPS)
def test_the_limit_holds_whenever_it_applies(set_up):
    runs = run_barents(set_up, replicates=40)
    ssb, catch, fbar = (runs.examples[name] for name in ("ssb_t", "catch_t", "fbar"))
    applies = (np.minimum(ssb[1:], ssb[:-1]) >= 460_000) & (fbar[1:] < 3)
    for index, limit in list(enumerate(LIMITS))[1:]:
        change = np.abs(catch[1:, index] / catch[:-1, index] - 1)[applies[:, index]]
        assert change.max() <= limit / 100 + 1e-6
    assert fbar[:, 0].max() == 0.4 and runs.share_limited[0] == 0 < runs.share_limited[-1]


def test_cannibalism_and_capelin_each_change_the_stock():
    ssb = {name: run_barents(name, replicates=40).examples["ssb_t"][:, 0] for name in SET_UPS}
    assert ssb["m1"].std() < ssb["m3"].std() < ssb["m4"].std()
    assert not np.allclose(ssb["m1"], ssb["m2"], rtol=0.01)
