"""What a worksheet's session and its page say to each other. worksheet-types.d.ts mirrors it."""

from typing import Literal, NotRequired, Required, TypedDict

from ..inputs import InputView, Typed
from ..saving.stores import StorageReport, StorageRequest


class Message(TypedDict, total=False):
    """From the page.

    action    "sync" and "name" only take in what other tabs have saved, and save what is still unsaved
    id        the page's name for this message. The same id again is answered, but not acted on
    name      the student at the computer now, if the page knows one. Every message changes to that name
    author    for a card's actions and "download": the student when it was done, under whom it is filed
    time      with an author: when it was done, by ISO 8601
    key       for "draft", "check", "hint" and "solution": the question's
    typed     for "draft" and "check". Of a design, only the dials that were moved
    numbers   for "check": the `numbers` of the card that the student was looking at
    fileName  for "load"
    data      for "load": the file in base64, left out if it is too large to send
    storage   where answers are kept in the browser: what is there now
    """

    action: Required[Literal["sync", "name", "download", "load", "draft", "check", "hint", "solution"]]
    id: str
    name: str
    author: str
    time: str
    key: str
    typed: Typed
    numbers: str
    fileName: str
    data: str
    storage: StorageReport


class File(TypedDict):
    name: str
    text: str


class Offer(TypedDict):
    """A line about answers that are saved under another `name`, and the words of a button that opens them."""

    line: str
    button: str
    name: str


class HeaderView(TypedDict):
    """`progress` and `notes` are HTML.

    copy         the answers as of this view, for a page that has lost its Python
    wantsRetry   a save has failed that may well work in a moment
    """

    name: str
    maxLength: int
    maxBytes: int
    solved: int
    total: int
    tries: int
    progress: str
    notes: str
    offers: list[Offer]
    copy: File
    wantsRetry: bool


class CardView(TypedDict):
    """`heading`, `prompt`, `verdict` and `help` are HTML.

    numbers    the question's fingerprint
    isRefused  the input holds what cannot be taken, and is left for the student to mend
    """

    heading: str
    prompt: str
    numbers: str
    input: InputView
    isRefused: bool
    hasHint: bool
    verdict: str
    help: str


class Views(TypedDict):
    header: HeaderView
    cards: dict[str, CardView]


class Reply(TypedDict):
    """`cards` has those that have changed since the last reply, or all for a message that came twice."""

    id: str
    header: HeaderView
    cards: dict[str, CardView]
    download: NotRequired[File]
    storage: NotRequired[StorageRequest]
