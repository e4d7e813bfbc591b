"""Work that is shared for speed gives what it would give one piece at a time."""

from dataclasses import replace

import numpy as np
import pytest

import model
from model.core.draws import normal_scores
from model.projection.deviations import deviations_of
from model.projection.plan import plan_run
from model.projection.project import project_without
from model.recruitment.mixture import mixture
from model.scenario.biology import biology_of

STOCK = model.load_stock("faroe-plateau")


def run_of(**values):
    return plan_run(biology_of(STOCK, model.make_scenario(STOCK, v=2, **values)))


def deviations_by_hand(run):
    sigma, rho, score, factors = run.recruitment.sigma, run.recruitment.rho, run.last_recruit_score, []
    for year in range(run.years):
        fresh = normal_scores(run.seed, run.first_draw + year, run.batch[-1])[0]
        score = fresh if score is None else rho * score + np.sqrt(1 - rho**2) * fresh
        factors.append(np.exp(sigma * np.clip(score, -3, 3) - sigma**2 / 2))
    return np.array(factors)


@pytest.mark.parametrize(("replicates", "spells"), [(20, 1), (3000, 4)])
def test_deviations_drawn_for_many_years_at_once_are_those_of_one_year_after_another(replicates, spells):
    run = run_of(replicates=replicates)
    drawn = [block for _, block in deviations_of(run)]
    assert len(drawn) == spells
    assert np.concatenate([one.recruit_factor for one in drawn]) == pytest.approx(deviations_by_hand(run))


def test_kept_deviations_are_never_those_of_another_run():
    run = run_of(replicates=20, model="ricker")
    changes = [
        {},
        {"seed": 2},
        {"years": 30},
        {"first_draw": -3},
        {"last_recruit_score": None},
        {"last_recruit_score": np.ones(20)},
        {"recruitment": replace(run.recruitment, sigma=0.1)},
        {"recruitment": replace(run.recruitment, rho=-0.5)},
        {"fishing_noise": 0.3},
    ]
    for other in (replace(run, **change) for change in changes):
        ((_, deviations),) = deviations_of(other)
        assert deviations.recruit_factor == pytest.approx(deviations_by_hand(other))
    assert deviations.fishing_factor[0] == pytest.approx(np.exp(0.3 * normal_scores(1, 0, 20)[2].clip(-3, 3)))


@pytest.mark.parametrize("spread", [None, 0.6])
@pytest.mark.parametrize("rows", [(), (3,)])
def test_a_mixture_gives_each_place_its_own_members_recruits(spread, rows):
    members = [fit.equation for fit in STOCK.fits.values()]
    random = np.random.default_rng(1)
    choices = random.permutation(2 * len(members)) % len(members)
    ssb = random.uniform(0, 2 * STOCK.largest_ssb_t, (*rows, len(choices)))
    ssb[..., 0] = 0
    ssb_n, sst = (
        ssb * random.uniform(0.7, 1.3, ssb.shape),
        STOCK.baseline_sst_c + random.normal(size=len(choices)),
    )
    alone = [
        members[member].mean_recruits(ssb[..., place], ssb_n[..., place], sst[place], spread)
        for place, member in enumerate(choices)
    ]
    assert mixture(members, choices).mean_recruits(ssb, ssb_n, sst, spread) == pytest.approx(
        np.transpose(alone)
    )


def test_leaving_out_a_series_changes_nothing_else():
    scenario = model.make_scenario(STOCK, v=2, replicates=50, catch_limit=15)
    whole, light = (
        model.project(STOCK, scenario).to_json(),
        project_without(STOCK, scenario, ["catch_t"]).to_json(),
    )
    assert whole.pop("catch_t")["p50"] and not light.pop("catch_t")["p50"]
    assert light == whole
