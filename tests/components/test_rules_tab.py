"""The Rules and Reference points tabs in the newest edition."""

from types import SimpleNamespace

import model
from components.pages.management.points.tab import points_sentence
from model.analyses.management.ices_points import IcesPoints
from model.scenario.resolve import stock_in


def test_an_fmsy_that_rounds_to_fp05_is_said_to_be_just_over_it():
    stock = model.load_stock("icelandic")
    stock = stock_in(stock, model.make_scenario(stock, v=4))
    curves = SimpleNamespace(fbar=[0, 1])

    def said(fmsy, bmsy_t=400_000.0):
        return points_sentence(stock, IcesPoints(0, 0, curves, 0.198, 0.3, fmsy, msy_t=9e4, bmsy_t=bmsy_t))

    assert said(0.203).endswith(
        "up to 0.20 (Fp05). Catch peaks at an Fmsy of 0.20, with 90,000 t a year, but that is just over Fp05."
    )
    assert said(0.26).endswith("but that is over Fp05.") and said(0.19).endswith("a year.")
    assert "at only 32 % of Blim" in said(0.19, 40_000.0)
