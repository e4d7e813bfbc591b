"""Users' text, made safe to set among our own words."""

import re
from typing import Any

_BREAKS = re.compile(r"[\t-\r\x1c-\x1f\x85\u2028\u2029]+")
_NONCHARACTERS = "".join(f"{chr(plane << 16 | 0xFFFE)}{chr(plane << 16 | 0xFFFF)}" for plane in range(17))
_UNSAFE = re.compile(
    r"[\x00-\x1f\x7f-\x9f"  # controls, which a terminal obeys
    r"\u061c\u200e\u200f\u202a-\u202e\u2066-\u206f"  # marks that turn the direction of what follows
    r"\u200b\u2060\ufeff\ufff9-\ufffb"  # invisible; the joiners stay, since Persian and emoji need them
    rf"\ud800-\udfff\ufdd0-\ufdef{_NONCHARACTERS}]"  # no characters at all, which XML or UTF-8 refuses
)


def clean_text(text: str) -> str:
    """On one line, and with nothing that acts on the text around it. Every script's letters stay."""
    return text if text.isprintable() else _UNSAFE.sub("", _BREAKS.sub(" ", text))


def clean_texts(value: Any) -> Any:
    """Parsed JSON or TOML with `clean_text` applied throughout."""
    if isinstance(value, str):
        return clean_text(value)
    if isinstance(value, dict):
        return {clean_texts(name): clean_texts(inner) for name, inner in value.items()}
    is_numbers = isinstance(value, list) and value and isinstance(value[0], float)
    return [clean_texts(inner) for inner in value] if isinstance(value, list) and not is_numbers else value
