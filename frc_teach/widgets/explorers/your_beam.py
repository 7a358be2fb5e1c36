"""The explorer in which a reader enters a beam, and which leads the others."""

from threading import Timer
from typing import TypeVar

from ..._support.checks import wrong_kind
from ...explorers.case import AnyCase
from ...explorers.cases.design import FLOOR_BEAM
from ...explorers.cases.your_beam import YourBeamCase
from ...explorers.messages import FileRequest, FramesRequest, Request, Update
from ...explorers.own_beam import STRENGTHS, DesignValues, OwnBeam, beam_from
from ...mechanics.sections.section import Section, checked_section
from .base import LOCK, Explorer, LayoutLike, Scenes, follow_beam
from .traits import SessionTrait

E = TypeVar("E", bound=Explorer[AnyCase])
_REST_SECONDS = 0.3


class YourBeamExplorer(Explorer[YourBeamCase]):
    """Enter a beam by its sizes, strengths, bars and loads. `.lead` takes it through other explorers.

    section  an ft.Section; by default, the floor beam of lesson 13
    scenes   settings with a button each, and perhaps a question: see docs/explorers.md
    layout   an ipywidgets.Layout, or a dict of its traits
    values   span, permanent, variable, f_ck, f_R1k, f_R3k, f_Lk, width, psi_2, years and humidity, as for
             ft.check_beam. Given f_ck, f_R1k or f_R3k, the section gets the concrete of their mean values.
             Those that are not given are estimated from the section's own concrete

    >>> import frc_teach as ft
    >>> mine = ft.YourBeamExplorer(span=6000, f_ck=40)
    >>> checks = mine.lead(ft.DesignExplorer())
    >>> round(mine.section.concrete.f_c), checks.check.beam.span
    (48, 6000)
    """

    section = SessionTrait[Section](help="The ft.Section on show.")

    def __init__(
        self,
        section: Section | None = None,
        *,
        scenes: Scenes = None,
        layout: LayoutLike = None,
        **values: float,
    ) -> None:
        usual = vars(DesignValues(**values))  # which refuses an unknown name
        if section is None:
            section, values = FLOOR_BEAM, {name: usual[name] for name in STRENGTHS} | values
        self._beam = beam_from({"section": checked_section("section", section), **values})
        self._before_reset: OwnBeam | None = None
        self._is_dragged, self._rest = False, Timer(_REST_SECONDS, self._pass_on)
        self._followers: list[Explorer[AnyCase]] = []
        super().__init__(YourBeamCase(*self._beam), None, scenes, layout, pane="Shape")

    def lead(self, explorer: E) -> E:
        """Make `explorer` show this beam from now on, or say why it cannot. Returns it."""
        if isinstance(explorer, YourBeamExplorer):
            raise wrong_kind("explorer", explorer, "an explorer of another kind")
        follow_beam(explorer, self._beam)
        self._followers.append(explorer)
        return explorer

    def _handle(self, request: Request | FramesRequest | FileRequest) -> None:
        with LOCK:
            before = self._beam
            self._is_dragged = request["kind"] == "set" and isinstance(request["value"], int)
            super()._handle(request)
            self._is_dragged = False
            if request["kind"] == "set" and request["name"] == "reset":
                self._offer_undo(before)

    def _offer_undo(self, before: OwnBeam) -> None:
        """A notebook stores the beam nowhere, so a second Reset undoes the first."""
        if self._beam != before:
            self._before_reset = before
            self._session.message = "Press Reset again to bring your beam back."
        elif self._before_reset:
            self._session.show_beam(self._before_reset, follows=False)
        super()._handle({"kind": "batch", "requests": []})

    def _show(self, update: Update) -> None:
        super()._show(update)
        if (beam := OwnBeam(self._case.section, self._case.values)) == self._beam:
            return
        self._beam = beam
        self._rest.cancel()
        if self._is_dragged:  # the followers would slow the slider, so they wait until it rests
            self._rest = Timer(_REST_SECONDS, self._pass_on)
            self._rest.start()
        else:
            self._pass_on()

    def _pass_on(self) -> None:
        with LOCK:
            self._followers = [each for each in self._followers if each.comm is not None]
            for follower in self._followers:
                follow_beam(follower, self._beam)
