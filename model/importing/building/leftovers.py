"""Says what was passed over, so that no number is dropped in silence."""

from model.core.errors import InputError, quoted
from model.importing.findings import Findings, PassedOver
from model.importing.origin import Origin

_MOST_NAMED, _MOST_NOTES = 12, 12


def _listed(names: list[str]) -> str:
    more = f" and {len(names) - _MOST_NAMED} more" if len(names) > _MOST_NAMED else ""
    return ", ".join(names[:_MOST_NAMED]) + more


def leftovers(findings: Findings) -> list[str]:
    """A sentence for each table's unused columns, and one for each reason to pass over something."""
    columns: dict[Origin, list[str]] = {}
    by_reason: dict[str, list[str]] = {}
    for one in findings.passed_over:
        if one.reason:
            reason = (
                "another table gives the same quantity" if " is taken from " in one.reason else one.reason
            )
            by_reason.setdefault(reason, []).append(str(one.source).replace("', ", "' "))
        else:
            columns.setdefault(one.source.table, []).append(quoted(one.source.parts[-1][1]))
    sentences = [
        f"{table}: these columns are not used: {_listed(names)}." for table, names in columns.items()
    ]
    if len(sentences) > _MOST_NOTES:
        rest = _listed([str(table) for table in columns][_MOST_NOTES:])
        sentences[_MOST_NOTES:] = [f"Some columns are not used in {rest}."]
    others = [
        f"{names[0]} is not used: {reason}."
        if len(names) == 1
        else f"{_listed(names)} are not used; of each, {reason}."
        for reason, names in by_reason.items()
    ]
    if len(others) > _MOST_NOTES:
        others[_MOST_NOTES:] = [f"{len(others) - _MOST_NOTES} more tables are not used."]
    return sentences + others


def note_leftovers(findings: Findings) -> None:
    interview = findings.interview
    for sentence in leftovers(findings):
        interview.note(sentence)
    if unknown := sorted(interview.roles.keys() - interview.roles_used):
        interview.note(f"No table or column is called {quoted(unknown[0])}, so its role is not used.")


def refusal(what_is_missing: str, findings: Findings) -> InputError:
    """What is missing may be among what was passed over, so the likeliest of that is named."""
    over = sorted(findings.passed_over, key=_unlikeliness)
    if not findings.offers and over and not any(one.shape for one in over):
        return InputError(f"{over[0].source} cannot be used: {over[0].reason}.")
    if over and over[0].reason and _unlikeliness(over[0]) < 2:
        what_is_missing += f" {over[0].source} is not used: {over[0].reason}."
    elif columns := [quoted(one.source.parts[-1][1]) for one in over if not one.reason]:
        what_is_missing += f" Columns that are not recognised: {_listed(columns[:6])}."
    elif over:
        what_is_missing += f" Not used: {_listed([str(one.source) for one in over[:5]])}."
    if over and over[0].shape:
        example = f"{over[0].source.key}={'n' if over[0].shape == 'by age' else 'ssb'}"
        what_is_missing += f" Say what one holds with --roles, as in {quoted(example, 150)}."
    return InputError(what_is_missing)


def _unlikeliness(one: PassedOver) -> int:
    if "does not say of what" in one.reason or "is not known" in one.reason:
        return 0
    if "save its tables" in one.reason or "fault" in one.reason or "can be recognised" in one.reason:
        return 1 if one.source.file.lower().endswith((".csv", ".xls", ".xlsx", ".ods", ".tsv", ".pdf")) else 3
    return 2 if not one.reason else 4
