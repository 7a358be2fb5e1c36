"""A question's figures, as HTML: its plot, and the section or beam that it is about."""

from __future__ import annotations

from base64 import b64encode
from collections.abc import Callable, Iterable, Iterator
from html import escape
from typing import TYPE_CHECKING

from .._support.checks import wrong_kind
from .._support.plots import Line, Plot, Plottable
from .._support.report import KNM, PER_M, drawing_on
from ..mechanics.beams.beam import Beam
from ..mechanics.beams.loadings import Cantilever
from ..mechanics.cells.section import FibreSection
from ..mechanics.sections.curve import Curve
from ..mechanics.sections.section import Section
from ..pictures.beam_drawing import beam_drawing
from ..pictures.drawing import Drawing
from ..pictures.panel import Backdrop
from ..pictures.panels.plot import PlotPanel
from ..pictures.picture import Box
from ..pictures.section_drawing import section_drawing

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from .._support.notebook_axes import NotebookAxes

_PLOT = Box(0, 0, 286, 256)  # px: as wide as a phone's card, so that its numbers can be read there
_PLOT_ZOOM = 1.35
_PHONE_INCHES = (3.0, 3.3)
_ROW = "display:flex;flex-wrap:wrap;align-items:center;gap:0.4em 2em"


def picture_of(
    plot: Callable[[], object] | None, shows: object, given: Iterable[object], start: object = None
) -> str:
    """If `shows` is None, the sections and beams are those among `given`, and a design's `start`."""
    if shows is None:
        shows = [each for each in (start, *given) if isinstance(each, Section | FibreSection | Beam)]
    subjects = shows if isinstance(shows, list | tuple) and not isinstance(shows, Drawing) else [shows]
    # A beam and its section may both be given.
    drawn = "".join(
        dict.fromkeys(d.svg() for each in subjects for d in _drawings(each, is_start=each is start))
    )
    if not plot:
        return drawn and f'<div style="{_ROW}">{drawn}</div>'
    # Beside a plot they stand one above the other, so that the answer's box stays on a laptop's screen.
    beside = drawn and f'<div style="{_ROW};flex:1 1 290px;min-width:0">{drawn}</div>'
    return f'<div style="{_ROW}">{_plot(plot)}{beside}</div>'


def _drawings(subject: object, is_start: bool) -> Iterator[Drawing]:
    title = "Section at the start" if is_start else "Section"
    if isinstance(subject, Drawing):
        yield subject
    elif isinstance(subject, Section | FibreSection):
        yield section_drawing(subject, title)
    elif isinstance(subject, Beam):
        turned = ", tension face down" * isinstance(subject.loading, Cantilever)
        yield section_drawing(subject.section, title + turned)
        yield beam_drawing(subject)
    else:
        raise wrong_kind("shows", subject, "an ft.Section, ft.FibreSection or ft.Beam, or a list of them")


def _plot(plot: Callable[[], object]) -> str:
    """`plot` is a result's `.plot`, or a function that gives a `Plot` or matplotlib's axes."""
    result = getattr(plot, "__self__", None)
    if isinstance(result, Plottable) and plot == result.plot:
        drawn: object = Plot.of(result)
    elif isinstance(result, Curve) and plot == result.plot:
        x, y = result.curvature / PER_M, result.moment / KNM
        events = [s.curvature / PER_M for s in result.events], [s.moment / KNM for s in result.events]
        lines = [Line(x, y), Line(*events, "dot", follows=True), Line(x[-1:], y[-1:], "cross", follows=True)]
        drawn = Plot("Curvature (1/m)", "Moment (kN·m)", lines)
    else:
        with drawing_on(_lone_axes):
            drawn = plot()
    if not isinstance(drawn, Plot):
        return _bitmap(drawn)
    picture = Backdrop(PlotPanel(drawn), _PLOT, None).picture
    description = f"Plot of {drawn.y_label} against {drawn.x_label}"
    return Drawing(picture, _PLOT.width, _PLOT.height, description, _PLOT_ZOOM).svg()


def _lone_axes() -> Axes:
    from .._support.notebook_axes import lone_axes

    return lone_axes()


def _bitmap(ax: object) -> str:
    """By matplotlib. A phone gets a narrow version, since the numbers of a shrunk one cannot be read."""
    from .._support.notebook_axes import NotebookAxes

    if not isinstance(ax, NotebookAxes):
        raise wrong_kind("What plot returns", ax, "a Plot, or the axes of a result's .plot()")
    # A value has to be read from it, to a few per cent.
    ax.minorticks_on()
    ax.grid(which="minor", alpha=0.12)
    wide, narrow = _image(ax, "src"), _image(ax, "srcset", _PHONE_INCHES)
    label = escape(f"Plot of {ax.get_ylabel()} against {ax.get_xlabel()}")
    return (
        f'<picture><source media="(max-width: 600px)" {narrow}>'
        f'<img {wide} alt="{label}" style="max-width:100%"></picture>'
    )


def _image(ax: NotebookAxes, attribute: str, inches: tuple[float, float] | None = None) -> str:
    png, width = ax.png(inches)
    return f'{attribute}="data:image/png;base64,{b64encode(png).decode()}" width="{width}"'
