"""Panels laid out for the space that the browser has."""

from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from .panel import Panel
from .picture import Box

# Panels in one tuple stay side by side, however narrow the screen.
Group = Panel | tuple[Panel, ...]
Rows = Sequence[Sequence[Group]]

_NARROW = 600  # px
_SQUEEZE = 0.94  # panels give up this much before their row wraps
_MOST_GROWTH = 2.4
_SPARE = 1.1  # a row keeps its optional panels if it has this much of the width that it needs
_PRESENTED_GROWTH = 2  # how much further than usual heights go from their least
_GRAIN = 10  # heights move in steps, so that a small change of the viewport leaves the layout alone


class Viewport(NamedTuple):
    """In pixels. By default, what JupyterLab has on a small laptop.

    is_presented  whether the explorer has the screen to itself
    enlarged      the number of the one group that is shown, counted from 0 through all the rows
    """

    width: int = 900
    height: int = 420
    is_presented: bool = False
    enlarged: int | None = None


def arrange(rows: Rows, viewport: Viewport) -> list[tuple[Panel, Box]]:
    """Rows wrap as words do. Their heights fill the viewport, within the limits of their panels."""
    grouped = groups_of(rows)
    if viewport.enlarged is not None:
        groups = [group for row in grouped for group in row]
        grouped = [[groups[min(viewport.enlarged, len(groups) - 1)]]]
    else:
        grouped = [_fitting(row, viewport.width) for row in grouped]
    if viewport.width < _NARROW:
        everything = [group for row in grouped for group in row]
        grouped = [sorted(everything, key=lambda group: -max(panel.urgency for panel in group))]
    lines = [line for row in grouped for line in _wrapped(row, viewport.width)]
    heights = _heights(lines, viewport) if viewport.enlarged is None else [viewport.height]
    placed = []
    for line, top, height in zip(lines, accumulate(heights, initial=0), heights, strict=False):
        edges = pairwise(_edges(line, viewport.width))
        for panel, joined, (left, right) in zip(line, _joined(line), edges, strict=True):
            placed.append((panel, Box(left, top, right - left, height, joined)))
    return placed


def groups_of(rows: Rows) -> list[list[tuple[Panel, ...]]]:
    """`rows`, with each single panel as a group of one."""
    return [[group if isinstance(group, tuple) else (group,) for group in row] for row in rows]


def _fitting(row: list[tuple[Panel, ...]], width: int) -> list[tuple[Panel, ...]]:
    if len(row) == 1 or _SPARE * sum(_widths([panel for group in row for panel in group])) <= width:
        return row
    return [group for group in row if not group[0].is_optional]


def _joined(line: list[Panel]) -> list[bool]:
    return [False, *(before.over_depth and panel.over_depth for before, panel in pairwise(line))]


def _widths(line: list[Panel]) -> list[int]:
    return [panel.width - joined * panel.left for panel, joined in zip(line, _joined(line), strict=True)]


def _wrapped(row: list[tuple[Panel, ...]], width: int) -> list[list[Panel]]:
    lines = [list(row[0])]
    for group in row[1:]:
        if _SQUEEZE * sum(_widths([*lines[-1], *group])) > width:
            lines.append([])
        lines[-1] += group
    return lines


def _edges(line: list[Panel], width: int) -> list[int]:
    least = _widths(line)
    shares = [own * panel.grows for own, panel in zip(least, line, strict=True)]
    if sum(least) > width or not any(shares):
        shares = list(least)
    growth = min((width - sum(least)) / sum(shares), _MOST_GROWTH - 1)
    widths = [own + growth * share for own, share in zip(least, shares, strict=True)]
    return [round(edge) for edge in accumulate(widths, initial=(width - sum(widths)) / 2)]


def _heights(lines: list[list[Panel]], viewport: Viewport) -> list[int]:
    limits = [[max(panel.heights[end] for panel in line) for end in (0, 1)] for line in lines]
    least, most = map(sum, zip(*limits, strict=True))
    share = max((viewport.height // _GRAIN * _GRAIN - least) / max(most - least, 1), 0)
    share = min(share, _PRESENTED_GROWTH if viewport.is_presented else 1)
    return [int(low + share * (high - low)) for low, high in limits]
