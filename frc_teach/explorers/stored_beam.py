"""The reader's beam as the text that a browser stores. js/site/my-beam.js is the other end."""

from collections.abc import Mapping
from typing import NotRequired, TypedDict, cast

from .._support.checks import instance
from ..mechanics.sections.section import Section
from .links import TooNew, read_input, unpacked, write_input
from .own_beam import DesignValues, OwnBeam, beam_from
from .settings_data import SettingData
from .state_data import from_data


class BeamRequest(TypedDict):
    """`text` is a stored beam, or "". With a link's `set`, and its slider by name, that setting replaces it."""

    text: str
    set: NotRequired[str]
    slider: NotRequired[dict[str, float]]


def read_beam(text: str) -> OwnBeam:
    try:
        beam = instance("beam", read_input(text), OwnBeam)
        return OwnBeam(
            instance("section", beam.section, Section), instance("values", beam.values, DesignValues)
        )
    except TooNew:
        raise ValueError("It comes from a newer version of the course.") from None
    except ValueError:
        raise ValueError("It is not a beam that was saved here, or it is damaged.") from None


class BeamReader:
    """A session of the website's worker. It answers with the text to store, or raises a ValueError."""

    def __init__(self, spec: Mapping[str, object]) -> None:
        pass

    def handle(self, request: BeamRequest) -> str:
        if "set" not in request:
            return write_input(read_beam(request["text"]))
        try:
            former = read_beam(request["text"])
        except ValueError:  # there is none yet
            former = None
        data = cast(SettingData, unpacked(request["set"]))["inputs"]
        # A link lacks the readings of a long test.
        inputs = {name: from_data(each) for name, each in data.items() if name != "measured"}
        return write_input(beam_from(inputs | request["slider"], former))
