"""Where the stock stands and what could make the advice wrong, in words that need no glossary."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from components.pages.management.words import is_index
from components.ui.persistence import cannot_persist_words
from components.ui.wording import counted, percent, rounded, tonnes
from model.analyses.decision.advice import Advice
from model.analyses.management.constant_f import rebuild_year, unruled_run
from model.analyses.management.safety import safe_fishing
from model.recruitment.forms import MODELS
from model.scenario.biology import biology_of
from model.scenario.notes import stand_in_words
from model.today.scale import NOT_COMPARABLE
from model.today.status import status_of

CAVEATS = 3
_OLD_YEARS, _STEADY = 4, 0.03


def status_words(advice: Advice) -> str:
    stock, status = advice.stock, status_of(advice.stock)
    ratio, change = status.ssb_t / status.blim_t, status.yearly_change
    size = f"{percent(ratio)} of" if ratio < 1 else f"{rounded(ratio, 2)} times"
    trend = ""
    if change is not None:
        moving = f"{'rising' if change > 0 else 'falling'} by about {percent(abs(change))} a year"
        trend = f" It had been {'about steady' if abs(change) < _STEADY else moving}."
    limit = {
        "official": "the limit (Blim), under which too few young fish are expected",
        "stand-in": "a stand-in for the limit, which is not official",
        "own": "the limit that was set for this brief",
    }[stock.blim_kind]
    sentence = f"The spawning stock (SSB) in {status.year} was {size} {limit}.{trend}"
    if not len(stock.history.years):
        return f"{sentence} This stock is a teaching example, not an assessment."
    age = counted(stock.first_year - status.year, "year")
    return f"{sentence} By {stock.first_year} that figure is {age} old."


def caveats(advice: Advice) -> list[str]:
    return list(islice(_by_weight(advice), CAVEATS))


def _otherwise(advice: Advice) -> str:
    """The bottom line under the other conditions; empty for a stock with no past to average."""
    stock, scenario = advice.stock, advice.scenario
    if not len(stock.history.years):
        return ""
    other = "average" if scenario.conditions == "recent" else "recent"
    safe = safe_fishing(stock, unruled_run(biology_of(stock, replace(scenario, conditions=other))), scenario)
    opening = (
        f"With survival and breeding at their {'long-run average' if other == 'average' else 'recent level'}"
    )
    if safe.quota_t:
        return f"{opening}, up to {tonnes(safe.quota_t)} would be safe."
    year = rebuild_year(safe.unfished.p_under_blim, stock.first_year)
    if safe.implausible:
        return ""
    still = "still " if not advice.safe.quota_t else ""
    if year is None or year == stock.first_year:
        return f"{opening}, {still}no catch would be safe."
    return (
        f"{opening}, {still}no catch would be safe, and unfished the stock would be over the limit in {year}."
    )


def _by_weight(advice: Advice) -> Iterator[str]:
    """Those that could overturn the bottom line come first. Three always hold."""
    stock, scenario, status = advice.stock, advice.scenario, status_of(advice.stock)
    if not scenario.noise:
        yield "Good and bad years were left out, so the risks shown are too low."
    if advice.projection.implausible:
        yield "In this model the stock grows to over three times its record, which is not plausible."
    if lost := cannot_persist_words(stock, scenario):
        yield f"{lost} {_otherwise(advice)}".strip()
    bridge = stock.bridge
    if is_index(stock):
        yield (
            "The newest assessment gives only an index, with no unit. Tonnes here are scaled from an older "
            "one: trust their direction, and do not set a quota by them."
        )
    elif bridge and abs(bridge.scaled.ssb_scale - 1) > NOT_COMPARABLE:
        yield (
            f"The newest assessment counts the stock differently: its {tonnes(status.published_ssb_t)} is "
            f"{tonnes(status.ssb_t)} here. These tonnes cannot be compared with the official ones."
        )
    if stock.blim_kind == "stand-in":
        yield stand_in_words(stock)
    if stock.first_year - status.year >= _OLD_YEARS:
        yield (
            f"The stock has no assessed size after {status.year}. The years since are simulated, so a newer "
            "assessment should come first."
        )
    if not lost:
        yield f"Nobody knows whether recent conditions will last. {_otherwise(advice)}".strip()
    if scenario.sst_rise:
        yield "The effect of warming rests on a correlation, which the data cannot tell from other trends."
    if len(stock.history.years) and any("odel-transcribed" in one for one in status.caveats):
        yield "The newest figures were transcribed by an AI model from copies; check them against the source."
    yield (
        "Assessments have tended to overstate a stock's last year, by about an eighth. "
        + (
            "The risks allow for that."
            if scenario.assessment_error and scenario.assessment_bias
            else "The risks do not allow for that."
        )
    )
    one = (
        ""
        if stock.fits[scenario.model].members
        else f", with one curve ({MODELS[scenario.model].label}) for young fish"
    )
    yield f"This is a simple model of one stock{one}. It leaves out prey and predators."
