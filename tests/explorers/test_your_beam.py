"""Entering a beam, carrying it through every explorer, and storing it."""

import json
import math
from dataclasses import replace

import pytest

import frc_teach as ft
from frc_teach.explorers.downloads import inputs_html
from frc_teach.explorers.links import write_input
from frc_teach.explorers.own_beam import DesignValues, OwnBeam
from frc_teach.explorers.stored_beam import BeamReader, read_beam
from tests.explorers.driving import CASES, opened, plain
from tests.explorers.test_every_explorer import on_the_website
from tests.widgets.test_explorers import send

STRANDS = ft.Bars(ft.Steel(195_000, 1600, 0.035), 452.389, 150, 12, prestress=0.6)
GLASS = ft.Bars(ft.FRP(60_000, 0.012), 402.124, 40, 16, prestress=0.1)
CONCRETE = ft.frc_from_residuals(4 / 0.7, 3.5 / 0.7, 58)
TEE = ft.Section.tee(600, 650, 200, 100, CONCRETE, [STRANDS, GLASS])
VALUES = {"span": 9000, "permanent": 12, "variable": 8, "f_ck": 50, "f_R1k": 4, "f_R3k": 3.5}
PRECAST = OwnBeam(TEE, DesignValues(**VALUES))
# What a student does to enter it: a tab or a button, a menu and its option, or a dial and its number.
STEPS = [
    *("Shape", ("Shape", "T"), ("Width", 600), ("Depth", 650), ("Web", 200), ("Top flange", 100)),
    *("Concrete", ("fck", 50), ("fR1k", 4), ("fR3k", 3.5)),
    *("Bars", ("Type", "Prestressing steel"), ("Diameter", 12), ("Height", 150), ("Prestress", 60)),
    *("Add FRP", ("Number", 2), ("Height", 40), ("Prestress", 10)),
    *("Shape", ("Span", 9), "Loads", ("Permanent", 12), ("Variable", 8)),
]
ELSEWHERE = ("Parameter", "Lab", "Pullout")  # which take no section


def entered(steps=STEPS):
    explorer = opened("YourBeam")
    for step in steps:
        if isinstance(step, str):
            explorer.press(step)
        else:
            (explorer.choose if isinstance(step[1], str) else explorer.type_into)(*step)
        assert explorer.message == "", step
    return explorer


def stored_from(explorer, former=""):
    """What "Make this my beam" stores."""
    site = on_the_website(explorer)
    slider = {site.session.state.slider_name: site.update["value"]}
    return read_beam(BeamReader({}).handle({"text": former, "set": site.update["link"], "slider": slider}))


def test_a_precast_tee_is_entered_by_its_bars_and_strengths():
    explorer = entered()
    assert (explorer.section, explorer.values) == PRECAST
    assert STRANDS.area == pytest.approx(4 * math.pi * 6**2, rel=1e-5)
    assert {"4 Ø12 steel", "2 Ø16 FRP", "600 mm", "650 mm"} <= set(explorer.figure("The section").words)
    strengths = "Characteristic: fck = 50, fR1k = 4, fR3k = 3.5 MPa. Mean: fc = 58, fR1 = 5.71, fR3 = 5 MPa."
    assert strengths in " ".join(explorer.text.split())
    assert {"90.0 kN", "L = 9 m"} <= set(explorer.figure("Characteristic loads").words)


@pytest.mark.parametrize(
    "make",
    [
        entered,
        lambda: entered(["Concrete", ("fR1k", 0), ("fR3k", 0), "Shape", ("Shape", "inverted T")]),
        lambda: opened("YourBeam", ft.examples.prestressed_50),
    ],
)
def test_the_python_on_show_makes_the_beam(make):
    explorer, names = make(), {"ft": ft}
    explorer.press("Python")
    exec(plain(explorer.update["controls"]["python"]["html"]), names)
    assert names["section"] == names["mine"].section == explorer.section
    checks = names["mine"].lead(ft.DesignExplorer())
    assert checks.check.beam.span == explorer.values.span
    for each in (names["mine"], checks):
        each.close()


@pytest.mark.parametrize("name", [name for name in CASES if name not in ELSEWHERE])
def test_every_explorer_that_takes_a_section_shows_the_stored_beam(name):
    explorer = on_the_website(opened(name))
    explorer.send("beam", text=write_input(PRECAST), follows=False)
    case = explorer.session.state.case
    assert explorer.message == "" and case.section.concrete == CONCRETE
    assert name == "Material" or [each.area for each in case.section.bars] == [STRANDS.area, GLASS.area]
    lasting = 12 + 0.3 * 8
    for name, value in {"span": 9000, "load": lasting, "moment": lasting * 9000**2 / 8}.items():
        assert case.inputs.get(name, value) == pytest.approx(value)


def test_followers_get_the_loads_and_keep_them_through_reset():
    mine = ft.YourBeamExplorer(replace(TEE, h=700), **VALUES | {"span": 7000})
    stages, whole, years, checks = followers = [
        mine.lead(kind())
        for kind in (ft.SectionExplorer, ft.OverviewExplorer, ft.SagExplorer, ft.DesignExplorer)
    ]
    mine.section = TEE
    send(mine, kind="set", name="span", value="9")
    for each in followers:
        send(each, kind="set", name="reset", value=None)
    assert stages.state.moment == pytest.approx(20 * 9000**2 / 8)
    assert whole.beam == ft.Beam(TEE, 9000, ft.Uniform())
    assert years.days == 50 * 365.25
    assert checks.check.checks == ft.check_beam(TEE, **VALUES).checks

    for span in (7000, 9000):  # a second Reset undoes the first
        send(mine, kind="set", name="reset", value=None)
        assert checks.check.beam.span == span

    mine.section = replace(TEE, bars=[])
    assert "cannot show your beam" in checks.message and "frc-blank" in checks._dom_classes
    assert "image/svg+xml" not in checks._repr_mimebundle_()
    with pytest.raises(ValueError, match="cannot show your beam"):
        _ = checks.check
    assert stages.section == mine.section and stages.state == ft.moment_curvature(mine.section).peak
    mine.section = TEE
    assert checks.message == "" and "frc-blank" not in checks._dom_classes
    for each in (mine, *followers):
        each.close()


def test_the_printed_inputs_give_each_layer_its_own_bars():
    printed = plain(inputs_html(entered().session.state.case))
    assert "Layer 1: steel. Type: Prestressing steel, Number = 4, Diameter = 12 mm" in printed
    assert "Layer 2: FRP. Type: Glass FRP, Number = 2, Diameter = 16 mm" in printed
    assert printed.count("Number") == 2


@pytest.mark.parametrize(
    ("name", "section", "words"),
    [
        ("Design", replace(TEE, bars=[]), "factor on the bars in tension. The picture"),
        ("Sag", replace(TEE, concrete=ft.plain_concrete(125)), "laws end there. The picture"),
        ("Sag", replace(TEE, bars=[replace(STRANDS, area=2500, prestress=0.8)]), "prestress = 80 % is more"),
    ],
)
def test_a_refusal_of_the_beam_has_no_words_for_python(name, section, words):
    explorer = opened(name)
    explorer.session.show_beam(PRECAST._replace(section=section), follows=False)
    assert words in explorer.message


def test_the_prestress_study_takes_the_span_and_does_not_give_one():
    explorer = opened("Prestress")
    assert stored_from(explorer, write_input(PRECAST)).values.span == 9000
    explorer.session.show_beam(PRECAST, follows=False)
    camber = ft.load_deflection(ft.Beam(TEE, 9000, ft.Uniform())).deflection[0]
    assert explorer.own.response.deflection[0] == pytest.approx(camber)


def test_a_refusal_is_in_the_units_of_the_entry():
    explorer = opened("Design")
    explorer.session.show_beam(
        PRECAST._replace(section=replace(TEE, bars=[replace(GLASS, prestress=0.9)])), True
    )
    assert "prestress = 90 % must be below 66.7" in explorer.message


def test_any_section_can_be_made_the_beam():
    former = write_input(PRECAST)
    section, values = stored_from(opened("Section"), former)
    assert section == ft.examples.hybrid and (values.span, values.permanent) == (9000, 12)
    # f_c = 30 MPa, and the residual stress is 0.99 MPa.
    assert (values.f_ck, values.f_R1k, values.f_R3k) == (22, 1.54, 2.08)
    assert stored_from(opened("Section", replace(TEE, h=700)), former) == (replace(TEE, h=700), PRECAST.values)
    aged = stored_from(opened("Section", TEE.aged())).section
    assert aged.bars == TEE.bars and pytest.approx(CONCRETE.E) == aged.concrete.E and aged.creep is None
    design = opened("Design", value=12.5)
    assert stored_from(design, former).values == DesignValues(variable=12.5, f_Lk=4.5)
    with pytest.raises(ValueError, match="cells"):
        stored_from(opened("Fibre"))


@pytest.mark.parametrize(
    "text",
    ["", json.dumps({"b": 250}), write_input(PRECAST)[:-9], write_input(TEE), write_input(OwnBeam(1, 2))],
)
def test_a_file_that_is_no_beam_is_refused(text):
    with pytest.raises(ValueError, match="not a beam that was saved here"):
        BeamReader({}).handle({"text": text})


@pytest.mark.parametrize("section", [ft.examples.hybrid, replace(TEE, concrete=ft.plain_concrete(30)).aged()])
def test_a_concrete_tab_is_filled_in_from_three_strengths(section):
    explorer = opened("Section", section)
    explorer.press("Concrete")
    strengths = {"Mean fR1": 4, "Mean fc": 45, "Mean fR3": 3.6}
    for dial, value in strengths.items():
        explorer.type_into(dial, value)
    new = replace(section, concrete=ft.frc_from_residuals(4, 3.6, 45), creep=None, shrinkage=0)
    assert explorer.section == (
        new.aged(creep=section.creep, shrinkage=section.shrinkage) if section.creep else new
    )
    assert {dial: explorer.box(dial) for dial in strengths} == strengths
    explorer.type_into("μ", 0.5)
    assert explorer.box("Mean fR3") == pytest.approx(1.5 * new.concrete.sigma_cr, rel=1e-4)
