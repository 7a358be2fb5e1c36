"""The live site's real runtime, for tests and benchmarks. It needs npm, so mark such tests `slow`.

    site = live_site(folder, lesson=[code("...")])     # export notebooks with --live
    with hosting(site) as host:                        # serve them under a sub-path, on loopback
        page.goto(host.url + "lesson.html")

The fixture `pyodide` is cheaper, where no page matters: pyodide("import frc_teach as ft\\nft.__version__").
"""

import json
import os
import re
import shutil
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from threading import Event, Thread
from urllib.parse import quote

import pytest

from frc_teach.frontend.assets import script, style
from frc_teach.website.folder import replace_site
from frc_teach.website.runtime.build import build_runtime
from tests.browser.jupyter import PATIENCE_MS
from tests.website.exporting import export, write

BRIDGE = "isLiveSite, openSession, pythonState, pythonStatus, startPython"
_RUN = """([code, given]) => pyodide.runPython(`
import json, pyodide.code
def run(code, given):
    return json.dumps(pyodide.code.eval_code(code, json.loads(given) | {"__name__": "__main__"}))
run`)(code, given)"""


def need_npm():
    if not shutil.which("npm"):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("The live site's tests need Node.js and npm.")


def live_site(folder, *options, **notebooks):
    """Write `notebooks` as `write` does, and export all of folder/source with --live. Returns the site."""
    need_npm()
    write(folder, **notebooks)
    report = export(folder, "--live", *options, to="live site")
    assert report.status == 0, report.err
    return folder / "live site"


def bare_site(folder):
    """The runtime, and an index.html with a status line. It has python.js twice, as `first` and `second`."""
    need_npm()
    plain = re.sub(r"^export ", "", script("site/python"), flags=re.M)
    copies = [f"window.{name} = (() => {{{plain}\nreturn {{{BRIDGE}}};}})();" for name in ("first", "second")]
    files = build_runtime().files
    page = (
        '<!DOCTYPE html><meta charset="utf-8"><link rel="icon" href="data:,">'
        f'<meta name="frc-teach-python" content="{next(iter(files))}"><style>{style("python")}</style><body>'
        f"<script>{''.join(copies)}document.body.append(first.pythonStatus());</script>"
    )
    replace_site(folder / "bare site", files, {"index.html": page.encode()})
    return folder / "bare site"


class _Handler(SimpleHTTPRequestHandler):
    """As bad a host as we allow for: it compresses nothing, and knows no type of file but HTML."""

    def guess_type(self, path):
        return self.server.types.get(Path(path).suffix, "application/octet-stream")

    def do_GET(self):
        host = self.server
        host.requests.append(self.path)
        fault = next((fault for part, fault in host.faults.items() if part in self.path), None)
        if not fault:
            return super().do_GET()
        if fault == "missing":
            return self.send_error(404)
        self.send_response(200)
        self.send_header("Content-Length", "15" if fault == "sign-in page" else "1000000")
        self.end_headers()
        self.wfile.write(b"<p>Sign in.</p>" if fault == "sign-in page" else b"\x1f\x8b")
        if fault == "stalled":
            host.ended.wait()
        return None

    def log_message(self, *arguments):
        pass


@contextmanager
def hosting(site):
    """Serve `site` at `.url`. `.requests` lists the paths asked for.

    `.faults` maps part of a file's name to "missing", "cut", "stalled" or "sign-in page".
    """
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(_Handler, directory=site.parent)) as host:
        host.url = f"http://127.0.0.1:{host.server_port}/{quote(site.name)}/"
        host.requests, host.faults, host.ended = [], {}, Event()
        host.types = {".html": "text/html"}
        host.handle_error = lambda request, address: None  # a browser may drop a download
        Thread(target=host.serve_forever, kwargs={"poll_interval": 0.05}, daemon=True).start()
        try:
            yield host
        finally:
            host.ended.set()
            host.shutdown()


def wait_for_python(page, state="ready"):
    page.wait_for_selector(f"html.frc-python-{state}", state="attached", timeout=PATIENCE_MS)


def run_python(page, code, **given):
    """Run `code` in the page's own Python, and return its last expression. That and `given` go as JSON."""
    wait_for_python(page)
    return json.loads(page.workers[-1].evaluate(_RUN, [code, json.dumps(given)]))
