"""From bytes to text."""

import codecs
import re

_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_SAMPLE = 100_000


def decode(content: bytes, told: str | None = None) -> tuple[str, str | None]:
    """The text; and the encoding, where it had to be guessed."""
    top = content[:200]
    encoding = next((name for mark, name in _BYTE_ORDER_MARKS.items() if top.startswith(mark)), "utf-8")
    if encoding == "utf-8" and top.count(0) > len(top) / 4:
        encoding = "utf-16-be" if top[::2].count(0) > top[1::2].count(0) else "utf-16-le"
    try:
        return content.decode(encoding), None
    except UnicodeError:
        guess = (told or _code_page(content[:_SAMPLE])) if encoding == "utf-8" else encoding
        return content.decode(guess, errors="replace"), guess


def _code_page(sample: bytes) -> str:
    """A rough guess is enough: digits are the same in all of these, and the user can name another."""
    as_utf8 = sample.decode(errors="replace")
    damaged = as_utf8.count("\ufffd")
    if sum(not letter.isascii() for letter in as_utf8) - damaged >= damaged:
        return "utf-8"
    return "cp1251" if re.search(rb"[\xc0-\xff]{4}", sample) else "cp1252"
