"""Whether the stock can tip, and whether it comes back, in plain words."""

from components.pages.tipping.figures.bifurcation import place_text
from components.pages.tipping.figures.members import share_words
from components.ui.allee import critical_f, state_words
from components.ui.wording import listed, percent, tonnes
from model.analyses.tipping.bifurcation import Bifurcation
from model.analyses.tipping.hysteresis import GONE_SHARE, Sweep
from model.analyses.tipping.members import MemberEquilibria
from model.equilibrium.ranges import LEAST_SHARE, ThresholdRanges
from model.projection.allee import Allee

_HERE = "at this fishing and warming"
_UNLIKELY = 0.2


def _standing(now_t: float, tipping_t: float) -> str:
    return f"the stock is now {'under' if now_t < tipping_t else 'above'} that"


def members_verdict(here: ThresholdRanges, now_t: float) -> str:
    lasting, tipping = here.equilibrium_t.share_of_members, here.tipping_point_t
    share, curves = tipping.share_of_members, f"the model's {tipping.members} curves"
    if not lasting:
        return f"The stock dwindles away {_HERE}, in every one of {curves}."
    if lasting < 0.5:
        return f"The stock probably dwindles away {_HERE}: it lasts in only {percent(lasting)} of {curves}."
    odds = "unlikely" if share < _UNLIKELY else "possible" if share < 0.5 else "likely"
    words = f"A tipping point is {odds} {_HERE}: "
    words += f"{share_words(share)} of {curves} {'have' if share else 'has'} one"
    if share >= LEAST_SHARE and tipping.p50:
        words += f", near {tonnes(tipping.p50)}, and {_standing(now_t, tipping.p50)}"
    lost = f" In {percent(1 - lasting)} of them the stock dwindles away, whatever its size."
    return f"{words}.{lost * (lasting <= 1 - LEAST_SHARE)}"


def curve_verdict(here: MemberEquilibria, diagram: Bifurcation, now_t: float) -> str:
    """Of a model with one curve."""
    if (tipping_t := here.tipping_t[0, 0]) > 0:
        words = f"There is a tipping point at {tonnes(tipping_t)}, and {_standing(now_t, tipping_t)}."
    elif here.settled_t[0, 0]:
        words = f"There is no tipping point {_HERE}."
    else:
        words = f"The stock dwindles away {_HERE}."
    if diagram.folds:
        places = listed(place_text(diagram.parameter, at) for at in sorted(one.at for one in diagram.folds))
        return f"{words} At {places} it drops abruptly (a fold), and easing off a little is not enough."
    if diagram.fades_at:
        ends = [place_text(diagram.parameter, at) for at in sorted(diagram.fades_at)]
        return f"{words} It fades smoothly, with no sudden drop, and is gone at {listed(ends)}."
    return words


def allee_verdict(allee: Allee, now_t: float) -> str:
    """In Explore's words."""
    where = f"the stock tips at {tonnes(allee.tipping_point_t)}: " if allee.tipping_point_t else ""
    return f"If it has an Allee effect, {where}{state_words(allee, now_t)}."


def allee_sweep_verdict(allee: Allee, sweep: Sweep) -> str:
    """The two fishing pressures between which the stock's fate depends on its past."""
    if not allee.lost_at_f or allee.appears_at_f is None:
        words = sweep_verdict(sweep)
        return f"If it has an Allee effect, {words[0].lower()}{words[1:]}"
    falls = f"If it has an Allee effect, the stock is lost once F passes {critical_f(allee.lost_at_f)}"
    if sweep.ssb_t.min() > GONE_SHARE * sweep.ssb_t[0]:
        return f"{falls} and stays there. This sweep is too quick for that: give it more time."
    if allee.appears_at_f:
        return f"{falls}, but can start to come back only when F is under {critical_f(allee.appears_at_f)}."
    if sweep.trapped[0]:
        return f"{falls}, and stays trapped under its tipping point even when fishing ends."
    return f"{falls}. In this sweep, fishing eases just in time for it to escape."


def sweep_verdict(sweep: Sweep) -> str:
    if not sweep.persists.any():
        return "With or without fishing the stock dwindles from where it is now, so there is no way back."
    if len(sweep.persists) > 1:
        return _members_return(sweep)
    share = sweep.ssb_t[-1] / sweep.ssb_t[0]
    if sweep.trapped[0]:
        return "Fishing ends, but the stock does not come back: it is trapped under its tipping point."
    if share < GONE_SHARE:
        return "The stock is not trapped, but by the time fishing ends it has barely begun to come back."
    if not sweep.crashes:
        highest = f"an F of {sweep.fbar.max():.2g}"
        return f"Even {highest} does not finish this stock, and it comes back as fishing eases."
    if share >= 0.99:
        return "The stock comes back late, but all the way."
    return f"The stock comes back, and is at {percent(share)} of where it began by the time fishing ends."


def _members_return(sweep: Sweep) -> str:
    back = (sweep.members_t[-1] >= GONE_SHARE * sweep.members_t[0]) & sweep.persists
    curves = f"the model's {len(back)} curves"
    opening = (
        f"Fished down and then left alone, the stock comes back in {share_words(back.mean())} of {curves}"
    )
    if back.all():
        return f"{opening}."
    others = {
        "is slow to return": sweep.persists & ~back & ~sweep.trapped,
        "cannot last even unfished": ~sweep.persists,
    }
    rest = ", or ".join(fate for fate, flags in others.items() if flags.any())
    trapped = f"is trapped under a tipping point in {share_words(sweep.trapped.mean())}"
    return f"{opening}, and {trapped}." + (f" In the rest it {rest}." if rest else "")
