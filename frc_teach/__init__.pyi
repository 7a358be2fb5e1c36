# The public names. Editors and type checkers read this file, and so does __init__.py.

from . import examples as examples
from .bending import moment_curvature as moment_curvature
from .codes.bending import design_resistance as design_resistance
from .exercises.quiz import quiz as quiz
from .fibre.interaction import interaction as interaction
from .fibre.karpenko import KarpenkoConcrete as KarpenkoConcrete
from .fibre.karpenko import KarpenkoSteel as KarpenkoSteel
from .fibre.model_code import ModelCodeConcrete as ModelCodeConcrete
from .fibre.section import FibreSection as FibreSection
from .fibre.sustained import sustained_load as sustained_load
from .lab.beam_reading import read_beam_test as read_beam_test
from .lab.fitting import fit_frc as fit_frc
from .lab.reading import read_bending_test as read_bending_test
from .lab.residuals import frc_from_residuals as frc_from_residuals
from .lab.series import classify as classify
from .mechanics.beams.beam import Beam as Beam
from .mechanics.beams.deflection import load_deflection as load_deflection
from .mechanics.beams.loadings import Cantilever as Cantilever
from .mechanics.beams.loadings import FourPoint as FourPoint
from .mechanics.beams.loadings import ThreePoint as ThreePoint
from .mechanics.beams.loadings import Uniform as Uniform
from .mechanics.cracks import crack_width as crack_width
from .mechanics.cracks import state_at_crack_width as state_at_crack_width
from .mechanics.materials import FRC as FRC
from .mechanics.materials import FRP as FRP
from .mechanics.materials import Steel as Steel
from .mechanics.plain import plain_concrete as plain_concrete
from .mechanics.section import Bars as Bars
from .mechanics.section import Section as Section
from .mechanics.studies.crack_chart import design_chart as design_chart
from .pullout.fibres import Fibres as Fibres
from .pullout.law import bridging as bridging
from .widgets.explorers.beam import BeamExplorer as BeamExplorer
from .widgets.explorers.crack import CrackExplorer as CrackExplorer
from .widgets.explorers.creep import CreepExplorer as CreepExplorer
from .widgets.explorers.fibre import FibreExplorer as FibreExplorer
from .widgets.explorers.hybrid import HybridExplorer as HybridExplorer
from .widgets.explorers.lab import LabExplorer as LabExplorer
from .widgets.explorers.material import MaterialExplorer as MaterialExplorer
from .widgets.explorers.overview import OverviewExplorer as OverviewExplorer
from .widgets.explorers.parameter import ParameterExplorer as ParameterExplorer
from .widgets.explorers.prestress import PrestressExplorer as PrestressExplorer
from .widgets.explorers.section import SectionExplorer as SectionExplorer
from .widgets.worksheet.sheet import Worksheet as Worksheet

__version__: str
