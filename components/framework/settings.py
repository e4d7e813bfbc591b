"""Settings, from environment variables that start with CODSCOPE_."""

import os
import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import quote, urlsplit

from platformdirs import user_data_path

from model.core.errors import InputError, quoted
from model.scenario.parameter import Parameter, read_strictly

MEGABYTE = 1_000_000
ROOT = Path(__file__).resolve().parents[2]
"""Where the code is: a checkout, or the folder that packages are installed in."""

_NUMBERS_AND_SWITCHES = (
    Parameter("CODSCOPE_CACHE_MB", "", "", 256, 0, 1_000_000),
    Parameter("CODSCOPE_UPLOADS", "", "", True),
    Parameter("CODSCOPE_UPLOADS_MB", "", "", 500.0, 0, 1_000_000, fractions=True),
    Parameter("CODSCOPE_JOB_QUEUE", "", "", 6, 0, 100),
)


@dataclass(frozen=True)
class Settings:
    home: Path
    """Absolute, so that it means the same in every process."""
    stray_home: Path | None
    """Where release 1.0's job process put uploads when CODSCOPE_HOME was a relative path."""
    prefix: str
    """The sub-path that a proxy serves Codscope under, with a slash at each end."""
    public_url: str
    """The address for links that others will open, with a closing slash. Empty if none is set."""
    frame_ancestors: str
    cache_bytes: int
    uploads: bool
    uploads_bytes: int
    job_queue: int
    """Long jobs that may wait in each worker, beside the one that runs."""
    environment: Mapping[str, str]
    """Variables that give another process these same settings, wherever it starts."""


def _public_url(text: str, prefix: str) -> str:
    """With no path of its own it takes the prefix."""
    if not text:
        return ""
    if "@" in text:  # not quoted, since it may hold a password
        raise InputError("CODSCOPE_PUBLIC_URL: the address must not hold a user name or a password.")
    try:
        parts = urlsplit(text)
        host = parts.netloc.lower().encode("idna").decode()
        is_plain = (
            parts.scheme in ("http", "https")
            and parts.port != 0
            and re.fullmatch(r"(\w[\w.-]*|\[[0-9a-f:.]+\])(:\d+)?", host)
            and re.fullmatch(r"[\w/.~%-]*", parts.path)
            and not re.search(r"[?#\s]", text)
        )
    except ValueError:
        is_plain = False
    if not is_plain:
        raise InputError(
            f"CODSCOPE_PUBLIC_URL: {quoted(text)} is not a plain address such as https://school.example/cod/."
        )
    path = quote(parts.path.rstrip("/"), safe="/%")
    return f"{parts.scheme}://{host}{f'{path}/' if path else prefix}"


def read_settings() -> Settings:
    given = {name: value for name, value in os.environ.items() if name.startswith("CODSCOPE_") and value}
    values = read_strictly(_NUMBERS_AND_SWITCHES, given)
    prefix = "/" + "".join(f"{part}/" for part in given.get("CODSCOPE_PREFIX", "").split("/") if part)
    if not re.fullmatch(r"[\w/.~-]+", prefix, re.ASCII):
        raise InputError(f"CODSCOPE_PREFIX: {quoted(prefix)} is not a plain path such as /cod/.")
    ancestors = given.get("CODSCOPE_FRAME_ANCESTORS", "*")
    if not re.fullmatch(r"[\w*':/. -]+", ancestors, re.ASCII):
        raise InputError(f"CODSCOPE_FRAME_ANCESTORS: {quoted(ancestors)} is not a list of origins.")
    named = Path(given.get("CODSCOPE_HOME") or user_data_path("codscope", appauthor=False))
    home = Path(os.path.expanduser(named)).resolve()  # noqa: PTH111  (Path's raises for an unknown user)
    stray = Path(given.get("CODSCOPE_STRAY_HOME") or ROOT / named).resolve()
    return Settings(
        home=home,
        stray_home=None if stray == home else stray,
        prefix=prefix,
        public_url=_public_url(given.get("CODSCOPE_PUBLIC_URL", "").strip(), prefix),
        frame_ancestors=ancestors,
        cache_bytes=values["CODSCOPE_CACHE_MB"] * MEGABYTE,
        uploads=values["CODSCOPE_UPLOADS"],
        uploads_bytes=int(values["CODSCOPE_UPLOADS_MB"] * MEGABYTE),
        job_queue=values["CODSCOPE_JOB_QUEUE"],
        environment=given | {"CODSCOPE_HOME": str(home), "CODSCOPE_STRAY_HOME": str(stray)},
    )
