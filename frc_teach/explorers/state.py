"""All that an explorer shows, as one value. Every control, trait and scene changes it in the same way."""

import reprlib
from dataclasses import dataclass, field, replace

from .._support.checks import finite, instance, one_of, wrong_kind
from .case import MOST_KEPT, AnyCase, Case, View, layout_of, settings_of
from .controls import Button, Settings, Text


@dataclass(frozen=True)
class ExplorerState:
    """`value` is where the slider stands, in the model's units, if the case has one."""

    case: AnyCase
    value: float = 0.0
    view: View[AnyCase] = field(default_factory=View)

    @property
    def slider_name(self) -> str:
        """Such as "beta", or "" if there is no slider."""
        return self.case.track.quantity.name if self.case.track else ""

    def check_names(self, settings: Settings) -> None:
        """Refuse a name that a scene may not set."""
        case = self.case
        declared = (name for name, each in settings_of(case).items() if not isinstance(each, Button | Text))
        has_panes = layout_of(case).panes
        names = [self.slider_name, *case.inputs, *declared, "keep" * bool(case.KEEPS), "pane" * bool(has_panes)]
        names = [name for name in dict.fromkeys(names) if name and name not in case.INTERNAL]
        if unknown := [name for name in settings if name not in names]:
            raise ValueError(
                f"{reprlib.repr(unknown[0])} is not a setting here. These are: {', '.join(names)}."
            )

    def with_settings(self, settings: Settings) -> "ExplorerState":
        """Raises a ValueError if that cannot be shown. A value beyond the slider stops at its end."""
        changes, view = self.case.expand_shorthands(settings), self.view
        if "pane" in changes:
            pane, titles = changes.pop("pane"), [each.title for each in layout_of(self.case).panes]
            view = replace(view, pane=one_of("pane", pane, titles) if pane else "")
        if "zoom" in changes:
            view = replace(view, zoom=instance("zoom", changes.pop("zoom"), bool))
        if "keep" in changes:
            view = replace(view, kept=self._kept(changes.pop("keep")))
        value = changes.pop(self.slider_name, self.value)
        case = (self.case.solved_with(changes) if changes else self.case).reaching(value)
        return ExplorerState(case, _on_slider(case, value), view)

    def _kept(self, things: object) -> tuple[AnyCase, ...]:
        """Each is a case, or settings that change this one, or a thing that stands for one setting."""
        if not isinstance(things, list | tuple) or len(things) > MOST_KEPT:
            raise wrong_kind("keep", things, f"a list of at most {MOST_KEPT} curves, in square brackets")
        kept = []
        for i, thing in enumerate(things):
            if name := self.case.KEEPS.get(type(thing)):
                thing = {name: thing}
            if isinstance(thing, dict):
                self.check_names(thing)
                thing = self.with_settings(thing).case
            if not isinstance(thing, Case):
                kinds = ", ".join(f"an ft.{kind.__name__}" for kind in self.case.KEEPS)
                raise wrong_kind(f"keep[{i}]", thing, f"{kinds}, or a dict of settings")
            kept.append(thing)
        return tuple(kept)


def _on_slider(case: AnyCase, value: object) -> float:
    if not case.track:
        return 0.0
    if isinstance(value, str) and value in (landmarks := case.landmarks()):
        return landmarks[value]
    return case.track.clamped(finite(case.track.quantity.name, value))
