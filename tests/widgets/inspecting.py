"""Using an explorer without a browser: its controls by what they say, and its pictures by their own axes."""

import datetime
import json
import re
from html import unescape
from itertools import count

import ipywidgets as w
import numpy as np

import frc_teach as ft
from frc_teach.pictures.picture import Picture
from frc_teach.widgets.player.widget import Player

EXPLORERS = [name for name in ft.__all__ if name.endswith("Explorer")]
STEPPING = [f"{name}Explorer" for name in ("Overview", "Section", "Beam", "Crack", "Fibre", "Creep")]

_serials = count()


def on_screen(widget, kind=w.Widget):
    if widget.layout.display == "none":
        return []
    found = [widget] if isinstance(widget, kind) else []
    return found + [part for child in getattr(widget, "children", ()) for part in on_screen(child, kind)]


def plain(html):
    return unescape(re.sub(r"<[^>]*>|[\u200b\u200c\u2060]", "", html))


def find(explorer, kind, words):
    """By its label or, failing that, by its tooltip."""
    parts = on_screen(explorer, kind)
    by_label = [part for part in parts if words in plain(part.description)]
    return (by_label or [part for part in parts if words in (part.tooltip or "")])[0]


def press(explorer, words):
    button = find(explorer, w.Button | w.ToggleButton, words)
    if isinstance(button, w.Button):
        button.click()
    else:
        button.value = not button.value


def type_into(explorer, words, value):
    find(explorer, w.FloatText, words).value = value


def choose(explorer, words, label):
    find(explorer, w.Dropdown, words).label = label


def upload(explorer, name, content):
    content = content.encode() if isinstance(content, str) else content
    file = {"name": name, "type": "", "size": len(content), "content": memoryview(content)}
    find(explorer, w.FileUpload, "Upload").value = (file | {"last_modified": datetime.datetime(2024, 3, 1)},)


def text_of(explorer):
    """The read-out, and all other words that are not in a figure or on a control."""
    return plain(
        " ".join([Screen(explorer).frame()["readout"], *(p.value for p in on_screen(explorer, w.HTML))])
    )


def live_widgets():
    return len(w.widgets.widget._instances)


class Screen:
    """Stands in for the browser's end of an explorer's player."""

    def __init__(self, explorer):
        (self.player,) = on_screen(explorer, Player)

    @property
    def cue(self):
        return json.loads(self.player.cue)

    @property
    def stops(self):
        return self.cue["reel"]["track"]["stops"]

    def send(self, kind, **message):
        """Returns the replies."""
        replies = []
        self.player.send = lambda reply: replies.append(json.loads(reply))
        content = {"kind": kind, "serial": f"test/{next(_serials)}", "take": self.cue["take"]} | message
        self.player._handle_custom_msg(content, [])
        del self.player.send
        return replies

    def slide(self, position):
        self.send("move", reel=self.cue["reel"]["number"], place=self.stops[position])

    def fetch(self, positions):
        request = {"request": "", "reel": self.cue["reel"]["number"], "positions": list(positions), "known": []}
        return self.send("frames", **request)[0]

    def scene(self, name, is_shown=True):
        self.send("scene", index=[scene["name"] for scene in self.player.scenes].index(name), isShown=is_shown)

    def frame(self):
        return self._arrived()["frames"][0]

    def figures(self, arrived=None, index=0):
        arrived = arrived or self._arrived()
        frame, boxes = arrived["frames"][index], self.cue["reel"]["panels"]
        pictures = zip(frame["backdrops"], frame["moving"], boxes, strict=True)
        return [
            Figure(i, Picture(*arrived["backdrops"][str(number)]), Picture(*moving), box)
            for i, (number, moving, box) in enumerate(pictures)
        ]

    def figure(self, title):
        return next(figure for figure in self.figures() if figure.title.startswith(title))

    def drag(self, title, name, x, y, is_last=True):
        """To a place in the picture."""
        self.send("drag", panel=self.figure(title).number, name=name, x=x, y=y, isLast=is_last)

    def _arrived(self):
        cue = self.cue
        return cue if cue["frames"] else self.fetch([cue["position"]])


class Figure:
    """One panel. Values are read off it as a student would: from the numbers on its axes."""

    def __init__(self, number, still, moving, box):
        self.number, self.still, self.moving, self.box = number, still, moving, box
        self.title = next(plain(text) for kind, *_, text in still.words if kind == "title")
        self.words = [plain(text) for *_, text in (*still.words, *moving.words)]
        self.grips = {name: (x, y) for name, x, y, _ in moving.handles}

    def ticks(self, axis):
        """The places of the marks along x (0) or y (1), and the numbers beside them."""
        marks = [line for pen, colour, *_, lines in self.still.paths for line in lines if len(line) == 4]
        marks = [m for m in marks if m[axis] == m[axis + 2] and abs(m[1 - axis] - m[3 - axis]) == 40]
        found = []
        for mark in marks:
            *_, text = min(self.still.words, key=lambda words: np.hypot(words[2] - mark[2], words[3] - mark[3]))
            found.append((mark[axis], float(text.replace("−", "-"))))
        return np.transpose(found)

    def value(self, axis, place):
        places, numbers = self.ticks(axis)
        return np.polyval(np.polyfit(places, numbers, 1), place)

    def place(self, axis, value):
        places, numbers = self.ticks(axis)
        return float(np.polyval(np.polyfit(numbers, places, 1), value))

    def has_dot_at(self, x, y):
        """To a fifth of a pixel, of which rounding takes a tenth."""
        return np.allclose(self.grips[""], (self.place(0, x), self.place(1, y)), rtol=0, atol=2)

    def lines(self, layer, pen=None, colour=None, fill=None):
        """Each as rows of x and y."""
        return [
            np.reshape(line, (-1, 2))
            for *style, _, lines in getattr(self, layer).paths
            if all(wanted in (None, own) for wanted, own in zip((pen, colour, fill), style, strict=True))
            for line in lines
        ]

    def curve(self, pen, colour=None):
        """The longest still line of that style, in the units of the axes."""
        line = max(self.lines("still", pen, colour), key=lambda line: np.ptp(line[:, 0]) * len(line))
        return self.value(0, line[:, 0]), self.value(1, line[:, 1])


def area_of(outline):
    x, y = outline.T.astype(float)
    return (x[1:] @ y[:-1] - x[:-1] @ y[1:]) / 2
