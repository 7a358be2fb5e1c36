"""Explorers as widgets: that controls and traits reach the session. tests/explorers has what it then does."""

import base64
import gc
import json
import re
from dataclasses import replace
from itertools import chain, permutations
from xml.etree import ElementTree

import ipywidgets as w
import pytest
import traitlets

import frc_teach as ft
from frc_teach.examples import cell_sections as samples
from tests.explorers.driving import CASES, EXPLORERS, plain

EXAMPLES, HYBRID = ft.examples, ft.examples.hybrid
CONTROLS = w.IntSlider | w.Text | w.Dropdown | w.SelectMultiple | w.ToggleButton | w.Button


def on_screen(widget, kind=w.Widget):
    if widget.layout.display == "none":
        return []
    found = [widget] if isinstance(widget, kind) else []
    return found + [part for child in getattr(widget, "children", ()) for part in on_screen(child, kind)]


def find(explorer, kind, words):
    return next(
        each for each in on_screen(explorer, kind) if words in plain(f"{each.description} {each.tooltip}")
    )


def update_of(explorer):
    return json.loads(explorer.children[0].update)


def send(explorer, **request):
    """As the browser does."""
    explorer.children[0].comm.handle_msg(
        {"content": {"data": {"method": "custom", "content": request}}, "buffers": []}
    )


def live_widgets():
    return len(w.widgets.widget._instances)


@pytest.fixture(params=EXPLORERS)
def explorer(request):
    explorer = getattr(ft, request.param)()
    yield explorer
    explorer.close()


def test_the_tests_of_sessions_know_every_explorer():
    assert sorted(f"{name}Explorer" for name in CASES) == sorted(EXPLORERS)


def test_each_kind_of_control_reaches_the_session_and_follows_it():
    explorer = ft.SectionExplorer(HYBRID, beta=20)
    find(explorer, w.ToggleButton, "Concrete").value = True
    slider, box = (find(explorer, kind, "μ") for kind in (w.IntSlider, w.Text))
    box.value = "0,5"
    assert (explorer.section.concrete.mu, box.value, slider.value) == (0.5, "0.5", 50)
    slider.value = 120
    assert (explorer.section.concrete.mu, box.value) == (1.2, "1.2")
    box.value = "much"
    assert "'much' is not a number" in plain(explorer.children[1].value) and box.value == "1.2"
    assert find(explorer, w.Button, "Clear").disabled
    find(explorer, w.Button, "Keep").click()
    assert not find(explorer, w.Button, "Clear").disabled
    find(explorer, w.Dropdown, "ready-made").value = "No bars, softening"
    find(explorer, w.ToggleButton, "Bars").value = True
    assert (explorer.section, on_screen(explorer, w.Text)) == (EXAMPLES.plain_softening, [])
    assert not find(explorer, w.ToggleButton, "Concrete").value
    find(explorer, w.ToggleButton, "Zoom").value = True
    find(explorer, w.Button, "Reset").click()
    assert (explorer.section, find(explorer, w.ToggleButton, "Zoom").value) == (HYBRID, False)
    explorer.close()


def test_a_file_that_needs_its_columns_chosen_opens_their_pane(tmp_path):
    rows = "".join(f"{i},{i / 50},{10 + i / 100}\n" for i in range(200))
    (path := tmp_path / "raw.csv").write_text(f"A,B,C\n{rows}")
    explorer = ft.LabExplorer(path)
    assert "Cannot read raw.csv" in explorer.message
    find(explorer, w.SelectMultiple, "Load").index = (2,)
    find(explorer, w.SelectMultiple, "Gauge").index = (1,)
    find(explorer, w.Dropdown, "Load unit").value = "kN"
    assert (explorer.message, explorer.test.name) == ("", "raw.csv")
    explorer.close()


def test_a_link_follows_a_move_and_an_observer_s_error_is_shown():
    explorer, follower = ft.SectionExplorer(beta=20), ft.SectionExplorer()
    traitlets.link((explorer, "beta"), (follower, "beta"))
    frame_set = update_of(explorer)["frameSet"]
    send(explorer, kind="move", frameSet=frame_set["number"], value=frame_set["track"]["stops"][100])
    assert explorer.beta == follower.beta == frame_set["track"]["stops"][100]
    assert [(update_of(each)["isEcho"], update_of(each)["position"]) for each in (explorer, follower)] == [
        (True, 100),
        (False, 100),
    ]
    explorer.observe(lambda change: 1 / 0, "beta")
    send(explorer, kind="type", text="5")
    assert explorer.beta == 5 and "ZeroDivisionError" in explorer.children[1].value
    for each in (explorer, follower):
        each.close()


def open_each_pane(explorer):
    for tab in [tab for tab in on_screen(explorer, w.ToggleButton) if "Show or hide" in tab.tooltip]:
        tab.value = True
        yield tab.description


def test_controls_are_named_and_nothing_has_a_raw_underscore_or_a_flattened_index(explorer):
    assert explorer.message == ""
    for pane in chain([""], open_each_pane(explorer)):
        controls = on_screen(explorer, CONTROLS)
        assert [each for each in controls if not (each.description or each.tooltip)] == []
        html = [
            update_of(explorer)["frames"][0]["readout"],
            *(part.value for part in on_screen(explorer, w.HTML)),
        ]
        html = " ".join([*html, *(f"{part.description} {part.tooltip}" for part in controls)])
        html = re.sub(r"<pre.*</pre>", "", html, flags=re.S)  # Python is shown as it is typed
        assert "_" not in plain(html), pane
        assert not re.findall(r"[εσλβφM](?:cr|tu|cu)\b|\bf(?:R\d|cm|ctm|c|L)\b|\bhsp\b|φ[uy]\b", html), pane


@pytest.mark.parametrize("name", EXPLORERS)
def test_closing_frees_every_widget(name):
    gc.collect()
    before = live_widgets()
    explorer = getattr(ft, name)()
    assert "" not in list(open_each_pane(explorer))
    built = live_widgets()
    for _ in open_each_pane(explorer):
        for slider in on_screen(explorer, w.IntSlider)[:2]:
            slider.value += 1
    assert live_widgets() == built > before
    explorer.close()
    assert live_widgets() == before


def test_it_carries_its_picture_beside_the_live_widget(explorer):
    data = explorer._repr_mimebundle_()
    assert "application/vnd.jupyter.widget-view+json" in data
    picture = ElementTree.fromstring(data["image/svg+xml"])
    written = {plain("".join(text.itertext())) for text in picture.iterfind(".//{*}text")}
    update = update_of(explorer)
    pictures = [*update["backdrops"].values(), *update["frames"][0]["moving"]]
    assert {plain(words[-1]) for _, all_words, _ in pictures for words in all_words} <= written
    assert base64.b64encode(data["image/svg+xml"].encode()).decode() in data["text/html"]


@pytest.mark.parametrize("name", EXPLORERS)
def test_it_takes_a_layout_and_refuses_as_a_widget_does(name):
    shared = w.Layout(width="700px")
    for layout in (shared, {"width": "700px"}):
        explorer = getattr(ft, name)(layout=layout)
        assert explorer.layout.width == "700px" and "frc" in explorer._dom_classes
        for trait in set(explorer.trait_names()) - set(w.VBox.class_trait_names()):
            before = update_of(explorer)
            with pytest.raises(traitlets.TraitError, match=trait) as refusal:
                setattr(explorer, trait, "nonsense")
            assert isinstance(refusal.value, ValueError) and update_of(explorer) == before
        explorer.close()
    assert shared.comm is not None
    with pytest.raises(ValueError, match="layout"):
        getattr(ft, name)(layout=700)


def test_observers_see_all_traits_changed_together():
    explorer, seen = ft.BeamExplorer(beta=130), []
    explorer.observe(
        lambda change: seen.append((change["name"], explorer.beam.section, explorer.beta)),
        ["beam", "section", "beta"],
    )
    explorer.beam = replace(explorer.beam, section=ft.examples.over_reinforced)
    assert sorted(seen) == [(name, explorer.section, explorer.beta) for name in ("beam", "beta", "section")]
    explorer.close()
    explorer.beta = 5  # a link may outlive it
    assert explorer.state.beta == 5


def test_a_beam_that_cannot_be_shown_is_refused():
    explorer = ft.BeamExplorer()
    zoned = replace(explorer.beam, zones=[(0, 1000, EXAMPLES.hybrid)])
    with pytest.raises(ValueError, match=r'zones.*method="secant"'):
        ft.BeamExplorer(zoned)
    with pytest.raises(ValueError, match=r"beam must be an ft\.Beam"):
        ft.BeamExplorer(EXAMPLES.hybrid)
    crushed = replace(EXAMPLES.prestressed_50, bars=[replace(EXAMPLES.prestressed_50.bars[0], area=30_000)])
    before = explorer.beam
    with pytest.raises(ValueError, match="prestress"):
        explorer.beam = ft.Beam(crushed, 4000)
    assert explorer.beam == before


def test_linked_explorers_agree_whichever_one_leads():
    three = [ft.SectionExplorer(), ft.BeamExplorer(), ft.CrackExplorer()]
    for follower in three[1:]:
        traitlets.link((three[0], "section"), (follower, "section"))
        traitlets.link((three[0], "beta"), (follower, "beta"))
    for first, second in permutations(three, 2):
        # Each change of section leaves β beyond one end of the new curve.
        for start, beta, end in (
            (EXAMPLES.B1, 180, EXAMPLES.over_reinforced),
            (EXAMPLES.prestressed_50, -1, EXAMPLES.B2),
        ):
            first.section, first.beta = start, beta
            assert [explorer.beta for explorer in three] == [beta] * 3
            second.section = end
            curve = ft.moment_curvature(end)
            clamped = curve.failure if beta > 0 else curve.unloaded
            assert [(explorer.state, explorer.message) for explorer in three] == [(clamped, "")] * 3
            assert [update_of(explorer)["value"] for explorer in three] == [clamped.beta] * 3
    for explorer in three:
        explorer.close()


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: ft.ParameterExplorer(rho=0.8), "percent"),
        (lambda: ft.ParameterExplorer("alpha"), "softening_alpha"),
        (lambda: ft.MaterialExplorer(ft.examples.hybrid), "ft.FRC"),
        (lambda: ft.PrestressExplorer("beam"), "ft.Section"),
    ],
)
def test_bad_arguments(call, words):
    with pytest.raises(ValueError, match=words):
        call()


def test_refusals_of_sections_of_cells():
    creep = ft.CreepExplorer()
    with pytest.raises(ValueError, match="FibreSection"):
        ft.FibreExplorer(HYBRID.concrete)
    with pytest.raises(ValueError, match="rows = 5000"):
        ft.FibreExplorer(replace(samples.TEE, rows=5000))
    with pytest.raises(ValueError, match="needs bars or fibres"):
        creep.section = replace(samples.CREEPING, bars=[])
    with pytest.raises(ValueError, match="days"):
        creep.days = "long"
    assert creep.section == samples.CREEPING


def test_bad_input_from_python_is_refused_and_leaves_nothing_behind():
    explorer = ft.SectionExplorer(HYBRID, beta=20)
    before = live_widgets()
    for bad in ({"section": HYBRID.concrete}, {"beta": 500}, {"scenes": 7}):
        with pytest.raises(ValueError, match=next(iter(bad))):
            ft.SectionExplorer(**bad)
    for name, value in (("beta", float("nan")), ("section", None)):
        with pytest.raises(ValueError, match=name):
            setattr(explorer, name, value)
    assert (live_widgets(), explorer.state) == (before, HYBRID.at(20))


def test_linked_explorers_follow_a_section_that_fails_sooner():
    explorer = ft.SectionExplorer(HYBRID, beta=20)
    other = ft.SectionExplorer(ft.examples.prestressed_50, beta=-1)
    for name in ("section", "beta"):
        traitlets.link((other, name), (explorer, name))
    assert explorer.state == other.state
    explorer.section = HYBRID
    explorer.beta = 130
    other.section = ft.examples.over_reinforced
    assert explorer.state == other.state == ft.moment_curvature(other.section).failure
    other.close()
