"""A case: one set of an explorer's inputs, solved. It never changes; a new setting makes a new case."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from functools import cache
from typing import Any, ClassVar, Generic, NamedTuple, Self, TypeVar

from .._support.checks import finite, one_of
from .._support.paths import with_values
from .._support.symbols import symbols_html
from ..pictures.arranging import Rows
from .controls import Button, Control, Layout, Menu, Setting, Settings, Toggle
from .track import Track

Now = TypeVar("Now")  # what the panels need to know of one value of the slider
K = TypeVar("K")
MOST_KEPT = 4


@dataclass(frozen=True)
class View(Generic[K]):
    """How a case is looked at.

    kept    other cases, whose curves stay for comparison
    pane    the title of the open pane
    zoom    whether a curve's axes reach only as far as the present stage
    anchor  the case at the start of a drag that is still going on
    """

    kept: tuple[K, ...] = ()
    pane: str = ""
    zoom: bool = False
    anchor: K | None = None


class Readout(NamedTuple):
    """Plain text above the figures. `spoken` is what the slider tells a screen reader, after its value."""

    lead: str
    sentence: str
    numbers: Sequence[str]
    note: str = ""
    spoken: str = ""

    @property
    def html(self) -> str:
        numbers = " ".join(f"<span>{symbols_html(item)}</span>" for item in self.numbers)
        note = f"<div>{symbols_html(self.note)}</div>" if self.note else ""
        words = f"<b>{symbols_html(self.lead)}</b> {symbols_html(self.sentence)}"
        return f'{words}<div class="frc-numbers">{numbers}</div>{note}'

    @property
    def text(self) -> str:
        return f"{self.lead} {self.sentence}\n{',  '.join(self.numbers)}\n{self.note}".strip()


@dataclass(eq=False)
class Case(Generic[Now]):
    """A subclass is a dataclass of its inputs, with `eq=False`.

    It checks their kinds in `__post_init__`, calculates in `solve`, and declares its controls in `layout`.
    A case with a slider sets `track` in `solve`.
    """

    PRESETS: ClassVar[Mapping[str, Settings]] = {}
    # The setting that each kind of thing in a scene's `keep` stands for.
    KEEPS: ClassVar[Mapping[type, str]] = {}
    INTERNAL: ClassVar[Sequence[str]] = ()  # inputs that a scene may not set
    CAN_ZOOM: ClassVar[bool] = False

    track: Track | None = field(default=None, init=False, repr=False)
    notice: str = field(default="", init=False, repr=False)  # what the user should know about this case
    _is_solved: bool = field(default=False, init=False, repr=False)

    @classmethod
    def layout(cls) -> Layout[Any]:
        raise NotImplementedError

    def solve(self) -> None:
        """Calculate all that may refuse. Call it through `solved`."""
        raise NotImplementedError

    def rows(self, view: View[Self]) -> Rows:
        """The panels."""
        raise NotImplementedError

    def at(self, value: float) -> Now:
        """What the panels and the read-out are given for one value of the slider."""
        return None  # type: ignore[return-value]  # a case with no slider is a Case[None]

    def readout(self, now: Now) -> Readout:
        raise NotImplementedError

    def working(self, now: Now) -> str:
        """HTML for the pane of that name."""
        raise NotImplementedError

    def calculation_sheet(self, now: Now) -> str:
        """A whole page to print, if it has a better one than its inputs, its picture and its Working."""
        return ""

    def landmarks(self) -> dict[str, float]:
        """Values of the slider that a scene can ask for by name."""
        return {"start": self.track.bounds[0], "end": self.track.bounds[-1]} if self.track else {}

    def first_value(self, given: object) -> float:
        """Where the slider starts, for the explorer's argument `given`."""
        return self.track.clamped(finite(self.track.quantity.name, given)) if self.track else 0.0

    def reaching(self, value: object) -> Self:
        """With a slider long enough for `value`, if its end is only a matter of scale. It is solved."""
        return self

    def out_of_range_note(self, typed: float, shown: float) -> str:
        """Why the value that was typed for the slider is not the one on show, if that needs saying."""
        return ""

    def portable(self) -> Self:
        """The same case, in a form that can be written as data and solved with NumPy alone."""
        return self

    @classmethod
    def tools(cls) -> list[Control[AnyCase]]:
        """Those of Zoom, Keep, Clear, the presets and Reset that it has. The session acts on them."""
        tools: list[Control[AnyCase]] = []
        if cls.CAN_ZOOM:
            tools.append(Toggle("zoom", "Zoom", "Fit the curve's axes to the present stage"))
        if cls.KEEPS:
            tip = f"Leave this curve behind for comparison (the last {MOST_KEPT} stay)"
            tools += [
                Button("keep", "Keep this curve", tip),
                Button("clear", "Clear", "Remove the kept curves"),
            ]
        if cls.PRESETS:
            presets: Menu[AnyCase] = Menu(
                "preset",
                "",
                "Load a ready-made section",
                {name: name for name in cls.PRESETS},
                prompt="Presets…",
                expand=lambda case, name: cls.PRESETS[one_of("preset", name, cls.PRESETS)],
                starts_afresh=True,
            )
            tools.append(presets)
        return [*tools, Button("reset", "Reset", "Go back to the first picture")]

    @property
    def inputs(self) -> dict[str, object]:
        return {each.name: getattr(self, each.name) for each in fields(self) if each.init}

    @property
    def preset(self) -> str | None:
        """The name of the preset that this is, if any."""
        inputs = self.inputs.items()
        return next(
            (name for name, own in self.PRESETS.items() if all(each in inputs for each in own.items())), None
        )

    def preset_label(self) -> str:
        """For a kept curve. A bare name, such as "Steel and FRP", could describe the present curve too."""
        return f"preset “{self.preset}”"

    def solved(self) -> Self:
        if not self._is_solved:
            self.solve()
            self._is_solved = True
        return self

    def is_same(self, other: AnyCase) -> bool:
        """Kinds are compared first, since an array that a user passes by mistake has no plain `==`."""
        pairs = zip(self.inputs.values(), other.inputs.values(), strict=True)
        return all(type(own) is type(theirs) and own == theirs for own, theirs in pairs)

    def expand_shorthands(self, changes: Settings) -> dict[str, object]:
        """`changes`, with each shorthand replaced by what it stands for, and with what they reset."""
        settings, implied = settings_of(self), dict[str, object]()
        plain = {
            name: value for name, value in changes.items() if name not in settings or not settings[name].expand
        }
        for name, setting in settings.items():
            if name in changes and setting.expand:
                implied |= setting.expand(self.with_inputs(implied | plain), changes[name])
        wanted = implied | plain
        resets = (settings[name].resets for name in wanted if name in settings)
        return {name: value for each in resets for name, value in each.items()} | wanted

    def with_inputs(self, changes: Settings) -> Self:
        """With those of `changes` that are whole inputs. It may not be solved yet."""
        whole: dict[str, Any] = {name: changes[name] for name in self.inputs if name in changes}
        return replace(self, **whole) if whole else self

    def with_values(self, edits: Settings) -> Self:
        """With a new value at each path. It may not be solved yet."""
        return with_values(self, edits)

    def with_settings(self, changes: Settings) -> Self:
        """With new settings, whose shorthands have been expanded. It may not be solved yet."""
        case, settings, edits = self.with_inputs(changes), settings_of(self), dict[str, object]()
        for name in changes.keys() - self.inputs.keys():
            edits |= settings[name].edits(case, changes[name])
        return case.with_values(edits) if edits else case

    def solved_with(self, changes: Settings) -> Self:
        """`with_settings`, solved. Raises a ValueError if the model refuses them."""
        case = self.with_settings(changes)
        return (self if self.is_same(case) else case).solved()


# A case of any explorer, for code that only hands what `at` gives back to the same case.
AnyCase = Case[Any]


def layout_of(case: AnyCase) -> Layout[AnyCase]:
    return _declared(case.layout)[0]


def settings_of(case: AnyCase) -> dict[str, Setting[AnyCase]]:
    """Every setting and control, by name."""
    return _declared(case.layout)[1]


@cache
def _declared(
    make_layout: Callable[[], Layout[AnyCase]],
) -> tuple[Layout[AnyCase], dict[str, Setting[AnyCase]]]:
    layout, settings = make_layout(), dict[str, Setting[AnyCase]]()
    for setting in (*layout.others, *layout.controls()):
        if settings.setdefault(setting.name, setting) is not setting:
            raise TypeError(f"{make_layout.__qualname__} declares two settings called {setting.name!r}.")
    return layout, settings
