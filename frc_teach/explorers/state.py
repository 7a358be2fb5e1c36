"""All that an explorer shows, as one value. Every control, trait and scene changes it in the same way."""

import reprlib
from dataclasses import dataclass, replace
from typing import Any

from .._support.checks import finite, instance, one_of, wrong_kind
from .base import Exhibit, Settings, View

MOST_KEPT = 4


@dataclass(frozen=True)
class Showing:
    """`place` is where the slider stands, if the exhibit has a track."""

    exhibit: Exhibit
    place: float = 0.0
    view: View = View()  # noqa: RUF009 (it is frozen)

    @property
    def place_name(self) -> str | None:
        return self.exhibit.track.quantity.name if self.exhibit.track else None

    @property
    def names(self) -> list[str]:
        """Everything that `changed` takes."""
        exhibit = self.exhibit
        optional = {
            "preset": exhibit.PRESETS,
            "keep": exhibit.KEEPS,
            "pane": exhibit.PANES,
            "zoom": exhibit.CAN_ZOOM,
        }
        names = [
            self.place_name,
            *exhibit.setup,
            *exhibit.EDITS,
            *(name for name, has in optional.items() if has),
        ]
        return [name for name in dict.fromkeys(names) if name and name not in exhibit.HIDDEN]

    def changed(self, changes: Settings) -> "Showing":
        """Raises a ValueError if that cannot be shown. A place beyond the track stops at its end."""
        if unknown := [name for name in changes if name not in self.names]:
            raise ValueError(
                f"{reprlib.repr(unknown[0])} is not a setting here. These are: {', '.join(self.names)}."
            )
        changes, view = dict(self.exhibit.expanded(changes)), self.view
        if "pane" in changes:
            pane = changes.pop("pane")
            view = replace(view, pane=one_of("pane", pane, self.exhibit.PANES) if pane else "")
        if "zoom" in changes:
            view = replace(view, zoom=instance("zoom", changes.pop("zoom"), bool))
        if "keep" in changes:
            view = replace(view, kept=self._kept(changes.pop("keep")))
        place = changes.pop(self.place_name or "", self.place)
        exhibit = self.exhibit.changed(changes) if changes else self.exhibit
        return Showing(exhibit, _place_on(exhibit, place), view)

    def _kept(self, things: Any) -> tuple[Exhibit, ...]:
        """Each is an exhibit, or settings that change this one, or a thing that stands for one setting."""
        if not isinstance(things, list | tuple) or len(things) > MOST_KEPT:
            raise wrong_kind("keep", things, f"a list of at most {MOST_KEPT} curves, in square brackets")
        kept = []
        for i, thing in enumerate(things):
            if name := self.exhibit.KEEPS.get(type(thing)):
                thing = {name: thing}
            if not isinstance(thing, Exhibit | dict):
                kinds = ", ".join(f"an ft.{kind.__name__}" for kind in self.exhibit.KEEPS)
                raise wrong_kind(f"keep[{i}]", thing, f"{kinds}, or a dict of settings")
            kept.append(thing if isinstance(thing, Exhibit) else self.changed(thing).exhibit)
        return tuple(kept)


def _place_on(exhibit: Exhibit, place: object) -> float:
    if not exhibit.track:
        return 0.0
    if isinstance(place, str) and place in (landmarks := exhibit.landmarks()):
        return landmarks[place]
    return exhibit.track.clamped(finite(exhibit.track.quantity.name, place))
