"""Edition 1, released: the paper's model, from where the tables by age end."""

from model.editions.edition import Edition
from model.legacy.own_optimum import OWN_OPTIMUM
from model.legacy.tables_start import TABLES_SCALE

EDITION_1 = Edition(
    number=1,
    today=2027,
    opening_stock="faroe-plateau",
    recipe=OWN_OPTIMUM,
    scale=TABLES_SCALE,
    settings={
        "model": "winter",
        "start": "assessed",
        "assessment_error": False,
        "official_rules": False,
        "noise_memory": False,
        "assessment_bias": True,
        "sst_ramp": 30,
        "risk_years": None,
        "sampling": "independent",
        "implementation": "f",
    },
    marks_papers_threshold=False,
    later_models=("outlook", "hockey-stick", "ricker-quadratic", "ricker-allee-quadratic"),
)
