"""`stock.toml`: a stock's description, and how its tables are to be read."""

import re
import tomllib
from dataclasses import fields

from model.assessment.settings import Settings
from model.core.errors import InputError, quoted
from model.importing.answers import Interview
from model.importing.files import File
from model.importing.findings import Findings
from model.importing.opening.text import text_of, top_of

_KEYS = {field.name for field in fields(Settings)} | {"recruitment_age"}
_LINE = re.compile(rf"^[ \t]*({'|'.join(_KEYS)})[ \t]*=", re.M | re.I)
_LARGEST = 200_000


def read_stock_toml(file: File, findings: Findings) -> bool:
    """Other programs' settings files look much the same, so only `stock.toml` itself has to be sound."""
    is_ours = file.path.name.lower() == "stock.toml"
    is_toml = file.path.suffix.lower() == ".toml"
    if not is_toml and not _LINE.search(top_of(file)[:2000]):
        return False
    try:
        if len(file.content) > _LARGEST:
            raise ValueError("it is far too long")
        settings = {key.lower(): value for key, value in tomllib.loads(text_of(file, findings)).items()}
    except (ValueError, RecursionError) as error:
        if is_ours or (is_toml and _LINE.search(top_of(file))):
            raise InputError(f"{file.source} cannot be read: {str(error)[:200]}.") from None
        return False
    has_ours = any(other.path.name.lower() == "stock.toml" for other in findings.files)
    if not is_ours and (has_ours or not settings.keys() & _KEYS):
        findings.pass_over(file.source, "another program's settings")
        return True
    if findings.facts.toml:
        raise InputError(
            f"{findings.facts.toml} and {file.source} both describe a stock; give the files of one "
            "stock only."
        )
    if unknown := sorted(settings.keys() - _KEYS):
        listed = ", ".join(map(quoted, unknown[:6]))
        findings.interview.note(f"{file.source}: {listed} is not a setting, and is not used.")
    try:
        age = Interview.of({"recruitment_age": settings.pop("recruitment_age", None)}).answers
    except InputError as error:
        raise InputError(f"{file.source}: {error}") from None
    findings.facts.recruitment_age = age.get("recruitment_age")
    findings.facts.description |= settings
    findings.facts.toml = file.source
    return True
