"""What every explorer's session promises, and that each setting is declared rightly."""

import gc
import json
import random
import re
import sys
from dataclasses import replace

import pytest

import frc_teach as ft
from frc_teach.exercises.reading import readings
from frc_teach.explorers.case import settings_of
from frc_teach.explorers.controls import Dial
from frc_teach.explorers.dial import Scale
from frc_teach.explorers.live import live_spec, open_session
from frc_teach.explorers.session import UNEXPECTED, ExplorerSession
from tests.explorers.driving import CASES, Driver, opened, plain

every_explorer = pytest.mark.parametrize("name", CASES)


def each_pane(explorer):
    for title in ["", *(pane["title"] for pane in explorer.layout["panes"])]:
        explorer.send("pane", title=title)
        yield title


def each_dial(explorer):
    """With its pane open, and after a Reset."""
    seen = set()
    for _ in each_pane(explorer):
        for dial in explorer.controls("dial"):
            if dial["name"] not in seen:
                seen.add(dial["name"])
                yield dial
                explorer.press("Reset")


@every_explorer
def test_random_settings_never_fail_unexplained(name):
    explorer, chance = opened(name), random.Random(1)
    for _ in range(80):
        if chance.random() < 0.2 and explorer.layout["panes"]:
            explorer.press(chance.choice(explorer.layout["panes"])["title"])
        usable = [
            c for c in explorer.controls() if c["kind"] not in ("text", "upload") and c.get("isEnabled", True)
        ]
        explorer.fiddle(control := chance.choice(usable), chance)
        if explorer.track:
            explorer.slide(chance.choice([0, -1, chance.randrange(100)]))
        assert UNEXPECTED not in explorer.message, control
        # NumPy and the standard library raise ValueError too, but their words mean nothing to a student.
        assert not explorer.message or explorer.message[0].isupper() or " = " in explorer.message, control


@every_explorer
def test_every_dial_is_shown_changes_the_case_and_reads_back_what_was_set(name):
    explorer, tried = opened(name), set()
    presets = [preset for preset in explorer.PRESETS if name == "Fibre"]  # its first section has no FRP
    firsts = [explorer, *(opened(name, explorer.PRESETS[preset]["section"]) for preset in presets)]
    if "shape" in settings_of(explorer.session.state.case):  # a rectangle has no web or flanges
        (flanged := opened(name)).shape = "I or box"
        firsts.append(Driver(ExplorerSession(flanged.session.state)))
    for explorer in firsts:
        for dial in each_dial(explorer):
            before = explorer.session.state.case
            position = dial["position"] + (1 if dial["position"] < dial["positions"] / 2 else -1)
            explorer.send("set", name=dial["name"], value=position)
            scale = settings_of(before)[dial["name"]].scale
            assert explorer.message == "" and not explorer.is_same(before), dial
            assert explorer.update["controls"][dial["name"]]["text"] == scale.text_at(position), dial
            tried.add(dial["name"])
    assert tried == {each.name for each in explorer.session.layout.controls() if isinstance(each, Dial)}


@every_explorer
def test_a_dial_s_refusal_names_it_in_its_own_unit_and_speaks_no_python(name):
    explorer, refusals = opened(name), 0
    for dial in each_dial(explorer):
        scale = settings_of(explorer.session.state.case)[dial["name"]].scale
        for typed in (-7, 98_765):
            explorer.send("set", name=dial["name"], value=str(typed))
            if message := plain(explorer.update["message"]):
                refusals += 1
                written = f"{plain(dial['label']).removesuffix(f' ({scale.unit})')} = {typed} {scale.unit}"
                assert written.strip() in message.replace("−", "-").replace(",", ""), message
                assert not re.search(r"[\[_]|\w=|ft\.|Give it|N/mm\b", message), message
    assert refusals


def test_a_refusal_gives_the_range_in_the_dial_s_unit():
    explorer = opened("Beam")
    explorer.press("Span and hinge")
    explorer.type_into("Span", "0,2")
    assert explorer.message.startswith("Span = 0.2 m is out of range: it must be from 0.5 to ")
    explorer.press("Bars and prestress")
    explorer.press("Reset")
    explorer.type_into("Height", 550)
    assert explorer.message.startswith("Height y = 550 mm is outside the section")


@pytest.mark.parametrize(
    ("high", "text", "value"),
    [
        (3, "0,5", 0.5),
        (3, " 1,500 ", 1.5),
        (6000, "1,500", 1500),
        (6000, "1 500", 1500),
        (3, "−.5", -0.5),
        (3, "2.", 2),
        (6000, "1.234,5", 1234.5),
        (6000, "1,234.5", 1234.5),
        (3, "10^-1", 0.1),
        (3, "2×10⁻¹", 0.2),
    ],
)
def test_a_box_reads_a_comma_as_it_is_meant(high, text, value):
    assert Scale("x", high / 300, high, None).parsed(text) == value
    assert value in readings(text, "")  # as a worksheet does


@pytest.mark.parametrize("text", ["", "1,2,3", "nan", "1e308", "1e9999", "1.2.3", "2,500"])
def test_a_box_refuses_what_is_no_number_or_may_be_two(text):
    with pytest.raises(ValueError, match=r"Age: .*(not a number|far too large|may mean 2.5 or 2500)"):
        Scale("Age", 1, 5000, 1).parsed(text)


@pytest.mark.parametrize("name", ["Overview", "Crack"])
def test_a_lecture_leaves_memory_flat(name):
    explorer = opened(name)
    explorer.press("Concrete")

    def lecture(changes, first):
        for i in range(changes):
            explorer.type_into("μ", first + i / 10_000)
            explorer.fetch([7 * i % 100])
            explorer.slide(11 * i % 100)
        gc.collect()
        return sys.getallocatedblocks()

    blocks = lecture(140, 0.4)  # long enough to fill every cache
    # Keeping one frame for each change would add tens of thousands of blocks.
    assert lecture(140, 0.42) - blocks < 1000


def on_the_website(explorer):
    spec = live_spec(explorer.session.state, explorer.scenes)
    return Driver(open_session(json.loads(json.dumps(spec, allow_nan=False))))


@every_explorer
def test_a_link_opens_the_setting_that_it_was_copied_from(name):
    sender, receiver, chance = on_the_website(opened(name)), on_the_website(opened(name)), random.Random(5)
    first = sender.update["link"]
    for _ in each_pane(sender):
        for control in sender.controls():
            if control["kind"] == "dial":
                sender.send("set", name=control["name"], value=control["position"] + 1)
            elif control["name"] == "keep" or (
                control["kind"] in ("menu", "toggle") and control.get("isEnabled", True)
            ):
                sender.fiddle(control, chance)
    receiver.send("link", set=sender.update["link"], at=sender.update["value"])
    assert receiver.update["link"] == sender.update["link"] != first
    assert [figure.words for figure in receiver.figures()] == [figure.words for figure in sender.figures()]


def test_an_input_of_the_user_s_own_class_is_named_as_the_reason_for_no_dials():
    class Mine(ft.FRC):
        pass

    section = replace(ft.examples.hybrid, concrete=Mine(**vars(ft.plain_concrete(30))))
    with pytest.raises(ValueError, match="it holds a Mine"):
        on_the_website(opened("Section", section))
