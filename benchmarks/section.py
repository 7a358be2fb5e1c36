"""A fresh 200-point curve with its events, against OpenSeesPy's 100 fibres in 200 steps."""

from functools import partial

import frc_teach as ft
from frc_teach.mechanics.sections.curve import Curve
from frc_teach.mechanics.sections.path import path_of

from .opensees import load_opensees, opensees_curve
from .timing import median_seconds, report


def main() -> None:
    ops, rectangle = load_opensees(), ft.examples.hybrid
    tee = ft.Section.tee(1000, rectangle.h, rectangle.b, 100, rectangle.concrete, rectangle.bars)

    def closed_form(section: ft.Section) -> Curve:
        path_of.cache_clear()
        return ft.moment_curvature(section, points=200)

    tasks = []
    for section in (rectangle, tee):
        failure = closed_form(section).failure
        difference = opensees_curve(ops, section, failure.curvature)[-1] / failure.moment - 1
        print(f"their last moments are {difference:+.3%} apart")
        tasks += [partial(closed_form, section), partial(opensees_curve, ops, section, failure.curvature)]
    ours, theirs, our_tee, their_tee = median_seconds(*tasks, rounds=201)
    print(f"rectangle: closed form {ours * 1e3:.2f} ms, OpenSeesPy {theirs * 1e3:.2f} ms")
    print(f"T: closed form {our_tee * 1e3:.2f} ms, OpenSeesPy {their_tee * 1e3:.2f} ms")
    report("OpenSeesPy over the closed form, for a rectangle", theirs / ours, at_least=2)
    report("OpenSeesPy over the closed form, for a T", their_tee / our_tee, at_least=3)
    report("The T over the rectangle", our_tee / ours, at_most=1.6)


if __name__ == "__main__":
    main()
