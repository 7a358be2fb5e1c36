"""The pull-out model laid over prisms that were tested."""

from ...examples.tested_prisms import calculated_and_measured, prism_tests, usual_ratios
from ...mechanics.materials.pullout import Bridging
from ..panel import Axes, Panel
from ..sketch import Sketch
from ..spans import Span
from ..theme import CLEAR, FIBRES, GREY, INK, MEASURED, NOW, STEEL

_STRENGTHS = Span(0, 16, (0, 4, 8, 12, 16))  # MPa
_HEIGHTS = (215, 270)  # px: about square, so that the line of equality is a diagonal


class PrismScatterPanel(Panel):
    """Measured against calculated `strength`, "f_R1" or "f_R3". `law` is a mix to mark among them."""

    width, heights, urgency = 215, _HEIGHTS, 3

    def __init__(self, strength: str, law: Bridging | None = None) -> None:
        self._strength, self._law = strength, law
        self.subject = "prisms", strength

    def axes(self, width: float, height: float, phase: None) -> Axes:
        name = self._strength
        return Axes(f"{name} of tested prisms", _STRENGTHS, _STRENGTHS, "Model (MPa)", "Measured (MPa)")

    def still(self, sketch: Sketch, phase: None) -> None:
        tests, top = prism_tests(), _STRENGTHS.high
        low, high = usual_ratios(self._strength)
        sketch.shape([0, top, top, top / high], [0, low * top, top, top], GREY, 0.16, CLEAR)
        sketch.line([0, top], [0, top], INK, "thin")
        sketch.dots(*calculated_and_measured(tests.fitted, self._strength), MEASURED, "ring")
        upright = tuple(each for _, each in tests.twins)
        sketch.dots(*calculated_and_measured(upright, self._strength), STEEL, "square")
        sketch.legend(
            [("cast flat", MEASURED, "ring"), ("upright", STEEL, "square"), ("9 in 10", GREY, "swatch")]
        )

    def moving(self, sketch: Sketch, now: float) -> None:
        """The mix is drawn here, so that a dial does not redraw the tests."""
        if self._law:
            value, (low, high) = getattr(self._law, self._strength), usual_ratios(self._strength)
            sketch.line(value, [low * value, high * value], NOW)
            sketch.dots(value, value, NOW, "circle")
            sketch.label(value, low * value, "this mix")


class UprightPanel(Panel):
    """Four mixes, each cast both flat and upright."""

    width, heights, urgency, grid, subject = 215, _HEIGHTS, 2, False, "upright"

    def axes(self, width: float, height: float, phase: None) -> Axes:
        fibres = [flat.law.fibres for flat, _ in prism_tests().twins]
        names = tuple(f"{each.length}, {each.dosage:.0f}" for each in fibres)
        x = Span(-0.5, len(names) - 0.5, tuple(range(len(names))), names)
        y = Span(0, 13, (0, 4, 8, 12))
        return Axes("One mix, cast two ways", x, y, "Length (mm), dosage (kg/m³)", "Measured f_R3 (MPa)")

    def still(self, sketch: Sketch, phase: None) -> None:
        for i, (flat, upright) in enumerate(prism_tests().twins):
            for side, series, colour in ((-1, flat, MEASURED), (1, upright, STEEL)):
                sketch.box((i, i + 0.4 * side), (0, series.f_R3), colour)
                sketch.line(i + 0.4 * side, [0, series.f_R3], colour, "thin")  # the key keeps clear of lines
                sketch.text(i + 0.2 * side, series.f_R3, f"{series.f_R3:.1f}", shift=(0, 8))
        sketch.legend([("flat", MEASURED, "swatch"), ("upright", STEEL, "swatch")])


class HeldOutPanel(Panel):
    """The series that had no part in the fit, by the shape of their fibres' hooks."""

    width, heights, urgency = 215, _HEIGHTS, 1

    def axes(self, width: float, height: float, phase: None) -> Axes:
        span = Span(0, 8, (0, 2, 4, 6, 8))
        return Axes("f_R3 of prisms not in the fit", span, span, "Model (MPa)", "Measured (MPa)")

    def still(self, sketch: Sketch, phase: None) -> None:
        sketch.line([0, 8], [0, 8], INK, "thin")
        key = [("5D hooks", INK, "square"), ("4D", FIBRES, "circle"), ("3D", MEASURED, "ring")]
        for name, colour, marker in key:
            series = tuple(each for each in prism_tests().held_out if each.name.startswith(name[:2]))
            sketch.dots(*calculated_and_measured(series, "f_R3"), colour, marker)
        sketch.legend(key)
