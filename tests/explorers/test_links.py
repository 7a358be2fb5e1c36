"""The links' format, and what the website's session does with a link."""

import json
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import frc_teach as ft
from frc_teach.explorers.links import packed, read_input, unpacked, write_input
from frc_teach.explorers.live import live_spec, open_session
from tests.explorers.driving import Driver, opened
from tests.lessons.printed import with_frc

HYBRID = ft.examples.hybrid


def spec_of(explorer):
    return json.loads(json.dumps(live_spec(explorer.session.state, explorer.scenes), allow_nan=False))


def on_the_website(*arguments, **options):
    return Driver(open_session(spec_of(opened(*arguments, **options))))


def follow(receiver, sender, **more):
    receiver.send("link", set=sender.update["link"], at=sender.update["value"], **more)


@pytest.mark.parametrize(
    "value",
    [
        HYBRID,
        ft.Section.tee(600, 500, 200, 100, HYBRID.concrete, HYBRID.bars).aged(),
        ft.Beam(ft.examples.prestressed_50, 5000, ft.FourPoint(1500)),
        ft.FibreSection.from_section(HYBRID),
        ft.Fibres(60, 0.9, 0.005),
    ],
    ids=lambda value: type(value).__name__,
)
def test_one_input_is_written_short_and_read_back(value):
    text = write_input(value)
    assert read_input(f" {text}\n") == value
    assert len(text) < 400


def test_a_text_that_is_cut_short_or_mistyped_never_gives_another_input():
    section = with_frc(ft.examples.B1, mu=0.77)
    text = write_input(section)
    for i in range(len(text) - 1):  # the last letter has spare bits
        with pytest.raises(ValueError, match="damaged"):
            read_input(text[:i])
        try:
            assert read_input(text[:i] + "BA"[text[i] == "B"] + text[i + 1 :]) == section
        except ValueError as refusal:
            assert "damaged" in str(refusal)


@pytest.mark.parametrize(
    "data", [{"is": "Popen", "args": "ls"}, {"is": "Steel", "colour": 1}, {"b": 1}, ["0" * 3_000_000]]
)
def test_what_is_no_input_is_refused(data):
    with pytest.raises(ValueError, match="damaged"):
        read_input(packed(data))


def test_a_link_opens_its_own_beam_in_an_explorer_that_starts_at_another():
    sender = on_the_website("Crack", ft.examples.B1, value=7)
    sender.send("set", name="mu", value="0.5")
    receiver = on_the_website("Crack", HYBRID)
    receiver.form = "taheri2012"
    follow(receiver, sender)
    assert (receiver.section, receiver.form, receiver.beta) == (
        with_frc(ft.examples.B1, mu=0.5),
        sender.form,
        7,
    )


@pytest.mark.parametrize(("landmark", "lead"), [("end", "Failure:"), ("support yields", "The support yields.")])
def test_a_point_that_another_machine_has_rounded_is_still_that_point(landmark, lead):
    spec = spec_of(opened("TwoSpan", scenes={"A": {"deflection": landmark}}))
    spec["scenes"][0]["shown"]["at"] *= 1 - 1e-13
    explorer = Driver(open_session(spec))
    explorer.send("scene", index=0, isShown=True)
    assert lead in json.dumps(explorer.update["frames"])


def test_the_page_s_recorded_links_are_those_that_python_gives():
    spec = spec_of(opened("Section", scenes={"A": {"mu": 0.6, "beta": 3, "keep": [HYBRID]}}))
    explorer = Driver(open_session(spec))
    assert explorer.update["link"] == spec["links"]["first"]["set"]
    explorer.send("scene", index=0, isShown=True)
    assert {"set": explorer.update["link"], "at": 3} == spec["links"]["scenes"][0]["shown"]


@pytest.mark.parametrize(("mu", "scene"), [(0.6, {"index": 1, "isShown": True}), (0.7, None)])
def test_a_scene_is_found_by_its_name_and_opens_only_over_its_own_beam(mu, scene):
    sender = on_the_website("Section", scenes={"A": {"mu": 0.6}})
    sender.send("scene", index=0, isShown=True)
    receiver = on_the_website("Section", scenes={"New": {"beta": 2}, "A": {"mu": mu}})
    follow(receiver, sender, scene="A", isShown=True)
    assert (receiver.section.concrete.mu, receiver.update["scene"]) == (0.6, scene)


def test_a_long_record_goes_by_its_checksum_and_no_other_takes_its_place():
    tested, chance = ft.examples.tested_beams["Qu B1"], np.random.default_rng(1)

    def page(load):
        measured = replace(tested.test, deflection=np.linspace(0, 30, load.size), load=load)
        return on_the_website("Beam", scenes={"Tested": {"beam": tested.beam, "measured": measured}})

    load = np.sort(chance.uniform(0, 1e5, 2000))
    sender, receiver, other = page(load), page(load), page(0.9 * load)
    sender.send("scene", index=0, isShown=True)
    sender.send("set", name="span", value="2")
    assert len(sender.update["link"]) < 1000
    follow(receiver, sender)
    assert (receiver.beam.span, receiver.measured.load) == (2000, approx(load))
    follow(other, sender)
    assert "record that is no longer on this page" in other.message and other.measured is None


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"set": ""}, "damaged"),
        ({"set": "1.<img>"}, "damaged"),
        ({"set": "1." + "A" * 60_000}, "damaged"),
        ({"set": packed([1])}, "damaged"),
        ({"set": packed({"inputs": {"track": 1}, "keep": [], "pane": "", "zoom": False})}, "damaged"),
        ({"set": "2.abc"}, "newer version"),
        ({"at": None}, "cannot be opened"),
    ],
    ids=range(7),
)
def test_a_bad_link_gets_a_message_and_the_first_picture(change, words):
    explorer = on_the_website("Section", value=20)
    explorer.slide(100)
    explorer.send("link", **{"set": explorer.update["link"], "at": 3} | change)
    assert words in explorer.update["message"] and explorer.state == HYBRID.at(20)


def test_words_in_a_link_stay_text():
    explorer = on_the_website("Crack")
    setting = unpacked(explorer.update["link"])
    setting["inputs"]["form"] = "<img src=x>"
    explorer.send("link", set=packed(setting), at=3)
    assert "&lt;img" in explorer.update["message"] and "<img" not in json.dumps(explorer.update)


@pytest.mark.parametrize(
    "text",
    [
        '{"set": {"section.concrete.mu": 0.',
        "[1]",
        '{"set": {"section.concrete.mu": 99}}',
        '{"set": {"section.__class__": 1}}',
        '{"set": {"track": 1}}',
        '{"set": {"section": {"is": "Popen", "args": "ls"}}}',
        '{"at": NaN}',
        '{"scene": {"index": -1, "isShown": true}}',
        pytest.param("[" * 7000, id="deep"),
        pytest.param('{"at": 5' + " " * 9000 + "}", id="huge"),
    ],
)
def test_a_bad_link_of_0_3_0_gets_a_message_and_the_first_picture(text):
    spec = spec_of(opened("Section", value=20, scenes={"A": {"beta": 1}}))
    explorer = Driver(open_session(spec))
    explorer.slide(100)
    explorer.send("oldLink", text=text, spec=spec)
    assert "The explorer shows its first picture" in explorer.update["message"]
    assert explorer.state == HYBRID.at(20)


def test_a_link_of_0_3_0_to_a_lecturer_s_notebook_starts_from_that_page_s_scene():
    spec = spec_of(opened("Section", ft.examples.B1, scenes={"A": {"mu": 0.6, "beta": 3}}))
    explorer = Driver(open_session(spec))
    explorer.send("oldLink", text='{"scene":{"index":0,"isShown":true},"set":{"section.h":400}}', spec=spec)
    assert explorer.state == replace(with_frc(ft.examples.B1, mu=0.6), h=400).at(3)
