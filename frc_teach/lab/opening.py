"""What a notched prism's gauge does: where its zero is, which way it runs, and what it can plausibly read."""

import numpy as np

from .._support.checks import Array
from .._support.report import KN, brief
from .channels import Habits, reading_at_no_load, starts_under_load
from .first_loading import CMOD_L, CMOD_R
from .record import stress_per_load
from .signals import noise
from .sizes import Prism

_PEAK_STRESS = (0.5, 120)  # MPa: weaker than any concrete, and stronger than any UHPC
_LAST_OPENING = (0.02, 40)  # mm
_LEAST_OFFSET = 0.002  # mm
_ELASTIC_OPENING = 0.04  # mm: at most this, if the prism stayed elastic up to its peak


def _runs_backwards(load: Array, gauge: Array) -> bool:
    """A test starts at a low load, which then climbs while the gauge hardly moves."""
    peak = load.max()

    def travel_to_half_load(order: slice) -> float:
        if load[order][0] > 0.3 * peak:
            return np.inf
        return abs(gauge[order][np.argmax(load[order] >= peak / 2)] - gauge[order][0])

    forwards, backwards = travel_to_half_load(slice(None)), travel_to_half_load(slice(None, None, -1))
    travel = abs(gauge[-1] - gauge[0])
    if min(forwards, backwards) < 0.05 * travel < max(forwards, backwards) < np.inf:
        return backwards < forwards and abs(gauge[-1]) < abs(gauge[0])
    # A record that starts late and ends with unloading looks the same, but for the gauge's zero.
    return forwards == np.inf and backwards < 0.05 * travel and not abs(gauge[0]) < 0.05 * travel


HABITS = Habits(_runs_backwards, seating=0.02, taken_off=0.5)


def gauge_zero(opening: Array, load: Array, notes: list[str]) -> float:
    """The gauge's reading at no load, from a straight line through the start of the test."""
    peak = load.max()
    starts_under_load(load, notes)
    if load[0] > 0.25 * peak:
        notes.append("The start of the test is missing, so the gauge's zero could not be checked.")
        return 0.0
    zero, rows = reading_at_no_load(opening, load, up_to=0.25 * peak)
    # A soft start bends the line, so trust a gauge whose first reading is no more than its load explains.
    was_zeroed = -_LEAST_OFFSET < opening[0] < _LEAST_OFFSET + _ELASTIC_OPENING * max(load[0], 0) / peak
    if was_zeroed or abs(zero) < max(_LEAST_OFFSET, 3 * noise(opening) / np.sqrt(rows)):
        return 0.0
    notes.append(f"The gauge stood {brief(abs(zero), 3)} mm from zero at no load; that was taken off.")
    return zero


def cmod_from_deflection(deflection: Array) -> Array:
    """δ = 0.85·CMOD + 0.04 mm. That holds once there is a crack; before, the two are taken in proportion."""
    at_limit = 0.85 * CMOD_L + 0.04
    return np.where(deflection < at_limit, deflection * CMOD_L / at_limit, (deflection - 0.04) / 0.85)


def check_magnitudes(cmod: Array, load: Array, prism: Prism) -> None:
    stress = load.max() * stress_per_load(*prism)
    if not _PEAK_STRESS[0] <= stress <= _PEAK_STRESS[1]:
        raise ValueError(
            f"The highest load, {load.max() / KN:.4g} kN, means a bending stress of {stress:.3g} MPa; concrete "
            f"gives {_PEAK_STRESS[0]} to {_PEAK_STRESS[1]}. Check the load's column and unit "
            "(load=, load_unit=) and the prism's sizes: "
            f"b = {prism.b:g}, h_sp = {prism.h_sp:g}, span = {prism.span:g} mm."
        )
    if cmod[0] < -CMOD_L:
        raise ValueError(
            f"The CMOD starts at {cmod[0]:.3g} mm under load, so the gauge's zero is unknown. "
            "Export the test from its start, or check the gauge's column (cmod= or deflection=)."
        )
    if not _LAST_OPENING[0] <= cmod.max() <= _LAST_OPENING[1]:
        raise ValueError(
            f"The CMOD reaches {cmod.max():.4g} mm; a test reaches about 4, and {_LAST_OPENING[0]} to "
            f"{_LAST_OPENING[1]} is allowed. Check the gauge's column and unit "
            "(cmod= or deflection=, length_unit=)."
        )


def check_shape(cmod: Array, load: Array, notes: list[str]) -> None:
    """Concrete is stiff: it carries much of its peak load before the notch has opened visibly."""
    if cmod[0] > CMOD_L:
        return
    early, later = (max(load[cmod <= end].max(), np.interp(end, cmod, load)) for end in (CMOD_L, CMOD_R[0]))
    finding = f"At a CMOD of {CMOD_L} mm the load is only {brief(early / KN, 3)} kN"
    if early < 0.12 * load.max():
        raise ValueError(
            f"{finding}, of a peak of {brief(load.max() / KN, 3)} kN: no concrete is so soft. Is this the "
            "machine's travel, or the wrong unit? Check the columns and the gauge's unit "
            "(load=, cmod= or deflection=, length_unit=)."
        )
    if early < 0.5 * later:
        notes.append(
            f"{finding}. Unless the FRC hardens strongly, the gauge includes slack and f_L is too low."
        )
