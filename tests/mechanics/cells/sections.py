"""Sections that the tests of the fibre model share, and brute-force integration to judge it by."""

import numpy as np
import shapely

import frc_teach as ft

STEEL = ft.Steel(E=200_000, f_y=500, eps_u=0.12)
# Pisani's Table 2.
CFRP = ft.FRP(E=147_000, eps_u=0.0122, f_compression=588)
GFRP = ft.FRP(E=40_000, eps_u=0.0175, f_compression=520)
# Linear both ways, far beyond the loads of the tests.
ELASTIC = ft.FRC(E=30_000, eps_cr=0.004, alpha=1, mu=1, beta_tu=2, omega=1, lambda_cu=2)
ELL = [(0, 0), (250, 0), (250, 480), (600, 480), (600, 600), (0, 600)]


def tee(concrete, *bars, **mesh):
    return ft.FibreSection.tee(800, 600, 250, 120, concrete, bars, **mesh)


def column(concrete, material, area):
    bars = [ft.Bars(material, area / 2, y) for y in (40, 360)]
    return ft.FibreSection.rectangle(400, 400, concrete, bars)


def integrated(state, across=300, up=1200):
    """N, Mx and My of a state's plane, from the materials' own `stress` at many points."""
    section = state.section
    shape = shapely.Polygon(section.outline, section.holes)
    left, bottom, right, top = shape.bounds
    x, y = np.meshgrid(
        left + (np.arange(across) + 0.5) / across * (right - left),
        bottom + (np.arange(up) + 0.5) / up * (top - bottom),
    )
    inside = shapely.contains_xy(shape, x, y)
    xc, yc = shape.centroid.coords[0]

    def forces(material, area, x, y, prestrain=0):
        strain = state.eps_0 - state.chi_x * (y - yc) - state.chi_y * (x - xc) + prestrain
        force = area * material.stress(strain)
        return np.array([np.sum(force), np.sum(force * (yc - y)), np.sum(force * (xc - x))])

    total = forces(section.concrete, (right - left) * (top - bottom) / x.size, x[inside], y[inside])
    for layer in section.bars:
        total += forces(
            layer.material, layer.area, xc if layer.x is None else layer.x, layer.y, layer.prestrain
        )
    return total
