"""A folder of saved pages that share their scripts and lead to one another: a site for any file server."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import replace
from html import escape
from pathlib import Path
from tempfile import TemporaryDirectory

from components.framework.settings import MEGABYTE
from components.offline.document import saved_page
from components.offline.entries import INDEX, Entry, index_body, menu_of
from components.offline.shell import SHARED_FILES, SITE_MARK, linked_shell, shared_files
from model.core.errors import InputError, quoted
from model.core.progress import Progress, no_progress, part_of

LARGEST_PAGE = 4 * MEGABYTE
"""With the scripts and styles that it loads."""
_FINEST_INTERVALS = 20  # half a single file's, since a site has some fifty pages; tasks keep theirs
_HEAD_BYTES = 1000  # a page's mark stands within these


def write_site(folder: Path, entries: Sequence[Entry], progress: Progress = no_progress) -> int:
    """Gives its size in bytes. It replaces an earlier site there, once it is whole, and no other file."""
    try:
        earlier = _earlier_site(folder, [INDEX, *(entry.file for entry in entries)])
        folder.mkdir(parents=True, exist_ok=True)
        with TemporaryDirectory(prefix=".partial-", dir=folder) as scratch:
            sizes = {
                name: (Path(scratch) / name).write_bytes(made) for name, made in _files(entries, progress)
            }
            for name in sizes:
                (Path(scratch) / name).replace(folder / name)
        for name in earlier - sizes.keys():
            (folder / name).unlink()
    except OSError as error:
        raise InputError(
            f"Cannot write to the folder {quoted(str(folder), 200)}: {error.strerror}."
        ) from None
    return sum(sizes.values())


def _files(entries: Sequence[Entry], progress: Progress) -> Iterator[tuple[str, bytes]]:
    shared = shared_files()
    shell = linked_shell(shared, LARGEST_PAGE)
    routes = escape(json.dumps([entry.route for entry in entries], separators=(",", ":")))
    linked = replace(shell, head=f'{shell.head}\n<meta name="codscope-pages" content="{routes}">')
    for done, entry in enumerate(entries):
        share = part_of(progress, done / len(entries), (done + 1) / len(entries))
        report = _naming(share, f"Page {done + 1} of {len(entries)}: {entry.file}")
        report(0, "")
        intervals = shell.finest_intervals if entry.kind == "task" else _FINEST_INTERVALS
        own = replace(linked, menu=menu_of(entry, entries), finest_intervals=intervals)
        try:
            content = saved_page(entry.screens(), own, "/", report)
        except InputError as error:
            raise InputError(f"{entry.file}: {error}") from None
        yield entry.file, content
    yield from ((name, text.encode()) for name, text in shared.items())
    yield INDEX, replace(shell, scripts="").around(index_body(entries), "Lessons and stocks")


def _naming(progress: Progress, activity: str) -> Progress:
    return lambda share, _: progress(share, activity)


def _earlier_site(folder: Path, pages: Sequence[str]) -> set[str]:
    """The names of its files. Refuses a folder in which a page would replace somebody else's."""
    ours = {path.name for path in folder.glob("*.html") if _is_ours(path)}
    if ours:
        ours.update(name for name in SHARED_FILES if (folder / name).exists())
    for name in (*pages, *SHARED_FILES):
        if name not in ours and (folder / name).exists():
            raise InputError(
                f"The folder {quoted(str(folder), 200)} already has a file {name} that is no part of a "
                "Codscope site. Choose a new folder."
            )
    return ours


def _is_ours(path: Path) -> bool:
    if not path.is_file():
        return False
    with path.open("rb") as file:
        return SITE_MARK.encode() in file.read(_HEAD_BYTES)
