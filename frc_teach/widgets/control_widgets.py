"""An explorer's controls as ipywidgets. They are built from its layout, and only carry messages."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from html import escape
from typing import Never, TypeVar

import ipywidgets as w
from anywidget import AnyWidget
from traitlets import Dict

from .._support.symbols import subscripted
from ..explorers.controls import Button, Control, Dial, FileButton, Layout, Menu, Row, Text, Toggle
from ..explorers.messages import ControlState, Request, Sent
from ..frontend.assets import script

W = TypeVar("W", bound=w.Widget)
Shower = Callable[[ControlState], None]


def styled(widget: W, *classes: str) -> W:
    """Give `widget` classes of the sheets in frontend/css."""
    for name in classes:
        widget.add_class(name)
    return widget


class UploadButton(AnyWidget):
    """ipywidgets' own sends a file of any size, and Jupyter then drops the connection."""

    _esm = script("notebook/upload")
    about: Dict = Dict().tag(sync=True)


class ControlWidgets:
    """`rows` holds the widgets. They call `send` when the user changes them, but not when `show` does.

    A pane is made when it is first opened, so that its dozens of widgets do not delay the first picture.
    """

    def __init__(self, layout: Layout[Never], send: Callable[[Request], None]) -> None:
        self._layout, self._send_request, self._is_quiet = layout, send, False
        self._made: dict[str, tuple[w.Widget, Shower]] = {}
        self.panes: dict[str, list[w.Widget]] = {"": []}
        self._tabs = [self._tab(pane.title) for pane in layout.panes]
        self._holder = styled(w.VBox(), "frc-pane")
        self.rows = [self._row(row) for row in layout.rows]
        tabs = [*self._tabs, *map(self._control, layout.beside)]
        self.rows += [styled(w.Box(tabs), "frc-row", "frc-tabs"), self._holder] if tabs else [self._holder]

    def show(self, pane: str, states: Mapping[str, ControlState]) -> None:
        self._is_quiet = True
        try:
            if pane not in self.panes:
                (rows,) = (each.rows for each in self._layout.panes if each.title == pane)
                self.panes[pane] = [self._row(row) for row in rows]
            for tab in self._tabs:
                tab.value = tab.description == pane
            for control in self._layout.controls(pane):
                widget, show = self._made[control.name]
                widget.layout.display = None if control.name in states else "none"
                if control.name in states:
                    show(states[control.name])
            self._holder.children = self.panes[pane]
        finally:
            self._is_quiet = False

    def _send(self, request: Request) -> None:
        if not self._is_quiet:
            self._send_request(request)

    def _set(self, control: Control[Never], value: Sent) -> None:
        self._send({"kind": "set", "name": control.name, "value": value})

    def _tab(self, title: str) -> w.ToggleButton:
        tab = styled(w.ToggleButton(description=title, tooltip=f"Show or hide: {title}"), "frc-tab")
        tab.observe(lambda change: self._send({"kind": "pane", "title": title if change.new else ""}), "value")
        return tab

    def _row(self, row: Row[Never]) -> w.Box:
        return styled(w.Box([self._control(each) for each in row.controls]), f"frc-{row.KIND}")

    def _control(self, control: Control[Never]) -> w.Widget:
        self._made[control.name] = getattr(self, f"_{control.KIND}")(control)
        return self._made[control.name][0]

    def _dial(self, dial: Dial[Never]) -> tuple[w.Widget, Shower]:
        # A description may hold <em> but no <sub>, so controls.css sets that as a subscript.
        label = subscripted(escape(dial.scale.title), "<em>", "</em>")
        named = {"description": label, "description_allow_html": True, "tooltip": dial.scale.help}
        slider = w.IntSlider(min=0, max=dial.scale.positions, readout=False, **named)
        # Not a FloatText, in which an English browser drops a decimal comma and so reads 0,5 as 5.
        box = w.Text(continuous_update=False, **named)

        def show(state: ControlState) -> None:
            box.value = state["text"]
            if dial.scale.text_at(slider.value) != state["text"]:  # or the handle would move under the hand
                slider.value = state["position"]

        for part in (slider, box):
            part.observe(lambda change: self._set(dial, change.new), "value")
        classes = ["frc-dial", f"frc-sets-{dial.name}", *(["frc-signed"] if dial.scale.low < 0 else [])]
        return styled(w.HBox([slider, box]), *classes), show

    def _menu(self, menu: Menu[Never]) -> tuple[w.Widget, Shower]:
        named = {"description": menu.label, "tooltip": menu.help}
        widget = w.SelectMultiple(rows=3, **named) if menu.takes_several else w.Dropdown(**named)

        def show(state: ControlState) -> None:
            if widget.options != tuple(state["options"]):
                widget.index = () if menu.takes_several else None
                widget.options = tuple(state["options"])
            widget.index = tuple(state["chosen"]) if menu.takes_several else next(iter(state["chosen"]), None)
            widget.disabled = not state["isEnabled"]

        def chosen(index: Sequence[int] | int | None) -> list[int]:
            return [index] if isinstance(index, int) else list(index or ())

        widget.observe(lambda change: self._set(menu, chosen(change.new)), "index")
        return widget, show

    def _toggle(self, toggle: Toggle[Never]) -> tuple[w.Widget, Shower]:
        widget = w.ToggleButton(description=toggle.label, tooltip=toggle.help)
        widget.observe(lambda change: self._set(toggle, change.new), "value")
        return widget, lambda state: setattr(widget, "value", state["isOn"])

    def _button(self, button: Button[Never]) -> tuple[w.Widget, Shower]:
        widget = w.Button(description=button.label, tooltip=button.help)
        widget.on_click(lambda _: self._set(button, None))
        return widget, lambda state: setattr(widget, "disabled", not state["isEnabled"])

    def _upload(self, button: FileButton[Never]) -> tuple[w.Widget, Shower]:
        widget = UploadButton(about=button.description())
        widget.on_msg(lambda _, request, __: self._send(request))
        return widget, lambda state: None

    def _text(self, text: Text[Never]) -> tuple[w.Widget, Shower]:
        widget = styled(w.HTML(), "frc-live" if text.name == "working" else "frc-text")
        return widget, lambda state: setattr(widget, "value", state["html"])


def widgets_in(value: object, but: Iterable[object] = ()) -> list[w.Widget]:
    """Every widget that `value` holds, however deep: children, layouts, marks, scales and so on."""
    seen, found, waiting = set(map(id, but)), [], [value]
    while waiting:
        item = waiting.pop()
        if isinstance(item, w.Widget) and id(item) not in seen:
            seen.add(id(item))
            found.append(item)
            waiting += [getattr(item, key) for key in item.keys]
        elif isinstance(item, list | tuple | dict):
            waiting += item.values() if isinstance(item, dict) else item
    return found
