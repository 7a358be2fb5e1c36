"""CPU time against release 0.2.0: a changed section to its first frame, and a new process to an explorer.

Run it in a clone with its history, since that release is taken from git. Each version runs in a process of
its own, through the public names alone, and the two take turns.
"""

import os
import statistics
import subprocess
import sys
import tarfile
import tempfile
from contextlib import ExitStack
from io import BytesIO
from pathlib import Path

from tests.project import ROOT

from .timing import report

RELEASE = "7e1def4"
TARGETS = {"OverviewExplorer": 2, "SectionExplorer": 2, "FibreExplorer": 2, "CreepExplorer": 1.5}

# Setting `section` solves it, draws its first frame and sends that. No section comes twice, so none is
# remembered, and they leap about by up to a half. Each line that is read gets the mean time of five changes.
CHANGES = """
import itertools, sys, time
from dataclasses import replace
import frc_teach as ft

explorer = getattr(ft, sys.argv[1])()
first, steps = explorer.section, itertools.count(1)

def change(share):
    if isinstance(first, ft.Section):
        return replace(first, concrete=replace(first.concrete, mu=first.concrete.mu * share))
    return replace(first, bars=[replace(layer, area=layer.area * share) for layer in first.bars])

for _ in sys.stdin:
    start = time.process_time()
    for _ in range(5):
        explorer.section = change(1 + 0.618034 * next(steps) % 1 / 2)
    print((time.process_time() - start) / 5, flush=True)
"""
START = """
import sys, time
import frc_teach as ft

getattr(ft, sys.argv[1])()
print(time.process_time())
"""


def python(package: Path, code: str, explorer: str) -> subprocess.Popen[str]:
    """A process that imports frc_teach from the folder `package`, and keeps what it compiles."""
    settings = os.environ | {"PYTHONPATH": str(package), "OPENBLAS_NUM_THREADS": "1"}
    settings.pop("PYTHONDONTWRITEBYTECODE", None)
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    return subprocess.Popen(
        [sys.executable, "-c", code, explorer], cwd=package, env=settings, text=True, **pipes
    )


def seconds_of_changes(process: subprocess.Popen[str]) -> float:
    print(file=process.stdin, flush=True)
    return float(process.stdout.readline())


def seconds_to_start(package: Path, explorer: str) -> float:
    return float(python(package, START, explorer).communicate()[0])


def compare(claim: str, rounds: list[list[float]], target: float) -> None:
    """The first round only warms up."""
    before, now = (1000 * statistics.median(times) for times in zip(*rounds[1:], strict=True))
    report(f"{claim}, {before:.3g} ms in 0.2.0 and {now:.3g} ms now", before / now, at_least=target)


def unpack_release(folder: Path) -> Path:
    archive = subprocess.check_output(["git", "archive", RELEASE, "frc_teach"], cwd=ROOT)
    with tarfile.open(fileobj=BytesIO(archive)) as files:
        files.extractall(folder, filter="data")
    return folder


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        packages = unpack_release(Path(folder)), ROOT
        for explorer, target in TARGETS.items():
            with ExitStack() as running:
                both = [running.enter_context(python(package, CHANGES, explorer)) for package in packages]
                rounds = [[seconds_of_changes(process) for process in both] for _ in range(42)]
            compare(f"{explorer}: a changed section to its first frame", rounds, target)
        for explorer in ("OverviewExplorer", "SectionExplorer"):
            rounds = [[seconds_to_start(package, explorer) for package in packages] for _ in range(8)]
            compare(f"{explorer}: a new process to the first explorer", rounds, 1.3)


if __name__ == "__main__":
    main()
