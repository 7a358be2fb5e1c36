"""A websocket that speaks once a second, so that a page can tell a lost connection from a busy kernel.

A browser cannot see the pings on the kernel's own websocket. connection.js is the other end.
"""

from contextlib import suppress
from datetime import UTC, datetime

from jupyter_server.base.handlers import JupyterHandler
from jupyter_server.base.websocket import WebSocketMixin
from tornado.ioloop import PeriodicCallback
from tornado.web import HTTPError
from tornado.websocket import WebSocketClosedError, WebSocketHandler

ROUTE = "frc-teach/pulse"
_BEAT_MS = 1000


class PulseHandler(WebSocketMixin, WebSocketHandler, JupyterHandler):
    """Says "here", or "gone" if the page has named a kernel that has since ended."""

    _beats: PeriodicCallback | None = None

    def set_default_headers(self) -> None:
        """Jupyter's are for pages."""

    async def get(self) -> None:
        if self.current_user is None:
            raise HTTPError(403)
        await super().get()

    def open(self) -> None:
        super().open()
        self._beats = PeriodicCallback(self._beat, _BEAT_MS)
        self._beats.start()
        self._beat()

    def on_message(self, message: str | bytes) -> None:
        """The page has nothing to say."""

    def on_pong(self, data: bytes) -> None:
        """A page that answers keeps its kernel, though a slow phone may not have connected to that yet."""
        super().on_pong(data)
        if (kernel := self.get_argument("kernel", "")) in self.kernel_manager:
            self.kernel_manager.get_kernel(kernel).last_activity = datetime.now(UTC)  # type: ignore[attr-defined]

    def on_close(self) -> None:
        if self._beats:
            self._beats.stop()

    def _beat(self) -> None:
        kernel = self.get_argument("kernel", "")
        with suppress(WebSocketClosedError):
            sent = self.write_message("gone" if kernel and kernel not in self.kernel_manager else "here")
            sent.add_done_callback(lambda sent: sent.exception())  # a page that has just left is no error
