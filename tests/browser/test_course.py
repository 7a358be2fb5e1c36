"""The explorers of lessons 1, 3, 4 and 5, and the checker, under a real pointer and keyboard."""

import re

import pytest

import frc_teach as ft

NAMES = ("Material", "Hybrid", "Parameter", "Prestress")
CELLS = ["import frc_teach as ft", *(f"{name.lower()} = ft.{name}Explorer()\n{name.lower()}" for name in NAMES)]


@pytest.fixture(scope="module")
def notebook(lab):
    answer = "ft.quiz('02_stages')['stage'].check('<i id=typed>$x$</i>')"
    with lab.open([*CELLS, answer]) as opened:
        yield opened
        assert opened.errors == []


def centre(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def point(explorer, x, y):
    """The place on the page at two numbers on the axes of the first figure."""
    across, up = (
        explorer.locator(
            f'text.label[style*="text-anchor: {anchor}"]', has_text=re.compile(f"^{number}$")
        ).first
        for anchor, number in (("middle", x), ("end", y))
    )
    return centre(across)[0], centre(up)[1]


def test_every_corner_of_the_law_moves_by_mouse_and_by_keyboard(notebook):
    explorer, mouse = notebook.explorer(0), notebook.page.mouse

    def drag(corner, x, y):
        explorer.get_by_title(corner).hover()
        mouse.down()
        mouse.move(*point(explorer, x, y), steps=6)
        mouse.up()
        notebook.settle()

    def law():
        return eval(notebook.python("print(material.concrete)"), {"FRC": ft.FRC})

    drag("corner at α", 0.5, 4)
    assert (law().alpha, law().mu) == (pytest.approx(5, abs=0.2), pytest.approx(4 / 3, abs=0.02))
    assert "In tension it hardens" in explorer.inner_text()
    drag("end of the law", 1.5, 2)
    assert (law().beta_tu, law().mu) == (pytest.approx(15, abs=0.2), pytest.approx(2 / 3, abs=0.02))
    drag("cracking corner", 0.5, 4)
    notebook.page.keyboard.press("ArrowUp")
    notebook.settle()
    assert law().sigma_cr == pytest.approx(4.05 + 0.15)  # in steps of 0.005 ‰


def test_the_map_answers_a_click_a_finger_and_a_key(notebook):
    explorer, page = notebook.explorer(1), notebook.page
    areas = "print([layer.area for layer in hybrid.section.bars])"
    page.mouse.click(*point(explorer, 1.5, 0.8))
    notebook.settle()
    assert notebook.python(areas) == "[1875.0, 1000.0]" and "The concrete crushes" in explorer.inner_text()

    dot, screen = explorer.get_by_title("on the map"), page.context.new_cdp_session(page)
    for kind, places in (("Start", [centre(dot)]), ("Move", [point(explorer, 0.5, 0)]), ("End", [])):
        screen.send(
            "Input.dispatchTouchEvent",
            {"type": f"touch{kind}", "touchPoints": [{"x": x, "y": y} for x, y in places]},
        )
    notebook.settle()
    assert notebook.python(areas) == "[625.0]" and "The fibres fail" in explorer.inner_text()
    dot.press("ArrowUp")
    notebook.settle()
    assert notebook.python(areas) == "[625.0, 25.0]"


def test_choosing_a_study_redraws_its_family(notebook):
    explorer = notebook.explorer(2)
    explorer.locator("select").first.select_option(label="Vary μ of a hardening FRC")
    notebook.settle()
    assert "Gain of μ = 2.98 over μ = 1.02" in explorer.text_content()
    assert notebook.clashes() == []


def test_prestress_can_be_let_off(notebook):
    explorer = notebook.explorer(3)
    for label in ("Steel prestress", "FRP prestress"):
        notebook.type_into(label, 0)
    assert "No prestress, no camber" in explorer.inner_text()
    notebook.click(explorer.get_by_role("button", name="Three levels"))
    assert explorer.locator("text", has_text="Prestress 25 %").is_visible() and notebook.clashes() == []


def test_an_answer_is_shown_back_as_text(notebook):
    assert notebook.page.locator(".jp-OutputArea code", has_text="<i id=typed>$x$</i>").count() == 1
    assert notebook.page.locator("#typed").count() == 0
