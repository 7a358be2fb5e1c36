"""A question's figures, as HTML: its plot, and the section or beam that it is about."""

from __future__ import annotations

from base64 import b64encode
from collections.abc import Callable, Iterable, Iterator
from html import escape
from typing import TYPE_CHECKING, Literal, NamedTuple

from .._support.checks import wrong_kind
from .._support.plots import Plot, Plottable
from .._support.report import drawing_on
from ..mechanics.beams.beam import Beam
from ..mechanics.beams.loadings import statics_of
from ..mechanics.beams.two_spans import TwoSpanBeam
from ..mechanics.cells.section import FibreSection
from ..mechanics.sections.section import Section
from ..pictures.beam_drawing import beam_drawing, two_span_drawing
from ..pictures.drawing import Drawing
from ..pictures.panel import Backdrop
from ..pictures.panels.plot import PlotPanel
from ..pictures.picture import Box
from ..pictures.section_drawing import section_drawing

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_PLOT = Box(0, 0, 286, 256)  # px: as wide as a phone's card, so that its numbers can be read there
_PLOT_ZOOM = 1.35
_PHONE_INCHES = (3.0, 3.3)
_ROW = "display:flex;flex-wrap:wrap;align-items:center;gap:0.4em 2em"


class Figure(NamedTuple):
    """One figure: as `html` for a page, and as the `content` of a file that is shown `width` px wide."""

    html: str
    content: bytes
    format: Literal["svg", "png"]
    width: int
    description: str


def figures_of(
    plot: Callable[[], object] | None, shows: object, given: Iterable[object], start: object = None
) -> list[Figure]:
    """The plot first. If `shows` is None, the sections and beams are those among `given`, and `start`."""
    if shows is None:
        shows = [
            each for each in (start, *given) if isinstance(each, Section | FibreSection | Beam | TwoSpanBeam)
        ]
    subjects = shows if isinstance(shows, list | tuple) and not isinstance(shows, Drawing) else [shows]
    # A beam and its section may both be given.
    drawn = dict.fromkeys(_figure(d) for each in subjects for d in _drawings(each, is_start=each is start))
    return [_plot(plot), *drawn] if plot else [*drawn]


def figure_row(figures: Iterable[Figure], has_plot: bool = False) -> str:
    """Those figures, laid out in HTML."""
    parts = [figure.html for figure in figures]
    if has_plot and parts[1:]:
        # Beside a plot they stand one above the other, so that the answer's box stays on a laptop's screen.
        parts[1:] = [f'<div style="{_ROW};flex:1 1 290px;min-width:0">{"".join(parts[1:])}</div>']
    return f'<div style="{_ROW}">{"".join(parts)}</div>' if parts else ""


def _figure(drawing: Drawing) -> Figure:
    svg, width = drawing.svg(), round(drawing.zoom * drawing.width)
    return Figure(svg, svg.encode(errors="replace"), "svg", width, drawing.description)


def _drawings(subject: object, is_start: bool) -> Iterator[Drawing]:
    title = "Section at the start" if is_start else "Section"
    if isinstance(subject, Drawing):
        yield subject
    elif isinstance(subject, Section | FibreSection):
        yield section_drawing(subject, title)
    elif isinstance(subject, Beam):
        turned = ", tension face down" * statics_of(subject.loading, subject.span).cantilever
        yield section_drawing(subject.section, title + turned)
        yield beam_drawing(subject)
    elif isinstance(subject, TwoSpanBeam):
        yield section_drawing(subject.section, title)
        yield two_span_drawing(subject)
    else:
        raise wrong_kind("shows", subject, "an ft.Section, ft.FibreSection or ft.Beam, or a list of them")


def _plot(plot: Callable[[], object]) -> Figure:
    """`plot` is a result's `.plot`, or a function that gives a `Plot` or matplotlib's axes."""
    result = getattr(plot, "__self__", None)
    if isinstance(result, Plottable) and plot == result.plot:
        drawn: object = Plot.of(result)
    else:
        with drawing_on(_lone_axes):
            drawn = plot()
    if not isinstance(drawn, Plot):
        return _bitmap(drawn)
    picture = Backdrop(PlotPanel(drawn), _PLOT, None).picture
    description = f"Plot of {drawn.y_label} against {drawn.x_label}"
    return _figure(Drawing(picture, _PLOT.width, _PLOT.height, description, _PLOT_ZOOM))


def _lone_axes() -> Axes:
    from .._support.notebook_axes import lone_axes

    return lone_axes()


def _bitmap(ax: object) -> Figure:
    """By matplotlib. A phone gets a narrow version, since the numbers of a shrunk one cannot be read."""
    from .._support.notebook_axes import NotebookAxes

    if not isinstance(ax, NotebookAxes):
        raise wrong_kind("What plot returns", ax, "a Plot, or the axes of a result's .plot()")
    # A value has to be read from it, to a few per cent.
    ax.minorticks_on()
    ax.grid(which="minor", alpha=0.12)
    (png, width), narrow = ax.png(None), ax.png(_PHONE_INCHES)
    description = f"Plot of {ax.get_ylabel()} against {ax.get_xlabel()}"
    html = (
        f'<picture><source media="(max-width: 600px)" {_image("srcset", *narrow)}>'
        f'<img {_image("src", png, width)} alt="{escape(description)}" style="max-width:100%"></picture>'
    )
    return Figure(html, png, "png", width, description)


def _image(attribute: str, png: bytes, width: int) -> str:
    return f'{attribute}="data:image/png;base64,{b64encode(png).decode()}" width="{width}"'
