"""`python -m tests.release.record EDITION CHECKOUT` writes that checkout's answers to the edition's cases."""

import json
import os
import sys
import tempfile
from importlib import import_module

from tests.release.asking import HERE, compact

if __name__ == "__main__":
    edition, checkout = sys.argv[1:]
    groups = import_module(f"tests.release.edition_{edition}").CASES
    sys.path.insert(0, checkout)
    (folder := HERE / f"edition-{edition}").mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as os.environ["CODSCOPE_HOME"]:
        for group, cases in groups.items():
            lines = [
                f"{json.dumps(name)}:{json.dumps(compact(ask()), separators=(',', ':'))}"
                for name, ask in cases.items()
            ]
            (folder / f"{group}.json").write_text("{\n" + ",\n".join(lines) + "\n}\n")
    assert sys.modules["model"].__file__.startswith(checkout)
