"""What a load–deflection curve costs: `python -m benchmarks.deflection`."""

from collections.abc import Callable
from functools import partial

import frc_teach as ft
from frc_teach.mechanics.sections.path import path_of

from .timing import median_seconds, report


def fresh(analysis: Callable[..., object], *arguments: object, **options: object) -> Callable[[], object]:
    """A task that forgets every solved section first, so that it pays for its own."""

    def task() -> object:
        path_of.cache_clear()
        return analysis(*arguments, **options)

    return task


def main() -> None:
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
