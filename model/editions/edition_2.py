"""Edition 2, released: the outlook, from today, on the scale of the tables by age."""

from model.editions.edition import Edition
from model.legacy.own_optimum import OWN_OPTIMUM
from model.legacy.tables_start import TABLES_SCALE

EDITION_2 = Edition(
    number=2,
    today=2027,
    opening_stock="faroe-plateau",
    recipe=OWN_OPTIMUM,
    scale=TABLES_SCALE,
    settings={
        "model": "outlook",
        "start": "today",
        "assessment_error": True,
        "official_rules": True,
        "noise_memory": True,
        "assessment_bias": True,
        "sst_ramp": 30,
        "risk_years": None,
        "sampling": "independent",
        "implementation": "f",
    },
)
