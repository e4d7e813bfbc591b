"""The registry of recruitment models, in the order that users see them."""

from dataclasses import replace

from model.recruitment.curve import Curve
from model.recruitment.curves import (
    beverton_holt,
    hockey_stick,
    ricker,
    ricker_allee,
    ricker_quadratic,
    saila_lorda,
    sigmoidal_beverton_holt,
    supposed,
    winter,
)
from model.recruitment.model import RecruitmentModel
from model.recruitment.thermal import Thermal

MODELS: dict[str, RecruitmentModel] = {
    "winter": winter.WINTER,
    "winter-published": winter.WINTER_PUBLISHED,
    "ricker": ricker.RICKER,
    "beverton-holt": beverton_holt.BEVERTON_HOLT,
    "sigmoidal-bh": sigmoidal_beverton_holt.SIGMOIDAL_BEVERTON_HOLT,
    "saila-lorda": saila_lorda.SAILA_LORDA,
    "ricker-allee": ricker_allee.RICKER_ALLEE,
    "ensemble": RecruitmentModel(
        "Ensemble",
        "Many curves that the data allow, each levelled to recent recruitment. Every run follows one of "
        "them, so the bands carry doubt about the model as well as chance.",
    ),
    "hockey-stick": hockey_stick.HOCKEY_STICK,
    "outlook": RecruitmentModel(
        "Outlook",
        "Sixty curves that the data allow, each levelled to recent recruitment. Some are Winter's equation, "
        "and the others say that recruitment stays as it has been. Every run follows one of them, and "
        "survival and weight vary, so the bands carry doubt about the model as well as chance.",
        has_process_error=True,
        pools_members=True,
    ),
    supposed.ALLEE_MODEL: RecruitmentModel(
        "Outlook with an Allee effect",
        "A supposition: what the data say if the stock has an Allee effect of the chosen strength. Every run "
        "follows one of twenty curves of that shape, which differ in height and in their response to SST.",
        has_process_error=True,
    ),
    "ricker-humped": ricker.RICKER_HUMPED,
    "ricker-allee-humped": ricker_allee.RICKER_ALLEE_HUMPED,
    "ricker-quadratic": ricker_quadratic.RICKER_QUADRATIC,
    "ricker-allee-quadratic": ricker_quadratic.RICKER_ALLEE_QUADRATIC,
}

FORMS = {name: model for name, model in MODELS.items() if model.curve is not Curve} | {
    "winter-thermal": replace(winter.WINTER, fit=None, temperature=Thermal),
    "hockey-stick-thermal": replace(hockey_stick.HOCKEY_STICK, fit=None, temperature=Thermal),
}
"""The functional forms: the models that are one equation, and those that only members have."""
SUPPOSED_FORMS = {name: f"{name}-supposed" for name in ("winter", "winter-thermal")}
"""The Allee curve's form, by that of the outlook's curved members."""
FORMS |= {own: replace(FORMS[name], curve=supposed.SupposedWinter) for name, own in SUPPOSED_FORMS.items()}
