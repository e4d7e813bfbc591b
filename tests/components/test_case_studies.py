"""The case studies on Evidence."""

import pytest

from model.analyses.barents.simulate import SET_UPS
from tests.support.views import answer


@pytest.mark.parametrize("name", SET_UPS)
def test_the_barents_maps_ring_only_an_ecosystem_that_is_on_them(name):
    for figure in answer("barents-maps", set_up=name).values():
        is_ringed = any(trace["name"] == "Your setting" for trace in figure["data"])
        assert (
            is_ringed == SET_UPS[name].capelin_varies != ("not on it" in figure["layout"]["meta"]["summary"])
        )
