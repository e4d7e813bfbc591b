"""Each stock's own rule, against a separate calculation and against the advice that was published."""

import csv
import re
from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import brentq

import model
from model.analyses.management.rule_advice import advised_catch_t, official_years, own_rule
from model.scenario.biology import biology_of
from model.scenario.notes import data_notes
from model.stock.agency import Agency
from tests.support import unlike
from tests.support.data import projected
from tests.support.unlike import BLIM, BPA, BTRIGGER, by_hand, unlike_stock

VALUES = {
    "rule": "official",
    "delay": 0,
    "sst_rise": 4,
    "sst_ramp": 6,
    "years": 25,
    "replicates": 5,
    "seed": 5,
}
FMSY, LAST_TAC = 0.77, unlike.LAST_CATCH


def both(agency, decide, **values):
    """Runs × years × (SSB, F), from the model and by hand."""
    stock = unlike_stock()
    points = replace(stock.description.reference_points, fmsy=FMSY)
    stock = replace(
        stock,
        agency=agency,
        description=replace(stock.description, reference_points=points),
    )
    scenario = model.make_scenario(stock, **VALUES | values)
    ours = model.project(stock, scenario).runs()[["ssb_t", "fbar"]].to_numpy().reshape(5, -1, 2)
    return ours, np.array([by_hand(scenario, run, decide()) for run in range(5)])[..., [0, 3]]


def test_a_share_of_fmsy_and_a_plans_f_take_no_notice_of_the_slider():
    for agency, f in (
        (Agency(rule="share-of-fmsy", target=0.75), 0.5775),
        (Agency(rule="constant-f", target=0.176), 0.176),
    ):
        ours, theirs = both(agency, lambda f=f: lambda *_: f, fishing=0.01)
        assert ours == pytest.approx(theirs)


def test_the_ices_rule_cuts_wherever_the_stock_would_end_under_blim():
    cuts_from_above = []

    def decide(year, wanted, error, seen):
        f = brentq(lambda f: f - FMSY * min(1, error * year.spawners(f)[0] / BTRIGGER), 0, 3)
        if error * year.next_ssb(f) >= BLIM:
            return f
        cuts_from_above.append(error * year.spawners(f)[0] > BLIM)
        return (
            0 if error * year.next_ssb(0) <= BLIM else brentq(lambda f: error * year.next_ssb(f) - BLIM, 0, f)
        )

    ours, theirs = both(Agency(), lambda: decide, assessment_error=True, sst_rise=5)
    assert ours == pytest.approx(theirs, rel=5e-3, abs=1e-3) and any(cuts_from_above)


@pytest.mark.parametrize("reads_year_before", [False, True])
def test_icelands_rule_averages_the_last_tac_with_a_share_of_the_older_fish(reads_year_before):
    rate, trigger, sides = 0.58, 1250.0, set()

    def rule():
        tacs = [LAST_TAC]

        def advise(year, error):
            tac = rate * error * np.dot(year.numbers(0)[3:], unlike.CATCH_WEIGHT[3:])  # ages 4 and 5
            share = error * year.spawners(-np.log(1 - rate))[0] / trigger
            sides.add(share >= 1)
            tacs.append((tac + tacs[-1]) / 2 if share >= 1 else tac * share)

        def decide(year, wanted, error, seen):
            if reads_year_before and len(tacs) == 1:
                advise(year, error)  # no assessment of the year before is known
            advise(year, error)
            return year.f_for(tacs[-2 if reads_year_before else -1])

        return decide

    agency = Agency(rule="harvest-rate", target=rate, trigger_t=trigger, reads_year_before=reads_year_before)
    ours, theirs = both(agency, rule, assessment_error=True, implementation="tac")
    assert ours == pytest.approx(theirs, rel=1e-6) and sides == {True, False}


@pytest.mark.parametrize("least_f", [None, 0.37])
def test_the_barents_rule_takes_three_years_mean_catch_within_a_fifth_of_the_last_tac(least_f):
    target, limited, raised = 0.4, set(), set()

    def rule():
        tacs = [LAST_TAC]

        def decide(year, wanted, error, seen):
            size = error * year.spawners(target)[0] / BPA
            f = target * (size if size < 1 else 1 if size < 2 else min(1 + (size - 2) / 2, 1.5))
            ahead, catches, recruits = year, [], year.numbers(f)[0]
            for _ in range(3):  # with this year's recruits in each
                catches.append(ahead.catch(f))
                numbers = [recruits, *ahead.survivors(f)[1:]]
                ahead = unlike.Year(numbers, 1, True, None, None)
                ahead.numbers = lambda f, numbers=numbers: numbers
            tac = error * np.mean(catches)
            tacs.append(min(max(tac, 0.8 * tacs[-1]), 1.2 * tacs[-1]) if size >= 1 else tac)
            limited.add(np.sign(tac - tacs[-1]))
            if least_f and size >= 1 and tacs[-1] < error * year.catch(least_f):
                tacs[-1] = error * year.catch(least_f)
                raised.add(True)
            return year.f_for(tacs[-1])

        return decide

    ours, theirs = both(
        Agency(rule="barents", target=target, least_f=least_f), rule, assessment_error=True, sst_rise=0
    )
    assert ours == pytest.approx(theirs, rel=1e-6) and limited == {-1, 0, 1} and bool(raised) == bool(least_f)


def advice_for(stock_id, **values):
    stock = model.load_stock(stock_id)
    return model.advice(stock, model.make_scenario(stock, v=3, years=12, **values)).to_json()


@pytest.mark.parametrize(
    ("stock_id", "year", "official"), [("northeast-arctic", 2026, 269_440), ("icelandic", 2025, 203_822)]
)
def test_the_rule_comes_within_a_tenth_of_the_official_advice(stock_id, year, official):
    (row,) = (one for one in advice_for(stock_id)["official"] if one["our_advice_t"])
    assert (row["year"], row["advice_t"]) == (year, official)
    assert row["our_advice_t"] == pytest.approx(official, rel=0.1)


@pytest.mark.parametrize("stock_id", ["celtic-sea", "irish-sea"])
def test_the_rule_advises_no_catch_where_ices_does(stock_id):
    assert advice_for(stock_id)["rule_advice"]["catch_t"] == 0


def test_no_stock_outside_ices_is_offered_its_rule():
    maine, northern = advice_for("gulf-of-maine"), advice_for("northern")
    assert "75 % of Fmsy" in maine["rule_advice"]["rule"]
    assert maine["rule_advice"]["fbar"] == pytest.approx(0.75 * 0.19, rel=0.1)
    assert northern["rule_advice"] is None
    assert next(one["catch_t"] for one in northern["options"] if one["name"] == "The last TAC") == 38_000
    assert not any("ICES" in one["name"] for one in (*maine["options"], *northern["options"]))


@pytest.mark.parametrize("v", [2, 3])
def test_an_options_figures_are_its_own_whatever_catch_is_tried_beside_it(v):
    stock = model.load_stock("icelandic")

    def rows(**values):
        options = model.advice(
            stock, model.make_scenario(stock, v=v, years=12, replicates=200, **values)
        ).options
        return {
            name: (one.catch_t, one.fbar, one.p_under_blim)
            for one in options
            for name in (one.name, *one.also)
        }

    plain = rows()
    for name in ("Recent fishing", "Largest safe catch"):
        tried = rows(quota_t=1.02 * plain[name][0])
        assert tried.pop("Your catch")[0] == pytest.approx(1.02 * plain[name][0]) and tried == plain


def test_the_ceiling_follows_the_users_risk_and_years():
    usual, bolder, shorter = (
        advice_for("north-sea", **values) for values in ({}, {"risk_percent": 20}, {"risk_years": 1})
    )
    assert usual["largest_safe_quota_t"] < bolder["largest_safe_quota_t"]
    assert (usual["safe_until"], shorter["safe_until"]) == (2037, 2028)
    ceiling = next(one for one in bolder["options"] if one["name"] == "Largest safe catch")
    assert 0.18 < ceiling["p_under_blim"] <= 0.2


def test_advice_heeds_the_error_that_is_set_on_reference_points():
    usual, poor = (advice_for("icelandic", fcv=fcv)["highest_safe_fbar"] for fcv in (0.212, 0.8))
    assert poor < 0.9 * usual


def test_the_agencys_advice_takes_over_after_the_delay():
    def rule():
        return lambda year, wanted, error, seen: wanted if len(seen) - len(unlike.PAST_SSB) < 3 else 0.176

    ours, theirs = both(Agency(rule="constant-f", target=0.176), rule, delay=3, fishing=0.61)
    assert ours == pytest.approx(theirs)


@pytest.mark.parametrize(("stock_id", "like"), [("northern-gulf", "dfo"), ("kattegat", "none")])
def test_with_no_known_rule_the_zones_or_no_rule_stand_in(stock_id, like):
    own, usual, other = (
        projected(stock_id, v=3, rule=rule, fishing=0.4, delay=0, years=10, replicates=20).fbar.p50.tolist()
        for rule in ("official", like, "dfo" if like == "none" else "none")
    )
    assert own == usual != other


def test_the_fishery_counts_as_closed_where_the_advice_is_no_catch():
    result = projected("celtic-sea", v=3, rule="official", delay=0, years=15, replicates=40)
    runs = result.runs()
    assert result.share_closed.tolist() == (runs.fbar == 0).groupby(runs.year).mean().tolist()
    assert result.share_closed[0] > 0.9 > result.share_closed[-1]


def in_edition_4(stock_id, **values):
    stock = model.load_stock(stock_id)
    return biology_of(stock, model.make_scenario(stock, v=4, **values))


@pytest.mark.parametrize(("stock_id", "official"), [("northeast-arctic", 269_440), ("icelandic", 203_822)])
def test_the_rules_as_checked_come_within_a_tenth_of_the_official_advice(stock_id, official):
    biology = in_edition_4(stock_id)
    (ours,) = (one.our_advice_t for one in official_years(biology) if one.our_advice_t)
    assert ours == pytest.approx(official, rel=0.1)
    first_year = model.project(biology.stock, own_rule(biology.stock, replace(biology.scenario, years=10)))
    assert first_year.catch_t.p50[0] == pytest.approx(advised_catch_t(biology))


def test_icelands_first_tac_is_set_already_by_last_years_assessment():
    catch = projected("icelandic", v=4, rule="official", delay=0, years=10, replicates=40).catch_t
    assert catch.p05[0] == pytest.approx(catch.p95[0]) and catch.p05[1] < 0.95 * catch.p95[1]
    assert catch.p50[0] == pytest.approx(advised_catch_t(in_edition_4("icelandic")), rel=0.005)


@pytest.mark.parametrize("stock_id", ["northeast-arctic", "faroe-plateau", "north-sea", "flemish-cap"])
def test_a_users_limit_changes_the_risk_but_not_the_agencys_rule(stock_id):
    values = {"v": 4, "rule": "official", "delay": 0, "years": 12, "replicates": 40, "fishing": 0.3}
    usual, own = (projected(stock_id, **values, **limit) for limit in ({}, {"blim_t": 500_000}))
    assert own.catch_t.p50 == pytest.approx(usual.catch_t.p50)
    assert own.risk.p_under_blim > usual.risk.p_under_blim
    assert advised_catch_t(in_edition_4(stock_id, blim_t=500_000)) == advised_catch_t(in_edition_4(stock_id))
    assert "gives no Bpa" not in " ".join((*own.warnings, *data_notes(own.stock)))


def test_nafo_allows_no_fishing_under_the_limit():
    values = {"rule": "official", "delay": 0, "fishing": 0.3, "years": 10, "replicates": 20}
    then, now = (projected("southern-grand-bank", v=v, **values).fbar.p50[0] for v in (3, 4))
    assert (then, now) == (0.1, 0)


def test_western_baltic_has_no_rule_and_norwegian_coastal_warns_of_its_plans_bound():
    assert advised_catch_t(in_edition_4("western-baltic")) is None
    assert "77,195 t" in " ".join(projected("norwegian-coastal", v=4, years=10, replicates=5).warnings)


def test_a_delay_is_said_to_postpone_a_rules_f_and_not_its_tonnes():
    def says_so(stock_id, **values):
        return "not its tonnes" in " ".join(projected(stock_id, years=10, replicates=2, **values).warnings)

    assert says_so("northeast-arctic", rule="official", v=3) and says_so("north-sea", rule="ices", v=4)
    assert not says_so("north-sea", rule="ices", v=4, delay=0) and not says_so("north-sea", v=4)


def test_a_figure_is_official_only_if_we_have_it_from_its_publisher(shared):
    # Newswire carries DFO's own press release.
    sites = r"https://[^/]*(ices\.dk|ices-library|hafogvatn|hi\.no|dfo-mpo|newswire\.ca)"
    rows = {}
    for name in ("official.csv", "official-4.csv"):
        with (shared / "newest" / name).open(encoding="utf-8") as file:
            rows |= {(row["stock"], row["quantity"], int(row["year"])): row for row in csv.DictReader(file)}
    grades = set()
    for stock_id in {stock_id for stock_id, _, _ in rows}:
        for figure in in_edition_4(stock_id).stock.agency.figures:
            row, told = rows[stock_id, figure.quantity, figure.year], figure.provenance
            expected = "official" if re.match(sites, row["via"]) else "reported"
            assert told.grade == ("unconfirmed" if "AI-" in row["note"] else expected)
            assert figure.tonnes == float(row["value"])
            assert not re.search(r"[a-z]/[a-z]|game|AI-", told.credit + told.remark)
            grades.add(told.grade)
    assert len(grades) == 3
