"""A file as text, where it is one."""

from model.importing.answers import Question
from model.importing.files import File
from model.importing.findings import Findings


def _plain(text: str) -> str:
    """With plain newlines, and empty for what is no text."""
    text = text.replace("\ufeff", "").rstrip("\x00\x1a")
    return "" if "\x00" in text else text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def top_of(file: File, size: int = 4000) -> str:
    """Enough of the text to tell its format by."""
    return _plain(file.decoded[0][:size])


def text_of(file: File, findings: Findings) -> str:
    """For a file that is going to be used. A code page is only a guess, so the user may name another."""
    text, encoding = file.decoded
    if encoding.startswith(("cp", "mac")):
        doubt = f"{file.source} is not UTF-8; {encoding} is assumed, which can garble names but no number."
        text = file.content.decode(findings.interview.ask(Question("encoding", doubt), encoding), "replace")
    findings.allowance.spend("lines", (text := _plain(text)).count("\n"))
    return text
