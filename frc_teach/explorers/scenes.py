"""Scenes: settings with a name, and perhaps a question that they answer."""

import math
import re
import reprlib
from collections.abc import Mapping
from dataclasses import replace
from html import escape
from numbers import Real
from typing import Any, NamedTuple

from .._support.checks import wrong_kind
from .._support.symbols import symbols_html
from .base import Exhibit, Settings
from .state import Showing

MOST_SCENES = 24
_MOST_CHOICES = 6
_BEFORE_A_UNIT = re.compile(r"(?<=\d) (?=(?:kN|mm|[MG]Pa|1/m|m)\b|[%‰])")


class Scene(NamedTuple):
    """The question stands over the picture `asking`, and the explanation over the picture `answer`."""

    name: str
    question: str
    choices: tuple[str, ...]
    explanation: str
    asking: Showing
    answer: Showing

    @property
    def words(self) -> dict[str, Any]:
        """For the browser. All but the name are HTML."""
        return {
            "name": self.name,
            "question": _html(self.question),
            "choices": [_html(choice) for choice in self.choices],
            "explanation": _html(self.explanation),
        }

    @property
    def html(self) -> str:
        """For a reader who has no kernel."""
        if not self.question:
            return ""
        answer = f"<details><summary>Explanation</summary>{_html(self.explanation)}</details>"
        return f"<p><b>{escape(self.name)}.</b> {_html(self.question)}</p>{answer if self.explanation else ''}"


def solved_scenes(scenes: object, first: Showing) -> list[Scene]:
    """Every scene is solved now, so that a bad one is refused before a class is watching."""
    if scenes is None:
        return []
    if not isinstance(scenes, Mapping) or len(scenes) > MOST_SCENES:
        raise wrong_kind(
            "scenes", scenes, f'a dict of at most {MOST_SCENES}, such as {{"It cracks": dict(beta=1)}}'
        )
    solved, exhibits = [], [first.exhibit]
    for name, settings in scenes.items():
        try:
            solved.append(_scene(name, settings, first, exhibits))
        except (ValueError, TypeError) as refusal:
            raise ValueError(f"Scene {reprlib.repr(name)}: {refusal}") from None
    return solved


def _scene(name: object, given: object, first: Showing, exhibits: list[Exhibit]) -> Scene:
    if not isinstance(name, str) or not name.strip():
        raise wrong_kind("its name", name, "the words for its button")
    settings = _settings("it", given)
    question, explanation = (_text(key, settings.pop(key, "")) for key in ("question", "explanation"))
    choices, before = settings.pop("choices", ()), _settings("before", settings.pop("before", {}))
    if not isinstance(choices, list | tuple) or len(choices) > _MOST_CHOICES:
        raise wrong_kind("choices", choices, f"a list of at most {_MOST_CHOICES} guesses")
    if (choices or before) and not question:
        raise ValueError("choices and before go with a question, and it has none.")
    asking = _staged(first, before, exhibits)
    choices = tuple(_text("each of choices", choice) for choice in choices)
    return Scene(name, question, choices, explanation, asking, _staged(asking, settings, exhibits))


def _staged(start: Showing, settings: Settings, exhibits: list[Exhibit]) -> Showing:
    showing = start.changed(settings)
    exhibit, name = showing.exhibit, showing.place_name or ""
    track, asked = exhibit.track, settings.get(name)
    if track and isinstance(asked, Real) and not math.isclose(asked, showing.place, rel_tol=1e-8):
        raise ValueError(
            f"{name} = {asked} is off the curve: it must be from {track.bounds[0]:.6g} to "
            f"{track.bounds[-1]:.6g}, or one of {', '.join(map(repr, exhibit.landmarks()))}."
        )
    for name in settings.keys() & set(exhibit.EDITS):
        if name not in exhibit.controls() and name not in exhibit.SHORTHANDS:
            raise ValueError(f"{name} does not apply to what is on show, which has no such control.")
    exhibit.rows(showing.view)  # a pane may hold an analysis that refuses
    kept = tuple(_shared(each, exhibits) for each in showing.view.kept)
    return Showing(_shared(exhibit, exhibits), showing.place, replace(showing.view, kept=kept))


def _shared(exhibit: Exhibit, exhibits: list[Exhibit]) -> Exhibit:
    """Scenes with the same settings have one exhibit, and so share their frames."""
    for other in exhibits:
        if other.has_setup(exhibit.setup):
            return other
    exhibits.append(exhibit)
    return exhibit


def _settings(name: str, given: object) -> Settings:
    if not isinstance(given, Mapping):
        raise wrong_kind(name, given, "a dict of settings")
    return dict(given)


def _text(name: str, given: object) -> str:
    if not isinstance(given, str):
        raise wrong_kind(name, given, "text")
    return " ".join(given.split())


def _html(text: str) -> str:
    """Text stays text, but for **bold**, *italics* and subscripts."""
    text = _BEFORE_A_UNIT.sub("\xa0", text)
    bold = re.sub(r"\*\*(\S.*?)\*\*", r"<b>\1</b>", symbols_html(text))
    return re.sub(r"(?<![\w*])\*(\w[^*]*)\*(?!\w)", r"<i>\1</i>", bold)
