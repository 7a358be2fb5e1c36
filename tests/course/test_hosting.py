import json
import re

from benchmarks.hub_recipe import INSTALL, SERVER_CONFIG, SPAWNER_CONFIG, UPGRADE
from tests.project import ROOT


def test_the_manual_gives_the_recipe_that_the_hub_script_runs():
    manual = (ROOT / "docs" / "installing.md").read_text(encoding="utf-8")
    settings = [f"c.Spawner.{name} = {json.dumps(value)}" for name, value in SPAWNER_CONFIG.items()]
    assert {INSTALL, UPGRADE, *settings} <= set(manual.splitlines())
    assert json.loads(re.search(r"```json\n(.*?)```", manual, flags=re.S)[1]) == SERVER_CONFIG
