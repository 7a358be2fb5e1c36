import pytest

OWN = """
import frc_teach as ft
from frc_teach.exercises import Choice, Design, DesignDial, Formula, Number, Slip, Text, at_least

NOTES = dict(hints=["Think."], working="Because <of> this & that.")
TWICE = Formula("Twice", "2·a = a + a", [Formula("Sums", "Add them.")])


def length(draw):
    a = draw.between("a", 10, 90, 1, default=20)

    def plot():
        ax = ft.moment_curvature(ft.examples.hybrid, points=5).plot()
        ax.figure.suptitle("More than a sketch can do")
        return ax

    slips = [Slip(a, f"You left {a} mm as it was."), Slip(3 * a, f"You left {a} mm as it was 3 times.")]
    slips.append(Slip(0, "Not 0."))
    more = dict(slips=slips, plot=plot, marks=4, formulas=[TWICE])
    return Number(f"Twice {a} mm <b>?", answer=2 * a, unit="mm", **more, **NOTES)


def product(draw):
    return Text("Write a times b.", answer="a*b", slips=[Slip("a plus b", "That is a sum.")], **NOTES)


def sign(draw):
    slips = [Slip("It is < 0.", "No."), Slip("It is 0.", "No.")]
    return Choice("Tension is?", answer="It is > 0 ]]>.", slips=slips, **NOTES)


def width(draw):
    start = ft.examples.hybrid
    dial = DesignDial("b", "Width b_w", 200, 400, 10, "mm")
    wide = at_least("Width", lambda section: section.b, 300, "mm")
    answer = dial.turn(start, 300)
    return Design("Widen it. Then see why.", start=start, criteria=[wide], dials=[dial], answer=answer, **NOTES)


QUESTIONS = [length, product, sign, width]
"""


@pytest.fixture
def own(tmp_path):
    """A lecturer's file, with a question of each kind."""
    path = tmp_path / "week_3.py"
    path.write_text(OWN, encoding="utf-8")
    return path
