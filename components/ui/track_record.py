"""The outlook's track record in words, for Evidence and the brief."""

from components.ui.wording import percent, signed
from model.analyses.evidence.track_record import Estimate, Record, load_track_record
from model.scenario.scenario import Scenario
from model.today.outlook import OUTLOOK, POOLED_WARMING


def has_track_record(scenario: Scenario) -> bool:
    return scenario.model == OUTLOOK and scenario.recipe == POOLED_WARMING.key


def change_with_interval(change: Estimate) -> str:
    """As in "−9 % (−20 to +4)"."""
    return f"{signed(100 * change.value, '%')} ({signed(100 * change.low)} to {signed(100 * change.high)})"


def compared(record: Record) -> str:
    """How the outlook did beside the baseline. A difference that chance allows counts as none."""
    if record.error.is_within_chance:
        return "about as well as"
    return "better than" if record.error.value < 0 else "worse than"


def track_record_words(scenario: Scenario) -> str:
    if not has_track_record(scenario):
        return "These figures do not come from the default forecast, so its track record does not apply."
    record = load_track_record()
    cod, live, (first, last) = record.cod, record.real_time, record.real_time_years
    bias = f"{percent(abs(live.bias.value))} too {'high' if live.bias.value > 0 else 'low'}"
    return (
        f"In tests on ten hidden years, the forecast typically missed a cod stock's size by a factor of "
        f"{cod.typical_miss:.1f}. It did {compared(cod)} assuming that recruits stay as before, and its 90 % "
        f"band held {percent(cod.in_band.value)} of the years. From {live.stocks} stocks' assessments of "
        f"{first}, it did {compared(live)} assuming that SSB stays the same until {last}, and it ran {bias}."
    )


def small_risks_words() -> str:
    risks = load_track_record().cod_small_risks
    happened = risks.happened
    return (
        f"Where it put the chance that a cod stock is under its limit at about {percent(risks.said)}, that "
        f"happened in {percent(happened.value)} of {risks.years} years (95 % interval: "
        f"{100 * happened.low:.0f} to {percent(happened.high)})."
    )
