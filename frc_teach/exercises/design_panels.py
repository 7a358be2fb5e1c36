"""The panels of a design card, as SVG. The rest of the worksheet knows nothing of the drawing layer."""

from collections.abc import Sequence
from html import escape

import numpy as np

from .._support.report import brief
from ..mechanics.cells.section import FibreSection
from ..mechanics.sections.bars import bar_name
from ..mechanics.sections.section import Section
from ..pictures.panel import Axes, Backdrop, Panel
from ..pictures.picture import Box
from ..pictures.placing import text_width
from ..pictures.section_drawing import bar_count, chords_at, rings_of
from ..pictures.sketch import Sketch
from ..pictures.spans import Span, span_of
from ..pictures.svg import svg_elements
from ..pictures.theme import BAR_COLOURS, BAR_MARKERS, GREY, INK, NOW, SERIES
from .markup import warning
from .views import Graph, View

_HEIGHT = 270  # px
_GOAL = SERIES[2]


class GraphPanel(Panel):
    """The design's curve, over that of the start and the lines that the criteria set."""

    def __init__(self, graph: Graph, start: Graph, alone: bool) -> None:
        self.graph, self.start = graph, start
        self.title, self.width = graph.title, 350 if alone else 275
        self.y = span_of(graph.y, start.y, graph.y_goal or 0, margin=0.12)
        self.left = max(self.left, 26 + round(max(text_width(brief(tick, 6)) for tick in self.y.ticks)))

    def axes(self, width: float, height: float, phase: None) -> Axes:
        graph, start = self.graph, self.start
        x = span_of(graph.x, start.x, graph.x_goal or 0, ticks=4)
        return Axes(graph.title, x, self.y, graph.x_label, graph.y_label)

    def still(self, sketch: Sketch, phase: None) -> None:
        graph = self.graph
        if graph.x_goal is not None:
            sketch.rule(x=graph.x_goal, colour=_GOAL)
        if graph.y_goal is not None:
            sketch.rule(y=graph.y_goal, colour=_GOAL)
        sketch.line(self.start.x, self.start.y, GREY, "dashed")
        sketch.line(graph.x, graph.y, NOW)
        labels = list(graph.points)
        for x, y, _ in labels:
            sketch.dots(x, y)
        if graph.ending:
            end = float(np.ravel(graph.x)[-1]), float(np.ravel(graph.y)[-1])
            sketch.cross(*end)
            labels.insert(0, (*end, graph.ending))
        for label in labels:
            sketch.label(*label)


class OutlinePanel(Panel):
    """The section to scale, over the outline of the start. More area is more bars."""

    title, width = "Section", 170
    left, right, bottom, grid = 6, 6, 36, False

    def __init__(self, section: Section | FibreSection, start: Section | FibreSection) -> None:
        self.bars, self.corners, self.start_corners = section.bars, _centred(section), _centred(start)

    def axes(self, width: float, height: float, phase: None) -> Axes:
        x, y = np.concatenate([self.corners, self.start_corners]).T
        # Room below for a bonded plate.
        pixel = max(np.ptp(x) / (width - 8), np.ptp(y) / (height - 8))
        low = y.min() - 6 * pixel
        return Axes(self.title, Span(-pixel * width / 2, pixel * width / 2), Span(low, low + pixel * height))

    def still(self, sketch: Sketch, phase: None) -> None:
        x, y = np.concatenate([self.start_corners, self.start_corners[:1]]).T
        sketch.line(x, y, GREY, "fine")
        x, y = self.corners.T
        sketch.shape(x, y, GREY, 0.15, INK)
        for layer in self.bars:
            half = 0.82 * np.abs(chords_at([self.corners], layer.y)).max()  # leaves cover at the sides
            count = max(1, min(bar_count(layer), int(half / sketch.dx / 4.5)))
            kind = bar_name(layer).lower()
            across = half * (2 * np.arange(count) + 1 - count) / count
            sketch.dots(across, layer.y, BAR_COLOURS[kind], BAR_MARKERS[kind])
        sketch.canvas.words(sketch.width / 2, -8, f"{brief(np.ptp(x))} × {brief(np.ptp(y))} mm")


def _centred(section: Section | FibreSection) -> np.ndarray:
    corners = rings_of(section)[0]
    return corners - ((corners[:, 0].min() + corners[:, 0].max()) / 2, 0)


class Panels:
    """Draws any design in `views`, beside `start`."""

    def __init__(self, views: Sequence[View], start: object) -> None:
        self._views, self._starts = views, [view(start) for view in views]

    def html(self, design: object) -> str:
        try:
            drawn = [view(design) for view in self._views]
        except ValueError as error:
            return warning(f"This design cannot be drawn: {error}")
        except Exception as error:  # a lecturer's own view
            return warning(f"This question's view has a fault. {type(error).__name__}: {error}")
        graphs = [each for each in drawn if isinstance(each, Graph)]
        panels: list[GraphPanel | OutlinePanel] = []
        for now, start in zip(drawn, self._starts, strict=True):
            if isinstance(now, Graph) and isinstance(start, Graph):
                panels.append(GraphPanel(now, start, alone=len(graphs) == 1))
            elif isinstance(now, Section | FibreSection) and isinstance(start, Section | FibreSection):
                panels.append(OutlinePanel(now, start))
        keys = [_key(NOW, "solid", "yours"), _key(GREY, "dashed", "the start")] if graphs else []
        if any(graph.x_goal is not None or graph.y_goal is not None for graph in graphs):
            keys.append(_key(_GOAL, "dotted", "a criterion"))
        return f'<div>{"".join(map(_svg, panels))}</div><div class="frc-panels-key">{"".join(keys)}</div>'


def _key(colour: str, style: str, words: str) -> str:
    return f'<span><i style="border-top:2px {style} {colour}"></i>{words}</span>'


def _svg(panel: GraphPanel | OutlinePanel) -> str:
    picture = Backdrop(panel, Box(0, 0, panel.width, _HEIGHT), None).picture
    return (
        f'<svg width="{panel.width}" height="{_HEIGHT}" viewBox="0 0 {panel.width} {_HEIGHT}" role="img" '
        f'aria-label="{escape(panel.title)}">{svg_elements([picture])}</svg>'
    )
