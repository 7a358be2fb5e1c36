"""The design explorer: how much of each check a beam uses, and which governs."""

from ...codes.beam_check import BeamCheck
from ...codes.designed_beam import DesignedBeam
from ...explorers.cases.design import FLOOR_BEAM, DesignCase
from ...explorers.own_beam import DesignValues, estimated_strengths
from ...mechanics.sections.section import Section
from .base import Explorer, LayoutLike, Scenes
from .traits import SessionTrait


class DesignExplorer(Explorer[DesignCase]):
    """The checks of `ft.check_beam`, with the variable load on the slider. `.check` is the result.

    section              an ft.Section with bars; by default, the floor beam of lesson 13
    span                 mm
    permanent, variable  uniform loads, N/mm (= kN/m). The permanent one includes the beam's weight
    f_ck, f_R1k, f_R3k   characteristic strengths of the FRC, MPa; by default, estimated from its concrete
    f_Lk                 its limit of proportionality, MPa; None stands for 1.6·f_ctm
    width                the widest crack allowed, mm
    psi_2                the share of the variable load that lasts
    years, humidity      how long it lasts, and in what air, %
    scenes               settings with a button each, and perhaps a question: see docs/explorers.md
    layout               an ipywidgets.Layout, or a dict of its traits

    >>> import frc_teach as ft
    >>> explorer = ft.DesignExplorer(span=7000, variable=10)
    >>> explorer.check.passes
    True
    >>> explorer.variable = 11
    >>> explorer.check.passes, explorer.check.governing.name
    (False, 'shear')
    """

    section = SessionTrait[Section](help="The ft.Section on show.")
    variable = SessionTrait[float](help="The variable load, N/mm.")

    def __init__(
        self,
        section: Section | None = None,
        span: float = 7000,
        permanent: float = 15,
        variable: float = 10,
        f_ck: float | None = None,
        f_R1k: float | None = None,
        f_R3k: float | None = None,
        f_Lk: float | None = None,
        width: float = 0.3,
        *,
        psi_2: float = 0.3,
        years: float = 50,
        humidity: float = 60,
        scenes: Scenes = None,
        layout: LayoutLike = None,
    ) -> None:
        lasting = {"psi_2": psi_2, "years": years, "humidity": humidity}
        own = DesignValues().strengths if section is None else estimated_strengths(section)
        f_ck, f_R1k, f_R3k = (own[i] if each is None else each for i, each in enumerate((f_ck, f_R1k, f_R3k)))
        section = FLOOR_BEAM if section is None else section
        beam = DesignedBeam(section, span, permanent, variable, f_ck, f_R1k, f_R3k, f_Lk, width, **lasting)
        super().__init__(DesignCase.of(beam), variable, scenes, layout)

    @property
    def check(self) -> BeamCheck:
        """What `ft.check_beam` gives for the present settings. Its `.save` writes the calculation sheet."""
        return self._case.at(self.variable)
