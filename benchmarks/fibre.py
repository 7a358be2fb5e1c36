"""The fibre model against structuralcodes and OpenSeesPy, its growth with the mesh, and the cost of creep."""

from dataclasses import replace
from functools import partial
from itertools import count

import numpy as np

import frc_teach as ft
from tests.mechanics.cells.peer import peer_moments, peer_section

from .opensees import load_opensees, opensees_curve
from .timing import median_seconds, report

_COPIES = count(1)


def fresh_curve(section: ft.FibreSection):
    """Each copy is moved a little sideways, so that its checking and meshing are timed too."""
    shift = 1e-6 * next(_COPIES)
    return ft.moment_curvature(
        replace(section, outline=[(x + shift, y) for x, y in section.outline]), points=200
    )


def against_peers(ops) -> None:
    section = ft.FibreSection.from_section(ft.examples.hybrid)
    curve = fresh_curve(section)
    curvatures = np.linspace(0, 0.999 * curve.failure.curvature, 201)[1:]
    ours = np.interp(curvatures, curve.curvature, curve.moment)
    rivals = {
        "structuralcodes, its default mesh": lambda: peer_moments(peer_section(section), curvatures),
        "OpenSeesPy, 100 fibres": lambda: opensees_curve(ops, ft.examples.hybrid, curvatures[-1]),
    }
    own, *others = median_seconds(partial(fresh_curve, section), *rivals.values(), rounds=11)
    for (name, rival), seconds, target in zip(rivals.items(), others, (30, None), strict=True):
        report(f"200-point curve, times faster than {name}", seconds / own, at_least=target)
        report("  largest difference in moment, % of the peak", 100 * np.abs(rival() - ours).max() / ours.max())


def growth() -> None:
    sections = [ft.FibreSection.from_section(ft.examples.hybrid, rows=rows) for rows in (1_000, 10_000)]
    few, many = median_seconds(*(partial(fresh_curve, section) for section in sections), rounds=7)
    report("Ten times the cells, times the time", many / few, at_most=12)


def creep() -> None:
    bars = [ft.Bars(ft.FRP(E=40_000, eps_u=0.0175), area=5_000, y=50)]
    tee = ft.FibreSection.tee(800, 600, 250, 120, ft.ModelCodeConcrete(f_cm=58), bars)
    curve, run = median_seconds(partial(fresh_curve, tee), lambda: ft.sustained_load(replace(tee)), rounds=15)
    report("One run of sustained_load, in curves of the same section", run / curve, at_most=10)


if __name__ == "__main__":
    against_peers(load_opensees())
    growth()
    creep()
