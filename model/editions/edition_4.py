"""Edition 4: the Allee curve, paired runs, and one closed loop for management."""

from dataclasses import replace

from model.editions.edition import Edition
from model.editions.edition_3 import EDITION_3
from model.stock.agency import Agency
from model.today.outlook import POOLED_WARMING
from model.today.published_start import PUBLISHED_SCALE

_BEFORE = EDITION_3.agencies
_NAFO = Agency(rule="zones", owner="NAFO's", closes_at_limit=True)
_NEW_ENGLAND = replace(
    _BEFORE["gulf-of-maine"],
    owner="New England's",
    remark="We know this rule only at second hand, and have not checked it against its source.",
)
_AS_CHECKED = {
    "flemish-cap": _NAFO,
    "georges-bank": _NEW_ENGLAND,
    "gulf-of-maine": _NEW_ENGLAND,
    "icelandic": replace(_BEFORE["icelandic"], reads_year_before=True),
    "north-sea": replace(
        _BEFORE["north-sea"],
        remark="That F is near the Fmsy of the three substocks. ICES advises no catch because at least one "
        "of them is under its limit, which their sum hides.",
    ),
    "northeast-arctic": replace(_BEFORE["northeast-arctic"], least_f=0.3),
    "norwegian-coastal": replace(
        _BEFORE["norwegian-coastal"],
        safety_caveat="The management plan has a lower bound for SSB that we lack, and it lies far above our "
        "stand-in limit: ICES gave a 3 % risk at an SSB of 77,195 t. So a catch that is safe here may not be "
        "safe by the plan.",
    ),
    "southern-grand-bank": _NAFO,
    "western-baltic": Agency(
        rule="none", has_fmsy=False, remark="ICES has no Fmsy and no analytical rule for this stock."
    ),
}

EDITION_4 = Edition(
    number=4,
    today=2027,
    opening_stock="gulf-of-maine",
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
        "sampling": "paired",
        "implementation": "tac",
    },
    agencies={**_BEFORE, **_AS_CHECKED},
    official_figures=(*EDITION_3.official_figures, "official-4.csv"),
    marks_papers_threshold=False,
    shows_allee_curve=True,
    closed_loop=True,
)
