"""Each released edition, as its release answered. A snapshot changes only to correct a wrong result."""

import json

import pytest

from tests.release import edition_1, edition_2, edition_3
from tests.release.asking import HERE, compact

CASES = {1: edition_1.CASES, 2: edition_2.CASES, 3: edition_3.CASES}
RECORDED = {
    (edition, group, name): answer
    for edition, groups in CASES.items()
    for group in groups
    for name, answer in json.loads((HERE / f"edition-{edition}" / f"{group}.json").read_text()).items()
}


def _correct_the_advice_error():
    """Edition 2 left it out of a result's link, which so did not give that result. It is now the scenario's,
    and the keywords default to that."""
    command = "reference-points --stock celtic-sea --model ricker --fcv 0.3 --fphi 0.2 --replicates 60 --v 2"
    function = RECORDED[2, "python", "results"]["reference_points"]["json"]
    for answer, stated in (
        (RECORDED[2, "commands", command], "fcv=0.3&fphi=0.2"),
        (function, "fcv=0.25"),
    ):
        answer["link"] = answer["link"].replace("&v=2", f"&{stated}&v=2")
    RECORDED[2, "python", "signatures"]["reference_points"]["keywords"] |= {"fcv": None, "fphi": None}


_correct_the_advice_error()


def differences(now, then, place=""):
    """Fields may be added, and so may names in a list of names."""
    if isinstance(then, dict) and isinstance(now, dict):
        for key, value in then.items():
            yield from differences(now.get(key, "(gone)"), value, f"{place}.{key}")
    elif isinstance(then, list) and then and all(isinstance(one, str) for one in then):
        if not isinstance(now, list) or now[: len(then)] != then:
            yield f"{place}: {now!r}, was {then!r}"
    elif isinstance(then, list) and isinstance(now, list) and len(now) == len(then):
        for index, (one, other) in enumerate(zip(now, then, strict=True)):
            yield from differences(one, other, f"{place}[{index}]")
    elif now != (pytest.approx(then, rel=1e-6, abs=1e-9) if isinstance(then, float) else then):
        yield f"{place}: {now!r}, was {then!r}"


@pytest.mark.parametrize(("edition", "group", "name"), RECORDED)
def test_the_release_still_gets_its_answer(edition, group, name):
    assert not list(differences(compact(CASES[edition][group][name]()), RECORDED[edition, group, name]))


def test_a_moved_number_or_a_lost_field_would_show():
    series = [float(year) for year in range(50)]
    then = compact({"a": series, "b": 1.0, "warnings": ["Old words."]})
    assert not list(differences(compact({"a": series, "b": 1.0, "c": 2, "warnings": []}), then))
    assert list(differences(compact({"a": [*series[:5], 5.01, *series[6:]], "b": 1.0}), then))
    assert list(differences(compact({"a": series, "b": 1.00001}), then))
    assert list(differences(compact({"a": series}), then))
