"""Scenes: settings with a name, and perhaps a question that they answer."""

import math
import reprlib
from collections.abc import Mapping, Sequence
from dataclasses import replace
from numbers import Real
from typing import NamedTuple

from .._support.checks import instance, one_of, wrong_kind
from .._support.symbols import inline, unbroken
from .._support.tags import Html, tag
from .case import AnyCase, settings_of
from .controls import Settings
from .messages import SceneState
from .state import ExplorerState

MOST_SCENES = 24
_MOST_CHOICES = 6


class Scene(NamedTuple):
    """The question stands over the picture `asking`, and the explanation over the picture `shown`.

    `answer` is the index of the right one among `choices`, if the scene says which that is.
    With `opens`, the explorer starts at `asking`, in place of a first picture that would give the answer away.
    """

    name: str
    question: str
    choices: tuple[str, ...]
    answer: int | None
    explanation: str
    asking: ExplorerState
    shown: ExplorerState
    opens: bool

    @property
    def words(self) -> dict[str, object]:
        """For the browser. The texts, but for the name, are HTML. `position` is the slider's in `shown`."""
        track = self.shown.case.track
        return {
            "name": self.name,
            "question": _html(self.question),
            "choices": [_html(choice) for choice in self.choices],
            "answer": self.answer,
            "explanation": _html(self.explanation),
            "position": track.position_of(self.shown.value) if track else 0,
        }

    @property
    def html(self) -> str:
        """For a reader who has no kernel."""
        if not self.question:
            return ""
        answer = tag("details", tag("summary", "Explanation"), _html(self.explanation))
        return tag("p", tag("b", f"{self.name}."), " ", _html(self.question)) + (
            answer if self.explanation else ""
        )


def opening_scene(first: ExplorerState, scenes: Sequence[Scene]) -> SceneState | None:
    """A first question that stands over the first picture is there on arrival, which saves a click."""
    return (
        {"index": 0, "isShown": False} if scenes and scenes[0].question and scenes[0].asking == first else None
    )


def solved_scenes(scenes: object, first: ExplorerState) -> list[Scene]:
    """Every scene is solved now, so that a bad one is refused before a class is watching."""
    if scenes is None:
        return []
    if not isinstance(scenes, Mapping) or len(scenes) > MOST_SCENES:
        raise wrong_kind(
            "scenes", scenes, f'a dict of at most {MOST_SCENES}, such as {{"It cracks": dict(beta=1)}}'
        )
    solved, cases = list[Scene](), [first.case]
    for name, settings in scenes.items():
        try:
            solved.append(_scene(name, settings, first, cases, is_first=not solved))
        except (ValueError, TypeError) as refusal:
            raise ValueError(f"Scene {reprlib.repr(name)}: {refusal}") from None
    return solved


def _scene(name: object, given: object, first: ExplorerState, cases: list[AnyCase], is_first: bool) -> Scene:
    if not isinstance(name, str) or not name.strip():
        raise wrong_kind("its name", name, "the words for its button")
    settings = _settings("it", given)
    question, explanation = (_text(key, settings.pop(key, "")) for key in ("question", "explanation"))
    choices, before = settings.pop("choices", ()), _settings("before", settings.pop("before", {}))
    if not isinstance(choices, list | tuple) or len(choices) > _MOST_CHOICES:
        raise wrong_kind("choices", choices, f"a list of at most {_MOST_CHOICES} guesses")
    if (answer := settings.pop("answer", None)) is not None and not choices:
        raise ValueError("answer names one of choices, and it has none.")
    if (choices or before) and not question:
        raise ValueError("choices and before go with a question, and it has none.")
    if (opens := instance("opens", settings.pop("opens", False), bool)) and not (question and is_first):
        raise ValueError("opens is only for the first scene, and it must have a question.")
    asking = _staged(first, before, cases)
    choices = tuple(_text("each of choices", choice) for choice in choices)
    index = None if answer is None else choices.index(one_of("answer", _text("answer", answer), choices))
    return Scene(name, question, choices, index, explanation, asking, _staged(asking, settings, cases), opens)


def _staged(start: ExplorerState, settings: Settings, cases: list[AnyCase]) -> ExplorerState:
    start.check_names(settings)
    state = start.with_settings(settings)
    case, name = state.case, state.slider_name
    track, asked = case.track, settings.get(name)
    if track and isinstance(asked, Real) and not math.isclose(asked, state.value, rel_tol=1e-8):
        raise ValueError(
            f"{name} = {asked} is off the curve: it must be from {track.bounds[0]:.6g} to "
            f"{track.bounds[-1]:.6g}, or one of {', '.join(map(repr, case.landmarks()))}."
        )
    for name, setting in settings_of(case).items():
        if name in settings and name not in case.inputs and not setting.applies_to(case):
            raise ValueError(f"{name} does not apply to what is on show, which has no such control.")
    case.rows(state.view)  # a pane may hold an analysis that refuses
    kept = tuple(_shared(each, cases) for each in state.view.kept)
    return ExplorerState(_shared(case, cases), state.value, replace(state.view, kept=kept))


def _shared(case: AnyCase, cases: list[AnyCase]) -> AnyCase:
    """Scenes with the same settings have one case, and so share their frames."""
    for other in cases:
        if other.is_same(case):
            return other
    cases.append(case)
    return case


def _settings(name: str, given: object) -> dict[str, object]:
    if not isinstance(given, Mapping):
        raise wrong_kind(name, given, "a dict of settings")
    return dict(given)


def _text(name: str, given: object) -> str:
    if not isinstance(given, str):
        raise wrong_kind(name, given, "text")
    return " ".join(given.split())


def _html(text: str) -> Html:
    return inline(unbroken(text))
