"""The input of a design: its dials, the criteria that tick as they move, and the panels."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

from .._support.refusal import Refusal
from .._support.symbols import inline
from ..explorers.dial import Scale
from ..explorers.refusals import DialSetting, in_words_of_dials
from ..mechanics.beams.beam import Beam
from ..pictures.beam_drawing import beam_drawing
from .design_panels import Panels
from .figures import figure_row, figures_of
from .inputs import Input, InputView, Typed
from .saving.tries import Answer
from .views import section_of

if TYPE_CHECKING:
    from .design import Design, Finding

_LIMIT = re.compile(r"(?<=: )at (?:least|most) [^<]{1,20}$")


class DialInput(Input):
    def __init__(self, task: Design) -> None:
        super().__init__()
        self._task, self._panels = task, Panels(task.views, task.start)
        self._scales = {
            dial.field: Scale(dial.label, dial.low, dial.high, dial.step, dial.unit, factor=dial.scale)
            for dial in task.dials
        }
        if section_of in task.views and not task.plot and task.shows is None:
            beams = [beam_drawing(task.start)] if isinstance(task.start, Beam) else []
            self.figure = figure_row(figures_of(None, beams, ()))
        # Drawing solves the design, so it is done again only when a dial has moved.
        self._drawn: tuple[dict[str, float], InputView] | None = None

    def view(self, shown: Answer | None) -> InputView:
        settings = self._settings(shown)
        if self._drawn is None or self._drawn[0] != settings:
            self._drawn = settings, self._draw(settings)
        return self._drawn[1]

    def read(self, typed: Typed, shown: Answer | None) -> Answer:
        before = self._settings(shown)
        settings = dict(before)
        for field, text in typed.items() if isinstance(typed, dict) else ():
            scale = self._scales.get(field)
            # A box shows few figures, so one that was not touched keeps its exact value.
            if scale and text != scale.shown(settings[field])["text"]:
                settings[field] = scale.parsed(text)
        try:
            self._task.design_at(settings)
        except Refusal as refusal:
            dials = [
                DialSetting(scale, field, settings[field], is_turned=settings[field] != before[field])
                for field, scale in self._scales.items()
            ]
            raise ValueError(in_words_of_dials(refusal, dials)) from None
        return settings

    def in_words(self, answer: Answer) -> str:
        if isinstance(answer, str):
            return super().in_words(answer)
        dials = [dial for dial in self._task.dials if dial.field in answer]
        return "; ".join(dial.written(answer[dial.field]) for dial in dials) or "it"

    def _settings(self, shown: Answer | None) -> dict[str, float]:
        """Those of `shown`, or the start's if that makes no design of this task."""
        start = self._task.settings_of(self._task.start)
        if not isinstance(shown, dict):
            return start
        settings = {field: shown.get(field, value) for field, value in start.items()}
        try:
            self._task.design_at(settings)
        except ValueError:
            return start
        return settings

    def _draw(self, settings: dict[str, float]) -> InputView:
        design = self._task.design_at(settings)
        dials: list[dict[str, object]] = [
            {"field": field, "scale": scale.description(), "value": scale.shown(settings[field])}
            for field, scale in self._scales.items()
        ]
        criteria = "".join(map(self._row, self._task.findings(design)))
        return {"kind": "dials", "dials": dials, "criteria": criteria, "panels": self._panels.html(design)}

    def _row(self, finding: Finding) -> str:
        """A goal with its tick or cross. Any other rule has a row only while it is broken."""
        criterion, met, found = finding
        is_goal = criterion in self._task.goals
        if met and not is_goal:
            return ""
        # A broken rule says what is wrong, which is shorter than the whole rule.
        words: str = inline(criterion.text if is_goal else criterion.text.partition(":")[0])
        words = _LIMIT.sub(r'<span class="frc-limit">\g<0></span>', words)
        found = found.removeprefix("found: ").removeprefix("not judged: ")
        mark = 'aria-label="met">✓' if met else 'aria-label="not met">✗'
        return (
            f'<li class="frc-{"met" if met else "unmet"}"><span role="img" {mark}</span>'
            f"<span>{words}</span><b>{inline(found)}</b></li>"
        )
