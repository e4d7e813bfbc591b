"""Edition 3, released: the published figures, a pooled response to warming, and the agencies' rules."""

from dataclasses import replace

from model.editions.edition import Edition
from model.stock.agency import Agency
from model.today.outlook import POOLED_WARMING
from model.today.published_start import PUBLISHED_SCALE

_NONE_FOUND = "We found no limit that is published on the scale of the newest assessment."
_CANADA, _NAFO = Agency(law="canada", rule="zones"), Agency(rule="zones")
_UNITED_STATES = Agency(law="united-states", rule="share-of-fmsy", target=0.75)
_AGENCIES = {
    "faroe-plateau": Agency(credits=dict.fromkeys((2024, 2025), "the 2025 assessment")),
    "flemish-cap": _NAFO,
    "georges-bank": _UNITED_STATES,
    "gulf-of-maine": _UNITED_STATES,
    "icelandic": Agency(rule="harvest-rate", credits={2026: "MFRI 2026"}),
    "kattegat": Agency(
        rule="none",
        stand_in="ICES publishes this stock as trends only, with no limit.",
        remark="ICES has no analytical rule for this stock.",
    ),
    "north-sea": Agency(
        target=0.2,
        stand_in="It is our sum of the limits of three substocks; ICES publishes no such sum.",
        remark="F 0.2 is near the Fmsy of the three substocks. ICES advises no catch because one of them is "
        "under its limit, which their sum hides.",
    ),
    "northeast-arctic": Agency(rule="barents", target=0.4),
    "northern": _CANADA,
    "northern-gulf": replace(_CANADA, stand_in=_NONE_FOUND),
    "norwegian-coastal": Agency(rule="constant-f", stand_in="ICES has withdrawn this stock's limit."),
    "southern-grand-bank": _NAFO,
    "southern-gulf": _CANADA,
    "st-pierre-bank": replace(_CANADA, stand_in=_NONE_FOUND),
    "west-of-scotland": Agency(remark="Since 2023 ICES advises on it only as a part of Northern Shelf cod."),
}

EDITION_3 = Edition(
    number=3,
    today=2027,
    opening_stock="faroe-plateau",
    recipe=POOLED_WARMING,
    scale=PUBLISHED_SCALE,
    settings={
        "model": "outlook",
        "start": "today",
        "assessment_error": True,
        "official_rules": True,
        "noise_memory": True,
        "assessment_bias": False,
        "sst_ramp": 50,
        "risk_years": 10,
        "sampling": "independent",
        "implementation": "f",
    },
    agencies=_AGENCIES,
    official_figures=("official.csv",),
    new_assessments=".",
)
