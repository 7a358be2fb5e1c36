"""An explorer's scenes, slider, read-out and figure. frontend/js/notebook/kernel.js is its other end."""

import json
from collections.abc import Callable, Sequence

import traitlets
from anywidget import AnyWidget
from ipywidgets import Widget, widget_serialization

from ..explorers.messages import FileReply, FileRequest, FramesReply, FramesRequest, Request, Update
from ..frontend.assets import script, style
from .marks import blank_figure


class Player(AnyWidget):
    """Calls `on_request` with each message from the browser.

    The last update is a trait, so that it survives a reload of the page. Frames go in messages.
    """

    _esm = script("notebook/kernel")
    _css = style("player", "board", "controls", "presenting")

    figure = traitlets.Instance(Widget).tag(sync=True, **widget_serialization)
    roles: traitlets.List = traitlets.List().tag(sync=True)
    scenes: traitlets.List = traitlets.List().tag(sync=True)
    update = traitlets.Unicode().tag(sync=True)

    def __init__(
        self,
        on_request: Callable[[Request | FramesRequest | FileRequest], None],
        scenes: Sequence[dict[str, object]],
    ) -> None:
        figure, roles = blank_figure()
        super().__init__(figure=figure, roles=roles, scenes=list(scenes))
        self.on_msg(lambda _, request, __: on_request(request))

    def show(self, update: Update) -> None:
        self.update = _as_json({name: value for name, value in update.items() if name != "controls"})

    def send_reply(self, reply: FramesReply | FileReply) -> None:
        self.send(_as_json(reply))


def _as_json(value: object) -> str:
    """One string, since ipywidgets would otherwise walk through every number in search of buffers."""
    return json.dumps(value, separators=(",", ":"), ensure_ascii=False, check_circular=False)
