"""A fibre section rebuilt in structuralcodes, for the tests and the benchmark."""

import numpy as np
from shapely import Polygon
from structuralcodes.geometry import SurfaceGeometry, add_reinforcement
from structuralcodes.materials.basic import GenericMaterial
from structuralcodes.materials.constitutive_laws import Elastic, ElasticPlastic, UserDefined
from structuralcodes.sections import BeamSection

import frc_teach as ft


def peer_section(section, **mesh):
    """`section` must be of ft.FRC, with ft.Steel and ft.FRP bars."""
    frc, (xc, yc) = section.concrete, section.centroid
    strains = frc.eps_cr * np.array([-frc.lambda_cu, -frc.omega, 0, 1, frc.alpha, frc.beta_tu])
    concrete = GenericMaterial(2400, UserDefined(strains, frc.stress(strains)))
    geometry = SurfaceGeometry(Polygon(np.subtract(section.outline, (xc, yc))), concrete)
    for layer in section.bars:
        bar = layer.material
        if isinstance(bar, ft.Steel):
            law = ElasticPlastic(bar.E, bar.f_y, eps_su=bar.eps_u)
        else:
            law = Elastic(bar.E, eps_u=bar.eps_u)
        diameter = np.sqrt(4 * layer.area / np.pi)
        geometry = add_reinforcement(geometry, (0, layer.y - yc), diameter, GenericMaterial(7850, law))
    return BeamSection(geometry, integrator="fiber", **mesh)


def peer_moments(peer, curvatures, axial=0):
    """Its sagging is negative."""
    return -peer.section_calculator.calculate_moment_curvature(n=axial, chi=-np.asarray(curvatures)).m_y
