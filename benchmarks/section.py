"""A fresh 200-point curve with its events, against OpenSeesPy's 100 fibres in 200 steps."""

import frc_teach as ft
from frc_teach.mechanics.sections.path import path_of

from .opensees import load_opensees, opensees_curve
from .timing import median_seconds, report


def main() -> None:
    ops, section = load_opensees(), ft.examples.hybrid
    failure = ft.moment_curvature(section).failure

    def closed_form() -> None:
        path_of.cache_clear()
        ft.moment_curvature(section, points=200)

    ours, theirs = median_seconds(
        closed_form, lambda: opensees_curve(ops, section, failure.curvature), rounds=201
    )
    difference = opensees_curve(ops, section, failure.curvature)[-1] / failure.moment - 1
    print(f"closed form {ours * 1e3:.2f} ms, OpenSeesPy {theirs * 1e3:.2f} ms")
    print(f"their last moments are {difference:+.3%} apart")
    report("OpenSeesPy over the closed form", theirs / ours, at_least=2)


if __name__ == "__main__":
    main()
