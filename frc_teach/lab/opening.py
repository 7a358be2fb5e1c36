"""What a notched prism's gauge does: where its zero is, which way it runs, and what it can plausibly read."""

import numpy as np

from .._support.checks import Array
from .._support.report import KN, brief
from .channels import Habits, reading_at_no_load, starts_under_load
from .first_loading import CMOD_L, has_slack
from .record import stress_per_load
from .refusals import GAUGE, ask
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


def cmod_from_deflections(deflections: list[Array], prism: Prism, notes: list[str]) -> list[Array]:
    """δ = 0.85·CMOD + 0.04 mm holds once there is a crack; before, the two are taken in proportion.

    That is for the standard prism. Its halves turn about the top of the crack, so for another the slope goes
    with span/depth. The intercept is their own bending, which at one stress goes with span²/depth.
    """
    span, depth = prism.span / Prism().span, prism.h_sp / Prism().h_sp
    slope, intercept, source = 0.85, 0.04, "EN 14651"
    if not np.allclose((span, depth), 1, rtol=0.05):
        slope, intercept, source = slope * span / depth, intercept * span**2 / depth, f"{source}, scaled"
    limit = slope * CMOD_L + intercept
    notes.append(
        f"The CMOD was worked out from the deflection of a notched prism in three-point bending, by "
        f"δ = {slope:.3g}·CMOD + {intercept:.2g} mm ({source}). f_L is the highest up to δ = {limit:.3g} mm."
    )
    return [np.where(each < limit, each * CMOD_L / limit, (each - intercept) / slope) for each in deflections]


def check_magnitudes(cmod: Array, load: Array, prism: Prism) -> None:
    stress = load.max() * stress_per_load(*prism)
    if not _PEAK_STRESS[0] <= stress <= _PEAK_STRESS[1]:
        raise ask(
            f"The highest load, {load.max() / KN:.4g} kN, means a bending stress of {stress:.3g} MPa; concrete "
            f"gives {_PEAK_STRESS[0]} to {_PEAK_STRESS[1]}. Check the prism's sizes, b = {prism.b:g}, "
            f"h_sp = {prism.h_sp:g} and span = {prism.span:g} mm, and the load's column and unit",
            "load=, load_unit=",
        )
    if cmod[0] < -CMOD_L:
        fault = f"The CMOD starts at {cmod[0]:.3g} mm under load, so the gauge's zero is unknown."
        raise ask(f"{fault} Export the test from its start, or check the gauge's column", GAUGE)
    if not _LAST_OPENING[0] <= cmod.max() <= _LAST_OPENING[1]:
        fault = f"The CMOD reaches {cmod.max():.4g} mm: it must be {_LAST_OPENING[0]} to {_LAST_OPENING[1]}."
        raise ask(f"{fault} Check the gauge's column and unit", f"{GAUGE}, length_unit=")


def check_shape(cmod: Array, load: Array, may_be_travel: bool) -> None:
    """Concrete is stiff: it carries much of its peak load before the notch has opened visibly."""
    early = np.max(load[cmod <= CMOD_L], initial=np.interp(CMOD_L, cmod, load))
    if cmod[0] <= CMOD_L and (early < 0.12 * load.max() or (may_be_travel and has_slack(cmod, load))):
        fault = f"At a CMOD of {CMOD_L} mm the load is only {early / KN:.3g} kN: no concrete is so soft."
        raise ask(f"{fault} Is it the machine's travel? Check the gauge and its unit", f"{GAUGE}, length_unit=")
