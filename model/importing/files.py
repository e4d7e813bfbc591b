"""A file as the readers get it: a name and its bytes."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import PurePosixPath

from charset_normalizer import from_bytes

from model.importing.origin import Origin

_ENCODINGS = ["ascii", "utf_8", "utf_16", "utf_16_le", "utf_16_be", "utf_32", "cp1252", "cp1251", "mac_roman"]
_BINARY = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"%PDF", b"\x1f\x8b", b"BZh", b"\xfd7zXZ", b"\x89PNG")


@dataclass(frozen=True)
class File:
    name: str
    """With the folders that lead to it, where it came from a folder or a zip."""
    content: bytes
    first_row: int = 1
    """The number that messages give its first line: 0 where that is a header which we have added."""
    units: tuple[tuple[str, str], ...] = ()
    """For typed rows: the units that the page has stated, by the names of their answers."""

    @property
    def path(self) -> PurePosixPath:
        return PurePosixPath(self.name.replace("\\", "/"))

    @property
    def source(self) -> Origin:
        return Origin(self.name)

    @cached_property
    def decoded(self) -> tuple[str, str]:
        """The text and its encoding. Both are empty for what is no text."""
        if self.content.startswith(_BINARY):
            return "", ""
        # A table is messier than prose, so no encoding is ruled out for that.
        match = from_bytes(self.content, cp_isolation=_ENCODINGS, threshold=1.0).best()
        return (str(match), match.encoding) if match else ("", "")

    @property
    def is_zip(self) -> bool:
        """True of an xlsx workbook too."""
        return self.content.startswith(b"PK\x03\x04")

    @property
    def is_json(self) -> bool:
        return self.content[:100].lstrip(b"\xef\xbb\xbf \t\r\n").startswith(b"{")
