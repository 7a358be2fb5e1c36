"""The laboratory explorer's controls: the law, the prism, and which sheet, columns and units hold the test."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

from ..._support.checks import one_of
from ...lab.record import BendingTest
from ...lab.sample import MIXES, prism_file
from ..controls import Button, Control, Dial, FileButton, Grid, Layout, Menu, Pane, Row, Setting, caption
from ..dial import Scale

if TYPE_CHECKING:
    from ...lab.columns import Choice
    from .lab import LabCase

COLUMNS, PRISM, IN_A_BEAM = "Columns and units", "Prism and assumptions", "Send to a beam"
LAW = {
    "sigma_cr": Scale("Cracking σ_cr", 0.5, 10, 0.05, "MPa", "The stress at which the concrete cracks"),
    "alpha": Scale(
        "Transition α", 1, 200, None, "", "The strain where the residual stress begins, over that at cracking"
    ),
    "mu": Scale("Residual stress μ", 0, 2, 0.01, "", "The stress that the fibres carry, over that at cracking"),
}
_SIZES = {
    "b": Scale("Width b", 50, 300, 1, "mm", "Of the prism"),
    "h_sp": Scale("Depth h_sp", 40, 300, 1, "mm", "From the tip of the notch to the top of the prism"),
    "span": Scale("Span", 200, 1200, 10, "mm", "Between the prism's supports"),
}
_ASSUMPTIONS: list[Dial[LabCase]] = [
    Dial("E", Scale("Modulus E", 15, 60, 1, "GPa", "The fit takes it as known", 1000)),
    Dial(
        "f_c", Scale("Strength f_c", 20, 200, 1, "MPa", "The compressive strength; the fit takes it as known")
    ),
    Dial(
        "length",
        Scale("Smeared over", 25, 300, 1, "mm", "The CMOD over this length is the strain"),
        read=lambda case: case.smeared_length,
    ),
]
# Choices made for one table must not carry over to another.
_NO_COLUMNS = {"load": None, "gauge": None, "measure": "cmod", "load_unit": None, "length_unit": None}
_NO_CHOICES = _NO_COLUMNS | dict.fromkeys(("sheet", "length", *_SIZES))
_SEVERAL = "Hold Ctrl or ⌘ to choose several."
_ABOUT_BEAM = "The figures show the same law in a beam, with its peak moment, and that beam without fibres."


class Choices(NamedTuple):
    """The arguments of `read_bending_test`, in its order."""

    b: float | None = None
    h_sp: float | None = None
    span: float | None = None
    sheet: str | None = None
    load: Choice = None
    cmod: Choice = None
    deflection: Choice = None
    load_unit: str | None = None
    length_unit: str | None = None


class UnreadError(ValueError):
    """A file cannot be read. The controls in `pane` may help, if there is one."""

    def __init__(self, words: str, pane: str) -> None:
        super().__init__(f"{words} The controls are under “{pane}”." if pane else words)
        self.pane = pane


def lab_layout(tools: Sequence[Control[LabCase]], opened: Callable[[object], object]) -> Layout[LabCase]:
    law: list[Dial[LabCase]] = [
        Dial(name, scale, read=partial(_rounded_law, name)) for name, scale in LAW.items()
    ]
    # A test that was read elsewhere has its sizes already.
    sizes: list[Dial[LabCase]] = [
        Dial(name, scale, read=partial(_size, name), applies=_has_file, follows="source")
        for name, scale in _SIZES.items()
    ]
    upload: FileButton[LabCase] = FileButton("source", opened, resets=_NO_CHOICES, pane_for=_pane_for)
    # It waits for a file that was refused, so as not to fit the record before.
    waiting = partial(Button["LabCase"], needs_files=True, follows="source", starts_afresh=False)
    tip = "Let least squares set the three sliders"
    buttons: list[Button[LabCase]] = [
        waiting("fit", "Best fit", tip, lambda case: {"best_fit": True}),
        *(Button(mix, f"Sample: {mix}", "Show a made-up record", partial(_sample, mix)) for mix in MIXES),
    ]
    sample: Setting[LabCase] = Setting(
        "sample", expand=lambda case, mix: {"source": prism_file(mix=one_of("sample", mix, MIXES))}
    )
    panes: list[Pane[LabCase]] = [
        Pane(COLUMNS, [Grid(_column_menus())]),
        Pane(PRISM, [Grid([*sizes, *_ASSUMPTIONS])]),
        Pane(IN_A_BEAM, [Row([caption("about_beam", _ABOUT_BEAM)])], draws=True),
    ]
    return Layout([Grid([*law, upload])], panes, [*buttons, *tools], [sample])


def _rounded_law(name: str, case: LabCase) -> float:
    return float(f"{case.law[name]:.3g}")


def _size(name: str, case: LabCase) -> float | None:
    """Another kind of test has no depth above a notch, until one is given."""
    return None if name == "h_sp" and case.test.other_kind else float(getattr(case.test, name))


def _has_file(case: LabCase) -> bool:
    return not isinstance(case.source, BendingTest)


def _sample(mix: str, case: LabCase) -> dict[str, object]:
    return {"sample": mix}


def _pane_for(refusal: ValueError) -> str:
    return refusal.pane if isinstance(refusal, UnreadError) else ""


def _columns(case: LabCase) -> Mapping[str, object]:
    found = () if isinstance(case.source, BendingTest) else case.source.columns(case.sheet)
    return {str(column): column.position for column in found}


def _sheets(case: LabCase) -> Mapping[str, object]:
    found = () if isinstance(case.source, BendingTest) else case.source.sheets
    return {"found by itself": None, **{name: name for name in found}}


def _units(kind: str, case: LabCase) -> Mapping[str, object]:
    from ...lab.tables.vocabulary import LENGTH_UNITS, LOAD_UNITS

    return {"as in the file": None, **{unit: unit for unit in (LOAD_UNITS if kind == "load" else LENGTH_UNITS)}}


def _column_menus() -> list[Menu[LabCase]]:
    menu = partial(Menu["LabCase"], follows="source", needs_files=True, enabled=_columns)
    return [
        menu(
            "load",
            "Load columns",
            f"Cells under one prism are summed. {_SEVERAL}",
            _columns,
            takes_several=True,
        ),
        menu("gauge", "Gauge columns", f"They are averaged. {_SEVERAL}", _columns, takes_several=True),
        menu(
            "measure",
            "Gauges measure",
            "What the chosen gauges measure",
            {"CMOD": "cmod", "deflection": "deflection"},
            enabled=lambda case: case.gauge is not None,  # one that was found by its name is what that says
        ),
        menu(
            "sheet",
            "Sheet",
            "Of the workbook",
            _sheets,
            resets=_NO_COLUMNS,
            enabled=lambda case: len(_sheets(case)) > 1,
        ),
        menu("load_unit", "Load unit", "Of the load columns", partial(_units, "load")),
        menu("length_unit", "Gauge unit", "Of the gauge columns", partial(_units, "length")),
    ]
