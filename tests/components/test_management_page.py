"""What Management tells a manager, set beside the figures of the command."""

import re

import pytest

import model
from components.ui.wording import tonnes
from model.catalogue.bundled import assessed_ids
from tests.support.views import answer, text

FEW = {"replicates": 100, "v": 2}


def spaced(tonnage):
    return text(tonnes(tonnage))


@pytest.mark.parametrize("stock_id", assessed_ids())
def test_the_page_and_the_brief_lead_with_the_same_safe_catch_or_with_none(stock_id):
    stock = model.load_stock(stock_id)
    quota = model.advice(stock, model.make_scenario(stock, **FEW)).largest_safe_quota_t
    page, brief = (answer(view, stock=stock_id, **FEW) for view in ("advice", "brief"))
    for verdict in text(page["advice-verdict"]), text(brief["brief-outcome"]):
        assert verdict.startswith(f"Up to {spaced(quota)} is safe" if quota else "No catch is safe")
    assert len(brief["brief-caveats"]["props"]["children"]) == 3
    words = " ".join(text(one) for key, one in brief.items() if key not in ("brief-chart", "brief-warnings"))
    assert not re.search(r"slider|seed|exp\(|SSB|\bF \d|\bruns\b|\b[0-9a-f]{7,}\b", words)


def test_a_catch_that_the_stock_cannot_give_is_capped_and_said():
    updates = answer("advice", stock="celtic-sea", quota_t=50_000, **FEW)
    assert text(updates["quota-verdict"]).startswith("The stock cannot give 50,000 t in 2027")
    assert "|50,000|" not in text(updates["catch-options"])
    assert "capped" in text(updates["advice-warnings"])


@pytest.mark.parametrize(("quota_t", "verdict"), [(100_000, "is safe"), (450_000, "is not safe")])
def test_a_tried_catch_gets_a_row_and_a_verdict(quota_t, verdict):
    updates = answer("advice", stock="icelandic", quota_t=quota_t, **FEW)
    assert text(updates["quota-verdict"]).startswith(f"{quota_t:,} t in 2027 {verdict}")
    assert f"|{quota_t:,}|" in text(updates["catch-options"])


def test_a_brief_on_an_index_warns_against_its_tonnes_first():
    first, *_ = answer("brief", stock="kattegat", **FEW)["brief-caveats"]["props"]["children"]
    assert "only an index" in text(first)


def test_an_implausible_fmsy_is_marked_and_no_catch_is_offered_from_it():
    updates = answer("points", stock="northern", replicates=100, v=1)
    assert "implausible" in text(updates["points-table"])
    assert "Set no catch by them" in text(updates["points-warnings"])
