"""A network that fails on demand, between a test's browser and a test's own server. Both are on loopback.

with proxy_to(server_url) as network:
    page.goto(network.through(link))
    network.drop()  # as when a laptop wakes: every connection closes, and new ones work
    network.go_silent()  # as when the wifi goes: nothing closes, and nothing arrives
    network.resume()
"""

import socket
import threading
from contextlib import contextmanager, suppress
from urllib.parse import urlsplit

_LOOPBACK = "127.0.0.1"


class Proxy:
    """Passes bytes both ways between its own `port` and the server's."""

    def __init__(self, server_port):
        self._server_port = server_port
        self._listener = socket.create_server((_LOOPBACK, 0))
        self._listener.settimeout(0.2)  # closing a socket does not wake a thread that waits on it
        self.port = self._listener.getsockname()[1]
        self._lock = threading.Lock()
        self._open, self._lost = set(), set()
        self._flowing = threading.Event()
        self._flowing.set()
        self._closed = False
        threading.Thread(target=self._accept, daemon=True).start()

    def through(self, url):
        """`url`, with the proxy's port in place of the server's."""
        parts = urlsplit(url)
        return parts._replace(netloc=f"{parts.hostname}:{self.port}").geturl()

    def drop(self):
        """Close every open connection, at both ends. New ones are taken."""
        with self._lock:
            ends = list(self._open)
        self._close(ends)

    def go_silent(self):
        """Hold back all bytes until `resume`, on open and new connections alike. Neither end is told."""
        self._flowing.clear()

    def resume(self):
        """End the silence. What was held back arrives late."""
        self._flowing.set()

    def lose_open_connections(self):
        """The open connections stay silent for good, and new ones work: a laptop on another network."""
        with self._lock:
            self._lost |= self._open
        self.resume()

    def close(self):
        self._closed = True
        self.drop()
        self.resume()

    def _accept(self):
        with self._listener:
            while not self._closed:
                with suppress(TimeoutError):
                    threading.Thread(
                        target=self._connect, args=self._listener.accept()[:1], daemon=True
                    ).start()

    def _connect(self, client):
        with self._lock:
            self._open.add(client)
        try:
            server = socket.create_connection((_LOOPBACK, self._server_port))
        except OSError:
            self._flowing.wait()
            self._close([client])
            return
        with self._lock:
            self._open.add(server)
        for end in (client, server):
            with suppress(OSError):
                end.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        threading.Thread(target=self._pass_on, args=(server, client), daemon=True).start()
        self._pass_on(client, server)

    def _pass_on(self, source, target):
        with suppress(OSError):
            while data := source.recv(1 << 16):
                self._flowing.wait()
                if not self._lost & {source, target}:
                    target.sendall(data)
        self._flowing.wait()  # the news that one end has closed is held back too
        self._close([source] if self._lost & {source, target} else [source, target])

    def _close(self, ends):
        for end in ends:
            with self._lock:
                self._open.discard(end)
            with suppress(OSError):
                end.shutdown(socket.SHUT_RDWR)
            end.close()


@contextmanager
def proxy_to(url):
    """A `Proxy` in front of the server at `url`, which the test itself has started."""
    parts = urlsplit(url)
    if parts.hostname not in ("localhost", _LOOPBACK):
        raise ValueError(f"The proxy serves only a test's own server on loopback, not {url}.")
    proxy = Proxy(parts.port)
    try:
        yield proxy
    finally:
        proxy.close()
