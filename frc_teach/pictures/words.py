"""What is happening, in words."""

from __future__ import annotations

import math
from dataclasses import fields
from itertools import pairwise
from typing import TYPE_CHECKING

from .._support.report import KNM, PER_M, brief, figures
from ..mechanics.sections.bars import bar_name
from ..mechanics.sections.curve import Curve
from ..mechanics.sections.path import SERVICE_LIMIT
from ..mechanics.sections.section import Section
from ..mechanics.sections.state import State, ending, restraint

if TYPE_CHECKING:
    from ..mechanics.cells.section import FibreSection

FAILURE_LABELS = {
    "frc_tension": "fibres fail",
    "cracking": "concrete cracks",
    "crushing": "concrete crushes",
    "steel_rupture": "steel ruptures",
    "frp_rupture": "FRP ruptures",
    "frp_compression": "FRP crushes",
    SERVICE_LIMIT: "service ends",
}

# For each place in the label T.C.S, the name of a move to each digit.
_MOVES = (
    {"1": "elastic", "2": "cracking", "3": "residual"},
    {"1": "top elastic", "2": "top yields"},
    {"1": "steel elastic", "2": "steel yields"},
)
_YIELDING = {"1": "is elastic", "1+": "yields here"}
SYMBOLS = {
    "eps_u": "ε_u",
    "mu": "μ",
    "alpha": "α",
    "beta_tu": "β_tu",
    "eps_cr": "ε_cr",
    "gamma": "γ",
    "omega": "ω",
    "lambda_cu": "λ_cu",
}
# The unit in which a field is shown, and how many of the model's units it holds.
_UNITS = {
    **dict.fromkeys(("b", "h", "y", "diameter"), (" mm", 1.0)),
    **dict.fromkeys(("f_c", "f_y", "f_cm"), (" MPa", 1.0)),
    **dict.fromkeys(("prestress", "eps_u"), (" %", 0.01)),
    "area": (" mm²", 1.0),
    "E": (" GPa", 1000.0),
    "eps_cr": (" ‰", 0.001),
}
_AGEING = ("creep", "shrinkage")  # said once, in words
_LONGEST_LABEL = 36  # letters


def stage_names(curve: Curve) -> list[str]:
    """A word or two for each stage of `curve`: what has changed on entering it."""
    digits = [_digits(state.stage) for state in (curve.unloaded, *curve.events)]
    names = []
    for before, after in pairwise([_digits("1"), *digits]):
        moves = [move[new] for move, old, new in zip(_MOVES, before, after, strict=True) if old != new]
        names.append(", ".join(moves) or "elastic")
    if curve.section.concrete.fibres:
        return names
    return [name.replace("cracking, ", "").replace("residual", "cracked") for name in names]


def sentence(state: State, curve: Curve) -> str:
    """One plain sentence on `state`."""
    if state.beta == curve.failure.beta:
        if curve.failure_mode == SERVICE_LIMIT:
            return f"Here {ending(state.section)}. The section has not failed."
        return f"Failure: {ending(state.section)}, and the curve ends here."
    top_cracked = " and has cracked the top face" if state.lambda_top < -1 else ""
    if state.beta == curve.unloaded.beta:
        if not any(layer.prestress for layer in state.section.bars):
            if state.beta or state.curvature:
                cracked = ", and has cracked it" if max(state.beta, -state.lambda_top) > 1 else ""
                return f"No load yet: the bars hold back the shrinkage. That stresses the concrete{cracked}."
            return "No load yet, so no strain and no stress: move β to bend the section."
        shape = "bends the beam upwards" if state.curvature < -1e-15 else "compresses the section"
        return f"No load yet: the prestress alone {shape}{top_cracked}."
    if state.beta < 0:
        if state.lambda_top >= 0:
            return "The whole section is in compression, so there is no neutral axis."
        return (
            f"The {restraint(state.section).lower()} still holds the bottom face in compression{top_cracked}."
        )
    # A change of stage belongs to the stage that it ends, but "elastic" would mislead at the point of yield.
    # So a digit that is about to rise gets a plus.
    entered = (event.stage for event in curve.events if math.isclose(event.beta, state.beta, rel_tol=1e-9))
    now, after = _digits(state.stage), _digits(next(entered, state.stage))
    tension, top, steel = (digit + "+" * (later > digit) for digit, later in zip(now, after, strict=True))
    if state.stage == "1" and top == steel == "1":
        if tension == "1+":
            return "Nothing has cracked yet, but the bottom face has just reached its cracking stress."
        return "Nothing has cracked, so stress is proportional to strain in every material."
    mu = state.section.concrete.mu
    trend = "falls" if mu < 1 else "rises" if mu > 1 else "holds"
    opening = {
        "1": "The bottom face has not cracked",
        "1+": "The bottom face is about to crack",
        "2": f"The bottom has cracked, and its stress {trend}",
        "2+": f"The bottom has just {'reached its residual' if mu else 'lost all its'} stress",
        "3": "The fibres carry their residual stress" if mu else "The crack is open and carries nothing",
    }[tension]
    rest = f"the top {_YIELDING.get(top, 'is plastic')}"
    if any(bar_name(layer) == "steel" for layer in state.section.bars):
        rest += f" and the steel {_YIELDING.get(steel, 'has yielded')}"
    return f"{opening}; {rest}."


def numbers(state: State) -> list[str]:
    """The read-out: moment, curvature and neutral axis."""
    items = [f"M = {figures(state.moment / KNM)} kN·m", f"φ = {figures(state.curvature / PER_M, 3)} 1/m"]
    if has_neutral_axis(state):
        items += [f"k = {state.k:.3f}", f"k·h = {figures(state.k * state.section.h, 3)} mm"]
    return items


def steel_has_yielded(state: State) -> bool:
    return _digits(state.stage)[2] == "2"


def has_neutral_axis(state: State) -> bool:
    return 0 <= state.k <= 1


def differences(kept: Section | FibreSection, present: Section | FibreSection) -> list[str]:
    """What sets `kept` apart from `present`."""
    found = []
    if any(getattr(kept, name, None) != getattr(present, name, None) for name in ("outline", "webs")):
        found.append("other shape" if getattr(kept, "webs", True) else "rectangle")
    if (creep := getattr(kept, "creep", None)) != getattr(present, "creep", None):
        found.append("new" if creep is None else f"aged, φ = {brief(creep, 3)}")
    elif type(kept.concrete) is not type(present.concrete):
        found.append("other concrete")
    elif (has_fibres := getattr(kept.concrete, "fibres", None)) != getattr(present.concrete, "fibres", None):
        found.append("with fibres" if has_fibres else "no fibres")
    else:
        found += _differing(kept.concrete, present.concrete)
    if list(map(bar_name, kept.bars)) != list(map(bar_name, present.bars)):
        return [_other_bars(kept, present), *found, *_differing(kept, present)]
    layers = zip(kept.bars, present.bars, strict=True)
    changes = [_differing(old, new) + _differing(old.material, new.material) for old, new in layers]
    # What all the layers have in common is said once.
    shared = [each for each in changes[0] if all(each in own for own in changes)] if len(changes) > 1 else []
    for layer, own in zip(kept.bars, changes, strict=True):
        found += [f"{bar_name(layer)} {change}" for change in own if change not in shared]
    return found + shared + _differing(kept, present)


def _other_bars(kept: Section | FibreSection, present: Section | FibreSection) -> str:
    old, new = ({bar_name(layer) for layer in section.bars} for section in (kept, present))
    if not old:
        return "no bars"
    if old - new:
        return f"with {' and '.join(sorted(old - new, reverse=True))}"
    if new - old:
        return f"without {' or '.join(sorted(new - old, reverse=True))}"
    return "one layer of bars" if len(kept.bars) == 1 else f"{len(kept.bars)} layers of bars"


def listed(found: list[str]) -> str:
    """As many of the differences `found` as a legend has room for. Two are both given."""
    if len(found) == 2:
        return ", ".join(found)
    for count in range(len(found), 0, -1):
        others = len(found) - count
        rest = f"; {others} more change{'s' * (others > 1)}" if others else ""
        if len(label := ", ".join(found[:count]) + rest) <= _LONGEST_LABEL or count == 1:
            return label
    return "kept: the same so far"


def _differing(old: object, new: object) -> list[str]:
    found = []
    for field in fields(old):  # type: ignore[arg-type]
        name, value = field.name, getattr(old, field.name)
        if isinstance(value, int | float) and value != getattr(new, name, None) and name not in _AGEING:
            unit, size = _UNITS.get(name, ("", 1.0))
            said = "" if name == "area" else f"{SYMBOLS.get(name, name)} = "
            found.append(f"{said}{brief(value / size)}{unit}")
    return found


def _digits(stage: str) -> list[str]:
    return ["1", "1", "1"] if stage == "1" else stage.split(".")[:3]
