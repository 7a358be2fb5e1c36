"""The sections that the explorers offer. Their meshes are coarse enough to see."""

from ..mechanics.cells.section import FibreSection
from ..mechanics.materials.creep import ModelCodeConcrete
from ..mechanics.materials.karpenko import KarpenkoConcrete
from ..mechanics.materials.linear import FRP, Steel
from ..mechanics.sections.bars import Bars

# Pisani's Table 2.
STEEL = Steel(E=200_000, f_y=500, eps_u=0.12)
CARBON = FRP(E=147_000, eps_u=0.0122, f_compression=588)
GLASS = FRP(E=40_000, eps_u=0.0175, f_compression=520)

_C35 = KarpenkoConcrete(f_c=35)

TEE = FibreSection.tee(750, 600, 250, 120, _C35, [Bars(STEEL, 4000, y=60)], rows=30, columns=15)
ELL = FibreSection(
    [(0, 0), (250, 0), (250, 480), (750, 480), (750, 600), (0, 600)],
    _C35,
    [Bars(STEEL, 2400, y=60, x=125)],
    rows=30,
    columns=30,
)
BOX = FibreSection.rectangle(
    800,
    800,
    KarpenkoConcrete(f_c=50),
    [Bars(STEEL, 800, y=50), Bars(CARBON, 1400, y=100, prestress=0.5)],
    holes=[[(120, 160), (680, 160), (680, 640), (120, 640)]],
    rows=30,
    columns=20,
)
COLUMN = FibreSection.rectangle(
    400, 400, _C35, [Bars(STEEL, 1200, y=50), Bars(STEEL, 1200, y=350)], rows=25, columns=16
)
PLATED = FibreSection.rectangle(
    300, 500, _C35, [Bars(STEEL, 940, y=50), Bars(FRP(165_000, 0.017), 180, y=-0.6)], rows=40, columns=12
)
CREEPING = FibreSection.rectangle(300, 600, ModelCodeConcrete(f_cm=38), [Bars(STEEL, 2400, y=50)])
CREEPING_TEE = FibreSection.tee(800, 600, 250, 120, ModelCodeConcrete(f_cm=58), [Bars(GLASS, 7000, y=60)])
CREEPING_COLUMN = FibreSection.rectangle(400, 400, ModelCodeConcrete(f_cm=38), COLUMN.bars)
