"""Controls for saying which sheet, columns and units of a file hold the test."""

from collections.abc import Callable
from functools import partial
from typing import Any

from ipywidgets import Dropdown, SelectMultiple

from ...explorers.base import Settings
from ...explorers.lab_source import Source
from ...lab.tables.vocabulary import LENGTH_UNITS, LOAD_UNITS
from ..layout import grid

_SEVERAL = "Hold Ctrl or ⌘ to choose several."


class ColumnPicker:
    """Calls `on_change` with the choice that the user makes, but not when its lists are refilled."""

    def __init__(self, on_change: Callable[[Settings], None]) -> None:
        self._on_change, self._is_quiet = on_change, False
        units = (("load_unit", "Load unit", LOAD_UNITS), ("length_unit", "Gauge unit", LENGTH_UNITS))
        self._controls: dict[str, Any] = {
            "load": SelectMultiple(
                description="Load columns", rows=3, tooltip=f"Cells under one prism are summed. {_SEVERAL}"
            ),
            "gauge": SelectMultiple(
                description="Gauge columns", rows=3, tooltip=f"They are averaged. {_SEVERAL}"
            ),
            "measure": Dropdown(
                description="Gauges measure", options=[("CMOD", "cmod"), ("deflection", "deflection")]
            ),
            "sheet": Dropdown(description="Sheet"),
            **{
                name: Dropdown(description=label, options=[("as in the file", ""), *((u, u) for u in known)])
                for name, label, known in units
            },
        }
        for name, control in self._controls.items():
            control.observe(partial(self._chosen, name), "value")
        self.widget = grid(*self._controls.values())

    def show(self, source: Source | None, setup: Settings) -> None:
        """List what `source` has, and mark what `setup` has chosen. A test read elsewhere has no source."""
        sheets, columns = (source.sheets, source.columns(setup["sheet"])) if source else ((), ())
        listed = tuple((str(column), column.position) for column in columns)
        lists = {
            "sheet": (("found by itself", ""), *((name, name) for name in sheets)),
            "load": listed,
            "gauge": listed,
        }
        self._is_quiet = True
        try:
            for name, control in self._controls.items():
                if name in lists and control.options != lists[name]:
                    control.index = None if name == "sheet" else ()
                    control.options = lists[name]
                values = [value for _, value in control.options]
                if isinstance(control, SelectMultiple):
                    chosen = setup[name] if isinstance(setup[name], list | tuple) else [setup[name]]
                    control.value = tuple(value for value in chosen if value in values)
                else:
                    control.index = values.index(setup[name]) if setup[name] in values else 0
                control.disabled = not columns
            self._controls["sheet"].disabled = not sheets
            # A gauge that was found by its name is what its name says.
            self._controls["measure"].disabled = setup["gauge"] is None
        finally:
            self._is_quiet = False

    def _chosen(self, name: str, change: dict) -> None:
        if not self._is_quiet:
            self._on_change({name: change["new"] or None})
