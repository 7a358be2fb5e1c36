import os
from functools import partial

import pytest
from playwright.sync_api import expect

from tests.browser.jupyter import PATIENCE_MS, chromium, find_chromium, jupyter_lab
from tests.browser.live import bare_site, hosting, run_python
from tests.browser.whole_course import exported_once
from tests.browser.worksheets import worksheet_site

expect.set_options(timeout=PATIENCE_MS)

HOW_TO_GET_IT = (
    "The browser tests need Chromium or Chrome on PATH. Debian: `apt-get install chromium`; "
    "elsewhere, install either browser and add its folder to PATH."
)


@pytest.fixture(scope="session")
def browser():
    if not find_chromium():
        (pytest.fail if os.environ.get("CI") else pytest.skip)(HOW_TO_GET_IT)
    with chromium() as running:
        yield running


@pytest.fixture(scope="session")
def lab(browser, tmp_path_factory):
    with jupyter_lab(tmp_path_factory.mktemp("lab"), browser) as server:
        yield server


@pytest.fixture(scope="session")
def bare_live_site(tmp_path_factory):
    return bare_site(tmp_path_factory.mktemp("bare"))


@pytest.fixture(scope="session")
def pyodide(browser, bare_live_site):
    """pyodide(code, **names) runs `code` in the live site's real Python, and returns its last expression."""
    with hosting(bare_live_site) as host, browser.new_context() as context:
        page = context.new_page()
        page.goto(host.url)
        page.evaluate("first.startPython()")
        yield partial(run_python, page)


@pytest.fixture(scope="session")
def live_worksheets(tmp_path_factory):
    return worksheet_site(tmp_path_factory.mktemp("worksheets"))


@pytest.fixture(scope="session")
def live_course(tmp_path_factory):
    return exported_once(tmp_path_factory)
