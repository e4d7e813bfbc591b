"""Both bridges, and the years from the record to today, against a truth that is stepped by hand."""

from dataclasses import replace

import numpy as np
import pytest

import model
from model.core.draws import productivity_scores
from model.legacy.tables_bridge import build_bridge
from model.projection import deviations
from model.projection.annual_errors import true_over_assessed
from model.projection.deviations import productivity_of
from model.projection.plan import plan_run
from model.projection.projector import simulate
from model.recruitment.residuals import median_residuals
from model.scenario.biology import biology_of
from model.stock.agency import Agency, OfficialFigure
from model.stock.bridge import Scaled
from model.stock.description import OfficialPoints
from model.stock.stock import LatestYear
from model.today.bridge import _typical_share
from model.today.published_bridge import build_published_bridge
from tests.support import unlike
from tests.support.data import example_stock, projected
from tests.support.unlike import unlike_stock

YEARS = range(2000, 2007)
RECRUITS = dict(zip(YEARS, (1510.0, 930.0, 2240.0, 1180.0, None, 1760.0, 640.0), strict=True))
LOSSES = dict(zip(YEARS, (0.21, -0.06, 0.13, 0.13, 0.34, 0.02, 0.27), strict=True))
NO_SSB, LAST_FBAR = 2002, 0.58


def stock_of(spawns_late=False):
    """Where nothing dies before spawning, a year's SSB does not depend on the loss that follows it."""
    stock = unlike_stock()
    life = stock.ages.life_history
    life = (
        life if spawns_late else replace(life, m_before_spawning=np.zeros(5), f_before_spawning=np.zeros(5))
    )
    known = {
        "years": np.arange(1997, 2000),
        "ssb_t": np.array(unlike.PAST_SSB),
        "fbar": np.array([0.9, 0.7, LAST_FBAR]),
    }
    history = replace(stock.history, **{name: np.ones(3) for name in vars(stock.history)} | known)
    return replace(stock, history=history, age_structure=replace(stock.ages, life_history=life))


def year_of(life, numbers, fbar, extra_m=0.0):
    """SSB, SSB_N, catch and survivors."""
    f, m = fbar * life.selectivity, life.natural_mortality + extra_m
    mature = numbers * life.maturity * np.exp(-life.f_before_spawning * f - life.m_before_spawning * m)
    alive = numbers * np.exp(-f - m)
    catch = (numbers - alive) * f / (f + m) @ life.catch_weight_kg
    survivors = np.array([0, *alive[:-2], alive[-2] + alive[-1]])
    return mature @ life.stock_weight_kg, mature @ life.mean_weight_kg, catch, survivors


def truth(stock, fbars, losses, extra_m):
    """By year: numbers, SSB, SSB_N, catch and survivors. A loss not in `extra_m` strikes on 1 January."""
    rows, survivors, parents = {}, np.array(unlike.NUMBERS), None
    for year in YEARS:
        numbers = survivors * np.exp(extra_m.get(year - 1, 0) - losses[year])
        numbers[0] = RECRUITS[year] or median_recruits(*parents)
        *parents, catch, survivors = year_of(
            stock.ages.life_history, numbers, fbars[year], extra_m.get(year, 0)
        )
        rows[year] = numbers, *parents, catch, survivors
    return rows


def median_recruits(ssb, ssb_n):
    sst = unlike.SLOPE * (unlike.BASELINE - unlike.MEAN_SST) + (unlike.SLOPE * unlike.SST_SPREAD) ** 2 / 2
    return unlike.HEIGHT * ssb / (ssb + unlike.HALF) * (ssb / ssb_n) ** unlike.C * np.exp(sst)


def record(rows, fbar, catch_years, **more):
    values = {
        "ssb_t": {year: row[1] for year, row in rows.items() if year != NO_SSB},
        "recruits_thousands": {year: size for year, size in RECRUITS.items() if size},
        "fbar": fbar,
        "catch_t": {year: rows[year][3] for year in catch_years},
        "ssb_scale": 1.0,
        "catch_guides_fishing": False,
    }
    return Scaled(**values | more, points=OfficialPoints(), notes=("Its own note.",))


def assert_recovers(bridge, rows, fbars, losses, fishing_known):
    assert [one.year for one in bridge.years] == list(YEARS)
    for one in bridge.years:
        numbers, ssb, ssb_n, *_ = rows[one.year]
        expected = (*numbers, ssb, ssb_n, fbars[one.year], losses[one.year])
        assert (*one.numbers, one.ssb_t, one.ssb_n_t, one.fbar, one.loss) == pytest.approx(expected, rel=1e-4)
        assert one.fishing_known == (one.year in fishing_known)
    assert bridge.start.ssb_t == pytest.approx(
        [*unlike.PAST_SSB, *(row[1] for row in rows.values())], rel=1e-4
    )
    assert bridge.start.ssb_n_t == pytest.approx(
        [*unlike.PAST_SSB_N, *(row[2] for row in rows.values())], rel=1e-4
    )
    assert bridge.notes == ("Its own note.",) and bridge.revision == 1


@pytest.mark.parametrize("spawns_late", [False, True])
def test_the_published_bridge_takes_the_catch_then_the_f_then_the_tac_then_the_last_f(spawns_late):
    stock, losses = stock_of(spawns_late), dict.fromkeys(YEARS, 0.11) if spawns_late else LOSSES
    lasting = np.mean([*losses.values()][-5:])
    fbars = dict(zip(YEARS, (LAST_FBAR, 0.41, 0.66, 0.29, 0.29, 0.52, 0.37), strict=True))
    rows = truth(stock, fbars, losses, {year: losses.get(year + 1, lasting) for year in YEARS})
    tacs = {2002: 1.0, 2003: rows[2003][3], 2005: 1.0}
    agency = Agency(figures=tuple(OfficialFigure("tac", *one, "Someone") for one in tacs.items()))
    scaled = record(rows, {2001: 1.9, 2002: 0.66, 2006: 0.37}, catch_years=(2001, 2005))
    fit = stock.fits["beverton-holt"]
    bridge = build_published_bridge(replace(stock, agency=agency), scaled, fit, stock.ages.start, LAST_FBAR)
    assert_recovers(bridge, rows, fbars, losses, {2001, 2002, 2003, 2005, 2006})
    assert (bridge.recent_loss, bridge.fading_gain) == pytest.approx((lasting, 0), rel=1e-4)
    assert (*bridge.start.numbers_thousands, bridge.start.catch_t) == pytest.approx(
        (*rows[2006][4], rows[2006][3]), rel=1e-4
    )


def test_on_the_published_scale_half_of_a_gain_goes_on_and_no_loss():
    stock, losses, fbars = stock_of(), dict.fromkeys(YEARS, -0.08), dict.fromkeys(YEARS, 0.44)
    rows = truth(stock, fbars, losses, losses | {2006: -0.04})
    bridge = build_published_bridge(
        stock, record(rows, fbars, ()), stock.fits["beverton-holt"], stock.ages.start, 0.1
    )
    assert (bridge.recent_loss, bridge.fading_gain) == pytest.approx((0, 0.08), rel=1e-4)
    assert bridge.start.numbers_thousands == pytest.approx(rows[2006][4], rel=1e-4)


@pytest.mark.parametrize(("indices", "years"), [((), 5), (("recruits",), 5), (("ssb",), 7)])
def test_the_loss_that_lasts_is_the_last_five_years_but_an_indexs_whole_records(indices, years):
    stock, fbars = stock_of(), dict.fromkeys(YEARS, 0.44)
    stock = replace(stock, later=replace(model.load_stock("kattegat").later, indices=indices))
    rows = truth(stock, fbars, LOSSES, {year: LOSSES.get(year + 1, 0) for year in YEARS})
    bridge = build_published_bridge(
        stock, record(rows, fbars, ()), stock.fits["beverton-holt"], stock.ages.start, 0.1
    )
    assert bridge.recent_loss == pytest.approx(np.mean([*LOSSES.values()][-years:]), rel=1e-4)


def test_a_year_with_no_figure_of_fishing_keeps_the_published_f_before_it():
    """Though that year itself took its catch, at another F."""
    stock = stock_of()
    scaled = Scaled({2001: 1500.0}, {}, {2000: 0.83}, {2000: 90.0}, 1.0, False, OfficialPoints(), ())
    bridge = build_published_bridge(stock, scaled, stock.fits["beverton-holt"], stock.ages.start, 0.5)
    assert bridge.years[0].fbar < 0.2 and bridge.years[1].fbar == 0.83


@pytest.mark.parametrize("in_record", [True, False])
def test_the_tables_last_year_takes_its_reported_catch_at_the_records_ssb_or_else_its_own(in_record):
    stock, numbers = stock_of(), np.array([1320.0, 710.0, 330.0, 150.0, 71.0])
    life = stock.ages.life_history
    latest = LatestYear(
        0.6 * numbers, life.natural_mortality, life.maturity, life.stock_weight_kg, life.catch_weight_kg, 0.0
    )
    stock = replace(stock, age_structure=replace(stock.ages, latest=latest))
    ssb, _, catch, survivors = year_of(life, numbers, 0.47, extra_m=0.19)
    following = np.array([900.0, *survivors[1:]])
    known, start = {2000: year_of(life, following, 0.33)[0]}, stock.ages.start
    if in_record:
        known[1999] = ssb
    else:
        start = replace(start, ssb_t=np.array([*unlike.PAST_SSB[:-1], ssb]))
    scaled = Scaled(known, {2000: 900.0}, {2000: 0.33}, {1999: catch}, 1.0, True, OfficialPoints(), ())
    (year,) = build_published_bridge(stock, scaled, stock.fits["beverton-holt"], start, 0.9).years
    assert (*year.numbers, year.loss) == pytest.approx((*following, 0.19), rel=2e-3)


def test_the_published_bridge_lets_the_last_assessed_weights_fade():
    stock, numbers = stock_of(), np.array([1320.0, 710.0, 330.0, 150.0, 71.0])
    life = stock.ages.life_history
    light = 0.5 * life.stock_weight_kg
    latest = LatestYear(numbers, life.natural_mortality, life.maturity, light, life.catch_weight_kg, 0.0)
    stock = replace(stock, age_structure=replace(stock.ages, latest=latest))
    ssb, *_, survivors = year_of(life, numbers, 0.47)
    following = np.array([900.0, *survivors[1:]])
    known = {1999: 0.5 * ssb, 2000: (1 - 0.5 * 0.7) * year_of(life, following, 0.33)[0]}
    scaled = Scaled(known, {2000: 900.0}, {1999: 0.47, 2000: 0.33}, {}, 1.0, False, OfficialPoints(), ())
    (year,) = build_published_bridge(stock, scaled, stock.fits["beverton-holt"], stock.ages.start, 0.9).years
    assert (year.loss, *year.numbers) == pytest.approx((0, *following), rel=1e-4, abs=1e-4)


def test_each_members_typical_recruits_follow_its_own_spread():
    sigma, rho = np.array([0.4, 0.9]), np.array([0.6, 0.1])
    assert _typical_share(sigma, rho, 1) == pytest.approx(np.exp(-(sigma**2) / 2))
    two_years = (np.exp(sigma**2) + np.exp(rho * sigma**2)) / 2
    assert _typical_share(sigma, rho, 2) == pytest.approx(two_years**-0.5)


@pytest.mark.parametrize("before", [{}, {1999: 0.74}])
def test_the_tables_bridge_takes_the_f_then_the_catch_and_moves_evenly_across_a_gap(before):
    stock, first = stock_of(spawns_late=True), before.get(1999, LAST_FBAR)
    fbars = dict(zip(YEARS, ((first + 0.3) / 2, 0.3, 0.69, 0.56, 0.43, 0.3, 0.3), strict=True))
    rows = truth(stock, fbars, LOSSES, {})
    scaled = record(rows, before | {2001: 0.3, 2005: 0.3}, catch_years=(2002,))
    bridge = build_bridge(
        stock, replace(scaled, catch_t=scaled.catch_t | {2001: 1.0}), stock.fits["beverton-holt"]
    )
    assert_recovers(bridge, rows, fbars, LOSSES, {2001, 2002, 2005})
    lasting = np.mean([*LOSSES.values()][-5:])
    *_, catch, survivors = year_of(stock.ages.life_history, rows[2006][0], 0.3, lasting)
    ours = bridge.recent_loss, *bridge.start.numbers_thousands, bridge.start.catch_t
    assert ours == pytest.approx((lasting, *survivors, catch), rel=1e-4)


def test_the_tables_bridge_starts_from_the_records_revision_of_the_last_assessed_years():
    stock, (first, second, last) = stock_of(), unlike.PAST_SSB
    revised = np.array([900.0, *(0.7 * np.array(unlike.NUMBERS[1:]))])
    known = {1998: 1.2 * second, 1999: 0.7 * last, 2000: year_of(stock.ages.life_history, revised, 0.3)[0]}
    scaled = Scaled(known, {2000: 900.0}, {2000: 0.3}, {}, 1.0, False, OfficialPoints(), ())
    bridge = build_bridge(stock, scaled, stock.fits["beverton-holt"])
    (year,) = bridge.years
    assert (bridge.revision, year.loss, *year.numbers) == pytest.approx((0.7, 0, *revised), abs=1e-3)
    assert bridge.start.ssb_t[:3] == pytest.approx([first, 1.2 * second, 0.7 * last])
    assert bridge.start.ssb_n_t[:3] == pytest.approx(np.array(unlike.PAST_SSB_N) * [1, 1.2, 0.7])


@pytest.mark.parametrize("published", [False, True])
def test_an_ssb_or_a_catch_that_is_out_of_reach_is_imposed_or_capped_and_said(published):
    stock = stock_of()
    scaled = Scaled({2000: 0.001}, {2000: 1.0}, {}, {2000: 9e9}, 1.0, False, OfficialPoints(), ())
    given = stock, scaled, stock.fits["beverton-holt"]
    bridge = build_published_bridge(*given, stock.ages.start, 0.5) if published else build_bridge(*given)
    (year,) = bridge.years
    ssb, ssb_n, *_ = year_of(stock.ages.life_history, year.numbers, 3.0)
    assert (year.loss, year.fbar, year.ssb_t, ssb, bridge.start.ssb_t[-1]) == pytest.approx(
        (3, 3, 0.001, 0.001, 0.001)
    )
    assert (year.ssb_n_t, bridge.start.ssb_n_t[-1]) == pytest.approx((ssb_n, ssb_n))
    assert (
        "could not give the catch of 2000" in bridge.notes[0] and "in 2000; it is imposed" in bridge.notes[1]
    )


@pytest.mark.parametrize("lag", [1, 3])
def test_the_years_up_to_today_lead_into_the_projection_without_a_seam(lag):
    """Without noise, a run from today is the tail of one from the last assessed year."""
    stock = example_stock()
    stock = replace(
        unlike_stock(lag), history=replace(stock.history, fbar=np.full(20, 0.43)), last_year=stock.last_year
    )
    calm = {"v": 2, "model": "beverton-holt", "noise": False, "fishing": 0.43, "rule": "none"}
    whole, later = projected(stock, **calm, start="assessed", years=32), projected(stock, **calm, years=10)
    assert later.interim.years.tolist() == list(range(2005, 2027))
    for name in ("ssb_t", "recruits_thousands", "catch_t", "fbar"):
        joined = np.append(getattr(later.interim, name).p50, getattr(later, name).p50)
        assert joined == pytest.approx(getattr(whole, name).p50, rel=1e-5), name


@pytest.mark.parametrize("noise", [False, True])
def test_the_outlooks_drift_and_errors_run_on_through_today(noise, monkeypatch):
    """On the same draws, and however many years are drawn at once."""
    stock = model.load_stock("faroe-plateau")
    stock = replace(stock, later=None, later_outlook=None, published_outlook=None, agency=Agency())
    unknown = 2027 - stock.last_year - 1
    values = {"v": 3, "noise": noise, "rule": "none", "replicates": 7, "seed": 4}
    today = biology_of(stock, model.make_scenario(stock, **values, years=10))
    later = plan_run(today)
    from_today = list(simulate(later))

    values |= {"start": "assessed", "years": unknown + 10, "fishing": today.stock.ages.recent_fbar}
    whole = replace(
        plan_run(biology_of(stock, model.make_scenario(stock, **values))),
        first_draw=-unknown,
        sst_c=later.sst_c,
        fishing=lambda index: today.scenario.fishing if index >= unknown else values["fishing"],
    )
    if noise:
        whole = replace(whole, start_factor=true_over_assessed(later.observation_error, 4, unknown, 7))
    monkeypatch.setattr(deviations, "_VALUES_AT_ONCE", 3 * 7)
    years = list(simulate(whole))
    assert unknown == 7 and len({*from_today[0].ssb_t}) > 3
    # Not exactly: the skew of the noise in M follows the M of each run's own first year.
    for ours, theirs in zip(from_today, years[unknown:], strict=True):
        assert (*ours.ssb_t, *ours.perceived_ssb_t) == pytest.approx(
            (*theirs.ssb_t, *theirs.perceived_ssb_t), rel=1e-3
        )
    assert later.perceived_ssb_t[-1] == pytest.approx(years[unknown - 1].perceived_ssb_t, rel=1e-4)


@pytest.mark.parametrize("unknown_years", [0, 2])
def test_good_and_bad_years_go_on_from_the_last_year_class_that_is_known(unknown_years):
    stock = example_stock()
    recruits = stock.history.recruits_thousands.copy()
    recruits[len(recruits) - unknown_years :] = np.nan
    fit = replace(stock.fits["ricker"], rho=0.6)
    stock = replace(stock, history=replace(stock.history, recruits_thousands=recruits), fits={"ricker": fit})
    run = plan_run(biology_of(stock, model.make_scenario(stock, model="ricker", noise_memory=True)))
    score = median_residuals(fit.equation, stock.pairs)[-1] / fit.sigma
    assert 0.05 < abs(score) < 3 and run.last_recruit_score == pytest.approx(score * 0.6**unknown_years)


def test_the_slow_term_in_recruits_starts_at_zero_in_the_last_known_year():
    stock = model.load_stock("gulf-of-maine")
    run = plan_run(biology_of(stock, model.make_scenario(stock, v=3, years=10, replicates=4, seed=8)))
    score, by_year = np.zeros(4), []
    for innovation in productivity_scores(8, 13, 4):  # 2024 to 2036
        score = 0.95 * score + np.sqrt(1 - 0.95**2) * innovation
        by_year.append(score)
    assert productivity_of(run) == pytest.approx(np.array(by_year[3:]))
