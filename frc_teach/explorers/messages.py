"""What a host and an explorer's session say to each other. frontend/js/shared/types.d.ts has the same types."""

from typing import TYPE_CHECKING, Literal, NotRequired, TypedDict

from ..pictures.picture import Picture

if TYPE_CHECKING:
    from .settings_data import Spec

# A dial's text or position, a menu's chosen options, a toggle's state, or nothing for a button.
Sent = str | int | list[int] | bool | None


class SceneState(TypedDict):
    """Which scene is open, and whether its answer is on show."""

    index: int
    isShown: bool


class _Request(TypedDict, total=False):
    """`serial` comes back as `heard`. `epoch` is that of the last update that the sender has seen."""

    serial: str
    epoch: int


class Move(_Request):
    """The slider has gone to `value`, in the model's units, and shows a frame of `frameSet` there."""

    kind: Literal["move"]
    value: float
    frameSet: NotRequired[int]


class Type(_Request):
    """An exact value for the slider."""

    kind: Literal["type"]
    text: str


class Set(_Request):
    """A control is used."""

    kind: Literal["set"]
    name: str
    value: Sent


class Upload(_Request):
    """`content` is in base64, and is left out of a file that is too large to send."""

    kind: Literal["upload"]
    name: str
    fileName: str
    size: int
    content: NotRequired[str]


class OpenPane(_Request):
    kind: Literal["pane"]
    title: str


class OpenScene(_Request, SceneState):
    kind: Literal["scene"]


class OpenLink(_Request):
    """The parts of a link, which only the website's session opens. `scene` is a name."""

    kind: Literal["link"]
    set: str
    at: float
    scene: NotRequired[str]
    isShown: NotRequired[bool]


class OpenOldLink(_Request):
    """A link of release 0.3.0, with the explorer that it was copied from."""

    kind: Literal["oldLink"]
    text: str
    spec: "Spec"


class ShowBeam(_Request):
    """The reader's stored beam, for the website's session. An explorer that `follows` it shows no other."""

    kind: Literal["beam"]
    text: str
    follows: bool


class Drag(_Request):
    """The grip `name` is at (x, y) in the picture of that panel."""

    kind: Literal["drag"]
    panel: int
    name: str
    x: float
    y: float
    isLast: bool


class Nudge(_Request):
    """An arrow key on a grip."""

    kind: Literal["nudge"]
    panel: int
    name: str
    right: int
    up: int


class Resize(_Request):
    """The space that the figures have, in pixels. `enlarged` is the one group of panels to show."""

    kind: Literal["viewport"]
    width: int
    height: int
    isPresented: NotRequired[bool]
    enlarged: NotRequired[int | None]


class Batch(_Request):
    """Requests that get one update between them. With none, it asks for what is on show."""

    kind: Literal["batch"]
    requests: "list[Request]"


Request = (
    Move
    | Type
    | Set
    | Upload
    | OpenPane
    | OpenScene
    | OpenLink
    | OpenOldLink
    | ShowBeam
    | Drag
    | Nudge
    | Resize
    | Batch
)


class FramesRequest(TypedDict):
    """For the frames at those positions of the slider. The sender has the `known` backdrops already."""

    kind: Literal["frames"]
    request: str
    frameSet: int
    positions: list[int]
    known: list[int]


class FileRequest(TypedDict):
    """For a file of what is on show. "printed" is the HTML that a lesson adds to the picture on paper."""

    kind: Literal["file"]
    request: str
    what: Literal["picture", "curves", "page", "printed"]


class FileReply(TypedDict):
    request: str
    name: str
    text: str


class Frame(TypedDict):
    """One picture for each panel, over a backdrop that is given by its number."""

    backdrops: list[int]
    moving: list[Picture]
    readout: str
    value: NotRequired[float]
    stage: NotRequired[int]
    spoken: NotRequired[str]
    working: NotRequired[str]
    printed: NotRequired[str]


class Frames(TypedDict):
    frames: list[Frame]
    backdrops: dict[int, Picture]


class FramesReply(Frames):
    """It has no frames if another frame set is on show by now. `chunk` is how many to ask for at once."""

    request: str
    positions: list[int]
    chunk: int


class ControlState(TypedDict, total=False):
    """What one control shows."""

    text: str
    position: int
    options: list[str]
    chosen: list[int]
    isOn: bool
    isEnabled: bool
    html: str


class Update(Frames):
    """All that is on show. A control that `controls` leaves out is hidden.

    epoch    rises with each scene and Reset, after which older moves are ignored
    isEcho   whether it only confirms a move. It then has no frame, since the browser has that already
    message  HTML: why the last setting was refused, or what to know about this one
    link     the setting but for the slider, as the website's links hold it
    """

    frameSet: dict[str, object]
    position: float
    value: float
    chunk: int
    epoch: int
    scene: SceneState | None
    isSceneChanged: bool  # whether the inputs are no longer those that the scene's answer speaks of
    isBlank: bool  # whether the beam that it follows was refused, so that only the message may be shown
    heard: str
    answersMove: bool
    isEcho: bool
    pane: str
    controls: dict[str, ControlState]
    message: str
    link: NotRequired[str]
    beam: NotRequired[str]  # as the browser stores it, from the explorer in which it is entered
