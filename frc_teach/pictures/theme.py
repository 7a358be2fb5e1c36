"""Colours and type. The hues are close to Okabe and Ito's, which colour-blind readers can tell apart."""

# These two follow Jupyter's light or dark theme. Saved pictures are black on white.
INK = "currentColor"
PAPER = "var(--frc-paper)"
GREY = "#8a8a8a"
FAINT = "#8a8a8a40"
OUTLINE = "#8a8a8a90"  # of the picture as it was before its scale changed
CLEAR = "none"

CONCRETE = "#2b83c6"  # concrete in compression
FIBRES = "#e69f00"  # concrete in tension, and the fibres that carry it on
STEEL = "#c2649a"
FRP = "#009e73"
NOW = "#d55e00"  # the present state, on every curve
CREEP = "#7b68c8"
MEASURED = "#00879e"

BAR_COLOURS = {"steel": STEEL, "frp": FRP}
BAR_MARKERS = {"steel": "circle", "frp": "square"}

# For families of curves, in order. Label each curve too.
SERIES = ("#56b4e9", "#2b83c6", "#7b68c8", "#b5651d", INK)
# For curves that are kept for comparison, where neighbours must not look alike.
KEPT = ("#56b4e9", "#7b68c8", "#b5651d", "#2b83c6", INK)

FONT_SIZE = 12  # px. On a projector the browser enlarges the whole picture, type included.


def on_paper(colour: str) -> str:
    """`colour` as it is printed."""
    return {INK: "#000000", PAPER: "#ffffff"}.get(colour, colour)
