"""Where a table or a column came from."""

import re
from dataclasses import dataclass

from model.core.errors import quoted
from model.core.text import clean_text


@dataclass(frozen=True)
class Origin:
    file: str
    parts: tuple[tuple[str, str], ...] = ()
    """The way in from the file, such as ("sheet", "N") and then ("column", "SSB")."""

    def within(self, kind: str, name: str) -> "Origin":
        return Origin(self.file, (*self.parts, (kind, name[:60])))

    @property
    def table(self) -> "Origin":
        """Without its column."""
        return Origin(self.file, tuple(part for part in self.parts if part[0] != "column"))

    @property
    def key(self) -> str:
        """How `--roles` names it: `book.xlsx:Summary:SSB`."""
        return as_key(":".join([self.file, *(name for _, name in self.parts)]))

    def __str__(self) -> str:
        return ", ".join([quoted(self.file), *(f"{kind} {quoted(name)}" for kind, name in self.parts)])


def as_key(text: str) -> str:
    """Without the marks that part one role from the next, or anything that cannot be typed."""
    return re.sub(r"[;=\s]+", " ", clean_text(text)).strip()
