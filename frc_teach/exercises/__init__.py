"""Exercises that check themselves. Students need only `ft.Worksheet`; these names are for writing questions."""

from .._support.plots import Line, Plot
from .building import buildable
from .criteria import Criterion, at_least, at_most, only_changes
from .design import Design
from .dials import DesignDial
from .draw import Draw
from .formula import Formula
from .number import Number
from .question import Slip
from .statement import describe
from .views import Graph
from .words import FAILURE_MODES, STAGES, Choice, Text

__all__ = [
    "FAILURE_MODES",
    "STAGES",
    "Choice",
    "Criterion",
    "Design",
    "DesignDial",
    "Draw",
    "Formula",
    "Graph",
    "Line",
    "Number",
    "Plot",
    "Slip",
    "Text",
    "at_least",
    "at_most",
    "buildable",
    "describe",
    "only_changes",
]
