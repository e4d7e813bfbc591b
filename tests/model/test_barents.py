import numpy as np
import pytest

from model.analyses.barents.ecosystem import load_ecosystem
from model.analyses.barents.fit import fit_ecosystem, read_series
from model.analyses.barents.simulate import LIMITS, SET_UPS, kola_spells, run_barents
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
    for name in ("cannibalism", "growth", "maturation", "capelin"):
        assert getattr(stored, name).slopes == pytest.approx(getattr(fresh, name).slopes, rel=1e-4)
    assert stored.recruitment.parameters == pytest.approx(fresh.recruitment.parameters, rel=1e-4)
    assert stored.life.stock_weight_kg == pytest.approx(fresh.life.stock_weight_kg)
    assert fresh.cannibalism.slopes["cod"] > 0 > fresh.cannibalism.slopes["capelin"]


def test_temperature_runs_through_spells_of_one_to_five_years():
    kola = kola_spells(load_ecosystem(), np.random.RandomState(0), 50)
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
    assert ssb["m3"].mean() < ssb["m1"].mean() and ssb["m4"].mean() < ssb["m2"].mean()
    assert not np.allclose(ssb["m1"], ssb["m2"], rtol=0.01)
