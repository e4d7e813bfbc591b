"""Joins the ES modules in assets/ into one script, and the style sheets into one, as the server starts.

A page then needs one request for each, and nobody needs a build step. The modules keep to a plain part of
the language (named imports and exports, no cycles), where running them in order is all that a browser does.
"""

import re
from graphlib import TopologicalSorter
from pathlib import Path

from components.framework.settings import ROOT

ASSETS = ROOT / "assets"
PLOTLY = ASSETS / "vendor" / "plotly-cartesian.min.js"

_IMPORT = re.compile(r'^import (?:(\{[\w\s,]*\}) from )?"(\.[\w./-]+\.js)";', re.MULTILINE)
_EXPORT = re.compile(r"^export ((?:const|class|function\*?|async function\*?) (\w+))", re.MULTILINE)
_OTHER = re.compile(r"^(?:import|export|await)\b.*", re.MULTILINE)

# A module that fails as it loads is reported, and takes only those that import it down with it.
_LOADER = """"use strict";
const modules = {};
function load(name, run) {
  try { modules[name] = run(); } catch (error) { reportError(error); }
}
"""


def joined_script(assets: Path = ASSETS, entry: str | None = None) -> str:
    """The core, the lane and every feature, or else the one `entry` module, with all that they import."""
    paths = [
        path for folder in ("core", "lane", "features") for path in sorted((assets / folder).rglob("*.js"))
    ]
    wanted = [entry] if entry else [path.relative_to(assets).as_posix() for path in paths]
    linked: dict[str, tuple[list[str], str]] = {}
    for name in wanted:
        if name not in linked:
            linked[name] = _linked(assets / name, assets)
            wanted += linked[name][0]
    order = TopologicalSorter({name: needs for name, (needs, _) in linked.items()}).static_order()
    modules = "".join(f'load("{name}", () => {{\n{linked[name][1]}}});\n' for name in order)
    return f"(() => {{\n{_LOADER}{modules}}})();\n"


def _linked(path: Path, assets: Path) -> tuple[list[str], str]:
    """The modules that this one imports, and its text as the body of a function that returns its exports."""
    needs = []

    def taken(match: re.Match[str]) -> str:
        source = (path.parent / match[2]).resolve()
        if not source.is_file():
            raise ImportError(f"{path.name} imports {match[2]}, which does not exist.")
        needs.append(source.relative_to(assets.resolve()).as_posix())
        names = re.sub(r"\bas\b", ":", match[1] or "{}")
        return f'const {names} = modules["{needs[-1]}"];'

    text = _IMPORT.sub(taken, path.read_text(encoding="utf-8"))
    exports = [name for _, name in _EXPORT.findall(text)]
    text = _EXPORT.sub(r"\1", text)
    if other := _OTHER.search(text):
        raise ImportError(
            f"{path.name} has `{other[0]}`. "
            'Use only `import { a } from "./b.js"`, `export function`, `export const` and `export class`.'
        )
    return needs, f"{text}return {{ {', '.join(exports)} }};\n"


def joined_styles(assets: Path = ASSETS) -> str:
    """base.css, then the others beside it by name, then those in folders. A url() starts from assets/."""
    paths = sorted(assets.rglob("*.css"), key=lambda path: (len(path.parts), path.name != "base.css", path))
    return "\n".join(path.read_text(encoding="utf-8") for path in paths)
