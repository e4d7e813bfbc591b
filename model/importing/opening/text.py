"""A file as text, where it is one."""

from model.importing.answers import Question
from model.importing.files import File
from model.importing.findings import Findings
from model.importing.opening.encodings import decode

_BINARY = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"%PDF", b"\x1f\x8b", b"BZh", b"\xfd7zXZ", b"\x89PNG")


def plain_text(file: File, encoding: str | None = None) -> tuple[str, str | None]:
    """With plain newlines, and empty for what is no text; and the encoding, where it had to be guessed."""
    if file.content.startswith(_BINARY):
        return "", None
    text, guessed = decode(file.content, encoding)
    text = text.replace("\ufeff", "").rstrip("\x00\x1a")
    if "\x00" in text:
        return "", None
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n"), guessed


def top_of(file: File, size: int = 4000) -> str:
    """Enough of the text to tell its format by."""
    return plain_text(File(file.name, file.content[:size]))[0]


def text_of(file: File, findings: Findings) -> str:
    """For a file that is going to be used. A guess at its encoding is reported."""
    text, assumed = plain_text(file, findings.interview.answers.get("encoding"))
    if assumed:
        doubt = (
            f"{file.source} is not clean UTF-8; {assumed} is assumed, which can garble names but no number."
        )
        findings.interview.ask(Question("encoding", doubt), assume=assumed)
    findings.allowance.spend("lines", text.count("\n"))
    return text
