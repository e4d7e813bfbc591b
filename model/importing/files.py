"""Gathers files, folders and zips into named bytes, within the size limit."""

import io
import zipfile
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from model.core.errors import InputError, quoted
from model.importing.opening.encodings import decode

LARGEST_BYTES, MOST_FILES = 20_000_000, 200
TOO_LARGE = (
    f"The files are larger than {LARGEST_BYTES // 1_000_000} MB in all (unpacked), which is the limit."
)
_FOREIGN = {
    b"\xd0\xcf\x11\xe0": "an old or encrypted Excel file",
    b"%PDF": "a PDF",
    b"\x1f\x8b": "a gzip or R data file",
}


@dataclass(frozen=True)
class File:
    name: str
    content: bytes

    @property
    def path(self) -> PurePosixPath:
        return PurePosixPath(self.name.replace("\\", "/"))

    @property
    def is_zip(self) -> bool:
        """True of an xlsx workbook too."""
        return self.content.startswith(b"PK\x03\x04")

    def text(self, encoding: str | None = None) -> tuple[str, str | None]:
        """With plain newlines; and the encoding, where it had to be guessed."""
        for start, kind in _FOREIGN.items():
            if self.content.startswith(start):
                raise InputError(f"{quoted(self.name)} is {kind}; save its tables as xlsx or CSV.")
        text, guessed = decode(self.content, encoding)
        text = text.replace("\ufeff", "").rstrip("\x00\x1a")
        if "\x00" in text:
            raise InputError(f"{quoted(self.name)} is not a text file, a zip or an xlsx workbook.")
        return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n"), guessed


def _is_clutter(name: str) -> bool:
    path = PurePosixPath(name)
    return (
        path.name.startswith((".", "~$"))
        or "__MACOSX" in path.parts
        or path.name.lower() in ("thumbs.db", "desktop.ini")
    )


def read_paths(paths: Iterable[Path]) -> list[File]:
    """A folder gives the files directly in it."""
    files, room = [], LARGEST_BYTES
    for given in paths:
        try:
            inside = (
                sorted(p for p in given.iterdir() if p.is_file() and not _is_clutter(p.name))
                if given.is_dir()
                else [given]
            )
            if not inside:
                raise InputError(f"{quoted(given, 200)} holds no files.")
            for path in inside[: MOST_FILES + 1]:
                with path.open("rb") as stream:
                    files.append(File(path.name, stream.read(room + 1)))
                if (room := room - len(files[-1].content)) < 0:
                    raise InputError(TOO_LARGE)
        except OSError as error:
            raise InputError(f"Cannot read {quoted(given, 200)}: {error.strerror}.") from None
    return files


def unpacked(files: list[File]) -> list[File]:
    """Zips give way to their members. A workbook stays whole, but counts at its unpacked size."""
    room = LARGEST_BYTES

    def unpack(file: File, inside_zip: bool) -> Iterator[File]:
        nonlocal room
        if not file.is_zip:
            room -= 0 if inside_zip else len(file.content)
            yield file
            return
        with zipfile.ZipFile(io.BytesIO(file.content)) as archive:
            members = [one for one in archive.infolist() if not one.is_dir()]
            # zipfile reads no more than a member's stated size, so the statement can be trusted.
            if (room := room - sum(one.file_size for one in members)) < 0:
                raise InputError(TOO_LARGE)
            if any(one.filename in ("[Content_Types].xml", "mimetype") for one in members):
                yield file
            elif inside_zip:
                raise InputError(f"{quoted(file.name)} is a zip inside a zip; unpack it first.")
            else:
                for one in [one for one in members if not _is_clutter(one.filename)][: MOST_FILES + 1]:
                    with archive.open(one) as stream:
                        yield from unpack(File(one.filename, stream.read(one.file_size)), inside_zip=True)

    found: list[File] = []
    for file in files:
        try:
            found += unpack(file, inside_zip=False)
        except InputError:
            raise
        except Exception:  # zipfile and its decompressors raise many kinds
            raise InputError(
                f"{quoted(file.name)} is a damaged or password-protected zip or workbook."
            ) from None
        if room < 0 or len(found) > MOST_FILES:
            raise InputError(
                TOO_LARGE if room < 0 else f"There are more than {MOST_FILES} files, which is the limit."
            )
    return found
