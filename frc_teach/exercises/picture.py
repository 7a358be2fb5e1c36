"""A question's figures, as HTML: its plot, and the section or beam that it is about."""

from base64 import b64encode
from collections.abc import Callable, Iterable, Iterator
from html import escape
from typing import Any

from .._support.checks import wrong_kind
from .._support.report import drawing_on
from ..mechanics.beams.beam import Beam
from ..mechanics.beams.loadings import Cantilever
from ..mechanics.cells.section import FibreSection
from ..mechanics.sections.section import Section
from ..pictures.beam_drawing import beam_drawing
from ..pictures.drawing import Drawing
from ..pictures.panel import Backdrop
from ..pictures.panels.plot import PlotPanel
from ..pictures.picture import Box
from ..pictures.recorded_axes import RecordedAxes
from ..pictures.section_drawing import section_drawing

_PLOT = Box(0, 0, 286, 256)  # px: as wide as a phone's card, so that its numbers can be read there
_PLOT_ZOOM = 1.35
_PHONE_INCHES = (3.0, 3.3)
_ROW = "display:flex;flex-wrap:wrap;align-items:center;gap:0.4em 2em"


def picture_of(plot: Callable[[], Any] | None, shows: Any, given: Iterable[Any], start: Any = None) -> str:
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


def _drawings(subject: Any, is_start: bool) -> Iterator[Drawing]:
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


def _plot(plot: Callable[[], Any]) -> str:
    try:
        with drawing_on(RecordedAxes):
            ax = plot()
        picture = Backdrop(PlotPanel(ax), _PLOT, None).picture
    except Exception:  # it asks for more than a sketch can do; if it is at fault itself, it raises again
        return _bitmap(plot)
    description = f"Plot of {ax.y_label} against {ax.x_label}"
    return Drawing(picture, _PLOT.width, _PLOT.height, description, _PLOT_ZOOM).svg()


def _bitmap(plot: Callable[[], Any]) -> str:
    """By matplotlib. A phone gets a narrow version, since the numbers of a shrunk one cannot be read."""
    from .._support.notebook_axes import lone_axes

    with drawing_on(lone_axes):
        ax = plot()
    # A value has to be read from it, to a few per cent.
    ax.minorticks_on()
    ax.grid(which="minor", alpha=0.12)
    wide, inches = _image(ax, "src"), ax.figure.get_size_inches()
    ax.figure.set_size_inches(_PHONE_INCHES)
    narrow = _image(ax, "srcset")
    ax.figure.set_size_inches(inches)
    label = escape(f"Plot of {ax.get_ylabel()} against {ax.get_xlabel()}")
    return (
        f'<picture><source media="(max-width: 600px)" {narrow}>'
        f'<img {wide} alt="{label}" style="max-width:100%"></picture>'
    )


def _image(ax: Any, attribute: str) -> str:
    png, size = ax._repr_png_()
    return f'{attribute}="data:image/png;base64,{b64encode(png).decode()}" width="{size["width"]}"'
