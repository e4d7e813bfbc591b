"""The list of what was read and what was passed over, in which a role or a unit can be corrected."""

from collections.abc import Collection

from dash import html
from dash.development.base_component import Component

from components.pages.own_data.form import ROLE
from components.ui.blocks import table
from components.ui.elements import NativeInput, wildcards
from model.core.text import clean_text
from model.importing.answers import ANSWERS
from model.importing.findings import Findings
from model.importing.overview import Line, overview
from model.importing.quantities import QUANTITIES

_MOST_LISTED = 200


def what_was_read(
    findings: Findings, asked: Collection[str], is_open: bool
) -> tuple[list[Component], set[str]]:
    """The tables; and the answers that they have a field for, which are none of those `asked` elsewhere."""
    used, passed_over = overview(findings)
    fields: set[str] = set()
    rows = []
    for line in used[:_MOST_LISTED]:
        unit: Component | str = clean_text(line.unit)
        if line.unit_answer and line.unit_answer not in (*asked, *fields):
            fields.add(line.unit_answer)
            label = ANSWERS[line.unit_answer].label
            unit = NativeInput(
                id=f"unit-{line.unit_answer}",
                type="text",
                placeholder=unit,
                maxLength=200,
                data_answer=line.unit_answer,
                aria_label=label,
            )
        rows.append([_source(line), _role(line, line.read_as), line.years, line.ages, unit])
    header = ["Source", "Read as", "Years", "Ages", "Unit"]
    shown = (
        [table("What was read. Correct any role or unit that is wrong.", header, rows, wordy=True)]
        if rows
        else []
    )
    if passed_over:
        rows = [[_source(line), line.read_as, _role(line, "not used")] for line in passed_over[:_MOST_LISTED]]
        caption = "Not used" if len(rows) == len(passed_over) else f"The first {len(rows)}"
        grid = table(caption, ["Source", "Why", "Read as"], rows, wordy=True)
        shown.append(html.Details([html.Summary(f"Passed over ({len(passed_over):,})"), grid], open=is_open))
    return shown, fields


def _source(line: Line) -> str:
    return clean_text(", ".join([line.source.file, *(f"{kind} {name}" for kind, name in line.source.parts)]))


def _role(line: Line, current: str) -> Component | str:
    if not line.shape:
        return current
    roles = {"plus-group": "the plus group"}
    if line.shape != "matrix column":
        roles = {one.role: one.label for one in QUANTITIES.values() if one.by_age == (line.shape == "by age")}
    # Once a role is chosen, the first option is the way back to what the files say.
    first = "as the files say" if line.is_told else current
    choices = {
        "": first,
        **{role: text for role, text in roles.items() if text != first},
        "ignore": "leave it out",
    }
    return html.Select(
        [html.Option(text, value=role) for role, text in choices.items()],
        **wildcards(data_answer=ROLE + line.source.key, aria_label=f"Role of {line.source.key}"),
    )
