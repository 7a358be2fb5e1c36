"""The whole course as a live site, exported once for a run of the tests, however many workers share it.

def test_something(live_course):  # mark it slow
    with hosting(live_course.site) as host:
        ...
"""

import json
import os
import shutil
from pathlib import Path
from typing import NamedTuple

from filelock import FileLock

from tests.browser.live import need_npm
from tests.project import LESSONS
from tests.website.exporting import Report, export


class LiveCourse(NamedTuple):
    site: Path  # shared, so change nothing in it
    report: Report


def exported_once(tmp_path_factory):
    need_npm()
    own = tmp_path_factory.getbasetemp()
    # Each of xdist's workers has a folder inside the run's.
    folder = (own.parent if "PYTEST_XDIST_WORKER" in os.environ else own) / "whole course"
    folder.mkdir(exist_ok=True)
    record = folder / "report.json"
    with FileLock(folder / "lock"):
        if not record.exists():
            (folder / "source").mkdir(exist_ok=True)
            for lesson in LESSONS:
                shutil.copy(lesson, folder / "source")
            record.write_text(json.dumps(export(folder, "--live")), encoding="utf-8")
    return LiveCourse(folder / "site", Report(*json.loads(record.read_text(encoding="utf-8"))))
