"""Holds whatever the files state twice against itself. A gap of a factor of two is a question."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from model.assessment.assessment import Assessment
from model.assessment.summary import Summary
from model.core import population
from model.core.arrays import Array
from model.importing.answers import Question
from model.importing.checks.units import open_units
from model.importing.findings import Findings
from model.stock.description import OfficialPoints
from model.stock.history import RECENT_YEARS, year_ranges
from model.stock.later import LaterRecord

GAP = 2.0
_UNIT_SLIP = 30.0
"""For figures that are only loosely tied, such as landings and catch: a factor that only a unit explains."""
_RECENT_FBAR_GAP, _FBAR_GAP, _ROUNDED_FBAR = 0.05, 0.2, 0.005
_LEAST_CATCH_SHARE = 0.002  # of SSB
_FEWEST_YEARS = 3
"""One odd year is a warning. A run of them is a change of unit or of source."""
_LIMIT_UNDER_LARGEST_SSB = 100.0
"""A stock that has never been low may well stay far above its Blim, so only this much stops the reading."""
_LOW_BLIM = 5.0
"""From this far under the lowest SSB, Blim is queried without stopping."""
_BLIM_OVER_LATER_SSB = 100.0
"""A later record may show only the years of a collapse."""


@dataclass(frozen=True)
class Gap:
    finding: str
    """A sentence without its full stop."""
    quantities: tuple[str, ...]
    """Those whose unit could explain it, the likeliest first."""
    answer: str = ""
    """Another answer that could."""


def require_agreement(found: Assessment | Summary | LaterRecord, findings: Findings) -> list[str]:
    """Raises a question; or, where the user vouches for the figures, gives the gaps as warnings."""
    if isinstance(found, LaterRecord):
        gaps = list(_in_later_record(found))
    else:
        history, points = found.history, found.description.reference_points
        by_age = _in_age_tables(found, findings) if isinstance(found, Assessment) else ()
        gaps = [*by_age, *_limits(points, history.ssb_t, GAP)]
        _query_low_blim(points, history.ssb_t, findings)
        if isinstance(found, Summary):
            gaps += _catch_and_ssb(history.catch_t, history.ssb_t, history.fbar)
        gaps += _bounds(history.published_ssb_t, history.published_ssb_low_t, history.published_ssb_high_t)
    if not gaps:
        return []
    text = " ".join(f"{gap.finding}." for gap in gaps[:3])
    vouch = Question("mismatch", f"{text} Is that right?")
    if findings.interview.answers.get("mismatch") == "accept":
        findings.interview.asked["mismatch"] = vouch
        return [f"{gap.finding}; you have said that this is right." for gap in gaps]
    names = [*open_units(findings, *gaps[0].quantities), *filter(None, [gaps[0].answer])]
    if not names:
        raise findings.interview.stop(
            Question("mismatch", f"{text} Correct a figure, a unit or a role; or are these figures right?")
        )
    others = (
        *(
            Question(name, "Or this may be what is wrong.")
            for name in dict.fromkeys(names)
            if name != names[0]
        ),
        Question("mismatch", "Or the figures may be right as they are."),
    )
    raise findings.interview.stop(Question(names[0], f"{text} Which unit or figure is meant?", others=others))


def _times(
    years: Array, ours: Array, theirs: Array, gap: float = GAP, in_runs: bool = False
) -> tuple[str, str] | None:
    """How many times `ours` is `theirs`, and when, if that is a gap."""
    known = (ours > 0) & (theirs > 0)
    if not known.any():
        return None
    ratio = ours[known] / theirs[known]
    if not 1 / gap < np.median(ratio) < gap:
        return _figure(float(np.median(ratio))), "in a typical year"
    slip = gap if in_runs else max(gap, 10 * _UNIT_SLIP)
    for odd in (ratio >= slip, ratio <= 1 / slip):
        if odd.sum() >= _FEWEST_YEARS:
            return _figure(float(np.median(ratio[odd]))), f"in {year_ranges(years[known][odd].tolist()[:12])}"
    return None


def _figure(value: float) -> str:
    return f"{float(f'{value:.3g}'):,.10g}"


def _in_age_tables(assessment: Assessment, findings: Findings) -> Iterator[Gap]:
    table, published, years = assessment.at_age, assessment.published, assessment.years
    counted = "recruits_thousands" if assessment.rebuilt else "numbers_thousands"
    if found := _times(years, assessment.history.ssb_t, published.ssb_t, in_runs=not assessment.rebuilt):
        yield Gap(
            "The age tables give {} times the reported SSB {}".format(*found),
            (counted, "ssb_t", "stock_weight_kg"),
        )
    if found := _recruits(assessment, findings):
        yield Gap(
            "The reported recruits are {} times the numbers at their age {}".format(*found),
            ("recruits_thousands", "numbers_thousands"),
        )
    if found := _times(
        years, table.catch_weight_kg.mean(axis=0), table.stock_weight_kg.mean(axis=0), _UNIT_SLIP
    ):
        yield Gap("Catch weights are {} times the stock's {}".format(*found), (), "catch_weight_unit")
        return
    caught = np.array(
        [
            population.catch(*columns)
            for columns in zip(
                table.numbers_thousands.T,
                table.fishing_mortality.T,
                table.natural_mortality.T,
                assessment.surviving.T,
                table.catch_weight_kg.T,
                strict=True,
            )
        ]
    )
    # Landings leave out discards, and rebuilt ages are only rough.
    is_close = "catch_t" in findings.series and not assessment.rebuilt
    if found := _times(years, published.catch_t, caught, GAP if is_close else _UNIT_SLIP):
        yield Gap(
            "The reported catch is {} times what the age tables give {}".format(*found),
            ("catch_t", "landings_t", counted, "stock_weight_kg"),
        )


def fbar_warnings(assessment: Assessment) -> list[str]:
    """Ours is a plain mean over ages. A reported one may be weighted by numbers, or be of other ages."""
    ours, reported = assessment.history.fbar, assessment.published.fbar
    known = np.flatnonzero((ours > 0) & (reported > 0))
    if assessment.rebuilt or not len(known):
        return []
    for years, allowed in ((known[-RECENT_YEARS:], _RECENT_FBAR_GAP), (known, _FBAR_GAP)):
        ratio = float(np.median(ours[years] / reported[years]))
        if abs(ratio - 1) > allowed + _ROUNDED_FBAR / np.median(reported[years]):
            (first, last), when = assessment.fbar_ages, year_ranges(assessment.years[years].tolist())
            return [
                f"Fbar here is the plain mean of F at ages {first}-{last}, and is {ratio:.2f} times the "
                f"reported Fbar in {when}. The reported one may be weighted by numbers, or be of other ages, "
                "so an official Fmsy does not carry over unless you give its Fbar ages."
            ]
    return []


def _recruits(assessment: Assessment, findings: Findings) -> tuple[str, str] | None:
    """They may be counted at another age than the youngest, or listed by year class."""
    numbers, recruits, years = (
        assessment.at_age.numbers_thousands,
        assessment.published.recruits_thousands,
        assessment.years,
    )
    if assessment.rebuilt or not (found := _times(years, recruits, numbers[0])):
        return None
    whole = findings.series["numbers_thousands"].values.unstack().reindex(years)
    for age in whole.columns[:6]:
        for lag in (0, int(age)):
            counted = whole[age].shift(-lag).to_numpy()
            known = (counted > 0) & (recruits > 0)
            if known.any() and np.median(np.abs(np.log(recruits[known] / counted[known]))) < 0.05:
                return None
    stated = findings.series["recruits_thousands"].ages or (findings.facts.recruitment_age,)
    if stated[0] is not None and stated[0] != assessment.recruitment_age:
        return _times(years, recruits, numbers[0], 10 * _UNIT_SLIP)
    return found


def _limits(points: OfficialPoints, ssb: Array, over: float) -> Iterator[Gap]:
    lowest, highest = np.nanmin(ssb[ssb > 0]), np.nanmax(ssb)
    span = f"SSB runs from {_figure(lowest)} to {_figure(highest)} t"
    # The upper limits may be far above anything that a depleted stock has shown.
    for name, limit, slack in (
        ("blim", points.blim_t, 1),
        ("bpa", points.bpa_t, 5),
        ("btrigger", points.btrigger_t, 5),
    ):
        if (
            limit
            and not min(lowest / GAP, highest / _LIMIT_UNDER_LARGEST_SSB) < limit < highest * over * slack
        ):
            yield Gap(
                f"{name.capitalize()} is {_figure(limit)} t, but {span}", ("ssb_t", "numbers_thousands"), name
            )
            return


def _query_low_blim(points: OfficialPoints, ssb: Array, findings: Findings) -> None:
    if points.blim_t and points.blim_t * _LOW_BLIM < ssb.min() and "blim" not in findings.interview.answers:
        text = (
            f"Blim is {_figure(points.blim_t)} t, but SSB was never under {_figure(ssb.min())} t; it is "
            "assumed to be right."
        )
        findings.interview.ask(Question("blim", text), assume=points.blim_t)


def _catch_and_ssb(catch: Array, ssb: Array, fbar: Array) -> Iterator[Gap]:
    """With no ages, F × SSB is only a rough catch; with no F either, a fifth of SSB stands in."""
    known = (catch > 0) & (ssb > 0)
    if known.any():
        share = float(np.median(catch[known] / ssb[known]))
        fishing = float(np.median(fbar[fbar > 0])) if (fbar > 0).any() else None
        if (
            not (min(fishing / _UNIT_SLIP, _LEAST_CATCH_SHARE) if fishing else _LEAST_CATCH_SHARE)
            < share
            < _UNIT_SLIP
        ):
            yield Gap(
                f"The catch is {_figure(share)} times SSB in a typical year",
                ("catch_t", "landings_t", "ssb_t"),
            )
        elif fishing and fishing > _UNIT_SLIP * share:
            text = f"F is {_figure(fishing)}, which is far too high for a catch of {_figure(share)} times SSB"
            yield Gap(f"{text}: either F or the catch has a slip", ("catch_t", "landings_t", "ssb_t"))


def _bounds(ssb: Array, low: Array, high: Array) -> Iterator[Gap]:
    for word, outer, inner in (("lower", low, ssb), ("upper", ssb, high)):
        known = (outer > 0) & (inner > 0)
        if known.any() and not 1 / (10 * _UNIT_SLIP) < np.median(outer[known] / inner[known]) < GAP:
            yield Gap(f"SSB's {word} bound is not on the scale of SSB", ("ssb_t",))


def _in_later_record(record: LaterRecord) -> Iterator[Gap]:
    yield from _bounds(record.ssb, record.ssb_low, record.ssb_high)
    if record.has_ssb and "ssb" not in record.indices:
        points = record.description.reference_points
        yield from _limits(points, record.ssb, _BLIM_OVER_LATER_SSB)
        fbar = record.fbar * ("fbar" not in record.indices)
        yield from _catch_and_ssb(record.catch_t, record.ssb, fbar)
