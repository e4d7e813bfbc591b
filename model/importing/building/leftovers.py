"""Says what was passed over, so that no number is dropped in silence."""

from model.core.errors import InputError, quoted
from model.importing.findings import Findings
from model.importing.origin import Origin
from model.importing.quantities import QUANTITIES, labels

_MOST_NAMED, _MOST_COLUMNS = 8, 16
_HEADER_ADVICE = "; one needs a header with year or age and names such as SSB, recruits, N, F, M or weight"


def _listed(names: list[str], most: int = _MOST_NAMED) -> str:
    return ", ".join(names[:most]) + (f" and {len(names) - most} more" if len(names) > most else "")


def leftovers(findings: Findings) -> list[str]:
    """A sentence for the columns and one for the rest, each with what is likeliest to be missed first."""
    used = {found.source.table for found in findings.series.values()}
    over = sorted(
        findings.passed_over,
        key=lambda one: (one.shape != "matrix column", one.source.table not in used, not one.is_suspect),
    )
    columns: dict[Origin, list[str]] = {}
    unknown = [one.source for one in over if not one.reason]
    for source in unknown[:_MOST_COLUMNS]:
        columns.setdefault(source.table, []).append(quoted(source.parts[-1][1], 40))
    of_columns = "; ".join(f"{', '.join(names)} of {table}" for table, names in columns.items())
    of_columns += f"; and {len(unknown) - _MOST_COLUMNS} more" if len(unknown) > _MOST_COLUMNS else ""
    others = [one for one in over if one.reason]
    # A reason is given where the user may want to act on it.
    names = [
        quoted(one.source.key, 120) + (f" ({one.reason[:200]})" if one.is_suspect else "") for one in others
    ]
    of_others = f"{_listed(names)} are not used."
    if len(others) == 1:
        of_others = f"{others[0].source} is not used ({others[0].reason[:200]})."
    return [
        *([f"These columns are not used: {of_columns}."] if unknown else []),
        *([of_others] if others else []),
    ]


def note_leftovers(findings: Findings) -> None:
    interview = findings.interview
    for sentence in leftovers(findings):
        interview.note(sentence)
    if unknown := sorted(interview.roles.keys() - interview.roles_used):
        interview.note(f"No table or column is called {quoted(unknown[0])}, so its role is not used.")


def refusal(what_is_missing: str, missing: list[str], findings: Findings) -> InputError:
    """What is missing may be among what was passed over, so the likeliest of that is named. Which of it
    holds what is never guessed."""
    over = sorted(findings.passed_over, key=lambda one: (not one.is_suspect, bool(one.reason)))
    if not over:
        return InputError(what_is_missing)
    first = over[0]
    if not findings.offers and not any(one.shape for one in over):
        advice = _HEADER_ADVICE * first.reason.startswith("no table")
        is_whole = first.reason.startswith(str(first.source.table))
        return InputError(
            f"{first.reason}." if is_whole else f"{first.source} cannot be used: {first.reason}{advice}."
        )
    if first.is_suspect:
        hint = f"{first.source} is not used ({first.reason})."
    elif not first.reason:
        columns = [quoted(one.source.parts[-1][1]) for one in over if not one.reason]
        hint = f"Columns that are not recognised: {_listed(columns, 6)}."
    else:
        return InputError(
            f"{what_is_missing} Not used: {_listed([quoted(one.source.key) for one in over], 5)}."
        )
    fitting = [name for name in missing if first.shape == ("by age" if QUANTITIES[name].by_age else "yearly")]
    if fitting and findings.names_flags:
        kind = "COLUMN" if first.source != first.source.table else "TABLE"
        example = f"{kind}={QUANTITIES[fitting[0]].role}"
        hint += f" If a {kind.lower()} holds {labels(fitting[:1])}, say which with --roles {quoted(example)}."
    elif fitting:
        hint += " If it is among what was passed over, say so in that list."
    return InputError(f"{what_is_missing} {hint}")
