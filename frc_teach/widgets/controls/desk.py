"""An explorer's controls, by the names of the settings that they stand for."""

from collections.abc import Callable, Mapping
from typing import Any

from ipywidgets import Button, Dropdown, FileUpload, ToggleButton, Widget

from ...explorers.base import Settings
from .dial import Dials, DialSpec

Action = Callable[[Settings], None]


class Desk:
    """Makes controls, which call one of three actions with the setting that the user has changed.

    edit  for a dial or a menu
    load  for something ready-made
    look  for a change of view

    `show` sets them all, and calls none.
    """

    def __init__(self, edit: Action, load: Action, look: Action) -> None:
        self.edit, self.load, self.look = edit, load, look
        self._showers: list[Callable[[Settings], None]] = []
        self._is_quiet = False

    def show(self, values: Settings) -> None:
        """A dial or a menu that `values` leaves out is hidden."""
        self._is_quiet = True
        try:
            for shower in self._showers:
                shower(values)
        finally:
            self._is_quiet = False

    def add(self, shower: Callable[[Settings], None]) -> None:
        """Have `show` call `shower` too."""
        self._showers.append(shower)

    def dials(self, specs: Mapping[str, DialSpec]) -> list[Widget]:
        dials = Dials(specs, lambda name, value: self.edit({name: value}))
        self.add(dials.show)
        return [dial.widget for dial in dials.values()]

    def menu(self, name: str, label: str, tooltip: str, options: Mapping[str, Any]) -> Dropdown:
        """A value that is not among `options`, such as a scene may set, is added while it is on show."""
        menu = Dropdown(options=list(options.items()), description=label, tooltip=tooltip)

        def shower(values: Settings) -> None:
            menu.layout.display = None if name in values else "none"
            if name in values:
                extra = {} if values[name] in options.values() else {str(values[name]): values[name]}
                self.refill(menu, {**options, **extra}, values[name])

        return self.wired(menu, name, self.edit, shower)

    def picker(self, name: str, prompt: str, tooltip: str, options: Mapping[str, Any]) -> Dropdown:
        """A menu of ready-made things, which reads `prompt` while none of them is on show."""
        options = {prompt: "", **options}
        menu = Dropdown(options=list(options.items()), tooltip=tooltip)

        def load(changes: Settings) -> None:
            self.load(changes if changes[name] else {})

        return self.wired(menu, name, load, lambda values: self.refill(menu, options, values[name] or ""))

    def toggle(self, name: str, label: str, tooltip: str, action: Action) -> ToggleButton:
        toggle = ToggleButton(description=label, tooltip=tooltip)
        return self.wired(toggle, name, action, lambda values: setattr(toggle, "value", bool(values[name])))

    def button(self, label: str, tooltip: str, action: Callable[[], None], needs: str = "") -> Button:
        """It is greyed out while the value of `needs` is false."""
        button = Button(description=label, tooltip=tooltip)
        button.on_click(lambda _: action())
        if needs:
            self.add(lambda values: setattr(button, "disabled", not values[needs]))
        return button

    def upload(self, action: Callable[[Any], None]) -> FileUpload:
        # Jupyter drops a larger message without a word.
        upload = FileUpload(
            description="Upload a test <10 MB", tooltip="A text file, or a workbook: .xlsx, .xls or .ods"
        )

        def arrived(change: dict) -> None:
            if change["new"]:
                action(change["new"])
                upload.value = ()  # or sending the same file again would change nothing

        upload.observe(arrived, "value")
        return upload

    def wired(self, control: Any, name: str, action: Action, shower: Callable[[Settings], None]) -> Any:
        """Join any control with a `value` to the setting `name`."""
        control.observe(lambda change: None if self._is_quiet else action({name: change["new"]}), "value")
        self.add(shower)
        return control

    @staticmethod
    def refill(menu: Dropdown, options: Mapping[str, Any], value: object) -> None:
        if menu.options != tuple(options.items()):
            menu.options = tuple(options.items())
        menu.index = list(options.values()).index(value) if options else None
