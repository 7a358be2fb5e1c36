"""The bqplot figure that frames are played into. Python makes its marks, and never writes to them."""

import bqplot as bq
import numpy as np

from ..pictures.picture import ANCHORS, PENS
from ..pictures.theme import FONT_SIZE

_STILL_WORDS, _MOVING_WORDS = tuple(ANCHORS), ("start", "middle", "end")


def blank_figure() -> tuple[bq.Figure, list[tuple[str, str]]]:
    """A figure whose scales run from 0 to 1, and the layer and the pen of each of its marks.

    All the panels share it: a step then costs a few marks, however many panels move.
    """
    scales = {name: bq.LinearScale(min=0, max=1, allow_padding=False) for name in "xy"}
    shared = {
        "scales": scales,
        "enable_hover": False,
        "apply_clip": False,
        "preserve_domain": {"x": True, "y": True},
    }

    def mark(pen: str) -> bq.Mark:
        if pen in PENS:
            return bq.Lines(stroke_width=PENS[pen].width, fill="inside", **shared)
        return bq.Label(
            align=ANCHORS[pen],
            default_size=FONT_SIZE,
            font_weight="bold" if pen == "title" else "normal",
            rotate_angle=-90 if pen == "upright" else 0,
            text=np.array([], str),
            **shared,
        )

    roles = [(layer, pen) for pen in PENS for layer in ("still", "moving")]
    # Words stand in front of everything but the moving dots.
    roles[-1:-1] = [*(("still", kind) for kind in _STILL_WORDS), *(("moving", kind) for kind in _MOVING_WORDS)]
    figure = bq.Figure(
        marks=[mark(pen) for _, pen in roles],
        scale_x=scales["x"],
        scale_y=scales["y"],
        fig_margin=dict.fromkeys(("top", "bottom", "left", "right"), 0),
        padding_y=0,
        display_toolbar=False,
    )
    return figure, roles
