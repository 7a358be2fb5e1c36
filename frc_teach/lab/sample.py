"""Made-up notched-prism records, for those who have none of their own. No prism was tested."""

from io import BytesIO

import numpy as np

from .._support.checks import Array, count, one_of
from .._support.report import KN
from .first_loading import first_loading, key_loads
from .opening import check_magnitudes
from .record import BendingTest, GaugeRows, stress_per_load
from .sizes import GivenSizes, Prism, checked_prism

PRISMS = 6
_NONE_GIVEN = GivenSizes()

# Load in kN that the fibres carry at each of these openings, in mm.
_OPENINGS = (0.0, 0.5, 1.5, 2.5, 4.0)
MIXES = {"flat": (9.6, 10.6, 11.0, 10.8, 10.1), "rising": (7.5, 11.5, 15.5, 16.2, 14.6)}

# From prism to prism the matrix varies little, and the number of fibres across the crack a lot.
_MATRIX = (1.00, 0.95, 1.06, 0.98, 1.03, 0.97)
_FIBRES = (1.00, 0.84, 1.15, 0.93, 1.10, 0.98)
_TILT = (0.0, 0.02, -0.015, -0.02, 0.01, 0.015)


def prism_file(number: int = 1, mix: str = "flat") -> BytesIO:
    """A made-up CSV file for `read_bending_test`: prism `number`, from 1 to 6, of one mix.

    After cracking, the load of the "flat" mix stays nearly level, and that of the "rising" mix climbs again.

    >>> import frc_teach as ft
    >>> ft.read_bending_test(ft.examples.prism_file(2, mix="rising")).name
    'made-up rising prism 2.csv'
    """
    rows = "".join(f"{cmod:.3f},{load:.3f}\n" for cmod, load in zip(*_readings(number, mix), strict=True))
    file = BytesIO(f"Made-up record: no prism was tested\nCMOD (mm),Load (kN)\n{rows}".encode())
    file.name = _name(number, mix)
    return file


def sample_test(number: int = 1, mix: str = "flat", given: GivenSizes = _NONE_GIVEN) -> BendingTest:
    """What `read_bending_test` makes of `prism_file(number, mix)`, with no file to read."""
    cmod, kilonewtons = _readings(number, mix)
    load = KN * kilonewtons
    prism = checked_prism(*(size or usual for size, usual in zip(given, Prism(), strict=True)))
    check_magnitudes(cmod, load, prism)
    notes: list[str] = []
    f_L, *f_R = (F * stress_per_load(*prism) for F in key_loads(first_loading(cmod, load, notes), notes))
    raw = (GaugeRows("CMOD (mm)", cmod, load),)
    return BendingTest(_name(number, mix), cmod, load, f_L, tuple(f_R), tuple(notes), *prism, raw)


def sample_of(source: object) -> tuple[int, str] | None:
    """The number and mix of a file from `prism_file`. None for any other source, or if the file was changed."""
    if not isinstance(source, BytesIO):
        return None
    samples = {_name(number, mix): (number, mix) for mix in MIXES for number in range(1, PRISMS + 1)}
    sample = samples.get(getattr(source, "name", ""))
    return sample if sample and source.getvalue() == prism_file(*sample).getvalue() else None


def _name(number: int, mix: str) -> str:
    return f"made-up {mix} prism {int(number)}.csv"


def _readings(number: int, mix: str) -> tuple[Array, Array]:
    """CMOD in mm and load in kN, to the three decimals that the file holds."""
    i = count("number", number, 1, PRISMS) - 1
    cmod = np.concatenate([np.arange(0, 0.1, 0.001), np.linspace(0.1, 4, 391)])
    bridging = np.polynomial.Polynomial.fit(_OPENINGS, MIXES[one_of("mix", mix, MIXES)], 4)(cmod)
    fibres = _FIBRES[i] * bridging * (1 + _TILT[i] * cmod)
    matrix_share = np.exp(-((np.maximum(cmod - 0.03, 0) / 0.11) ** 1.4))
    rise = np.tanh((cmod / 0.026) * (1 + (cmod / 0.045) ** 2))
    load = rise * (matrix_share * 15.8 * _MATRIX[i] + (1 - matrix_share) * fibres)
    # Sines stand in for noise, so that the file is the same with every version of NumPy.
    load += 0.04 * rise * np.sin(np.arange(cmod.size) ** 2 * (1.7 + i))
    return np.round(cmod, 3), np.round(load, 3)
