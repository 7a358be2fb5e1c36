"""How results show themselves: a short table in a notebook or a terminal, and axes to plot on."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, fields
from typing import TYPE_CHECKING, Any

from .console import printable
from .symbols import symbols_html
from .tags import Html, tag

if TYPE_CHECKING:
    from matplotlib.axes import Axes

KN = 1e3  # N in a kN
KNM = 1e6  # N·mm in a kN·m
PER_M = 1e-3  # 1/mm in a 1/m

_axes_maker: ContextVar[Callable[[], Axes] | None] = ContextVar("axes_maker", default=None)


def figures(value: float, digits: int = 4) -> str:
    """Write `value` to `digits` significant figures, with a true minus sign. A huge one has an exponent."""
    if not math.isfinite(value):
        return "–" if math.isnan(value) else "∞" if value > 0 else "−∞"
    if abs(value) < 1e-10:
        return "0"
    if abs(value) >= 1e12:
        return f"{value:.{digits}g}".replace("e+", "e").replace("-", "−")
    rounded = float(f"{value:.{digits - 1}e}")
    decimals = max(0, digits - 1 - math.floor(math.log10(abs(rounded))))
    return f"{value:.{decimals}f}".replace("-", "−")


def brief(value: float, digits: int = 4) -> str:
    """Like `figures`, without trailing zeros: for inputs and ticks, which are exact."""
    text = figures(value, digits)
    return text.rstrip("0").rstrip(".") if "." in text and "e" not in text else text


def counted(count: int, thing: str) -> str:
    """As in "1 student" and "2 students"."""
    return f"{count:,} {thing}{'' if count == 1 else 's'}"


def short_repr(inputs: Any, *optional: str) -> str:
    """The Python that rebuilds `inputs`, less those of the `optional` fields that have their default."""
    values = [(field, getattr(inputs, field.name)) for field in fields(inputs)]
    shown = (f"{f.name}={value!r}" for f, value in values if f.name not in optional or value != f.default)
    return f"{type(inputs).__name__}({', '.join(shown)})"


@dataclass(frozen=True, repr=False)
class Table:
    """Plain text in rows. It is escaped on the way into HTML, so a cell may hold a user's words."""

    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    notes: Sequence[str] = ()

    def __repr__(self) -> str:
        lines = [list(map(printable, row)) for row in (self.header, *self.rows) if row]
        widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
        body = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in lines]
        return "\n".join(printable(line) for line in (self.title, *body, *self.notes) if line)

    def _repr_html_(self) -> str:
        def row(cells: Sequence[str], kind: str) -> Html:
            first, *others = map(symbols_html, cells)
            return tag("tr", tag(kind, first, style="text-align:left"), *(tag(kind, cell) for cell in others))

        head = tag("thead", row(self.header, "th")) if self.header else ""
        body = tag("tbody", *(row(cells, "td") for cells in self.rows))
        table = tag("table", head, body, style="margin-left:0;table-layout:auto")
        title = tag("p", tag("b", symbols_html(self.title))) if self.title else ""
        notes = (tag("p", symbols_html(note)) for note in self.notes)
        return "".join([title, tag("div", table, style="overflow-x:auto"), *notes])


class Result(ABC):
    """A result that prints as its table. A dataclass that derives from it needs `repr=False`."""

    @abstractmethod
    def _table(self) -> Table: ...

    def __repr__(self) -> str:
        return repr(self._table())

    def _repr_html_(self) -> str:
        return self._table()._repr_html_()


@contextmanager
def drawing_on(make_axes: Callable[[], Axes]) -> Iterator[None]:
    """In here, a `.plot()` that is given no axes draws on those of `make_axes()`, and not through pyplot."""
    token = _axes_maker.set(make_axes)
    try:
        yield
    finally:
        _axes_maker.reset(token)


def labelled_axes(ax: Axes | None, x_label: str, y_label: str) -> Axes:
    """Label `ax`, or the axes of a new figure."""
    if ax is None and (make_axes := _axes_maker.get()):
        ax = make_axes()
    if ax is None:
        from .notebook_axes import pyplot_axes

        ax = pyplot_axes()
    ax.set(xlabel=x_label, ylabel=y_label)
    return ax
