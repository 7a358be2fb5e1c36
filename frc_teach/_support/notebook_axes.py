"""The axes of a `.plot()` that was given none: pyplot's for a user, and a figure of its own for a question."""

from io import BytesIO

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure

_SIZE_INCHES = (6.0, 3.6)
_SCREEN_DPI = 96


class NotebookAxes(Axes):
    """Axes that show their figure when they are a cell's last value."""

    def _repr_png_(self) -> tuple[bytes, dict[str, int]] | None:
        assert isinstance(self.figure, Figure)
        canvas = self.figure.canvas
        if canvas.manager:
            if "inline" in matplotlib.get_backend():
                from matplotlib import pyplot

                pyplot.close(self.figure)  # or pyplot would show it again at the end of the cell
            elif canvas.required_interactive_framework or hasattr(canvas, "comm"):
                return None  # it has a window or a widget of its own
        png, width = self.png()
        return png, {"width": width}

    def png(self, inches: tuple[float, float] | None = None) -> tuple[bytes, int]:
        """The figure, at its own size or at `inches`, and its width on a screen in pixels."""
        assert isinstance(self.figure, Figure)
        picture, own = BytesIO(), (self.figure.get_figwidth(), self.figure.get_figheight())
        self.figure.set_size_inches(inches or own)
        self.figure.savefig(picture, format="png", dpi=2 * _SCREEN_DPI)
        self.figure.set_size_inches(own)
        return picture.getvalue(), round((inches or own)[0] * _SCREEN_DPI)


def pyplot_axes() -> Axes:
    from matplotlib import pyplot

    return _axes_of(pyplot.figure(figsize=_SIZE_INCHES, layout="constrained"))


def lone_axes() -> Axes:
    """These show nowhere by themselves. Pyplot's global state upsets threaded kernels."""
    return _axes_of(Figure(figsize=_SIZE_INCHES, layout="constrained"))


def _axes_of(figure: Figure) -> Axes:
    """With a light grid and no box."""
    ax = figure.add_subplot(axes_class=NotebookAxes)
    ax.grid(alpha=0.3)
    ax.spines[["top", "right"]].set_visible(False)
    return ax
