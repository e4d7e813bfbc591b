"""What the browser sends with each job: files, answers, and perhaps the stock to update."""

import base64
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from components.pages.own_data.form import LIFE_HISTORY, ROLE, TYPED_ROWS, UPDATED_STOCK
from model.core.errors import InputError
from model.importing.answers import ANSWERS
from model.importing.files import File

_MOST_ENTRIES, _LONGEST, _LONGEST_TYPED = 5000, 200, 100_000


@dataclass(frozen=True)
class Sent:
    files: list[File]
    answers: dict[str, object]
    name: str
    """For a stock that the files do not name."""
    updated_stock: str
    """Its id; none for a new stock."""
    typed_rows: str


def sent(private: Mapping[str, Any]) -> Sent:
    try:
        if len(private["files"]) > _MOST_ENTRIES:
            raise InputError(f"There are over {_MOST_ENTRIES:,} files, which is the limit.")
        files = [
            File(str(one["name"])[-_LONGEST:], base64.b64decode(one["content"], validate=True))
            for one in private["files"]
        ]
        given = {str(name): str(value) for name, value in dict(private.get("answers", {})).items()}
        typed = given.get(LIFE_HISTORY, "").strip().encode()
        chosen = [str(name) for name in private.get("chosen") or [file.name for file in files]]
    except InputError:
        raise
    except (KeyError, TypeError, ValueError):
        raise InputError("The upload arrived damaged; choose the files again.") from None
    rows = given.get(TYPED_ROWS, "").strip() if given.get(UPDATED_STOCK) else ""
    if not (files or rows):
        raise InputError("Choose the files of one stock first.")
    if len(rows) > _LONGEST_TYPED:
        raise InputError(f"The typed rows are over {_LONGEST_TYPED:,} characters long: give them as a file.")
    answers: dict[str, object] = {name: value[:2000] for name, value in given.items() if name in ANSWERS}
    roles = [
        f"{name.removeprefix(ROLE)}={role}" for name, role in given.items() if name.startswith(ROLE) and role
    ]
    if roles:
        answers["roles"] = ";".join(roles[:_LONGEST])
    if typed and not given.get(UPDATED_STOCK):
        files.append(File("the typed life history.csv", typed))
    name = File(chosen[0][:_LONGEST], b"").path.stem if len(chosen) == 1 else "My stock"
    return Sent(files, answers, name, given.get(UPDATED_STOCK, ""), rows)
