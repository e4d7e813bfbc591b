import graphlib

import pytest

from components.server.bundle import joined_script, joined_styles


def assets_with(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text(text)
    return folder


def test_a_new_feature_needs_no_registry_and_runs_after_what_it_imports(tmp_path):
    files = {"features/a.js": 'import { b } from "./b.js";\n', "features/b.js": "export const b = 1;\n"}
    script = joined_script(assets_with(tmp_path, files))
    assert script.index('load("features/b.js"') < script.index('load("features/a.js"')


@pytest.mark.parametrize(
    "line", ["export let a = 1;", "export default 1;", 'import * as b from "./b.js";', 'import "./gone.js";']
)
def test_a_module_that_cannot_be_joined_is_named(tmp_path, line):
    with pytest.raises(ImportError, match=r"a\.js"):
        joined_script(assets_with(tmp_path, {"features/a.js": line, "features/b.js": ""}))


def test_a_cycle_is_refused(tmp_path):
    files = {"core/a.js": 'import "./b.js";', "core/b.js": 'import "./a.js";'}
    with pytest.raises(graphlib.CycleError):
        joined_script(assets_with(tmp_path, files))


def test_styles_start_with_the_base_and_end_with_the_features(tmp_path):
    names = ["base.css", "access.css", "modes.css", "features/a.css"]
    assert joined_styles(assets_with(tmp_path, {name: name for name in names})).split() == names


def test_an_entry_takes_only_what_it_imports(tmp_path):
    files = {"offline/page.js": 'import "../core/a.js";', "core/a.js": "", "core/b.js": ""}
    script = joined_script(assets_with(tmp_path, files), "offline/page.js")
    assert [name for name in files if f'load("{name}"' in script] == ["offline/page.js", "core/a.js"]
