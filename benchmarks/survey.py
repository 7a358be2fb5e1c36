"""The CPU time of each public function, explorer, lesson's questions and command, on a small and a large input.

Name some parts to run only those: python -m benchmarks.survey functions explorers questions commands
"""

import resource
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from itertools import count
from pathlib import Path

import frc_teach as ft
from frc_teach.exercises.quiz import lesson_names
from tests.classroom.simulating import simulated, zipped
from tests.explorers.driving import CASES, opened

from .timing import median_seconds

Timings = Iterator[tuple[str, list[float]]]
STEEL, STRAND = ft.Steel(200_000, 520, 0.05), ft.Steel(195_000, 1640, 0.035)
STRENGTHS = {"f_ck": 40, "f_R1k": 3.1, "f_R3k": 2.9}
_FRESH = count()


def section(is_large: bool) -> ft.Section:
    """A rectangle with one layer, or a prestressed T with five. No two are alike, so no cache can answer."""
    concrete = ft.frc_from_residuals(3.7, 3.3 + next(_FRESH) / 1e5, 48)
    if not is_large:
        return ft.Section(220, 430, concrete, [ft.Bars(STEEL, 603, 45, 16)])
    bars = [ft.Bars(STEEL, 402, y, 16) for y in (45, 300, 560, 775)]
    return ft.Section.tee(1100, 820, 280, 140, concrete, [ft.Bars(STRAND, 560, 110, 13, 0.2), *bars])


def beam(is_large: bool) -> ft.Beam:
    return ft.Beam(section(is_large), 11_000 if is_large else 4600, ft.Uniform())


def functions() -> Timings:
    def cells(large: bool) -> ft.FibreSection:
        return ft.FibreSection.from_section(section(large), rows=1000 if large else 100)

    def two_spans(large: bool) -> ft.TwoSpanBeam:
        one = section(large)
        return ft.TwoSpanBeam(replace(one, bars=[*one.bars, ft.Bars(STEEL, 400, one.h - 80, 16)]), 7300)

    prisms = [ft.read_bending_test(ft.examples.prism_file(number)) for number in range(1, 7)]
    tasks: dict[str, Callable[[bool], object]] = {
        "Section.at": lambda large: section(large).at(moment=5e7),
        "moment_curvature": lambda large: ft.moment_curvature(section(large), 5000 if large else 200),
        "  aged": lambda large: ft.moment_curvature(section(large).aged()),
        "  of cells": lambda large: ft.moment_curvature(cells(large)),
        "load_deflection": lambda large: ft.load_deflection(beam(large), points=2000 if large else 200),
        "  secant": lambda large: ft.load_deflection(beam(large), "secant", elements=2000 if large else 200),
        "  two spans": lambda large: ft.load_deflection(two_spans(large), points=1000 if large else 200),
        "crack_width": lambda large: ft.crack_width(section(large), 8),
        "state_at_crack_width": lambda large: ft.state_at_crack_width(section(large), 0.15),
        "design_chart": lambda large: ft.design_chart((0.3 if large else 0.1) + next(_FRESH) / 1e6),
        "FibreSection.solve": lambda large: cells(large).solve(-1e5, 6e7, 1e7),
        "interaction": lambda large: ft.interaction(cells(large), 201 if large else 41),
        "sustained_load": lambda large: ft.sustained_load(cells(large)),
        "design_resistance": lambda large: ft.design_resistance(section(large), 40, 2.9),
        "shear_resistance": lambda large: ft.shear_resistance(section(large), **STRENGTHS),
        "check_beam": lambda large: ft.check_beam(section(large), 9000 if large else 4600, 12, 8, **STRENGTHS),
        "bridging": lambda large: ft.bridging(ft.Fibres(50, 0.8, 0.02 if large else 0.004)).concrete,
        "read_bending_test": lambda large: ft.read_bending_test(ft.examples.prism_file(1 + large)),
        "classify": lambda large: ft.classify(prisms if large else prisms[:3]),
        "fit_frc": lambda large: ft.fit_frc(prisms[large], f_c=45 + next(_FRESH) / 1e4),
    }
    for name, task in tasks.items():
        yield name, median_seconds(partial(task, False), partial(task, True), rounds=3)


def slowest_dial(name: str, *inputs: object) -> float:
    """From a dial's message to its first frame, over every dial of every pane."""
    explorer, seconds = opened(name, *inputs), {}
    for pane in ["", *(pane["title"] for pane in explorer.layout["panes"])]:
        explorer.send("pane", title=pane)
        for dial in explorer.controls("dial"):
            if dial["name"] not in seconds:
                seconds[dial["name"]] = turning(explorer.session, dial)
    return max(seconds.values(), default=0)


def turning(session, dial) -> float:
    """One notch at a time, towards the farther end. The dial is then put back."""

    def set_to(value: int | str) -> None:
        session.handle({"kind": "set", "name": dial["name"], "value": value})

    way = 1 if dial["position"] < dial["positions"] / 2 else -1
    positions = count(dial["position"] + way, way)
    (seconds,) = median_seconds(lambda: set_to(next(positions)), rounds=1)
    set_to(dial["text"])
    return seconds


def explorers() -> Timings:
    """The large input is the prestressed T, where an explorer takes it."""
    larger = dict.fromkeys(("Section", "Crack", "Fibre", "Sag", "Design"), section)
    larger |= dict.fromkeys(("Overview", "Beam"), beam)

    def first_picture(name: str, is_large: bool) -> None:
        explorer = getattr(ft, f"{name}Explorer")(*([larger[name](True)] if is_large else []))
        explorer._repr_mimebundle_()
        explorer.close()

    for name in CASES:
        sizes = [False, True] if name in larger else [False]
        yield f"{name}Explorer", median_seconds(*(partial(first_picture, name, s) for s in sizes), rounds=1)
        yield "  its slowest dial", [slowest_dial(name, *([larger[name](True)] if s else [])) for s in sizes]


def questions() -> Timings:
    def set_for_a_student(lesson: str) -> list[str]:
        return [question.fingerprint for question in ft.quiz(lesson, next(_FRESH))]

    for lesson in lesson_names():
        yield f"{lesson}, for each student", median_seconds(partial(set_for_a_student, lesson), rounds=5)


def child_seconds(*arguments: object) -> float:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.run([sys.executable, *map(str, arguments)], check=True, capture_output=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def commands() -> Timings:
    """Each in a new process. Small is 2 students or papers on lesson 2, and large is 10 on every lesson."""
    command = partial(child_seconds, "-m", "frc_teach")
    sizes = {2: ["02_stages"], 10: lesson_names()}
    for use in ("moment_curvature(ft.examples.hybrid)", "SectionExplorer()._repr_mimebundle_()"):
        yield f"import, and {use.partition('(')[0]}", [child_seconds("-c", f"import frc_teach as ft; ft.{use}")]
    with tempfile.TemporaryDirectory() as scratch:
        outputs = (Path(scratch, f"{number}.xml") for number in count())
        yield "--help", [command("--help")]
        yield "copy", [command("copy", Path(scratch, "lessons"))]
        yield "update", [command("update", "--dir", Path(scratch, "lessons"))]
        for name in ("paper", "moodle"):
            draws = ([*lessons, "--variants", n, "--seed", "survey"] for n, lessons in sizes.items())
            yield name, [command(name, *each, "--out", next(outputs)) for each in draws]
        classes = [zipped(Path(scratch, f"{n}.zip"), simulated(n, ls).files) for n, ls in sizes.items()]
        yield "results", [command("results", each, "--out", next(outputs)) for each in classes]


def main() -> None:
    parts = {part.__name__: part for part in (functions, explorers, questions, commands)}
    for name in sys.argv[1:] or parts:
        print(f"\n{name + ', ms of CPU':42}{'small':>9}{'large':>9}")
        for label, seconds in parts[name]():
            print(f"{label:42}" + "".join(f"{1000 * each:9.1f}" for each in seconds), flush=True)


if __name__ == "__main__":
    main()
