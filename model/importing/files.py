"""A file as the readers get it: a name and its bytes."""

from dataclasses import dataclass
from pathlib import PurePosixPath

from model.importing.origin import Origin


@dataclass(frozen=True)
class File:
    name: str
    """With the folders that lead to it, where it came from a folder or a zip."""
    content: bytes

    @property
    def path(self) -> PurePosixPath:
        return PurePosixPath(self.name.replace("\\", "/"))

    @property
    def source(self) -> Origin:
        return Origin(self.name)

    @property
    def is_zip(self) -> bool:
        """True of an xlsx workbook too."""
        return self.content.startswith(b"PK\x03\x04")

    @property
    def is_json(self) -> bool:
        return self.content[:100].lstrip(b"\xef\xbb\xbf \t\r\n").startswith(b"{")
