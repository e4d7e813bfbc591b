"""The one catch that a decision starts from, and where it comes from, for the page and the command."""

from components.pages.management.decision.options_words import ceiling_sentence, risk_words
from components.pages.management.words import published_ssb_words
from components.ui.limits import limit_name, standing_words
from components.ui.outcome_words import run_digits
from components.ui.wording import counted, percent, rounded, signed, tonnes
from model.analyses.decision.advice import Advice
from model.analyses.decision.table import AGENCY, LAST_CATCH, LAST_TAC, Option, agency_advice, last_catch
from model.analyses.management.options import GROWTH_YEARS, OWN_RULE, RECENT
from model.projection.risk import judged_years
from model.stock.agency import OfficialFigure
from model.today.status import status_of

_STEADY = 0.03  # a yearly change in SSB
_TERMS = (
    "F is the fishing mortality, Fmsy is the F that gives the largest lasting catch, and a TAC is a total "
    "allowable catch."
)


def headline(advice: Advice) -> str:
    """It names one catch. In editions 1 to 3, a stock with no rule and no TAC leads with its safe one."""
    if not (lead := advice.lead):
        return ceiling_sentence(advice)
    if lead.name == AGENCY:
        return _by_agency(advice, lead)
    return _by_rule(advice, lead) if lead.name == OWN_RULE else _without_a_rule(advice, lead)


def _risk(advice: Advice, option: Option) -> str:
    chance = risk_words(advice, option)
    return f"the risk of being under {limit_name(advice.stock)} is {chance}, which is {option.verdict}"


def _catch(size_t: float) -> str:
    """An agency's figure is given in full."""
    return f"{size_t:,.0f} t" if size_t else "no catch"


def _by_agency(advice: Advice, lead: Option) -> str:
    figure, year = agency_advice(advice.stock, advice.scenario), advice.stock.first_year
    assert figure
    if figure.year == year:
        opening = f"{figure.publisher} advises {_catch(figure.tonnes)} for {year}."
    else:
        opening = (
            f"{figure.publisher} advised no catch for {figure.year}, and we have no confirmed later advice."
        )
    closed = f"{'With' if lead.safe else 'Even with'} no fishing from {year}"
    then = "If later catches keep to its F" if lead.catch_t else closed
    return f"{opening} {then}, {_risk(advice, lead)}."


def _by_rule(advice: Advice, lead: Option) -> str:
    catch = tonnes(lead.catch_t) if lead.catch_t else "no catch"
    then = "If the rule is followed every year" if lead.scenario else "If its F is kept up"
    if lead.scenario and (floor := lead.scenario.catch_floor_t) > (lead.scenario.first_catch_t or 0):
        return (
            f"The least catch, {tonnes(floor)}, is more than the stock's own rule gives for "
            f"{advice.stock.first_year}. With both, {_risk(advice, lead)}."
        )
    return f"The stock's own rule gives {catch} for {advice.stock.first_year}. {then}, {_risk(advice, lead)}."


def _without_a_rule(advice: Advice, lead: Option) -> str:
    last, limit = last_catch(advice.stock, advice.scenario), limit_name(advice.stock)
    opening = f"We know no rule that sets this stock's catch. If {lead.name[0].lower()}{lead.name[1:]}"
    size = f"{last.catch_t:,.0f} t" if lead.name == LAST_TAC else tonnes(last.catch_t)
    if lead.name == RECENT:
        return f"{opening} goes on, the catch is {tonnes(lead.catch_t)} and {_risk(advice, lead)}."
    if lead.p_growth is None:
        return f"{opening}, {size}, is taken and its F kept up, {_risk(advice, lead)}."
    return (
        f"{opening}, {size}, is taken every year, the chance that the stock grows by "
        f"{advice.stock.first_year + GROWTH_YEARS} is {percent(lead.p_growth)}. The chance that it is then "
        f"over {limit} is {percent(lead.p_over_blim)}."
    )


def key_figures(advice: Advice) -> list[tuple[str, str, str]]:
    """A label, a value and a remark for each. None of them is a catch."""
    stock, status, lead = advice.stock, status_of(advice.stock), advice.lead
    standing = standing_words(stock) + published_ssb_words(stock, "; ")
    figures = [(f"SSB in {status.year}", tonnes(status.ssb_t), standing)]
    if not lead:
        return figures
    year, last = stock.first_year, stock.first_year + judged_years(advice.scenario).stop - 1
    change = "" if lead.ssb_change is None else f"{signed(100 * lead.ssb_change, '%')} from {year}"
    when = f"the worst year from {year + 1} to {last}" if last > year + 1 else f"in {last}"
    return [
        *figures,
        (
            f"SSB in {year + 1}",
            tonnes(lead.ssb_next_t, digits=run_digits(advice.scenario)),
            f"the median forecast; {change}".rstrip("; "),
        ),
        ("Risk", f"{risk_words(advice, lead)}, {lead.verdict}", when),
    ]


def status_sentence(advice: Advice) -> str:
    """For a reader of the brief, who has no glossary."""
    stock, status = advice.stock, status_of(advice.stock)
    ratio, change = status.ssb_t / status.blim_t, status.yearly_change
    size = f"{percent(ratio)} of" if ratio < 1 else f"{rounded(ratio, 2)} times"
    limit = {
        "official": "the limit (Blim), under which too few young fish are expected",
        "stand-in": "a stand-in for the limit, which is not official",
        "own": "the limit that was set for this brief",
    }[stock.blim_kind]
    sentences = [f"The spawning stock (SSB) in {status.year} was {size} {limit}."]
    if change is not None:
        moving = f"{'rising' if change > 0 else 'falling'} by about {percent(abs(change))} a year"
        sentences.append(f"It had been {'about steady' if abs(change) < _STEADY else moving}.")
    if not len(stock.history.years):
        sentences.append("This stock is a teaching example, not an assessment.")
    elif age := stock.first_year - status.year:
        sentences.append(f"By {stock.first_year} that figure is {counted(age, 'year')} old.")
    return " ".join([*sentences, _TERMS])


def basis_sentences(advice: Advice) -> str:
    """Where the headline's catch comes from, and the agencies' newest confirmed figures."""
    lead, stock, sentences = advice.lead, advice.stock, []
    if lead and lead.name == OWN_RULE:
        sentences.append(f"That is our run of {advice.rule_name}. It is not official advice.")
    elif lead and lead.name == AGENCY:
        sentences.append("The risk is our own estimate.")
        sentences += [f"The options include our run of {advice.rule_name}."] if advice.rule_name else []
    elif lead and lead.name == LAST_CATCH:
        last = last_catch(stock, advice.scenario)
        whose = ", as our model estimates it" if last.is_estimate else ""
        sentences.append(f"We know no recent TAC. The last catch is that of {last.year}{whose}.")
    if advice.scenario.scale == "published":
        sentences += [stock.agency.remark, *_agency_sentences(advice)]
    return " ".join(filter(None, sentences))


def _newest(advice: Advice, quantity: str) -> OfficialFigure | None:
    stock = advice.stock
    known = (
        one
        for one in stock.agency.figures
        if one.quantity == quantity and one.provenance.grade != "unconfirmed" and one.year <= stock.first_year
    )
    return max(known, key=lambda one: one.year, default=None)


def _agency_sentences(advice: Advice) -> list[str]:
    sentences = []
    advised, leads = _newest(advice, "catch_advice"), advice.lead and advice.lead.name == AGENCY
    if advised and not (leads and advised.provenance.grade == "official"):
        sentences.append(
            f"The advice for {advised.year} was {_catch(advised.tonnes)} ({advised.provenance.credit})."
        )
        sentences += [
            f"For {one.year} our run of the rule gives {tonnes(one.our_advice_t)}."
            for one in advice.official
            if one.year == advised.year and one.our_advice_t is not None
        ]
    if tac := _newest(advice, "tac"):
        sentences.append(f"The TAC for {tac.year} was set at {tac.tonnes:,.0f} t ({tac.provenance.credit}).")
    return sentences
