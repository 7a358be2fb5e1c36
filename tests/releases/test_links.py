"""Every link that release 0.3.0 gave opens the beam that it did, on today's page of the same name."""

import json
import re
from functools import cache

import pytest

import frc_teach as ft
from frc_teach.explorers.links import read_input
from frc_teach.explorers.live import open_session
from frc_teach.explorers.old_links import RENAMED_PANES
from frc_teach.explorers.settings_data import setting_of
from frc_teach.website.old_links import released_explorers
from tests.explorers.lesson_specs import page_specs
from tests.project import LESSONS
from tests.releases.recording import HERE

# Numbers of a read-out that the changelog corrects or drops, each with why. The inputs must still open.
# A key is the page, the link's name or "*" for all, and how the number begins.
CORRECTED = {
    ("00_start_here", "pane", "δ"): "with no bars, the last fall goes to the hinge alone",
    ("03_hybrid", "pane", "δ"): "the same",
    ("11_trust", "pane", "δ"): "the same",
    ("07_crack_width", "scene 3", "w"): "the crack rule for an FRC that hardens",
    **{
        ("09_fibre_model", "*", start): "Karpenko's concrete now cracks at its modulus of rupture"
        for start in ("M =", "axis", "steel", "FRP", "sideways")
    },
    ("12_fibres", "scene 2", ""): "fibres that break now carry nothing",
    ("13_design", "*", "w"): "the check is for the long term",
    ("13_design", "*", "δ"): "the same",
}
PAGES = {path.stem: path for path in LESSONS}


@cache
def recorded():
    """For each page and place, the explorer's record and those of its links."""
    explorers = {}
    for item in json.loads((HERE / "0.3.0" / "links.json").read_bytes()):
        if "page" in item:
            links = []
            explorers[item["page"], item["place"]] = item, links
        else:
            links.append(item)
    return explorers


def opened(page, place, text, notes=""):
    """A session of the page's last explorer of that kind, after the link. Any of them must do."""
    old = released_explorers(PAGES[page])[place - 1]
    alike = [spec for spec in page_specs(PAGES[page]) if spec["case"][1] == old["case"][1]]
    assert alike, f"{page} has lost its last {old['case'][1]}, so links to that have nowhere to open"
    session = open_session(alike[-1])
    session.handle({"kind": "oldLink", "text": text, "spec": old})
    assert session.message == f"{notes} {session.state.case.notice}".strip(), text
    return session


def only_fields_of(old, new):
    """`new`, less the fields that have been added since."""
    if isinstance(old, dict) and isinstance(new, dict):
        return {name: only_fields_of(old[name], new[name]) for name in new if name in old}
    if isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        return list(map(only_fields_of, old, new))
    return new


def numerals(text):
    return set(re.findall(r"−?\d+(?:\.\d+)?", text))


@pytest.mark.parametrize(("page", "place"), recorded())
def test_links_open_their_inputs_view_and_numbers(page, place):
    explorer, links = recorded()[page, place]
    for link in links:
        state = opened(page, place, link["text"]).state
        old = {
            "inputs": explorer["inputs"] | link["inputs"],
            "keep": [explorer["inputs"] | each for each in link["keep"]],
            "at": pytest.approx(link["at"], rel=1e-6),
            "pane": RENAMED_PANES.get((explorer["case"], link["pane"]), link["pane"]),
            "zoom": link["zoom"],
        }
        assert only_fields_of(old, setting_of(state)) == old, link["link"]
        shown = numerals(state.case.readout(state.case.at(state.value)).text)
        corrected = tuple(
            start for where, name, start in CORRECTED if where == page and name in (link["link"], "*")
        )
        kept = [each for each in link["numbers"] if not each.startswith(corrected)]
        assert [each for each in kept if not numerals(each) <= shown] == [], link["link"]


def test_bars_that_were_thicker_than_their_area_allows_open_thinner():
    note = "The link's bars were too thick for their area, so they are now 9.77 mm."
    layer = opened("02_stages", 1, '{"set":{"section.bars[0].area":15}}', note).state.case.section.bars[0]
    assert (layer.area, layer.diameter) == (15, pytest.approx(9.77, abs=0.01))


def test_a_design_that_is_now_refused_opens_mended_and_says_so():
    text = '{"set":{"section.b":400,"section.h":1000,"section.bars[0].y":15,"permanent":5}}'
    notes = (
        "The link's bars had under 10 mm of cover, so they have been moved in. "
        "The link's permanent load has been raised to the beam's own weight, 9.6 kN/m."
    )
    case = opened("13_design", 1, text, notes).state.case
    assert (case.permanent, case.section.bars[0].y) == (9.6, 10 + case.section.bars[0].diameter / 2)


def test_a_linked_load_is_kept_where_the_slider_would_now_end_below_it():
    assert opened("13_design", 1, '{"set":{"span":3500},"at":300}').state.value == 300


def test_fibres_that_are_not_of_steel_keep_the_bond_that_they_had():
    case = opened("12_fibres", 1, '{"set":{"fibres.E":70000,"f_c":49}}').state.case
    assert (case.fibres.E, case.bond) == (70_000, pytest.approx(1.8 * 7))


def test_the_table_is_for_the_course_s_code_and_not_for_a_lecturer_s_own(tmp_path):
    notebook, copy = json.loads(PAGES["02_stages"].read_bytes()), tmp_path / "02_stages.ipynb"
    code = [cell for cell in notebook["cells"] if cell["cell_type"] == "code"]

    def explorers():
        copy.write_text(json.dumps(notebook), encoding="utf-8")
        return len(released_explorers(copy))

    notebook["cells"][0]["source"] = "# My own title"
    assert explorers() == 2
    code[-1]["source"] = "ft.SectionExplorer(ft.examples.B1)"
    assert explorers() == 0
    released = json.loads((HERE / "0.3.0" / "code.json").read_bytes())["02_stages"]
    notebook["cells"] = [code[0] | {"id": f"cell-{i}", "source": cell} for i, cell in enumerate(released)]
    assert explorers() == 2


def test_a_stored_text_of_version_1_still_opens():
    bars = ft.Bars(ft.Steel(200_000, 500, 0.045), area=804, y=50, diameter=16)
    text = "1.ePkAoyT4w5Z8QKWhErgeo0ryMR3EqcfCwARbhJhRNUIAPEpoMA"
    assert read_input(text) == ft.Section(300, 600, ft.FRC(30_000, 0.0001, 10, 0.5, 150, 10, 40), [bars])
