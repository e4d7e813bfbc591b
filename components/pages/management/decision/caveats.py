"""How far the figures can be trusted, in words that need no glossary."""

from collections.abc import Iterator
from itertools import islice

from components.pages.management.decision.options_words import risk_words
from components.pages.management.words import is_index
from components.ui.limits import limit_name
from components.ui.outcome_words import run_digits
from components.ui.persistence import cannot_persist_words
from components.ui.track_record import has_track_record, small_risks_words, track_record_words
from components.ui.wording import listed, tonnes
from model.analyses.decision.advice import Advice
from model.analyses.decision.delay import NOTICED_RISK
from model.analyses.decision.ices_forecasts import beside_ices
from model.analyses.decision.table import Option
from model.analyses.management.options import OWN_RULE, RECENT
from model.recruitment.forms import MODELS
from model.scenario.notes import average_mortality_note, stand_in_words
from model.today.scale import NOT_COMPARABLE
from model.today.status import status_of

CAVEATS = 3
_OLD_YEARS = 4
_LIKELY = 0.5  # over this risk, a still higher one changes no decision
_WORSE = 0.02  # a smaller rise in risk needs no reason
_OVERSTATED = "Assessments have tended to overstate a stock's last year by about an eighth."


def record_sentences(advice: Advice) -> str:
    scenario = advice.scenario
    return (
        f"{track_record_words(scenario)} {small_risks_words() if has_track_record(scenario) else ''}".strip()
    )


def ices_sentence(advice: Advice) -> str:
    """Empty where we know no forecast by ICES for the years that ours simulates."""
    if not (both := beside_ices(advice.projection)):
        return ""
    forecast, years = both.forecast, list(both.ours_t)
    theirs = listed([f"{tonnes(forecast.ssb_t[year])} in {year}" for year in years])
    ours = listed([tonnes(both.ours_t[year], digits=run_digits(advice.scenario)) for year in years])
    return (
        f"ICES's own forecast puts the spawning stock at {theirs}, with "
        f"{_catch(forecast.catch_t)} in {forecast.catch_year}. Ours puts it at {ours}, with "
        f"{_catch(both.our_catch_t)}. The two make different assumptions, and either may be wrong."
    )


def _catch(size_t: float) -> str:
    return f"a catch of {tonnes(round(size_t))}" if size_t else "no catch"


def caveats(advice: Advice) -> list[str]:
    """The three that weigh most, and the risk if the stock is smaller where that is higher."""
    lead, found = advice.lead, list(islice(_by_weight(advice), CAVEATS))
    if not lead or (lead.scenario and lead.p_under_blim > _LIKELY):
        return found
    if (smaller := advice.risk_if_smaller(lead)) is not None and smaller - lead.p_under_blim >= NOTICED_RISK:
        then = f"If this one does too, the risk {_under(lead)} is {risk_words(advice, lead, smaller)}."
        return [*(one for one in found if not one.startswith(_OVERSTATED)), f"{_OVERSTATED} {then}"]
    return found


def _under(option: Option) -> str:
    if option.name != OWN_RULE and not option.catch_t:
        return "with no fishing"
    return f"under {option.name[0].lower()}{option.name[1:]}"


def _otherwise(advice: Advice) -> str:
    """The leading option under the other conditions; empty for a stock with no past to average."""
    stock, limit = advice.stock, limit_name(advice.stock)
    option = advice.lead or advice.option(RECENT)
    if not (len(stock.history.years) and option):
        return ""
    other = "average" if advice.scenario.conditions == "recent" else "recent"
    level = "long-run average" if other == "average" else "recent level"
    then = advice.otherwise(option, conditions=other)
    sentence = (
        f"With both survival and the supply of young fish at their {level}, the risk {_under(option)} is "
        f"{risk_words(advice, then)}"
    )
    if other == "average" and then.p_under_blim > option.p_under_blim + _WORSE:
        why = (
            average_mortality_note(stock) or "Recent years have been better for this stock than the average."
        )
        return f"{sentence}, which is higher. {why}"
    if then.rebuild_year and then.rebuild_year > stock.first_year:
        return f"{sentence}, and the stock has an even chance of being over {limit} in {then.rebuild_year}."
    return f"{sentence}."


def _by_weight(advice: Advice) -> Iterator[str]:
    """Those that could overturn the headline come first. Three always hold."""
    stock, scenario, status = advice.stock, advice.scenario, status_of(advice.stock)
    if not scenario.noise:
        yield "Good and bad years were left out, so the risks shown are too low."
    if advice.projection.implausible:
        yield "In this model the stock grows to over three times its record, which is not plausible."
    if lost := cannot_persist_words(stock, scenario):
        yield f"{lost} {_otherwise(advice)}".strip()
    if is_index(stock):
        yield (
            "The newest assessment gives only an index, with no unit. Tonnes here are scaled from an older "
            "one. Trust their direction, but do not set a quota by them."
        )
    elif stock.bridge and abs(stock.bridge.scaled.ssb_scale - 1) > NOT_COMPARABLE:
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
    if not lost and len(stock.history.years):
        yield f"Nobody knows whether recent conditions will last. {_otherwise(advice)}".strip()
    if scenario.sst_rise:
        yield "The effect of warming rests on a correlation, which the data cannot tell from other trends."
    if len(stock.history.years) and any("odel-transcribed" in one for one in status.caveats):
        yield "The newest figures were transcribed by machine from copies. Check them against the assessment."
    allows = "allow" if scenario.assessment_error and scenario.assessment_bias else "do not allow"
    yield f"{_OVERSTATED} The risks {allows} for that."
    curve = (
        ""
        if stock.fits[scenario.model].members
        else f", with one curve ({MODELS[scenario.model].label}) for young fish"
    )
    yield f"This is a simple model of one stock{curve}. It leaves out prey and predators."
