"""A number is read as people type and paste it."""

import pytest

import frc_teach as ft
from frc_teach.exercises.reading import readings


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        ("3.76:1", "", 3.76),
        ("1:3.76", "", 1 / 3.76),
        ("1 : 3,76", "", 1 / 3.76),
        ("1: 4", "", 0.25),
        ("ratio 3.76:1", "", 3.76),
        ("ratio: 3.76 : 1", "", 3.76),
        ("M/M_cr = 7.52:2", "", 3.76),
        ("3.76 to 1", "", 3.76),
        ("Q1:3.76", "", 3.76),
        ("Answer 1: 3.76", "", 3.76),
        ("f_R1: 3.2 MPa", "MPa", 3.2),
        ("20.8/16.6", "", 20.8 / 16.6),
        ("20,8 ÷ 16,6", "", 20.8 / 16.6),
        ("1/0.5", "", 2),
        ("0.02 1/m", "1/m", 0.02),
        ("0.02/m", "1/m", 0.02),
        ("250 um", "mm", 0.25),
        ("250 micrometres", "mm", 0.25),
        ("250 мкм", "mm", 0.25),
        ("2 centimeters", "mm", 20),
        ("12.5.", "mm", 12.5),
        ("12,5.", "mm", 12.5),
        ("12.5 mm.", "mm", 12.5),
        ("1.25⋅10^1", "mm", 12.5),
        ("12.5 kN×m", "kN·m", 12.5),
        ("12.5 kN x m", "kN·m", 12.5),
        ("12,5 кН·м", "kN·m", 12.5),
        ("12.5千牛米", "kN·m", 12.5),
        ("30 МПа", "MPa", 30),
        ("30 Н/мм²", "MPa", 30),
        ("١٢٫٥", "mm", 12.5),
        ("۱٬۲۵۰٫۵", "mm", 1250.5),
        ("१२.५/२", "mm", 6.25),
        ("1,25,00,000", "N·mm", 12_500_000),
        ("12,34,567.5", "N", 1_234_567.5),
        ("\u202a12.5\u202c", "mm", 12.5),
        ("\ufeff12\u200b.5 mm", "mm", 12.5),
    ],
)
def test_it_is_read(text, unit, value):
    assert readings(text, unit) == [pytest.approx(value)]


@pytest.mark.parametrize("text", ["1/0", "1:0", "1:2:3", "1.2.3", "1,25,00", "1/2/3", "1/" + "⑩" * 190, "1½"])
def test_it_is_unreadable(text):
    assert readings(text, "") == []


def test_a_number_too_large_for_a_float_is_refused():
    with pytest.raises(ValueError, match="rho"):
        ft.design_chart(rho=10**400)
