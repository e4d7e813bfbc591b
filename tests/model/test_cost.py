import pytest

from model.core.errors import InputError
from model.projection.cost import Work, require_affordable, watching_costs


def test_any_one_scan_over_the_limit_is_refused_by_name():
    with pytest.raises(
        InputError, match=r"The search takes 72 scenarios.* 180 million.*limit of 120 million"
    ):
        require_affordable(Work("A map", 9, 5000, 500, times=4), Work("The search", 72, 5000, 500))


def test_scans_that_are_each_within_the_limit_are_refused_if_they_add_up_to_too_much():
    with pytest.raises(InputError, match=r"In all this takes 700 million"):
        require_affordable(Work("A sweep", 100, 5000, 200, times=7))


def test_four_maps_and_a_search_at_the_limit_pass_and_a_watcher_hears_their_sum():
    heard = []
    with watching_costs(heard.append):
        require_affordable(Work("A map", 240, 1000, 500, times=4), Work("The search", 240, 1000, 500))
    require_affordable(Work("Unwatched", 1, 1, 1))
    assert heard == [600_000_000]
