"""How a kernel knows that it is making a page for readers who have none."""

import os

VARIABLE = "FRC_TEACH_EXPORT"
LIVE = "FRC_TEACH_LIVE"  # set for an export with --live, in the command and in its kernels
RECORDING = "application/x-frc-teach-recording"  # the kind of output that an explorer then gives


def exporting() -> bool:
    return VARIABLE in os.environ


def exporting_solutions() -> bool:
    return os.environ.get(VARIABLE) == "solutions"


def exporting_live() -> bool:
    """Whether the page's readers will have Python in their browsers."""
    return LIVE in os.environ
