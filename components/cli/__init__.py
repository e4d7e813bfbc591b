"""The `codscope` command: how it starts, and how it ends when something goes wrong."""

import codecs
import errno
import os
import sys
import unicodedata
from contextlib import suppress
from typing import NoReturn, TextIO

import click

from components.cli.interrupts import ctrl_c_deferred

_WRITE_ERRORS = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG, errno.EIO, errno.EBADF)
_CLOSED_PIPE = errno.EINVAL if sys.platform == "win32" else errno.EPIPE
_PLAIN_SIGNS = {
    "−": "-",
    "–": "-",
    "‐": "-",
    "‑": "-",
    "≥": ">=",
    "≤": "<=",
    "→": "->",
    "×": "x",
    "°": "deg ",
}


def main() -> None:
    """Bad input, or output that cannot be written, is one sentence on standard error and exit status 2."""
    try:
        _run()
    except click.ClickException as error:
        _refuse(error.format_message())
    except (click.Abort, KeyboardInterrupt):
        sys.exit(130)
    except OSError as error:
        _discard(sys.stdout)
        if error.filename is None and error.errno in _WRITE_ERRORS:
            _refuse(f"Cannot write the output: {error.strerror}.")
        if error.filename is not None or error.errno != _CLOSED_PIPE:  # as in `codscope project | head`
            _refuse(f"Codscope could not finish: {error}.")


def _run() -> None:
    # An import that is interrupted may swallow Ctrl-C, or report it as an error.
    with ctrl_c_deferred():
        from components.cli.commands import codscope
        from model.core.errors import InputError

    codecs.register_error("plain", _plain_signs)
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="plain")
    try:
        # On Windows click expands wildcards, but only in arguments that it reads for itself.
        codscope.main(prog_name="codscope", standalone_mode=False)
    except InputError as error:
        _refuse(str(error))


def _plain_signs(error: UnicodeError) -> tuple[str, int]:
    """For output in a code page that lacks a sign, as Windows's 1252 lacks − and γ."""
    assert isinstance(error, UnicodeEncodeError)
    sign = error.object[error.start]
    if (name := unicodedata.name(sign, "")).startswith("GREEK"):
        return name.split()[-1].lower(), error.start + 1
    nearest = unicodedata.normalize("NFKD", sign).encode("ascii", "ignore").decode()
    if name.startswith("SUPERSCRIPT"):
        nearest = f"^{nearest}"
    return _PLAIN_SIGNS.get(sign) or nearest or "?", error.start + 1


def _refuse(sentence: str) -> NoReturn:
    try:
        click.echo(sentence, err=True)
    except OSError:
        _discard(sys.stderr)
    sys.exit(2)


def _discard(stream: TextIO | None) -> None:
    """Or Python would try again to write what the stream holds as it exits, and report that too."""
    with suppress(OSError):
        if stream:
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
