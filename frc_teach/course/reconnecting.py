"""A kernel's websocket that leaves nothing behind of the connection that it replaces."""

from asyncio import Future
from typing import ClassVar
from weakref import WeakValueDictionary

from jupyter_server.services.kernels.connection.channels import ZMQChannelsWebsocketConnection
from tornado.iostream import IOStream

_SETTING = "kernel_websocket_connection_class"


class KernelConnection(ZMQChannelsWebsocketConnection):
    """Jupyter gives a dead connection five seconds to say goodbye.

    If its successor breaks meanwhile, as on poor wifi, Jupyter keeps the dead one's channels for the next.
    The kernel no longer hears those, so the page would be connected and get no answer.
    """

    _streams: ClassVar[WeakValueDictionary[str, IOStream]] = WeakValueDictionary()

    def connect(self) -> Future[None] | None:
        if dead := self._streams.get(self.session_key):
            dead.close()
        if (socket := self.websocket_handler.ws_connection) and socket.stream:
            self._streams[self.session_key] = socket.stream
        return super().connect()


def drop_replaced_connections(settings: dict[str, object]) -> None:
    """In a server with these `settings`, unless it reaches its kernels in a way of its own."""
    if settings.get(_SETTING) is ZMQChannelsWebsocketConnection:
        settings[_SETTING] = KernelConnection
