"""Using an explorer's session as a host does: its controls by what they say, and its pictures by their axes."""

import base64
import json
import re
from html import unescape
from itertools import count

import numpy as np

import frc_teach as ft
from frc_teach.examples import cell_sections as samples
from frc_teach.explorers.cases.beam import BeamCase, beam_inputs
from frc_teach.explorers.cases.crack import CrackCase
from frc_teach.explorers.cases.creep import CreepCase
from frc_teach.explorers.cases.design import FLOOR_BEAM, DesignCase
from frc_teach.explorers.cases.fibre import FibreCase
from frc_teach.explorers.cases.hybrid import HybridCase
from frc_teach.explorers.cases.lab import LabCase, Sample
from frc_teach.explorers.cases.material import MaterialCase
from frc_teach.explorers.cases.overview import OverviewCase
from frc_teach.explorers.cases.parameter import ParameterCase
from frc_teach.explorers.cases.prestress import PrestressCase
from frc_teach.explorers.cases.pullout import PulloutCase
from frc_teach.explorers.cases.sag import SAGGING, SagCase
from frc_teach.explorers.cases.section import SectionCase
from frc_teach.explorers.cases.two_spans import CONTINUOUS, TwoSpanCase
from frc_teach.explorers.cases.your_beam import YourBeamCase
from frc_teach.explorers.own_beam import DesignValues
from frc_teach.explorers.scenes import solved_scenes
from frc_teach.explorers.session import ExplorerSession
from frc_teach.explorers.state import ExplorerState
from frc_teach.pictures.picture import Picture

BEAM = ft.Beam(ft.examples.hybrid, 5000, ft.FourPoint(1500))
FIBRES = ft.Fibres(length=60, diameter=0.9, volume=0.005)
# For each explorer, what makes a first case. Every test of all explorers takes them from here.
CASES = {
    "Overview": lambda beam=BEAM, **more: OverviewCase(**beam_inputs(beam), **more),
    "Section": lambda section=ft.examples.hybrid: SectionCase(section),
    "Beam": lambda beam=BEAM, **more: BeamCase(**beam_inputs(beam), **more),
    "TwoSpan": lambda beam=CONTINUOUS: TwoSpanCase.of(beam),
    "Crack": lambda section=ft.examples.B1: CrackCase(section),
    "Material": lambda: MaterialCase(ft.examples.plain_softening),
    "Hybrid": lambda section=ft.examples.hybrid: HybridCase(section),
    "Parameter": lambda rho=0.002: ParameterCase("softening_alpha", rho, "section"),
    "Prestress": lambda section=ft.examples.prestressed_50: PrestressCase(section),
    "Lab": lambda source=None, beam=BEAM: LabCase(source or Sample(), beam),
    "Fibre": lambda section=samples.TEE: FibreCase(section),
    "Creep": lambda: CreepCase(samples.CREEPING),
    "Sag": lambda section=SAGGING, **more: SagCase(section, **more),
    "Pullout": lambda fibres=FIBRES, **more: PulloutCase(fibres, **more),
    "YourBeam": lambda section=FLOOR_BEAM: YourBeamCase(section, DesignValues()),
    "Design": lambda section=FLOOR_BEAM: DesignCase(section, 7000, 15, 35, 3.2, 3, 4.5, 0.3, least_reach=30),
}
EXPLORERS = [name for name in ft.__all__ if name.endswith("Explorer")]
STEPPING = ["Overview", "Section", "Beam", "Crack", "Fibre", "Creep", "Sag", "Pullout", "TwoSpan"]

_serials = count()


def plain(html):
    return unescape(re.sub(r"<[^>]*>|[\u200b\u200c\u2060]", "", html))


def opened(name, *inputs, value=None, scenes=None, **more):
    case = CASES[name](*inputs, **more).solved()
    usual = {"Creep": 365.25, "Sag": 365.25, "Design": 10, "Pullout": 0.5}.get(name)
    first = ExplorerState(case, case.first_value(usual if value is None else value))
    solved = solved_scenes(scenes, first)
    return Driver(ExplorerSession.with_scenes(first, solved), solved)


class Driver:
    """Stands in for a host. Any other attribute is the slider's value or the case's, and can be set."""

    def __init__(self, session, scenes=()):
        vars(self).update(session=session, scenes=scenes, layout=session.layout.description(has_files=True))
        self._hear(session.update())

    def __getattr__(self, name):
        state = self.session.state
        return state.value if name == state.slider_name else getattr(state.case, name)

    def __setattr__(self, name, value):
        self.session.assign(name, value)
        self._hear(self.session.update())

    def _hear(self, reply):
        reply = json.loads(json.dumps(reply, allow_nan=False))
        if "request" not in reply:
            vars(self)["update"] = reply
        return reply

    @property
    def state(self):
        """The section at the slider's value."""
        case = self.session.state.case
        source = (
            case.result
            if isinstance(case, CreepCase)
            else case.curve
            if isinstance(case, FibreCase)
            else case.section
        )
        return source.at(self.session.state.value)

    @property
    def message(self):
        return self.session.message

    @property
    def text(self):
        """The read-out, and all other words that are not in a figure or on a control."""
        texts = [state.get("html", "") for state in self.update["controls"].values()]
        return plain(" ".join([self.frame()["readout"], self.update["message"], *texts]))

    @property
    def stops(self):
        return self.update["frameSet"]["track"]["stops"]

    def send(self, kind, **message):
        content = {"kind": kind, "serial": f"test/{next(_serials)}", "epoch": self.update["epoch"]} | message
        return self._hear(self.session.handle(json.loads(json.dumps(content))))

    def controls(self, kind=None):
        """Those in view, each with what it shows."""
        rows = [
            *self.layout["rows"],
            self.layout["beside"],
            *(r for p in self.layout["panes"] for r in p["rows"]),
        ]
        states = self.update["controls"]
        described = (each for row in rows for each in row["controls"] if kind in (None, each["kind"]))
        return [each | states[each["name"]] for each in described if each["name"] in states]

    def control(self, kind, words):
        """By its label or, failing that, by its tooltip."""
        found = self.controls(kind)
        return next(each for key in ("label", "help") for each in found if words in plain(each[key]))

    def box(self, words):
        return float(self.control("dial", words)["text"])

    def chosen(self, words):
        menu = self.control("menu", words)
        return menu["options"][menu["chosen"][0]]

    def press(self, words):
        """A tab, a button or a toggle."""
        for title in (pane["title"] for pane in self.layout["panes"] if words in pane["title"]):
            return self.send("pane", title="" if title == self.update["pane"] else title)
        is_toggle = any(words in each["label"] for each in self.controls("toggle"))
        button = self.control("toggle" if is_toggle else "button", words)
        return self.send("set", name=button["name"], value=not button["isOn"] if is_toggle else None)

    def type_into(self, words, value):
        self.send("set", name=self.control("dial", words)["name"], value=str(value))

    def choose(self, words, option):
        """`option` is its words, or its index."""
        menu = self.control("menu", words)
        index = option if isinstance(option, int) else menu["options"].index(option)
        self.send("set", name=menu["name"], value=[index])

    def upload(self, name, content):
        content = content.encode() if isinstance(content, str) else content
        file = {"fileName": name, "size": len(content), "content": base64.b64encode(content).decode()}
        self.send("upload", name=self.control("upload", "Upload")["name"], **file)

    def fiddle(self, control, chance):
        """Set `control` at random, with its extremes much more likely than chance would have them."""
        value = None
        if control["kind"] == "dial":
            typed = [0, -1, 10**9, *(float(control["text"]) * factor for factor in (0.5, 0.9, 1.1, 2, 5))]
            slid = [0, control["positions"], *(chance.randint(0, control["positions"]),) * 2]
            value = chance.choice(slid) if chance.random() < 0.5 else str(chance.choice(typed))
        elif control["kind"] == "toggle":
            value = not control["isOn"]
        elif control["kind"] == "menu":
            value = [chance.randrange(len(control["options"]))]
        self.send("set", name=control["name"], value=value)

    def slide(self, position):
        self.send("move", frameSet=self.update["frameSet"]["number"], value=self.stops[position])

    def fetch(self, positions):
        number = self.update["frameSet"]["number"]
        return self.send("frames", request="", frameSet=number, positions=list(positions), known=[])

    def scene(self, name, is_shown=True):
        self.send("scene", index=[scene.name for scene in self.scenes].index(name), isShown=is_shown)

    def frame(self):
        return self._arrived()["frames"][0]

    def figures(self, arrived=None, index=0):
        arrived = arrived or self._arrived()
        frame, boxes = arrived["frames"][index], self.update["frameSet"]["panels"]
        pictures = zip(frame["backdrops"], frame["moving"], boxes, strict=True)
        return [
            Figure(i, Picture(*arrived["backdrops"][str(number)]), Picture(*moving), box)
            for i, (number, moving, box) in enumerate(pictures)
        ]

    def figure(self, title):
        return next(figure for figure in self.figures() if figure.title.startswith(title))

    def drag(self, title, name, x, y, is_last=True):
        """To a point in the picture."""
        self.send("drag", panel=self.figure(title).number, name=name, x=x, y=y, isLast=is_last)

    def _arrived(self):
        return self.update if self.update["frames"] else self.fetch([self.update["position"]])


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
