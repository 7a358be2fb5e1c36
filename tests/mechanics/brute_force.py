"""An independent integrator: no closed form, no stages, and every law written out afresh."""

from itertools import pairwise

import numpy as np
from scipy.optimize import brentq

import frc_teach as ft

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(3)


def concrete_stress(frc, strain):
    """The outer branches carry on past the limits, which `limit_ratios` tests on their own."""
    e = strain / frc.eps_cr
    transition = np.interp(e, [1, max(frc.alpha, np.nextafter(1, 2))], [1, frc.mu])
    return (
        frc.E * frc.eps_cr * np.select([e < 0, e <= 1], [frc.gamma * np.maximum(e, -frc.omega), e], transition)
    )


def bar_strain(layer, bottom, curvature):
    material = layer.material
    reference = material.f_y / material.E if isinstance(material, ft.Steel) else material.eps_u
    return bottom - curvature * layer.y + layer.prestress * reference - layer.shrinkage


def bar_stress(material, strain):
    if isinstance(material, ft.Steel):
        return float(np.clip(material.E * strain, -material.f_y, material.f_y))
    return strain * (material.E if strain > 0 else material.E_compression or material.E)


def resultants(section, beta, curvature):
    """Axial force and moment, by Gauss points in slices that no corner of the law falls inside."""
    frc, h = section.concrete, section.h
    bottom = beta * frc.eps_cr
    corners = frc.eps_cr * np.array([-frc.omega, 0, 1, frc.alpha])
    cuts = (bottom - corners) / curvature if curvature else []
    force = moment = 0.0
    steps = [y for _, below, above in section.webs for y in (below, h - above)]
    for low, high in pairwise(np.unique(np.clip([0, h, *cuts, *steps], 0, h))):
        webs = [width for width, below, above in section.webs if below <= (low + high) / 2 <= h - above]
        b = min(webs, default=section.b)
        y = (low + high) / 2 + (high - low) / 2 * _NODES
        forces = concrete_stress(frc, bottom - curvature * y) * b * (high - low) / 2 * _WEIGHTS
        force, moment = force + forces.sum(), moment + forces @ (h / 2 - y)
    for layer in section.bars:
        bar = layer.area * bar_stress(layer.material, bar_strain(layer, bottom, curvature))
        force, moment = force + bar, moment + bar * (h / 2 - layer.y)
    return force, moment


def solve(section, beta):
    """Curvature and moment at `beta`, by a root search on the axial force."""
    unit = section.concrete.eps_cr / section.h
    low = beta * unit if beta > 0 else -1e5 * unit
    curvature = brentq(
        lambda c: resultants(section, beta, c)[0], low, 1e6 * unit, xtol=1e-14 * unit, maxiter=500
    )
    return curvature, resultants(section, beta, curvature)[1]


def limit_ratios(section, beta, curvature):
    """For each failure mode, the largest strain over its limit."""
    frc = section.concrete
    faces = np.array([beta, beta - curvature * section.h / frc.eps_cr])
    ratios = {"frc_tension": faces.max() / frc.beta_tu, "crushing": -faces.min() / frc.lambda_cu}
    for layer in section.bars:
        material, strain = layer.material, bar_strain(layer, beta * frc.eps_cr, curvature)
        mode = "steel_rupture" if isinstance(material, ft.Steel) else "frp_rupture"
        ratios[mode] = max(ratios.get(mode, 0), strain / material.eps_u)
        if getattr(material, "f_compression", None):
            ratio = -bar_stress(material, strain) / material.f_compression
            ratios["frp_compression"] = max(ratios.get("frp_compression", 0), ratio)
    return ratios


def stage(section, beta, curvature):
    frc = section.concrete
    tension = 1 if beta <= 1 else 2 if beta <= frc.alpha else 3
    top = 2 if curvature * section.h / frc.eps_cr - beta > frc.omega else 1
    yielded = any(
        bar_strain(layer, beta * frc.eps_cr, curvature) > layer.material.f_y / layer.material.E
        for layer in section.bars
        if isinstance(layer.material, ft.Steel)
    )
    label = f"{tension}.{top}.{1 + yielded}.1"
    return "1" if label == "1.1.1.1" else label
