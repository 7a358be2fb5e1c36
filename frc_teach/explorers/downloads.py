"""What a reader takes away from an explorer: its picture, its curves, and its Working with the inputs."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from .._support.report import brief
from .._support.symbols import symbols_html
from .._support.tags import Html, joined, tag
from ..pictures.arranging import Viewport
from ..pictures.curves import curves_csv
from ..pictures.svg import svg_document, writable
from .case import AnyCase, layout_of
from .controls import WORKING, Control, Dial, Menu
from .frames import FrameSet, RecentFrames
from .state import ExplorerState

_BARS = ".bars["  # in the path of a dial
_MOST_PYTHON = 2000  # characters. A longer input is a whole record of a test
_STYLE = """
@page { margin: 16mm }
body { font: 10pt/1.4 Arial, "Liberation Sans", Helvetica, sans-serif; max-width: 178mm; margin: auto }
h1 { font-size: 16pt } h2 { font-size: 11pt; border-bottom: 1.5px solid; break-after: avoid }
svg { width: 100%; height: auto } sub, sup { line-height: 0 } code { font-size: 8pt; overflow-wrap: anywhere }
table { margin: .6em 0; border-collapse: collapse; break-inside: avoid }
th, td { padding: .2em .6em; border-bottom: 1px solid #ccc; text-align: right }
.frc-inputs { columns: 15em; margin: 0; padding: 0; list-style: none }
li { break-inside: avoid } section > b { display: block; break-after: avoid }
@media screen { body { padding: 1em } }
"""


def download(state: ExplorerState, frames: RecentFrames, what: str) -> tuple[str, str]:
    """A file's name and its text, which is "" if there is nothing to save."""
    case, now = state.case, state.case.at(state.value)
    name = type(case).__name__.removesuffix("Case").lower()
    if what == "picture":
        return f"{name}.svg", svg_document(frames.on_a_page(state), caption(state))
    if what == "curves":
        return f"{name}.csv", _curves(state)
    if what == "page":
        return f"{name}.html", case.calculation_sheet(now) or _page(state, frames)
    return "", inputs_html(case) + working_html(case, state.value)


def caption(state: ExplorerState) -> str:
    """Plain text above a saved picture."""
    readout = state.case.readout(state.case.at(state.value))
    return readout._replace(numbers=[*readout.numbers, *(f"at {each}" for each in _slider(state))]).text


def inputs_html(case: AnyCase) -> Html:
    """What every dial and menu reads, and for each layer of bars."""
    items = (tag("li", symbols_html(each)) for each in _inputs(case))
    return joined([tag("h2", "Inputs"), tag("ul", *items, class_="frc-inputs")])


def working_html(case: AnyCase, value: float) -> Html:
    """With its heading, or nothing if the explorer has no Working."""
    has_working = WORKING in layout_of(case).panes
    return joined([tag("h2", "Working"), Html(case.working(case.at(value)))] if has_working else [])


def _slider(state: ExplorerState) -> Iterator[str]:
    if track := state.case.track:
        yield f"{track.quantity.box_label.removesuffix(' =')} = {brief(state.value / track.quantity.unit)}"


def _inputs(case: AnyCase) -> Iterator[str]:
    """The dials of the bars stand for one layer at a time, so each layer is chosen in turn."""
    # The browser's Python has no readers of files, which a menu of columns would call on.
    usable = (each for each in layout_of(case).controls() if not each.needs_files)
    controls = {each.name: each for each in usable if each.applies_to(case)}
    menu = controls.pop("layer", None)
    panes = ([each for row in pane.rows for each in row.controls] for pane in layout_of(case).panes)
    of_a_layer = [each for pane in panes if menu in pane for each in pane if each is not menu]
    others = (each for each in controls.values() if each not in of_a_layer)
    yield from _readings(case, (each for each in others if not menu or _BARS not in str(each.path_in(case))))
    for i, name in enumerate(menu.shown(case, menu.value_in(case))["options"] if menu else []):
        own = case.with_inputs({"layer": i + 1})
        readings = _readings(own, (each for each in of_a_layer if each.applies_to(own)))
        yield f"Layer {name}. {', '.join(readings)}"


def _readings(case: AnyCase, controls: Iterable[Control[AnyCase]]) -> Iterator[str]:
    for control in controls:
        if isinstance(control, Dial) and isinstance(value := control.value_in(case), int | float):
            yield control.scale.written(value)
        elif isinstance(control, Menu) and control.label:
            shown = control.shown(case, control.value_in(case))
            if chosen := [shown["options"][i] for i in shown["chosen"]]:
                yield f"{control.label}: {', '.join(chosen)}"


def _curves(state: ExplorerState) -> str:
    """Those on show or, if there are none, those of the first pane that has any. Zoom would cut them short."""
    case = state.case
    end = case.at(case.track.bounds[-1] if case.track else 0)
    views = (
        replace(state.view, pane=pane, zoom=False)
        for pane in (state.view.pane, *(each.title for each in layout_of(case).panes if each.draws))
    )
    tables = (curves_csv(FrameSet(case, view, Viewport()).panels, end) for view in views)
    return next(filter(None, tables), "")


def _page(state: ExplorerState, frames: RecentFrames) -> str:
    case = state.case
    # Some inputs have no dial, such as the outline of a section of cells.
    given = (f"{name} = {value!r}" for name, value in case.inputs.items() if value is not None)
    python = "; ".join(each for each in given if len(each) <= _MOST_PYTHON)
    head = Html('<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">')
    body = (
        tag("h1", "Calculation sheet"),
        inputs_html(case),
        tag("h2", "Result"),
        Html(svg_document(frames.on_a_page(state), caption(state))),
        working_html(case, state.value),
        tag("h2", "The inputs in full, in N, mm and MPa"),
        tag("code", writable(python)),
    )
    head = tag("head", head, tag("title", "Calculation sheet"), tag("style", Html(_STYLE)))
    return f"<!doctype html>{tag('html', head, tag('body', *body), lang='en')}\n"
