"""How frc-teach results grows with the class: python -m benchmarks.classroom [LESSON]"""

import sys
import tempfile
from functools import partial
from itertools import count, islice
from pathlib import Path

import frc_teach as ft
from benchmarks.timing import median_seconds, report
from tests.classroom.simulating import simulated, zipped

SIZES = (120, 1200)


def main(lesson: str = "02_stages") -> None:
    files = simulated(max(SIZES), [lesson]).files
    with tempfile.TemporaryDirectory() as scratch:
        folder, runs = Path(scratch), count()
        for size in SIZES:
            paths = list(islice(files, size))
            zipped(folder / f"{size}.zip", {path: files[path] for path in paths})
            names = (path.partition("_")[0] for path in paths)
            (folder / f"{size}.csv").write_text("\n".join(["Name", *names]), encoding="utf-8")

        def results(size: int) -> None:
            ft.class_results(folder / f"{size}.zip", folder / f"{size}.csv").save(folder / str(next(runs)))

        seconds = median_seconds(*(partial(results, size) for size in SIZES), rounds=3)
    for size, taken in zip(SIZES, seconds, strict=True):
        print(f"{size:,} students' {lesson}, from a zip and a roster to the report: {taken:.2f} s of CPU")
    report("Ten times the students, times as long", seconds[1] / seconds[0], at_most=12)


if __name__ == "__main__":
    main(*sys.argv[1:])
