"""The two trees of code that are compared: the last release, from git's history, and this one."""

import compileall
import subprocess
from dataclasses import dataclass
from pathlib import Path

from benchmarks.server import ROOT, Server
from model.editions import LATEST

RELEASE, RELEASED_EDITION = "1310310", 3


@dataclass(frozen=True)
class Tree:
    name: str
    code: Path
    scratch: Path
    edition: int
    """Its newest, which is what its visitors get."""

    def server(self, name: str, **environment: str) -> Server:
        return Server(self.scratch / f"{self.name}-{name}", 2, self.code, None, **environment)


def both_trees(scratch: Path) -> tuple[Tree, Tree]:
    (code := scratch / "release").mkdir()
    archive = subprocess.run(["git", "archive", RELEASE], cwd=ROOT, check=True, stdout=subprocess.PIPE)
    subprocess.run(["tar", "-x"], cwd=code, input=archive.stdout, check=True)
    for folder in (tree / name for tree in (code, ROOT) for name in ("components", "model")):
        compileall.compile_dir(folder, quiet=1)
    return Tree("release", code, scratch, RELEASED_EDITION), Tree("current", ROOT, scratch, LATEST)
