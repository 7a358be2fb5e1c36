"""An exhibit: one setting of an explorer, solved. It never changes; a new setting makes a new exhibit."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple, Self

from .._support.checks import one_of
from .._support.symbols import symbols_html

if TYPE_CHECKING:
    from ..pictures.arranging import Rows
    from .track import Track

Settings = dict[str, Any]
WORKING = "Working"  # the pane that `Exhibit.working` fills


@dataclass(frozen=True)
class View:
    """How an exhibit is looked at.

    kept    other exhibits, whose curves stay for comparison
    pane    the title of the open pane
    zoom    whether a curve's axes reach only as far as the present stage
    anchor  the exhibit at the start of a drag that is still going on
    """

    kept: tuple[Any, ...] = ()
    pane: str = ""
    zoom: bool = False
    anchor: Any = None


class Readout(NamedTuple):
    """Plain text above the figures. `spoken` is what the slider tells a screen reader, after its value."""

    lead: str
    sentence: str
    numbers: Sequence[str]
    note: str = ""
    spoken: str = ""

    @property
    def html(self) -> str:
        if not self.text:
            return ""
        numbers = " ".join(f"<span>{symbols_html(item)}</span>" for item in self.numbers)
        note = f"<div>{symbols_html(self.note)}</div>" if self.note else ""
        words = f"<b>{symbols_html(self.lead)}</b> {symbols_html(self.sentence)}"
        return f'{words}<div class="frc-numbers">{numbers}</div>{note}'

    @property
    def text(self) -> str:
        return f"{self.lead} {self.sentence}\n{',  '.join(self.numbers)}\n{self.note}".strip()


class Exhibit:
    """`setup` holds the arguments that made it. Making one refuses what cannot be shown."""

    EDITS: ClassVar[Collection[str]] = ()  # what `changed` takes besides the names in `setup`
    SHORTHANDS: ClassVar[Collection[str]] = ("section", "concrete", "cell", "sample")  # edits with no dial
    HIDDEN: ClassVar[Collection[str]] = ()  # names in `setup` that are its own business
    PRESETS: ClassVar[Mapping[str, Settings]] = {}
    PANES: ClassVar[Sequence[str]] = ()
    DRAWN_PANE: ClassVar[str] = ""  # the one among them that changes the figures
    KEEPS: ClassVar[Mapping[type, str]] = {}  # the setting that each kind of thing in `keep` stands for
    CAN_ZOOM: ClassVar[bool] = False

    track: Track | None = None
    notice = ""  # something that the user should know about this setting

    def __init__(self, **setup: Any) -> None:
        self.setup = setup

    def rows(self, view: View) -> Rows:
        """The panels."""
        raise NotImplementedError

    def at(self, place: float) -> Any:
        """What the panels and the read-out need to know of one place on the track."""
        return None

    def readout(self, now: Any) -> Readout:
        raise NotImplementedError

    def working(self, now: Any) -> str:
        """HTML for the pane of that name."""
        raise NotImplementedError

    def controls(self) -> Settings:
        """The value of each control. One that is left out does not apply, and is hidden."""
        return {}

    def landmarks(self) -> dict[str, float]:
        """Places on the track that a scene can ask for by name."""
        return {"start": self.track.bounds[0], "end": self.track.bounds[-1]} if self.track else {}

    @property
    def preset(self) -> str | None:
        """The name of the preset that this is, if any."""
        for name, settings in self.PRESETS.items():
            if all(getattr(self, key, self.setup.get(key)) == value for key, value in settings.items()):
                return name
        return None

    def expanded(self, changes: Settings) -> Settings:
        """`changes`, with each that stands for several, as a preset does, replaced by those."""
        if "preset" not in changes:
            return changes
        rest = dict(changes)
        return self.PRESETS[one_of("preset", rest.pop("preset"), self.PRESETS)] | rest

    def changed(self, changes: Settings) -> Self:
        whole = {name: value for name, value in changes.items() if name in self.setup}
        edits = {name: value for name, value in changes.items() if name not in whole}
        setup = self._edited(self.setup | whole, edits)
        return self if self.has_setup(setup) else type(self)(**setup)

    def has_setup(self, setup: Settings) -> bool:
        """Kinds are compared first, since an array that a user passes by mistake has no plain `==`."""
        own = self.setup
        return own.keys() == setup.keys() and all(
            type(value) is type(own[name]) and value == own[name] for name, value in setup.items()
        )

    def _edited(self, setup: Settings, edits: Settings) -> Settings:
        """`setup` after `edits`, which are named in EDITS."""
        return setup


class BarePanels(Exhibit):
    """Panels alone, for a widget that has controls and words of its own."""

    def __init__(self, rows: Rows) -> None:
        super().__init__()
        self._rows = rows

    def rows(self, view: View) -> Rows:
        return self._rows

    def readout(self, now: None) -> Readout:
        return Readout("", "", ())
