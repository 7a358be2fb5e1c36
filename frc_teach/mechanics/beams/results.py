"""What the responses of one span and of two have in common."""

import numpy as np

from ..._support.checks import Array, finite
from ..sections.section import Section


def last_names(section: Section) -> tuple[str, str]:
    """What tables call `.peak` and `.failure`. For an aged section neither is a strength."""
    return ("peak", "failure") if section.creep is None else ("largest load", "end of service model")


def one_given(**options: float | None) -> tuple[str, float]:
    """The name and the value of the one option that is not None."""
    given = {name: finite(name, value) for name, value in options.items() if value is not None}
    if len(given) != 1:
        *others, last = options
        raise ValueError(f"Give exactly one of {', '.join(others)} and {last}, but got {given or 'none'}.")
    return given.popitem()


def first_reaching(name: str, target: float, values: Array) -> tuple[int, bool]:
    """The first of the loads or deflections `values` to reach `target`, and whether it is `target` itself."""
    unit, slack = "N" if name == "load" else "mm", 1e-9 * np.abs(values).max()
    if not values[0] - slack <= target <= values.max() + slack:
        raise ValueError(
            f"{name} = {target:.10g} {unit} is never reached: for this beam it must be from "
            f"{values[0]:.7g} to {values.max():.7g} {unit}."
        )
    i = int((values >= target - slack).argmax())
    return i, bool(values[i] <= target + slack)
