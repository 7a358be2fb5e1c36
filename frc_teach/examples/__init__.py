"""The papers' sections and the tested beams, by name: `ft.examples.hybrid`, or `ft.examples.sections`.

Where a paper's bar areas or sizes are not known, the ones here are our choice; docs/api.md says which.

>>> import frc_teach as ft
>>> ft.examples.hybrid.h, ft.examples.sections["B1"].h
(500, 350)
>>> ft.examples.tested_beams["Qu B1"].beam.span
1800
"""

from dataclasses import replace as _replace
from typing import TYPE_CHECKING

from ..mechanics.materials.linear import FRC, FRP, Steel
from ..mechanics.sections.bars import Bars
from ..mechanics.sections.section import Section

_SOFTENING = FRC(E=30_000, eps_cr=1e-4, alpha=10, mu=0.33, beta_tu=150, omega=10, lambda_cu=40)
_STEEL = Steel(E=200_000, f_y=500, eps_u=0.045)


def _standard(concrete: FRC, *bars: Bars) -> Section:
    return Section(b=250, h=500, concrete=concrete, bars=bars)


def _prestressed(level: float) -> Section:
    return _standard(
        FRC(E=35_000, eps_cr=1e-4, alpha=50, mu=0.6, beta_tu=150, omega=20, lambda_cu=35),
        Bars(Steel(E=199_850, f_y=1498.875, eps_u=0.015), area=200, y=80, diameter=8, prestress=level),
        Bars(FRP(E=59_850, eps_u=0.01667), area=200, y=50, diameter=8, prestress=level),
    )


# Taheri, Barros and Salehian, parametric study: the section of Table 4 with no bars.
plain_softening = _standard(_SOFTENING)
plain_hardening = _standard(_replace(_SOFTENING, alpha=20, mu=2))

# The course's running example: the same FRC, with two 20 mm steel bars and three 12 mm glass-FRP bars.
hybrid = _standard(
    _SOFTENING,
    Bars(_STEEL, area=630, y=80, diameter=20),
    Bars(FRP(E=60_000, eps_u=0.012), area=340, y=50, diameter=12),
)

# Their paper on steel and FRP bars, Table 4. It gives no areas; these reproduce its findings.
hybrid_mu_033 = _standard(
    _SOFTENING,
    Bars(Steel(E=300_000, f_y=360, eps_u=0.012), area=250, y=80, diameter=12),
    Bars(FRP(E=30_000, eps_u=0.012), area=125, y=50, diameter=8),
)
hybrid_mu_100 = _replace(hybrid_mu_033, concrete=_replace(_SOFTENING, mu=1))

# Their paper on prestress: the materials of Table 4, in a section of our choice.
prestressed_0 = _prestressed(0)
prestressed_25 = _prestressed(0.25)
prestressed_50 = _prestressed(0.5)

# Ours, to show crushing, steel rupture and bars in compression.
over_reinforced = _standard(_replace(_SOFTENING, alpha=40), Bars(_STEEL, area=4000, y=60, diameter=32))
steel_rupture = _standard(
    _replace(_SOFTENING, alpha=60, mu=0.8, omega=25),
    Bars(Steel(E=200_000, f_y=300, eps_u=0.01), area=400, y=50, diameter=16),
)
top_bars = _standard(
    _replace(_SOFTENING, gamma=0.9, omega=14),
    Bars(_STEEL, area=1800, y=50, diameter=24),
    Bars(_STEEL, area=600, y=110, diameter=20),
    Bars(_STEEL, area=400, y=460, diameter=16),
)

# Parametric study, Tables 5 and 6: the beams of Vandewalle (2000) and of Tan and others (1995).
B1 = Section(
    b=200,
    h=350,
    concrete=FRC(E=34_660, eps_cr=1e-4, alpha=1.5, mu=0.35, beta_tu=190, omega=17.5, lambda_cu=35),
    bars=[Bars(_STEEL, area=628.32, y=35, diameter=20)],
)
B2 = Section(
    b=100,
    h=125,
    concrete=FRC(E=33_960, eps_cr=1e-4, alpha=1.01, mu=0.1, beta_tu=180, omega=17.5, lambda_cu=35),
    bars=[Bars(_STEEL, area=157.08, y=25, diameter=10)],
)

sections = {name: value for name, value in dict(globals()).items() if isinstance(value, Section)}

__all__ = ["prism_file", "sections"]
__all__ += list(sections)

if TYPE_CHECKING:
    from ..lab.sample import prism_file
    from .compared_beams import ComparedBeam as _ComparedBeam

    tested_beams: dict[str, _ComparedBeam]
else:

    def __getattr__(name: str) -> object:
        """What needs the laboratory or the fibre model is loaded on first use."""
        if name == "prism_file":
            from ..lab.sample import prism_file

            return prism_file
        if name == "tested_beams":
            from .compared_beams import load_compared_beams

            return load_compared_beams()
        raise AttributeError(f"ft.examples has no {name!r}. It has: {', '.join(__dir__())}.")


def __dir__() -> list[str]:
    return sorted([*__all__, "tested_beams"])
