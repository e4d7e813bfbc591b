"""Says what was passed over, so that no number is dropped in silence."""

from model.core.errors import InputError, quoted
from model.importing.findings import Findings
from model.importing.origin import Origin

_MOST_NAMED, _MOST_NOTES = 12, 12
_HEADER_ADVICE = "; one needs a header with year or age and names such as SSB, recruits, N, F, M or weight"


def _listed(names: list[str], most: int = _MOST_NAMED) -> str:
    return ", ".join(names[:most]) + (f" and {len(names) - most} more" if len(names) > most else "")


def _not_used(sources: list[Origin], reason: str) -> str:
    if len(sources) == 1:
        return f"{sources[0]} is not used ({reason})."
    return f"{_listed([quoted(source.key) for source in sources])} are not used ({reason})."


def leftovers(findings: Findings) -> list[str]:
    """A sentence for each table's unknown columns, and one for each reason to pass over something."""
    columns: dict[Origin, list[str]] = {}
    by_reason: dict[str, list[Origin]] = {}
    for one in findings.passed_over:
        if one.reason:
            by_reason.setdefault(one.reason, []).append(one.source)
        else:
            columns.setdefault(one.source.table, []).append(quoted(one.source.parts[-1][1]))
    of_columns = [
        f"{table}: these columns are not used: {_listed(names)}." for table, names in columns.items()
    ]
    others = [_not_used(sources, reason) for reason, sources in by_reason.items()]
    is_cut = max(len(of_columns), len(others)) > _MOST_NOTES
    return [
        *of_columns[:_MOST_NOTES],
        *others[:_MOST_NOTES],
        *["Still more tables or columns are not used."] * is_cut,
    ]


def note_leftovers(findings: Findings) -> None:
    interview = findings.interview
    for sentence in leftovers(findings):
        interview.note(sentence)
    if unknown := sorted(interview.roles.keys() - interview.roles_used):
        interview.note(f"No table or column is called {quoted(unknown[0])}, so its role is not used.")


def refusal(what_is_missing: str, findings: Findings) -> InputError:
    """What is missing may be among what was passed over, so the likeliest of that is named."""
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
        hint = _not_used([first.source], first.reason)
    elif not first.reason:
        columns = [quoted(one.source.parts[-1][1]) for one in over if not one.reason]
        hint = f"Columns that are not recognised: {_listed(columns, 6)}."
    else:
        return InputError(
            f"{what_is_missing} Not used: {_listed([quoted(one.source.key) for one in over], 5)}."
        )
    if first.shape and not findings.names_flags:
        hint += " Say what it holds in the list of what was passed over."
    elif first.shape:
        example = f"{first.source.key}={'n' if first.shape == 'by age' else 'ssb'}"
        hint += f" Say what it holds with --roles, as in {quoted(example, 150)}."
    return InputError(f"{what_is_missing} {hint}")
