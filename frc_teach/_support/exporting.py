"""How a kernel knows that it is making a page for readers who have none."""

import os

VARIABLE = "FRC_TEACH_EXPORT"
RECORDING = "application/x-frc-teach-recording"  # the kind of output that an explorer then gives


def exporting() -> bool:
    return VARIABLE in os.environ


def exporting_solutions() -> bool:
    return os.environ.get(VARIABLE) == "solutions"
