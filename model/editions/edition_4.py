"""Edition 4: the Allee curve, paired runs, and one closed loop for management."""

from model.editions.edition import Edition
from model.editions.edition_3 import EDITION_3
from model.today.outlook import POOLED_WARMING
from model.today.published_start import PUBLISHED_SCALE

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
    agencies=EDITION_3.agencies,
    official_figures=(*EDITION_3.official_figures, "official-4.csv"),
    marks_papers_threshold=False,
    shows_allee_curve=True,
    closed_loop=True,
)
