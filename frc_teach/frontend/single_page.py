"""One explorer as one HTML file, for a slide or a course page. It plays recorded frames."""

import json
from html import escape

from .assets import style
from .figure import figure, player_script

# In a frame on a slide, the figures take whatever room the slider and the words leave.
_PAGE_STYLE = """
html { color-scheme: light; font-size: clamp(13px, min(1.6vw, 2.8vh), 34px); }
body { margin: 0; padding: 0.5rem; background: #fff; }
body > .frc { max-width: none; margin: 0; font: 0.9rem/1.35 system-ui, sans-serif; --frc-above: 10.5rem; }
.frc .frc-asks { --frc-above: 16.5rem; }
"""


def single_page(title: str, recording: object) -> str:
    """`recording` is a `Recording` of explorers/recording.py."""
    recorded = json.loads(json.dumps(recording))  # as the export gets it, with lists for tuples
    body, sheets = figure(recorded, recorded["frameSets"], ""), style("player", "board", "tiles")
    return (
        '<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1"><link rel="icon" href="data:,">'
        f"<title>{escape(title)}</title>\n<style>{sheets}{_PAGE_STYLE}</style></head>\n"
        f"<body>{body}\n<script>{player_script()}</script></body></html>\n"
    )
