"""A stock's name, source and reference points: from the user's answers, else from its files."""

from dataclasses import replace

from pydantic import TypeAdapter, ValidationError

from model.assessment.settings import Settings
from model.core.errors import InputError, quoted
from model.core.text import clean_texts
from model.importing.answers import Question
from model.importing.building.conversion import settled_factor
from model.importing.checks.texts import shortened
from model.importing.findings import Findings, Point
from model.importing.tables.units import is_index, unit_factor
from model.stock.profile import first_fault

POINT_FIELDS = {"blim": "blim_t", "bpa": "bpa_t", "btrigger": "btrigger_t", "fmsy": "fmsy"}
_LONGEST_NAME = 80
_FAR_ABOVE_SSB = 20.0


def described(findings: Findings, fallback_name: str) -> Settings:
    """All but how the age tables are to be read."""
    facts, answers = findings.facts, findings.interview.answers
    given = clean_texts({"name": facts.name or facts.label or fallback_name, **facts.description})
    try:
        settings = TypeAdapter(Settings).validate_python(given)
        if (short := shortened(given)) != given:
            findings.interview.note("Very long texts in the stock's description are cut short.")
            settings = TypeAdapter(Settings).validate_python(short)
    except ValidationError as error:
        raise InputError(f"{facts.toml or 'The description'}: {first_fault(error)}.") from None
    points = {
        field: value
        for name, field in POINT_FIELDS.items()
        if (
            value := answers.get(name)
            or (name in facts.points and _in_tonnes(name, facts.points[name], findings))
        )
    }
    return replace(
        settings,
        name=short_name(answers.get("name", settings.name)),
        species=answers.get("species", settings.species)[:_LONGEST_NAME],
        reference_points=replace(settings.reference_points, **points),
    )


def short_name(text: str) -> str:
    """On one line, and cut to fit the stock picker."""
    name = " ".join(text.split()) or "Unnamed stock"
    return name if len(name) <= _LONGEST_NAME else name[: _LONGEST_NAME - 1] + "…"


def _in_tonnes(name: str, point: Point, findings: Findings) -> float | None:
    """A limit shares SSB's unit unless it names its own."""
    ssb, interview, label = findings.series.get("ssb_t"), findings.interview, name.capitalize()
    fishing = findings.series.get("harvest_rate")
    if name == "fmsy" and fishing and is_index(fishing.described_as):
        interview.note("Fmsy is on the scale of the index of fishing, and is not used.")
        return None
    if name == "fmsy":
        return point.value
    if point.unit:
        if (factor := unit_factor(point.unit, "biomass")) is None:
            text = (
                f"{point.source} gives {label} in {quoted(point.unit)}, which is not known: "
                "what is it in tonnes?"
            )
            raise interview.stop(Question(name, text))
        return point.value * factor
    if ssb and ssb.is_index:
        interview.note(f"{label} is on the scale of the index, and is not used.")
        return None
    if not ssb or (size := settled_factor(ssb)) == 1:
        return point.value
    if point.value * size > _FAR_ABOVE_SSB * ssb.values.max() > point.value:
        interview.note(f"{label} is taken to be in tonnes: in SSB's unit it would be far above any SSB.")
        return point.value
    return point.value * size
