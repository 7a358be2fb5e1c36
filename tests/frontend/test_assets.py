from pathlib import Path

import pytest

from frc_teach.frontend import assets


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


@pytest.mark.parametrize("name", sorted(path.stem for path in Path(assets.__file__).parent.glob("js/*.js")))
def test_every_module_joins_with_all_that_it_imports(name):
    assert 'from "./' not in assets.script(name)
