"""What a scenario changes, assumes or falls back on before it is run. Each note shows only when it bites."""

from collections.abc import Iterator

import numpy as np

from model.editions import LATEST, Implied, recipe_of
from model.recruitment.curves.ricker_allee import ALLEE_STEEPNESS, RickerAllee
from model.recruitment.forms import MODELS
from model.scenario.biology import Biology
from model.scenario.conditions import average_mortality, recent_mortality
from model.scenario.parameters import PARAMETERS
from model.scenario.resolve import breakpoints_of, parameters_of
from model.scenario.rules import Management
from model.scenario.rules.official import rule_words
from model.scenario.scenario import Scenario
from model.stock.description import UPPER_REFERENCE_OVER_BLIM
from model.stock.fit_notes import fit_notes
from model.stock.life_history import HIGHEST_SELECTIVITY
from model.stock.stock import STARTS_WITH_A_JUMP, Stock
from model.today.outlook import FEWEST_PAIRS
from model.today.present import LONGEST_INTERIM_YEARS, can_start_today
from model.today.scale import significant

PUBLISHED_ACIDIFICATION = {"northeast-arctic": 0.17, "western-baltic": 0.04}
"""Share of recruits surviving in 2100 (Winter 2021, thesis)."""
_LONG_INTERIM_YEARS = 5
_NEED_NOISE = {"fishing_noise", "assessment_error", "noise_memory"}
_NOTABLE_LOSS = 0.05  # per year
_LIMIT_LABELS = {
    "blim_t": "Blim",
    "bpa_t": "Bpa",
    "btrigger_t": "Btrigger",
    "upper_reference_t": "upper reference",
}


def scenario_warnings(biology: Biology, *, rule: bool = True) -> tuple[str, ...]:
    """For every analysis of a scenario. `rule` is false for one that applies no harvest rule."""
    return (
        *_start(biology),
        *_fish(biology),
        *fit_notes(biology.scenario.model, biology.fit),
        *_overruled(biology, rule),
        *_limits(biology, rule),
        *_tables(biology),
        *_edition(biology),
    )


def share_words(share: float) -> str:
    """A share from 0 to 1 as per cent, never rounded to none or all."""
    return "under 1 %" if share < 0.005 else "over 99 %" if 0.995 <= share < 1 else f"{100 * share:.0f} %"


def stand_in_words(stock: Stock) -> str:
    """Why the limit is not official, and what it is."""
    if "blim_t" in stock.limits.assumed:
        why = (
            f"{stock.agency.stand_in or 'The assessment gives no Blim.'} This is a fifth of the largest SSB."
        )
    elif stock.agency.stand_in and stock.stored is not stock.profile:
        why = stock.agency.stand_in
    else:
        why = f"{stock.agency.stand_in} This one is carried over from an earlier assessment.".strip()
    return f"The limit of {significant(stock.limits.blim_t, 3):,.0f} t is a stand-in, not official. {why}"


def data_notes(stock: Stock) -> tuple[str, ...]:
    """The warnings that tell how the data were read and joined. Pages keep them with the sources."""
    bridge = stock.bridge
    of_ages = [one for one in stock.scenario_warnings if "selectivity" in one.lower() or "rebuilt" in one]
    bpa = [assumed_words(stock, "bpa_t", stock.limits.bpa_t)] if "bpa_t" in stock.limits.assumed else []
    return (*(bridge.notes if bridge else ()), *of_ages, *stock.data_notes, *bpa)


def loss_note(stock: Stock, conditions: str) -> str:
    """Empty where the unexplained loss is small, or is not carried on."""
    bridge = stock.bridge
    if not bridge or abs(bridge.recent_loss) < _NOTABLE_LOSS or conditions == "average":
        return ""
    share, fate = (
        share_words(abs(np.expm1(-bridge.recent_loss))),
        "go on" if conditions == "recent" else "ease",
    )
    if bridge.recent_loss < 0:
        return (
            f"Lately the stock has done better than the data explain, as if {share} more fish survived each "
            f"year. That is taken to {fate}."
        )
    return (
        f"Lately the stock has done worse than its catches and known deaths explain, as if a further {share} "
        f"of its fish were lost each year. That unexplained loss is taken to {fate}."
    )


def average_mortality_note(stock: Stock) -> str:
    """Empty unless average conditions kill more fish than the assessed M of recent years does."""
    assessed, recent, average = (
        float(one.mean())
        for one in (
            stock.ages.life_history.natural_mortality,
            recent_mortality(stock),
            average_mortality(stock),
        )
    )
    if average < assessed + _NOTABLE_LOSS:
        return ""
    yearly, years = stock.ages.yearly_mortality, stock.stored.history.years
    is_dated = len(yearly) == len(years) > 0
    peak = f", which includes {yearly.max():.2g} in {years[yearly.argmax()]}" if is_dated else ""
    loss = f", or {recent:.2f} with the unexplained loss" if recent >= assessed + _NOTABLE_LOSS else ""
    return (
        f"Average conditions are not simply kinder. They set natural mortality to its long-run mean of "
        f"{average:.2f} a year{peak}. Lately it has been {assessed:.2f}{loss}."
    )


def thin_record_note(stock: Stock) -> str:
    """Empty unless one figure stands for many years since the tables by age."""
    since = stock.stored.last_year
    if stock.last_year - since < _LONG_INTERIM_YEARS or (stock.history.years > since).sum() != 1:
        return ""
    return (
        f"The record has one figure for the {stock.last_year - since} years since {since}, so today's "
        "recruitment is a guess and the range ahead is very wide."
    )


def _edition(biology: Biology) -> Iterator[str]:
    v = biology.scenario.v
    if isinstance(v, Implied) and v < LATEST and len(biology.stock.history.years):
        yield (
            f"These are edition {v}'s defaults; for the newest figures and outlook, add v={LATEST} "
            f"(--v {LATEST} in a command)."
        )
    if v > LATEST:
        yield (
            f"This link was made with a newer edition (v={v}; this Codscope has up to {LATEST}), so its "
            "numbers may differ from those its author saw."
        )


def _start(biology: Biology) -> Iterator[str]:
    stock, scenario = biology.stock, biology.scenario
    if not len(stock.history.years):
        if scenario.start == "today":
            yield f"This stock has no past to carry on to today, so it starts in {stock.first_year}."
        return
    if scenario.start == "today" and not can_start_today(
        stock, scenario.first_year or scenario.edition.today
    ):
        yield (
            f"The data end more than {LONGEST_INTERIM_YEARS} years ago, so the projection starts in "
            f"{stock.first_year} and not today."
        )
    if scenario.first_year and scenario.start != "today":
        yield f"This run starts where the tables end, in {stock.first_year}, so the advice year is not used."
    if bridge := stock.bridge:
        yield from bridge.notes
        if bridge.fading_gain >= _NOTABLE_LOSS and scenario.conditions != "average":
            yield "Lately the stock has grown faster than the data explain. That is taken to fade."
    yield from filter(None, (loss_note(stock, scenario.conditions), thin_record_note(stock)))
    if scenario.conditions != "recent":
        yield from filter(None, [average_mortality_note(stock)])
    if (interim := stock.first_year - stock.last_year - 1) >= _LONG_INTERIM_YEARS:
        yield (
            f"No SSB is known after {stock.last_year}: the {interim} years to {stock.first_year} are "
            f"simulated at F = {stock.ages.recent_fbar:.2f}. A later record would replace them."
        )
    usual = scenario.edition.defaults["model"]
    if usual not in stock.fits and len(stock.pairs.ssb_t) < FEWEST_PAIRS:
        yield f"This stock has too few years for the {usual} model; {MODELS[scenario.model].label} is used."


def _tables(biology: Biology) -> Iterator[str]:
    stock, life = biology.stock, biology.stock.ages.life_history
    for note in (*stock.scenario_warnings, *stock.data_notes):
        # The bridge meets the record's SSB, so no jump is left from the switch to five-year means.
        if not ((stock.bridge or biology.early_life) and STARTS_WITH_A_JUMP in note):
            yield note
    if life.selectivity.max() == HIGHEST_SELECTIVITY and not len(stock.ages.average_mortality):
        yield f"Selectivity is capped at {HIGHEST_SELECTIVITY:g} times Fbar; a new fit says how it matters."
    if life.recruitment_age == 0 and life.maturity[0] > 0:
        yield f"The {life.maturity[0]:.1%} of age 0 that are mature are left out of SSB: they are its young."
    if life.plus_group and not biology.life.natural_mortality[-1]:
        yield "The plus group has no natural mortality, so unfished it would grow without end."


def _fish(biology: Biology) -> Iterator[str]:
    stock, scenario = biology.stock, biology.scenario
    if scenario.model == "winter-published":
        yield "As published, the Winter model makes recruits even with no spawners, so no stock can die out."
    if scenario.acidification < 1 and scenario.acidification != PUBLISHED_ACIDIFICATION.get(stock.id):
        yield "No study gives this acidification effect for this stock: it is your hypothesis."
    if scenario.conditions != "recent" and len(stock.history.years) and not len(stock.ages.average_mortality):
        yield "This older profile holds only the recent natural mortality, so that stands in for the average."
    if scenario.allee_steepness != ALLEE_STEEPNESS and biology.fit.shape.curve is not RickerAllee:
        yield "Allee steepness belongs to Ricker with Allee effect, and does nothing in this model."
    if (
        scenario.sst_rise
        and stock.climate
        and recipe_of(biology.fit).pools_warming
        and not stock.description.is_cod
        and scenario.sst_effect is None
    ):
        yield "The outlook knows no response to warming for this species: state one as the effect of warming."
    if scenario.sst_rise and stock.climate is None and scenario.sst_effect is None:
        yield "This stock came with no SST, so warming does nothing unless you state its effect."
    highest = PARAMETERS["fishing"].high or 0
    if scenario.fishing == highest < stock.ages.recent_fbar:
        yield f"Recent F is {stock.ages.recent_fbar:.2f}, but fishing pressure goes only up to {highest:g}."
    if scenario.selectivity_shift and not np.any(biology.life.selectivity):
        yield "With this mesh no age in the tables is caught at all."
    elif scenario.selectivity_shift:
        yield _mesh_words(biology)
    if scenario.allee_below_t:
        yield f"The Allee effect under {scenario.allee_below_t:,.0f} t is a hypothesis, not a fit to data."


def _mesh_words(biology: Biology) -> str:
    words = "With another mesh, fishing pressure is the Fbar that the same effort gives with today's mesh"
    if not (ages := biology.stock.ages.fbar_ages):
        return f"{words}."
    first, last = (age - biology.life.recruitment_age for age in ages)
    then, now = (
        life.selectivity[first : last + 1].mean() for life in (biology.stock.ages.life_history, biology.life)
    )
    fbar = biology.scenario.fishing * now / max(then, 1e-12)
    return f"{words}. At {biology.scenario.fishing:g}, the mean F at ages {ages[0]}-{ages[1]} is {fbar:.3g}."


def _overruled(biology: Biology, rule: bool) -> Iterator[str]:
    """Values that the user set and that cannot act."""
    stock, scenario = biology.stock, biology.scenario
    table = parameters_of(stock, scenario)
    changed = {name for name, value in vars(scenario).items() if value != table[name].default}
    if not scenario.noise and (idle := [n for n in sorted(changed & _NEED_NOISE) if getattr(scenario, n)]):
        labels = " and ".join(f"“{table[name].label}”" for name in idle)
        yield f"With good and bad years off, {labels} can do nothing."
    if not rule:
        return
    floored = scenario.rule in ("moratorium", "dfo", "custom") and scenario.quota_t is None
    if floored and "residual_fishing" in changed and scenario.residual_fishing > scenario.fishing:
        yield f"No rule raises fishing, so the residual F is cut to {scenario.fishing:g}."
    if scenario.rule == "official":
        yield from _own_rule(stock)
        if scenario.blim_t and scenario.edition.closed_loop:
            yield "Your own limit changes the risk only. The stock's own rule keeps its agency's limits."
    if scenario.delay and _sets_tonnes(stock, scenario):
        yield (
            "The delay postpones the rule's F, not its tonnes: the catch that is taken is that F on the "
            "stock of the later year."
        )
    if (
        scenario.rule == "custom"
        and "rule_upper_t" in changed
        and breakpoints_of(stock, scenario)[1] > (scenario.rule_upper_t or 0)
    ):
        yield "The upper breakpoint is under the lower, so your rule is a step at the lower one."
    known = len(stock.ages.start.ssb_t) + stock.first_year - stock.last_year - 1
    lags = scenario.rule in ("ices", "dfo") and not scenario.official_rules
    if lags and len(stock.history.years) and scenario.delay >= known:
        yield f"The delay is longer than the {known} known years, so the rule first reads the earliest SSB."


def _sets_tonnes(stock: Stock, scenario: Scenario) -> bool:
    """Whether a rule that a delay can hold back gives its advice as a TAC."""
    if scenario.rule == "official" and stock.agency.rule in ("barents", "harvest-rate"):
        return True
    return scenario.implementation == "tac" and scenario.rule in ("ices", "dfo", "custom", "official")


def _own_rule(stock: Stock) -> Iterator[str]:
    agency, fmsy = stock.agency, stock.description.reference_points.fmsy
    if agency.rule == "zones":
        zones = "NAFO's zones, with no fishing under the limit" if agency.closes_at_limit else "DFO's zones"
        yield f"We know no reference F for this stock, so we apply {zones}, up to the F that you set."
    elif not rule_words(Management("official", stock.limits, agency=agency, fmsy=fmsy)):
        yield "We know no rule of this stock's own, which needs an official Fmsy, so no rule is applied."


def _limits(biology: Biology, rule: bool) -> Iterator[str]:
    scenario, limits, used = biology.scenario, biology.stock.limits, {"blim_t"}
    if rule:
        by_rule = {
            "moratorium": "bpa_t" if scenario.reopen else "",
            "ices": "btrigger_t",
            "dfo": "upper_reference_t",
        }
        used |= {by_rule.get(scenario.rule, ""), "bpa_t" if scenario.catch_limit else ""}
    if biology.stock.blim_kind == "stand-in":
        used.discard("blim_t")
        yield stand_in_words(biology.stock)
        yield from filter(None, [biology.stock.agency.safety_caveat])
    for name in sorted(limits.assumed & used):
        doubled = name == "upper_reference_t" and scenario.official_rules
        value = UPPER_REFERENCE_OVER_BLIM * limits.blim_t if doubled else getattr(limits, name)
        yield assumed_words(biology.stock, name, value)


def assumed_words(stock: Stock, limit: str, value_t: float) -> str:
    """`limit` is a field of `Limits`."""
    if stock.blim_kind == "own":
        return f"With your own limit, the {_LIMIT_LABELS[limit]} that goes with it is {value_t:,.0f} t."
    return f"The assessment gives no {_LIMIT_LABELS[limit]}; {value_t:,.0f} t is assumed."
