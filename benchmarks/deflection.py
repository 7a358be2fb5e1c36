"""What a load–deflection curve costs: `python -m benchmarks.deflection`."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import frc_teach as ft
from frc_teach.mechanics.sections.path import path_of

from .opensees import load_opensees, opensees_two_spans
from .timing import median_seconds, report


def fresh(analysis: Callable[..., object], *arguments: object, **options: object) -> Callable[[], object]:
    """A task that forgets every solved section first, so that it pays for its own."""

    def task() -> object:
        path_of.cache_clear()
        return analysis(*arguments, **options)

    return task


def two_spans() -> None:
    """OpenSees has no hinge rule, so it stops before the steel yields. Our curve goes on to failure."""
    ops, steel = load_opensees(), ft.Steel(200_000, 500, 0.045)
    bars = [ft.Bars(steel, 1200, 50), ft.Bars(steel, 700, 450)]
    beam = ft.TwoSpanBeam(ft.Section(250, 500, replace(ft.examples.hybrid.concrete, mu=0.8), bars), 6000)
    rival, response = partial(opensees_two_spans, ops, beam, 10), ft.load_deflection(beam, points=100)
    gaps = [response.at(deflection=(i + 1) / 10).load / load - 1 for i, load in enumerate(rival())]
    report("Two spans: largest difference from OpenSeesPy's load, %", 100 * max(map(abs, gaps)))
    ours, theirs = median_seconds(fresh(ft.load_deflection, beam, points=100), rival, rounds=7)
    report(f"Two spans: OpenSeesPy's time over ours, {1000 * ours:.0f} ms", theirs / ours, at_least=3)


def main() -> None:
    two_spans()
    ratios = {}
    for name, section in ft.examples.sections.items():
        loadings = ft.ThreePoint(), ft.FourPoint(a=3 * section.h), ft.Uniform(), ft.Cantilever()
        tasks = [fresh(ft.load_deflection, ft.Beam(section, 10 * section.h, loading)) for loading in loadings]
        curve, *beams = median_seconds(fresh(ft.moment_curvature, section), *tasks)
        ratios |= {f"{name}, {type(k).__name__}": time / curve for k, time in zip(loadings, beams, strict=True)}
    claim = "200-point virtual-work curve over one moment–curvature curve"
    report(f"{claim} (hybrid, FourPoint)", ratios["hybrid, FourPoint"], at_most=5)
    worst = max(ratios, key=ratios.__getitem__)
    report(f"{claim} (worst of {len(ratios)}: {worst})", ratios[worst], at_most=5)

    beam = ft.Beam(ft.examples.hybrid, 5000, ft.Uniform())
    for method in ("secant", "tangent"):
        task = partial(fresh, ft.load_deflection, beam, method)
        times = median_seconds(*(task(elements=n) for n in (100, 1000, 10_000)), rounds=7)
        report(f"{method} stiffness, 1,000 elements over 100", times[1] / times[0], at_most=12)
        report(f"{method} stiffness, 10,000 elements over 1,000", times[2] / times[1], at_most=12)


if __name__ == "__main__":
    main()
