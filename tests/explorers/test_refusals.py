"""A refusal beside a dial is in that dial's words and unit."""

import pickle

import pytest

import frc_teach as ft
from tests.explorers.driving import opened, plain


@pytest.mark.parametrize(
    ("name", "pane", "dial", "typed", "words"),
    [
        (
            "Pullout",
            "",
            "Dosage",
            900,
            "Dosage = 900 kg/m³ is out of range: it must be from 0 to 785 kg/m³. The",
        ),
        ("Section", "Bars", "Prestress", 100, "Prestress = 100 % must be from 0 to below 100 %. The"),
        (
            "Section",
            "Bars",
            "Yield",
            10800,
            "Rupture strain = 4.5 % must be at least the yield strain fy / E = 5.4 %",
        ),
        ("Section", "Bars", "Height", "1e308", "Height y: '1e308' is far too large."),
        ("Beam", "Span", "Own weight", 500, "Own weight = 500 kN/m is more than this beam can carry"),
        ("Beam", "Span", "Own weight", 500, "it must be below 77.8 kN/m. The"),  # 8 × 243.1 kN·m / (5 m)²
        ("Beam", "Span", "Load point", 0.7, "it must be from 0.002 to 0.5. That is beyond mid-span."),
    ],
)
def test_a_refusal_has_the_label_and_the_unit_of_its_dial(name, pane, dial, typed, words):
    explorer = opened(name)
    if pane:
        explorer.press(pane)
    explorer.type_into(dial, typed)
    assert words in plain(explorer.update["message"])


def test_a_refusal_keeps_its_field_and_value_through_a_pickle():
    with pytest.raises(
        ValueError, match=r"Section: b = 0.25 .* from 5 to 20,000 mm\. Is it in metres"
    ) as caught:
        ft.Section(0.25, 500, ft.examples.hybrid.concrete)
    refusal = pickle.loads(pickle.dumps(caught.value))
    assert (refusal.given.field, refusal.given.value, str(refusal)) == ("b", 0.25, str(caught.value))
    assert refusal.plain.endswith("20,000 mm.")
