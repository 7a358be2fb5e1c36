import re
from pathlib import Path

import pytest

from frc_teach.frontend import assets

SCRIPTS = Path(assets.__file__).parent / "js"


@pytest.mark.parametrize(
    "twin",
    [
        "function make() {}",
        "export const make = 1;",
        "let [other, make] = [];",
        "export async function make() {}",
        "class make {}",
    ],
)
def test_joining_refuses_a_name_that_two_modules_declare(twin):
    modules = {"dom": "export function make() {\n  const inner = 1;\n}", "view": "const inner = 2;"}
    assert "inner = 2" in assets.joined(modules)
    with pytest.raises(ValueError, match=r"dom\.js and twin\.js both declare make"):
        assets.joined(modules | {"twin": twin})


@pytest.mark.parametrize("path", sorted(SCRIPTS.glob("*/*.js")), ids=lambda path: path.stem)
def test_every_module_joins_with_all_that_it_imports_and_loses_only_its_imports(path):
    script = assets.script(f"{path.parent.name}/{path.stem}")
    assert not re.search(r'^import .* from "\.', script, flags=re.M)
    assert script.endswith(path.read_text(encoding="utf-8").rpartition('.js";\n')[2])


@pytest.mark.parametrize("folder", ["shared", "notebook", "site"])
def test_a_folder_of_scripts_builds_only_on_the_shared_one(folder):
    texts = [path.read_text(encoding="utf-8") for path in (SCRIPTS / folder).iterdir()]
    assert {other for text in texts for other in re.findall(r'"\.\./(\w+)/', text)} <= {"shared"}
