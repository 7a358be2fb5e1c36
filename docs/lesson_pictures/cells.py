"""A picture as the source of a markdown cell, whose id is "picture-" and its name.

It is inline SVG, because JupyterLab refuses SVG as an attachment. Each panel is an image of its own, so that
panels stand side by side on a laptop and one under another on a phone.
"""

from html import escape
from urllib.parse import quote

from frc_teach.pictures.panel import Backdrop
from frc_teach.pictures.picture import Box
from frc_teach.pictures.svg import svg_elements
from frc_teach.pictures.theme import on_paper

from . import calculated, pullout, shear, sketches
from .drawing import HEIGHT, WIDTH, Drawing

PREFIX = "picture-"
PICTURES = {
    "fibres": sketches.fibres,
    "balanced": calculated.balanced,
    "bond": calculated.bond,
    "prism": sketches.prism,
    "design-blocks": calculated.design_blocks,
    "karpenko": calculated.karpenko,
    "debonding": sketches.debonding,
    "superposition": calculated.superposition,
    "misses": calculated.misses,
    "long-term-misses": calculated.long_term_misses,
    "shear-crack": shear.shear_crack,
    "shear-tests": shear.shear_tests,
    "pull-out": pullout.one_fibre,
    "hinge": pullout.hinge,
    "fitted-prisms": pullout.fitted_prisms,
    "other-prisms": pullout.other_prisms,
}
_MARGIN = 6


def markdown(cell_id: str) -> str:
    return "\n".join(_image(drawing) for drawing in PICTURES[cell_id.removeprefix(PREFIX)]())


def svg(drawing: Drawing) -> str:
    """On a white card, since an image cannot know the theme of its page."""
    picture = Backdrop(drawing, Box(0, 0, WIDTH, HEIGHT), None).picture
    width, height = WIDTH + 2 * _MARGIN, HEIGHT + 2 * _MARGIN
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" '
        'font-family="Arial, Liberation Sans, Helvetica, sans-serif">'
        '<rect width="100%" height="100%" rx="6" fill="#fff"/>'
        f'<g transform="translate({_MARGIN} {_MARGIN})">{svg_elements([picture], on_paper)}</g></svg>'
    )


def _image(drawing: Drawing) -> str:
    source = f"data:image/svg+xml,{quote(svg(drawing), safe='/:=,')}"
    style = "display:inline-block;max-width:100%;margin:2px"
    return f'<img width="380" style="{style}" alt="{escape(drawing.description)}" src="{source}">'
