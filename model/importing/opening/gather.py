"""Gathers files, folders and zips into named bytes, within the limits."""

import bz2
import io
import lzma
import zipfile
from collections.abc import Iterable, Iterator
from copy import copy
from itertools import islice
from pathlib import Path, PurePosixPath

from model.core.errors import InputError, quoted
from model.importing.files import File
from model.importing.opening.limits import LZMA_MEMORY, Allowance
from model.importing.opening.taf import TABLE_FOLDERS, working_folder

NO_TABLES: tuple[str, ...] = (".png", ".jpg", ".jpeg", ".gif", ".svg", ".tif", ".tiff", ".eps")
NO_TABLES += (".html", ".docx", ".pptx")
NO_TABLES += (".pdf", ".r", ".rmd", ".py", ".exe", ".dll", ".so", ".o", ".ss", ".ss_new", ".cor", ".hes")
NO_TABLES += ("compreport.sso", "covar.sso", "echoinput.sso", "forecast-report.sso")
"""Pictures, documents, programs and their bulky working files. They are listed, but never opened."""
_DEEPEST = 3
_MOST_ENTRIES = 5000


def _is_clutter(name: str) -> bool:
    path = PurePosixPath(name)
    return (
        path.name.startswith((".", "~$"))
        or bool({"__MACOSX", ".git"} & set(path.parts))
        or path.name.lower() in ("thumbs.db", "desktop.ini")
    )


def is_unneeded(name: str) -> bool:
    return name.endswith("/") or name.lower().endswith(NO_TABLES)


def _inside(folder: Path, depth: int = 0) -> list[Path]:
    """Its files, and its other folders unopened. Only TAF's folders are entered, or all if it has no file."""
    entries = sorted(path for path in islice(folder.iterdir(), _MOST_ENTRIES) if not _is_clutter(path.name))
    found = [path for path in entries if path.is_file()]
    folders = [path for path in entries if path.is_dir()]
    is_taf = any(path.name.lower() == "output" for path in folders)
    is_bare = all(is_unneeded(path.name) or path.suffix.lower() == ".md" for path in found)
    for path in folders:
        enters = depth < _DEEPEST and (path.name.lower() in TABLE_FOLDERS if is_taf else is_bare)
        found += _inside(path, depth + 1) if enters and len(found) < _MOST_ENTRIES else [path]
    return found


def read_paths(paths: Iterable[Path]) -> list[File]:
    files, allowance = [], Allowance()
    for given in paths:
        try:
            inside = {given.name: given}
            if given.is_dir():
                inside = {
                    p.relative_to(given).as_posix() + ("/" if p.is_dir() else ""): p for p in _inside(given)
                }
            if all(name.endswith("/") for name in inside):
                raise InputError(f"{quoted(given, 200)} holds no files.")
            for name, path in inside.items():
                if is_unneeded(name):
                    path.stat()  # a path that does not exist is an error, whatever it is called
                    files.append(File(name, b""))
                    continue
                with path.open("rb") as stream:
                    files.append(File(name, stream.read(allowance.left("bytes") + 1)))
                allowance.spend("bytes", len(files[-1].content))
                allowance.spend("files")
        except OSError as error:
            raise InputError(f"Cannot read {quoted(given, 200)}: {error.strerror}.") from None
    return files


def unpacked(files: list[File], allowance: Allowance) -> list[File]:
    """Zips give way to their members. A workbook stays whole, but counts at its unpacked size."""
    found: list[File] = []
    for file in [one for one in files if not _is_clutter(one.name)] or files:
        try:
            found += _unpack(file, allowance, inside_zip=False)
        except InputError:
            raise
        except Exception:  # zipfile and its decompressors raise many kinds
            raise InputError(f"{file.source} is a damaged or password-protected zip or workbook.") from None
    return found


def _unpack(file: File, allowance: Allowance, inside_zip: bool) -> Iterator[File]:
    if is_unneeded(file.name):
        yield File(file.name, b"")
        return
    if not file.is_zip:
        allowance.spend("bytes", 0 if inside_zip else len(file.content))
        allowance.spend("files")
        yield file
        return
    if file.content.count(b"PK\x01\x02") > _MOST_ENTRIES:  # the mark of each entry in a zip's directory
        raise InputError(f"{file.source} holds over {_MOST_ENTRIES:,} files, which is the limit.")
    with zipfile.ZipFile(io.BytesIO(file.content)) as archive:
        members = [one for one in archive.infolist() if not one.is_dir()]
        names = [one.filename for one in members]
        if {"[Content_Types].xml", "mimetype"} & set(names):
            allowance.spend("bytes", sum(one.file_size for one in members))
            allowance.spend("files")
            yield file
            return
        if inside_zip:
            raise InputError(f"{file.source} is a zip inside a zip; unpack it first.")
        is_taf = any("output" in PurePosixPath(name.lower()).parts[:-1] for name in names)
        unopened = {folder for name in names if is_taf and (folder := working_folder(name))}
        yield from (File(folder, b"") for folder in sorted(unopened))
        for one in members:
            if _is_clutter(one.filename) or (is_taf and working_folder(one.filename)):
                continue
            size = 0 if is_unneeded(one.filename) else one.file_size
            allowance.spend("bytes", size)
            yield from _unpack(File(one.filename, member(archive, one, size)), allowance, inside_zip=True)


def member(archive: zipfile.ZipFile, one: zipfile.ZipInfo, size: int) -> bytes:
    """At most `size` bytes. zipfile itself holds to that only for the usual method of compression."""
    if one.compress_type not in (zipfile.ZIP_BZIP2, zipfile.ZIP_LZMA):
        with archive.open(one) as stream:
            return stream.read(size)
    stored = copy(one)
    stored.compress_type, stored.file_size = zipfile.ZIP_STORED, one.compress_size
    del stored.CRC
    packed = archive.read(stored)
    if one.compress_type == zipfile.ZIP_BZIP2:
        return bz2.BZ2Decompressor().decompress(packed, size)
    # A zip keeps LZMA's five bytes of settings after four of its own, and leaves out the size.
    alone = packed[4:9] + b"\xff" * 8 + packed[9:]
    return lzma.LZMADecompressor(lzma.FORMAT_ALONE, LZMA_MEMORY).decompress(alone, size)
