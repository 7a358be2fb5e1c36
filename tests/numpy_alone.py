"""Run code as a browser would: in a new process in which no large library but NumPy can be imported."""

import subprocess
import sys
import textwrap

BLOCKED = (
    *("scipy", "shapely", "pandas", "matplotlib", "PIL"),
    *("ipywidgets", "traitlets", "bqplot", "anywidget", "comm", "IPython", "ipykernel"),
    *("psutil", "openpyxl", "python_calamine", "charset_normalizer"),
)


def run_on_numpy_alone(code: str, timeout: float = 600) -> str:
    """What `code` prints. The test fails, with the traceback, if it raises."""
    block = f"import sys; sys.modules.update(dict.fromkeys({BLOCKED}))\n"
    done = subprocess.run(
        [sys.executable, "-X", "utf8", "-c", block + textwrap.dedent(code)],
        capture_output=True,
        encoding="utf-8",
        timeout=timeout,
        check=False,
    )
    assert done.returncode == 0, done.stderr
    return done.stdout
