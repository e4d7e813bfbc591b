import emcee
import numpy as np
import pytest
from scipy.stats import linregress, norm

import model
from model.analyses.evidence.bayes import replay, weigh_curve, weigh_evidence
from model.analyses.evidence.masking import (
    CVS,
    Mortality,
    overlooking_curves,
    overlooking_surface,
    simulate_masking,
)
from model.analyses.evidence.posterior import PRIOR_P_DEPENSATION
from model.analyses.evidence.report import evidence_report
from model.analyses.evidence.resemblance import resemble
from model.recruitment.pairs import Pairs

ST_PIERRE = model.load_stock("st-pierre-bank")


def saila_lorda(ssb, k, sk, gamma):
    return k * (ssb / sk) ** gamma * np.exp(gamma * (1 - ssb / sk))


@pytest.mark.parametrize(
    ("bounds", "curve", "expected"),
    [
        (2, "saila-lorda", (60_000, 80_400, 101_800)),
        (2, "sigmoidal-bh", (55_900, 76_700, 93_800)),
        (1, "saila-lorda", (51_600, 62_500, 71_900)),
        (1, "sigmoidal-bh", (45_100, 56_300, 64_700)),
    ],
)
def test_st_pierre_bank_matches_the_independent_figures(bounds, curve, expected):
    found = weigh_evidence(ST_PIERRE, bounds, 2017).to_json()["models"][curve]
    assert tuple(found["allee_threshold_t"].values()) == pytest.approx(expected, rel=0.03)
    assert found["p_depensation"] > 0.9995


@pytest.mark.parametrize(("stock_id", "years"), [("faroe-plateau", 60), ("st-pierre-bank", 14)])
def test_quadrature_agrees_with_an_independent_sampler(stock_id, years):
    pairs = model.load_stock(stock_id).pairs
    ssb, recruits = pairs.ssb_t[:years], pairs.recruits_thousands[:years]
    low, high = np.array([1e-6, 1e-3, np.log(0.2), np.log(0.08)]), np.array([2, 2, np.log(8), np.log(3)])

    def log_densities(points):
        k, sk, gamma, sigma = (
            points[:, :1] * recruits.max(),
            points[:, 1:2] * ssb.max(),
            *np.exp(points[:, 2:].T[..., None]),
        )
        centre = np.log(k) + gamma * (np.log(ssb / sk) + 1 - ssb / sk) - sigma**2 / 2
        return norm.logpdf(np.log(recruits), centre, sigma)

    def log_posterior(points):
        inside = ((low < points) & (points < high)).all(axis=1)
        return np.where(inside, log_densities(np.clip(points, low, high)).sum(axis=1), -np.inf)

    sampler = emcee.EnsembleSampler(64, 4, log_posterior, vectorize=True)
    start = np.random.default_rng(0).normal([0.5, 0.8, 0, -0.7], 0.05, (64, 4))
    sampler.run_mcmc(emcee.State(start, random_state=np.random.RandomState(0).get_state()), 4000)
    draws = sampler.get_chain(discard=500, thin=10, flat=True)
    gamma, density = np.exp(draws[:, 2]), log_densities(draws)
    thresholds = ((1 - gamma**-0.5) * draws[:, 1] * ssb.max())[gamma > 1]
    ours = weigh_curve("saila-lorda", ssb, recruits, 2)
    assert ours.posterior.p_depensation == pytest.approx((gamma > 1).mean(), abs=0.03)
    assert ours.allee_threshold_t.p50 == pytest.approx(np.median(thresholds), rel=0.08)
    assert ours.waic == pytest.approx(
        -2 * (np.log(np.exp(density).mean(axis=0)) - density.var(axis=0)).sum(), abs=0.6
    )


def simulated(random, gamma):
    ssb = random.uniform(5, 100, 45)
    return ssb, saila_lorda(ssb, 50, 60, gamma) * random.lognormal(-(0.45**2) / 2, 0.45, len(ssb))


def test_intervals_cover_the_truth():
    random, truth, grid = np.random.default_rng(1), (1 - 2.2**-0.5) * 60, np.array([40.0])
    fits = [weigh_curve("saila-lorda", *simulated(random, 2.2), 2) for _ in range(80)]
    assert np.mean([one.allee_threshold_t.p025 < truth < one.allee_threshold_t.p975 for one in fits]) > 0.87
    curve, new_year = np.array([one.bands(grid) for one in fits])[..., 0].transpose(1, 2, 0)
    mean = saila_lorda(40, 50, 60, 2.2)
    assert np.mean((curve[0] < mean) & (mean < curve[2])) == pytest.approx(0.68, abs=0.16)
    fresh = mean * random.lognormal(-(0.45**2) / 2, 0.45, (200, len(fits)))
    assert np.mean((new_year[0] < fresh) & (fresh < new_year[2])) == pytest.approx(0.68, abs=0.04)


def test_ricker_data_seldom_give_a_confident_allee_effect():
    random = np.random.default_rng(2)
    chances = [
        weigh_curve("saila-lorda", *simulated(random, 1), 2).posterior.p_depensation for _ in range(80)
    ]
    assert np.mean(np.array(chances) > 0.95) <= 0.1
    assert round(PRIOR_P_DEPENSATION, 2) == 0.56


def test_the_replay_sees_no_later_year():
    stock = model.load_stock("kattegat")
    steps = replay(stock, models=("saila-lorda",))
    pairs, middle = stock.pairs, steps[7]
    alone = weigh_curve("saila-lorda", pairs.ssb_t[:10], pairs.recruits_thousands[:10], 2)
    assert (middle["last_year"], middle["models"]["saila-lorda"]) == (
        pairs.spawning_years[9],
        alone.to_json(),
    )


def test_masking_matches_the_independent_figures():
    mean_p = [simulate_masking(Mortality(cv1=cv), replicates=3000).p_values.mean() for cv in (0.5, 0.75, 1)]
    assert mean_p == pytest.approx([0.003, 0.05, 0.14], rel=0.25, abs=0.003)
    assert simulate_masking(Mortality(cv2=2), replicates=3000).p_values.mean() < 0.01


def test_masking_statistics():
    noisy, steady = (
        simulate_masking(Mortality(cv1=1, cv2=0.5, correlation=0.9)),
        simulate_masking(Mortality()),
    )
    biomass, recruits = noisy.biomass[:, 3], noisy.recruits[:, 3]
    assert noisy.p_values[3] == pytest.approx(linregress(biomass, np.log(recruits / biomass)).pvalue)
    assert steady.p_overlooked == 0 and steady.deviation < 0.01 < 1 < noisy.deviation
    assert steady.recruitment_cv < 0.1 < noisy.recruitment_cv


def test_fitted_mortalities_rebuild_the_curve_and_find_the_scatter():
    random, ssb = np.random.default_rng(0), np.linspace(0.05, 1.95, 200)
    noisy = Mortality(0.3, 0.01, cv1=0.1).recruits(ssb, random.standard_normal(200))
    found = resemble(Pairs(np.arange(200), 5000 * ssb, 5000 * ssb, noisy, ssb))
    assert found.mortality.recruits(ssb) == pytest.approx(
        Mortality(0.3, 0.01).recruits(ssb) / noisy.mean(), rel=0.12
    )
    assert found.matches["m1 varies"].same_scatter_cv == pytest.approx(0.1, abs=0.051)


def test_each_scenario_varies_its_own_mortality():
    ssb, scores = np.linspace(0.05, 1.95, 200), np.random.default_rng(0).standard_normal(200)
    noisy = Mortality(0.3, 0.05, cv2=0.6).recruits(ssb, 0.0, scores)
    matches = resemble(Pairs(np.arange(200), ssb, ssb, noisy, ssb)).matches
    assert matches["m2 varies"].same_scatter_cv == pytest.approx(0.6, abs=0.11)
    assert matches["m1 varies"].same_scatter_cv < 0.5


@pytest.mark.parametrize(("duration", "expected"), [(5, 0.0), (15, 0.18)])
def test_masking_turns_on_the_length_of_the_early_stage(duration, expected):
    runs = simulate_masking(Mortality(cv1=0.75, duration=duration), replicates=3000)
    assert runs.p_values.mean() == pytest.approx(expected, rel=0.15, abs=0.002)


def test_rates_spread_over_another_length_give_the_same_recruits():
    rates, biomass = Mortality(cv1=0.5, cv2=1), np.array([0.1, 1, 10])
    assert rates.spread_over(4).recruits(biomass, 1, -1) == pytest.approx(rates.recruits(biomass, 1, -1))


def test_the_surface_has_the_scenarios_along_its_edges_and_diagonal():
    curves, surface = overlooking_curves(Mortality(), 1), overlooking_surface(Mortality(), 1)
    assert surface.shape == (len(CVS), len(CVS)) and surface[0, -1] > 0.5 > surface[-1, 0]
    for name, shares in {
        "m1 varies": surface[0],
        "m2 varies": surface[:, 0],
        "both": surface.diagonal(),
    }.items():
        assert curves[name] == pytest.approx(shares)


def test_the_report_takes_in_the_later_record_only_when_asked():
    released, today = evidence_report(ST_PIERRE), evidence_report(ST_PIERRE, v=2)
    assert released.to_json()["last_year"] < today.to_json()["last_year"]
    assert "v=4" in released.warnings[-1] and "later record (Fisheries" in today.warnings[-1]
    assert (
        evidence_report(ST_PIERRE, v=2, start="assessed").to_json()["models"] == released.to_json()["models"]
    )
    row, json = today.to_frame().loc["saila-lorda"], today.to_json()["models"]["saila-lorda"]
    assert row["allee_threshold_t_p50"] == json["allee_threshold_t"]["p50"]
    with pytest.raises(model.InputError, match="bounds"):
        evidence_report(ST_PIERRE, bounds=0)
