"""An explorer's settings and controls, as data. Each is declared once, and both hosts build from that."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from io import BytesIO
from typing import Any, ClassVar, Generic, TypeVar

from .._support.paths import value_at
from .._support.symbols import symbols_html
from .dial import Scale
from .messages import ControlState, Sent

C = TypeVar("C", contravariant=True)  # the kind of case that a setting belongs to
Settings = Mapping[str, object]
MOST_UPLOAD_BYTES = 7_000_000  # Jupyter drops a message over 10 MiB without a word, and base64 adds a third


@dataclass(frozen=True, eq=False)
class Setting(Generic[C]):
    """Something that a scene can set by `name`. Its subclasses have a control too.

    path     where the value is in the case, as "section.concrete.mu"; by default, the input called `name`.
             A function gives the path for a case, or None where the case has no such value
    read     gives the value, where that is not simply at `path`
    write    gives the new value at each path that a value changes, in place of `path`
    expand   makes it a shorthand, as a preset is: gives the settings that a value stands for
    resets   settings that go back to these values with it
    applies  whether the control is shown
    follows  the name of a setting that it belongs to, as a column does to a file that may yet be refused
    """

    name: str
    _: KW_ONLY
    path: str | Callable[[C], str | None] = ""
    read: Callable[[C], object] | None = None
    write: Callable[[C, Any], Settings] | None = None
    expand: Callable[[C, Any], Settings] | None = None
    resets: Settings = field(default_factory=dict)
    applies: Callable[[C], object] | None = None
    follows: str = ""

    def path_in(self, case: C) -> str | None:
        return self.path(case) if callable(self.path) else self.path or self.name

    def applies_to(self, case: C) -> bool:
        return self.path_in(case) is not None and (self.applies is None or bool(self.applies(case)))

    def value_in(self, case: C) -> object:
        return self.read(case) if self.read else value_at(case, self.path_in(case) or "")

    def edits(self, case: C, value: object) -> Settings:
        """The new value at each path."""
        if self.write:
            return self.write(case, value)
        return {path: value} if (path := self.path_in(case)) else {}


@dataclass(frozen=True, eq=False)
class Control(Setting[C]):
    """A setting that the user can see.

    A refused change of a control waits, since a second change may put it right. One that `starts_afresh`
    does not, and drops any that are waiting. One that `needs_files` is left out of the website.
    """

    KIND: ClassVar[str]
    _: KW_ONLY
    starts_afresh: bool = False
    needs_files: bool = False

    def description(self) -> dict[str, object]:
        """What a host builds it from."""
        return {"kind": self.KIND, "name": self.name}

    def shown(self, case: C, value: Any) -> ControlState:
        raise NotImplementedError

    def changes(self, case: C, sent: Sent) -> Settings:
        """What the user asks for by sending `sent`."""
        raise NotImplementedError


@dataclass(frozen=True, eq=False)
class Dial(Control[C]):
    """A slider and a box for one number."""

    KIND = "dial"
    scale: Scale

    def description(self) -> dict[str, object]:
        return super().description() | self.scale.description()

    def shown(self, case: C, value: float | None) -> ControlState:
        """A value that is not known is blank, so that typing any number is a change."""
        return {"text": "", "position": 0} if value is None else {**self.scale.shown(value)}

    def changes(self, case: C, sent: Sent) -> Settings:
        return {self.name: self.scale.parsed(self.scale.text_at(sent) if isinstance(sent, int) else sent)}


@dataclass(frozen=True, eq=False)
class _Labelled(Control[C]):
    label: str
    help: str

    def description(self) -> dict[str, object]:
        return super().description() | {"label": self.label, "help": self.help}


@dataclass(frozen=True, eq=False)
class Menu(_Labelled[C]):
    """`options` gives the value for each line.

    A menu of ready-made things has no label, and reads `prompt` while none of them is on show. One that
    `takes_several` gives a tuple of values, or None.
    """

    KIND = "menu"
    options: Mapping[str, object] | Callable[[C], Mapping[str, object]]
    _: KW_ONLY
    prompt: str = ""
    takes_several: bool = False
    enabled: Callable[[C], object] | None = None

    def description(self) -> dict[str, object]:
        return super().description() | {"takesSeveral": self.takes_several}

    def shown(self, case: C, value: object) -> ControlState:
        options = self._options(case)
        wanted = value if self.takes_several and isinstance(value, list | tuple) else [value]
        chosen = [i for i, each in enumerate(options.values()) if each in wanted]
        if options and not chosen and not self.takes_several:  # a scene may set a value that is not on offer
            options, chosen = {**options, str(value): value}, [len(options)]
        is_enabled = bool(options and (self.enabled is None or self.enabled(case)))
        return {"options": list(options), "chosen": chosen, "isEnabled": is_enabled}

    def changes(self, case: C, sent: Sent) -> Settings:
        values = list(self._options(case).values())
        chosen = [values[i] for i in (sent if isinstance(sent, list) else ()) if i < len(values)]
        if self.takes_several:
            return {self.name: tuple(chosen) or None}
        return {self.name: chosen[0]} if chosen and (chosen[0] is not None or not self.prompt) else {}

    def _options(self, case: C) -> Mapping[str, object]:
        options = self.options(case) if callable(self.options) else self.options
        return {self.prompt: None, **options} if self.prompt else options


@dataclass(frozen=True, eq=False)
class Toggle(_Labelled[C]):
    """A button that stays pressed."""

    KIND = "toggle"

    def shown(self, case: C, value: object) -> ControlState:
        return {"isOn": bool(value)}

    def changes(self, case: C, sent: Sent) -> Settings:
        return {self.name: bool(sent)}


@dataclass(frozen=True, eq=False)
class Button(_Labelled[C]):
    """`sets` gives the settings that a press asks for. It is greyed out while `read` gives a false value."""

    KIND = "button"
    sets: Callable[[C], Settings] = lambda case: {}
    _: KW_ONLY
    read: Callable[[C], object] | None = lambda case: True
    starts_afresh: bool = True

    def shown(self, case: C, value: object) -> ControlState:
        return {"isEnabled": bool(value)}

    def changes(self, case: C, sent: Sent) -> Settings:
        return self.sets(case)


@dataclass(frozen=True, eq=False)
class FileButton(Control[C]):
    """`opens` gives the setting's value for an uploaded file.

    `pane_for` names the pane in which a refusal of that value can be put right, or gives "".
    """

    KIND = "upload"
    opens: Callable[[BytesIO], object]
    _: KW_ONLY
    pane_for: Callable[[ValueError], str] = lambda refusal: ""
    needs_files: bool = True

    def description(self) -> dict[str, object]:
        tip = f"A text file, or a workbook (.xlsx, .xls or .ods), of up to {MOST_UPLOAD_BYTES / 1e6:g} MB"
        return super().description() | {"label": "Upload a test", "help": tip, "mostBytes": MOST_UPLOAD_BYTES}

    def shown(self, case: C, value: object) -> ControlState:
        return {}


@dataclass(frozen=True, eq=False)
class Text(Control[C]):
    """Words among the controls. Its value is HTML."""

    KIND = "text"

    def shown(self, case: C, value: str) -> ControlState:
        return {"html": value}


def caption(name: str, words: str) -> Text[object]:
    return Text(name, read=lambda case: symbols_html(words))


@dataclass(frozen=True, eq=False)
class Row(Generic[C]):
    """Controls side by side."""

    KIND: ClassVar[str] = "row"
    controls: Sequence[Control[C]]


class Grid(Row[C]):
    """Labelled controls in as many columns as fit."""

    KIND = "grid"


@dataclass(frozen=True, eq=False)
class Pane(Generic[C]):
    """Rows behind a tab. Opening one that `draws` changes the figures."""

    title: str
    rows: Sequence[Row[C]]
    draws: bool = False


# The session fills this one, from the case's `working`.
WORKING: Pane[object] = Pane("Working", [Row([Text("working")])])


@dataclass(frozen=True, eq=False)
class Layout(Generic[C]):
    """Under the figures stand `rows`, and then the tabs of the `panes` with other controls `beside` them.

    `others` are the settings that only a scene or Python can set.
    """

    rows: Sequence[Row[C]] = ()
    panes: Sequence[Pane[C]] = ()
    beside: Sequence[Control[C]] = ()
    others: Sequence[Setting[C]] = ()

    def controls(self, pane: str | None = None) -> Iterator[Control[C]]:
        """Those in view while `pane` is open, or all."""
        opened = (row for each in self.panes if pane in (None, each.title) for row in each.rows)
        for row in (*self.rows, *opened, Row(self.beside)):
            yield from row.controls

    def draws(self, pane: str) -> bool:
        return any(each.draws for each in self.panes if each.title == pane)

    def description(self, has_files: bool) -> dict[str, object]:
        """What a host builds its controls from. `lacks` names those that are left out."""

        def described(row: Row[C]) -> dict[str, object]:
            kept = [each.description() for each in row.controls if has_files or not each.needs_files]
            return {"kind": row.KIND, "controls": kept}

        panes = [
            {"title": pane.title, "rows": list(map(described, pane.rows))}
            for pane in self.panes
            if has_files or not all(each.needs_files for row in pane.rows for each in row.controls)
        ]
        lacking = (each for each in self.controls() if each.needs_files and not has_files)
        return {
            "rows": list(map(described, self.rows)),
            "panes": panes,
            "beside": described(Row(self.beside)),
            "lacks": [each.description()["label"] for each in lacking if isinstance(each, Button | FileButton)],
        }
