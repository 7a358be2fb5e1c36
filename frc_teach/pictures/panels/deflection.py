"""Load against deflection, with the usual limit and any measured test behind it."""

from collections.abc import Sequence

import numpy as np

from ..._support.report import KN
from ...lab.beam_test import BeamTest
from ...mechanics.beams.deflection import Response
from ..sketch import Sketch
from ..spans import Span, span_of
from ..theme import MEASURED
from ..thinning import extremes
from .response import Plotted, ResponsePanel
from .stages import Stages, Step

SERVICE_LIMIT = 250  # the span over the usual limit on deflection


class LoadDeflectionPanel(ResponsePanel):
    """`others` are labelled responses to compare with.

    A laboratory zeroes its gauges under the beam's weight. So beside a `measured` test, every curve does too.
    """

    words = "Load–deflection", "Deflection δ (mm)", "Total load P (kN)"

    def __init__(
        self,
        stages: Stages,
        response: Response,
        others: Sequence[tuple[str, Response]] = (),
        zoom: bool = False,
        measured: BeamTest | None = None,
    ) -> None:
        own, *traces = (
            Plotted(label, each.deflection - zeroed_at(each, measured), each.load / KN)
            for label, each in (("", response), *others)
        )
        super().__init__(stages, response.beta, own, traces, zoom)
        self._measured, self._zero = measured, zeroed_at(response, measured)
        self._limit = response.beam.span / SERVICE_LIMIT - self._zero
        if self._zero:
            self.words = self.words[0], "δ since loading began (mm)", self.words[2]

    def whole_spans(self) -> tuple[Span, Span]:
        traces = [self.own, *self.others]
        if self._measured:
            traces.append(Plotted("", self._measured.deflection, self._measured.load / KN))
        # The limit is worth showing unless it would squeeze the curve into a corner.
        limit = self._limit if self._limit <= 3 * np.ptp(self.own.x) else 0
        return span_of(limit, *(t.x for t in traces)), span_of(*(t.y for t in traces), margin=0.14)

    def behind(self, sketch: Sketch) -> list[tuple[str, str, str]]:
        if sketch.x.low < self._limit <= sketch.x.high:
            is_late = (sketch.x.high - self._limit) / sketch.dx < 40
            sketch.text(self._limit, sketch.y.high, f"L/{SERVICE_LIMIT}", shift=(-19 if is_late else 19, -8))
        if not (test := self._measured):
            return []
        shown = extremes(test.load)
        if test.is_record:
            sketch.line(test.deflection[shown], test.load[shown] / KN, MEASURED, "thin")
        else:
            sketch.dots(test.deflection[shown], test.load[shown] / KN, MEASURED, "ring")
        return [("measured", MEASURED, "thin" if test.is_record else "ring")]

    def still(self, sketch: Sketch, phase: int | None) -> None:
        super().still(sketch, phase)
        sketch.rule(x=self._limit)  # after the labels, which may cross it

    def moving(self, sketch: Sketch, now: Step | None) -> None:
        if now:
            sketch.now(now.point.deflection - self._zero, now.point.load / KN)


def zeroed_at(response: Response, measured: BeamTest | None) -> float:
    """The deflection at which a laboratory would have zeroed its gauge, if there is a test to compare with."""
    return float(response.deflection[0]) if measured else 0.0
