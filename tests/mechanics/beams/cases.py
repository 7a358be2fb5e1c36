"""Beams that the deflection tests share, and a brute-force simulation of the rule for dips."""

from dataclasses import replace

import numpy as np

import frc_teach as ft

SPAN = 5000
LOADINGS = [ft.ThreePoint(), ft.FourPoint(a=1500), ft.Uniform(), ft.Cantilever()]

_BRITTLE = replace(ft.examples.hybrid.concrete, alpha=1, mu=0)
_TENDON = ft.Bars(ft.Steel(E=195_000, f_y=1600, eps_u=0.035), area=150, y=70, prestress=0.4)
_FRP = ft.FRP(E=60_000, eps_u=0.02)

FALLING = {
    "falls for good": ft.examples.plain_softening,
    "two dips": ft.examples.hybrid_mu_033,
    "short dip": ft.examples.B1,
    "falls after yield": ft.examples.steel_rupture,
    "no fibres": replace(ft.examples.hybrid, concrete=_BRITTLE),
    "prestressed dip": ft.Section(250, 500, _BRITTLE, [_TENDON]),
    "hogs in its dip": ft.Section(
        250, 500, _BRITTLE, [replace(_TENDON, y=495, prestress=0.8), ft.Bars(_FRP, 20, 50)]
    ),
    "plain concrete": ft.Section(250, 500, _BRITTLE),
}


def moment_diagrams(loading, span, x):
    """From the textbook: the moment of a total load of 1, and that of the virtual unit load."""
    near = np.minimum(x, span - x)
    if isinstance(loading, ft.Cantilever):
        return span - x, span - x
    if isinstance(loading, ft.Uniform):
        return x * (span - x) / (2 * span), near / 2
    return np.minimum(near, getattr(loading, "a", span)) / 2, near / 2


def weight_diagram(beam, x):
    """From the textbook: the moment of the beam's weight."""
    if isinstance(beam.loading, ft.Cantilever):
        return beam.weight * (beam.span - x) ** 2 / 2
    return beam.weight * x * (beam.span - x) / 2


def simulated(beam, zone, cells=4000, steps=6000, every=100):
    """β, load and deflection, by walking along the curve and keeping the history of many short cells."""
    curve = ft.moment_curvature(beam.section, points=steps)
    x = (np.arange(cells) + 0.5) * beam.span / cells
    pattern, unit = moment_diagrams(beam.loading, beam.span, x)
    lever = moment_diagrams(beam.loading, beam.span, np.array([0, beam.span / 2]))[0].max()
    share, in_zone = pattern / lever, (zone[0] < x) & (x < zone[1])
    critical = 0 if beam.loading == ft.Cantilever() else beam.span / 2
    hinge = beam.hinge_length or beam.section.h
    in_hinge = np.abs(x - critical) < (hinge / 2 if critical else hinge)
    dead, most_dead = weight_diagram(beam, x), weight_diagram(beam, np.array([0, beam.span / 2])).max()
    unloaded = curve.curvature[0]
    moments, curvatures = [0.0], [unloaded]  # the curve so far, with the dips cut out
    gains = []  # (moment at the top, extra curvature) of each dip that has recovered
    top_curvature, dipping, rows = unloaded, False, []

    def diagram(moment):
        return dead + (moment - most_dead) * share

    def at_largest_moment():
        own = diagram(moments[-1])
        gained = sum(extra * (in_zone | (own > top)) for top, extra in gains)
        return np.interp(own, moments, curvatures) + gained

    for i in range(1, len(curve.beta)):
        moment, curvature = curve.moment[i], curve.curvature[i]
        if moment > moments[-1]:
            if dipping:
                before = slice(i - 1, i + 1)
                back = np.interp(moments[-1], curve.moment[before], curve.curvature[before])
                gains.append((moments[-1], back - top_curvature))
            moments.append(moment)
            curvatures.append(curvature - sum(extra for _, extra in gains))
            top_curvature = curvature
        dipping = moment < moments[-1]
        if moments[-1] > most_dead and (i % every == 0 or i == len(curve.beta) - 1):
            along = unloaded + (at_largest_moment() - unloaded) * diagram(moment) / diagram(moments[-1])
            softening = in_hinge if curve.beta[i] > curve.peak.beta else in_zone
            along += softening * (curvature - unloaded - (top_curvature - unloaded) * moment / moments[-1])
            rows.append((curve.beta[i], (moment - most_dead) / lever, along @ unit * beam.span / cells))
    return np.array(rows).T
