"""What each control shows."""

from .case import AnyCase, layout_of
from .controls import Control, Dial, Settings
from .messages import ControlState
from .state import ExplorerState


def control_states(
    state: ExplorerState, refused: Settings, pane: str | None, has_files: bool
) -> dict[str, ControlState]:
    """Of the controls that apply and are in view while `pane` is open; with None, in any pane.

    One whose change was `refused` goes on showing that, so that the user sees what to put right.
    """
    states = {}
    for control in layout_of(state.case).controls(pane):
        if (has_files or not control.needs_files) and control.applies_to(state.case):
            case = state.case.with_inputs(refused) if control.follows in refused else state.case
            states[control.name] = control.shown(case, _value(control, state, refused))
    return states


def _value(control: Control[AnyCase], state: ExplorerState, refused: Settings) -> object:
    if control.name in refused and (refused[control.name] is not None or not isinstance(control, Dial)):
        return refused[control.name]
    if isinstance(control, Dial) and control.follows in refused:
        return None
    if control.name == "zoom":
        return state.view.zoom
    if control.name == "clear":
        return state.view.kept
    if control.name == "working":
        return state.case.working(state.case.at(state.value))
    return control.value_in(state.case)
