"""A hash of the code, so that no result and no open page outlives the code that made it."""

import hashlib

from components.framework.settings import ROOT

_FILES = {"components": "*.py", "model": "*.py", "data": "*.json", "assets": "*.*"}


def _hash() -> str:
    paths = [path for folder, pattern in _FILES.items() for path in sorted((ROOT / folder).rglob(pattern))]
    digest = hashlib.sha256()
    for path in filter(lambda path: path.is_file(), paths):
        digest.update(path.read_bytes())
    return digest.hexdigest()[:16]


CODE_VERSION = _hash()
"""Taken as the code loads. Any later, an upgrade on disk could lend its hash to the old code's results."""
