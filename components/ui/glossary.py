"""Terms that explain themselves on hover, tap or focus."""

import re
from collections.abc import Iterable

from dash import html
from dash.development.base_component import Component

from components.ui.elements import wildcards

GLOSSARY = {
    "SSB": "Spawning stock biomass: the total weight of the fish old enough to spawn.",
    "spawners": "The fish old enough to spawn, by total weight: the spawning stock biomass, or SSB.",
    "lower limit": "Blim, the official limit: with fewer spawners, a stock is judged to make too few young.",
    "SSB_N": "SSB worked out with each age's long-term mean weight, so it tracks numbers alone.",
    "SST": "Sea surface temperature, averaged over the year and the stock's area.",
    "Blim": "The official limit: below this SSB, recruitment is judged to be impaired.",
    "stand-in limit": "No official limit is published on this scale, so we use one in its place.",
    "your limit": "The limit that you have set under More, in place of the stock's own.",
    "Bpa": "The precautionary level: Blim plus a margin for error in the assessment.",
    "Btrigger": "The SSB below which the ICES rule starts to cut fishing.",
    "Fbar": "Fishing mortality averaged over the main fished ages. At 0.5, fishing alone takes 39 % a year.",
    "Fmsy": "The fishing pressure that gives the largest catch in the long run.",
    "Fp05": "The highest constant F that is safe in the long run: under Blim in at most 5 % of years.",
    "safe": "The chance of being under the limit is clearly below the acceptable risk in every year.",
    "borderline": "The risk is so near the acceptable one that the runs cannot tell which side it is on.",
    "TAC": "Total allowable catch: the tonnes that may be caught in a year.",
    "Bmsy": "The SSB that a stock settles at when fished at Fmsy.",
    "MSY": "Maximum sustainable yield: the largest catch that can be taken year after year.",
    "F crash": "The fishing pressure above which the stock cannot persist.",
    "Allee effect": "When spawners are few, each one makes fewer young, not more.",
    "Allee threshold": "The SSB where the recruitment curve stops bending upward. Below it lies "
    "the Allee zone.",
    "tipping point": "The SSB below which the stock shrinks on its own and above which it grows.",
    "equilibrium": "The SSB at which recruits just replace the fish that die, if nothing changes.",
    "collapse": "Spawners stay under 5 % of the most on record for eight years running.",
    "recovery": "After a fall under the trigger (usually the limit), spawners stay over it for eight years.",
    "recruits": "Young fish in the first year that the assessment counts them.",
    "replacement line": "The recruits per spawner needed to keep the stock level under this fishing.",
    "hindcast": "The model run through the past with the real fishing and temperatures.",
    "moratorium": "A halt to directed fishing. Some residual fishing goes on.",
    "hysteresis": "The way back differs from the way down: undoing the cause does not undo the collapse.",
    "fold": "Where the stable and unstable equilibria meet and vanish. Past it the stock cannot persist.",
    "depensation": "The exponent γ. Above 1 the curve has an Allee effect; at or below 1 it has none.",
    "posterior": "How probable each value is after seeing the data.",
    "prior": "How probable each value was taken to be before seeing the data.",
    "WAIC": "An estimate of how badly a model would predict new years. Lower is better.",
    "AIC": "Misfit plus a penalty for each parameter. Lower is better.",
    "RMSLE": "Root mean squared log error: 0.4 is a typical miss by a factor of 1.5.",
    "CRPS": "A score for a whole forecast band, which punishes both misses and vagueness. Lower is better.",
    "members": "Recruitment curves that the data allow; each run follows one of them.",
    "ensemble": "Many fitted curves at once; each run follows one of them.",
    "CV": "Coefficient of variation: the standard deviation over the mean.",
    "SSP5-8.5": "The IPCC's very high emissions scenario.",
}

_BY_LOWER_CASE = {name.lower(): meaning for name, meaning in GLOSSARY.items()}
_ANY_TERM = re.compile(rf"\b({'|'.join(map(re.escape, sorted(GLOSSARY, key=len, reverse=True)))})\b", re.I)


def term(text: str, meaning: str, focusable: bool = True) -> Component:
    """A control's label need not take the focus: its control shows the same tip."""
    return html.Span(
        text, className="term", tabIndex="0" if focusable else None, **wildcards(data_tip=meaning)
    )


def explained(text: str, known: Iterable[str] = ()) -> list[Component | str]:
    """The text with the first use of each term marked, but for those `known` from just before it."""
    parts: list[Component | str] = []
    seen = set(known)
    for index, piece in enumerate(_ANY_TERM.split(text)):
        is_new_term = index % 2 and piece.lower() not in seen
        parts.append(term(piece, _BY_LOWER_CASE[piece.lower()]) if is_new_term else piece)
        seen.add(piece.lower())
    return [part for part in parts if not isinstance(part, str) or part]


def as_markdown() -> str:
    """docs/glossary.md"""
    rows = (f"| {name[0].upper()}{name[1:]} | {GLOSSARY[name]} |" for name in sorted(GLOSSARY, key=str.lower))
    about = "The pages explain these terms on hover or tap. `make glossary` writes this list from theirs."
    return "\n".join(["# Glossary", "", about, "", "| Term | Meaning |", "|---|---|", *rows])
