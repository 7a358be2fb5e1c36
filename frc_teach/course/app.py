"""Voila as a server for a class: it frees the kernels of pages that have gone, and knows when it is full."""

import hmac
import secrets
import webbrowser
from datetime import UTC, datetime
from pathlib import Path
from threading import Thread
from typing import Any

from jupyter_core.paths import jupyter_runtime_dir, secure_write
from jupyter_server.base.handlers import FileFindHandler
from jupyter_server.services.kernels.kernelmanager import AsyncMappingKernelManager
from jupyter_server.utils import url_path_join
from tornado.web import authenticated
from traitlets import Integer, default
from traitlets.config import Config
from voila.app import Voila
from voila.tornado.handler import TornadoVoilaHandler

from . import pulse
from .files import FIRST_LESSON
from .reconnecting import drop_replaced_connections
from .tags import NEEDS_CODE

_FULL = """<!DOCTYPE html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="refresh" content="15"><meta name="color-scheme" content="light dark">
<title>The course is full for now</title>
<body style="font: 18px/1.5 system-ui, sans-serif; max-width: 30em; margin: 15vh auto; padding: 0 1em">
<h1>The course is full for now</h1>
<p>Sorry: this server has room for {pages}, and has no more. If you have the course open in
another tab, close that one. This page will try again by itself.</p>
"""
# Where Notebook 7 is installed, Voila would load its extension, which then fails for want of JupyterLab.
_CANNOT_LOAD = ["@jupyter-notebook/lab-extension"]
_SCRIPTS, _SCRIPTS_ROUTE = (
    Path(__file__).with_name("labextensions") / "frc-teach" / "static",
    "frc-teach/static",
)
# Jupyter would take two minutes to give up a connection that has gone silent.
_PINGS = {"ws_ping_interval": 2000, "ws_ping_timeout": 10_000}


class FullError(Exception):
    """There is no room for another kernel."""


class Kernels(AsyncMappingKernelManager):
    most = Integer(config=True, help="How many kernels may run at once.")
    _starting = 0

    @default("cull_idle_timeout")
    def _seconds_without_a_page(self) -> int:
        return 40  # time for a slow phone to connect, or to come back

    @default("cull_interval")
    def _seconds_between_checks(self) -> int:
        return 2

    async def start_kernel(self, **options: Any) -> str:  # type: ignore[override]
        if len(self) + self._starting >= self.most:
            raise FullError
        self._starting += 1
        try:
            return str(await super().start_kernel(**options))
        finally:
            self._starting -= 1

    def notify_disconnect(self, kernel_id: str) -> None:
        super().notify_disconnect(kernel_id)
        # Count from now, or a page that has long been idle would not outlive a moment's lost connection.
        if kernel_id in self:
            self.get_kernel(kernel_id).last_activity = datetime.now(UTC)  # type: ignore[attr-defined]


class PageHandler(TornadoVoilaHandler):
    @authenticated
    async def get(self, path: str | None = None) -> None:
        # Reading the token sets its cookie. Without that, the page's request to end its kernel is refused.
        _ = self.xsrf_token
        try:
            await super().get(path)
        except FullError:
            self.set_status(503)
            most = self.kernel_manager.most
            self.write(_FULL.format(pages="one open page" if most == 1 else f"{most} open pages"))
            return
        if self.get_status() == 200:
            script = url_path_join(self.base_url, _SCRIPTS_ROUTE, "app.js")
            self.write(f'<script type="module" async src="{script}"></script>')


class Lectures(Voila):
    """Voila, with a link that leads to the first lesson instead of a list of files."""

    aliases = Voila.aliases | {"ip": "Voila.ip"}

    def initialize(self, argv: list[str] | None = None) -> None:
        # A kernel that crashes is not replaced: an empty one would leave its page dead without a word.
        self.update_config(
            Config(
                VoilaConfiguration=Config(multi_kernel_manager_class=Kernels, extension_denylist=_CANNOT_LOAD),
                KernelRestarter=Config(restart_limit=0),
                TagRemovePreprocessor=Config(enabled=True, remove_cell_tags={NEEDS_CODE}),
            )
        )
        super().initialize(argv)

    @default("cookie_secret")
    def _lasting_cookie_secret(self) -> bytes:
        """As in JupyterLab, a browser that was let in is still known after a restart, so Reload works.

        Another folder or another chosen token shuts it out. It is not JupyterLab's secret, which runs code.
        """
        kept = Path(jupyter_runtime_dir()) / "frc_teach_app_secret"
        try:
            if not kept.is_file() or not kept.stat().st_size:
                kept.parent.mkdir(parents=True, exist_ok=True, mode=0o700)
                with secure_write(str(kept), binary=True) as file:
                    file.write(secrets.token_bytes(32))
            return hmac.digest(kept.read_bytes(), ascii([self.root_dir, self.token]).encode(), "sha256")
        except (OSError, RuntimeError):  # a home that is read-only, or cannot keep a file private
            return secrets.token_bytes(32)

    def init_settings(self) -> dict[str, object]:
        settings = dict(super().init_settings()) | _PINGS
        drop_replaced_connections(settings)
        return settings

    def init_handlers(self) -> list[tuple[object, ...]]:
        scripts = {"path": str(_SCRIPTS), "no_cache_paths": ["/"]}
        return [
            (url_path_join(self.server_url, pulse.ROUTE), pulse.PulseHandler),
            (url_path_join(self.server_url, _SCRIPTS_ROUTE, "(.*)"), FileFindHandler, scripts),
            *(
                (route, PageHandler if handler is TornadoVoilaHandler else handler, *rest)
                for route, handler, *rest in super().init_handlers()
            ),
        ]

    @property
    def display_url(self) -> str:
        address, mark, query = super().display_url.partition("?")
        return f"{address}voila/render/{FIRST_LESSON}{mark}{query}"

    def launch_browser(self) -> None:
        server = self.connection_url.replace("//0.0.0.0:", "//localhost:")
        address = f"{server}voila/render/{FIRST_LESSON}?token={self.identity_provider.token}"
        Thread(target=webbrowser.open, args=[address], daemon=True).start()
