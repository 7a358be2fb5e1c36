"""Records links as release 0.3.0's Copy link makes them, with what each opens there. Run it as recording.py.

It drives that release's own sessions, as its website did, and writes each setting with Node.js, as a browser
would. To keep the record small, a link lists only the inputs that differ from its explorer's first ones.
It also writes the package's table of that release's explorers, from which those links are opened.
"""

import ast
import json
import os
import subprocess
import tempfile
import zlib
from contextlib import chdir
from pathlib import Path
from unittest.mock import patch

import frc_teach as ft
from frc_teach._support.exporting import RECORDING, VARIABLE
from frc_teach.explorers.live import live_spec, open_session
from frc_teach.explorers.scenes import opening_scene
from frc_teach.explorers.state_data import as_data
from frc_teach.widgets.explorers.base import Explorer

RESET = {"kind": "set", "name": "reset", "value": None}


def explorers_of(notebook):
    """The spec, the opening scene and the scenes' names of each explorer that the page shows, in order."""

    def recording(first, scenes, _):
        return [live_spec(first, scenes), opening_scene(first, scenes), [scene.name for scene in scenes]]

    names = {}
    with patch.dict(os.environ, {VARIABLE: "1"}), patch("frc_teach.explorers.recording.recording", recording):
        for cell in json.loads(notebook.read_bytes())["cells"]:
            for line in ast.parse("".join(cell["source"])).body if cell["cell_type"] == "code" else ():
                if not isinstance(line, ast.Expr):
                    exec(ast.unparse(line), names)
                elif isinstance(shown := eval(ast.unparse(line), names), Explorer):
                    yield json.loads(shown._repr_mimebundle_()[RECORDING])


def _turn_a_dial(session, which):
    """Two steps of a dial in the first pane that has any, or of the next dial if that is refused."""
    for pane in ["", *(each.title for each in session.layout.panes)]:
        controls = session.handle({"kind": "pane", "title": pane})["controls"]
        dials = [(name, shown["position"]) for name, shown in controls.items() if "position" in shown]
        for name, position in dials[which:] + dials[:which]:
            before = session.state.case
            session.handle({"kind": "set", "name": name, "value": abs(position - 2) or 4})
            if session.state.case is not before:
                return


def _settings(spec, opening):
    """Leaves a session at one setting after another, and yields its name and what the button would copy."""
    session = open_session(spec)

    def copied(is_recorded=False):
        update, track = session.update(), session.state.case.track
        setting = {"scene": update["scene"]} if update["scene"] else {}
        if not is_recorded:
            return setting | update["link"]
        is_at_a_stop = track and update["position"] % 1 == 0
        return setting | ({"at": track.stops[int(update["position"])]} if is_at_a_stop else {})

    session.handle({"kind": "scene", **opening} if opening else RESET)
    yield "first", copied(is_recorded=True)
    _turn_a_dial(session, 0)
    _turn_a_dial(session, 1)
    if track := session.state.case.track:
        session.handle({"kind": "move", "value": track.stops[len(track.stops) // 2]})
    yield "dials", copied()
    if session.state.case.KEEPS:
        session.handle({"kind": "set", "name": "keep", "value": None})
        _turn_a_dial(session, 2)
        yield "kept", copied()
    session.handle(RESET)
    if session.state.case.PRESETS:
        session.handle({"kind": "set", "name": "preset", "value": [2]})
    if session.state.case.CAN_ZOOM:
        session.handle({"kind": "set", "name": "zoom", "value": True})
    if session.layout.panes:
        session.handle({"kind": "pane", "title": session.layout.panes[-1].title})
        yield "pane", copied()
    for index in range(len(spec["scenes"])):
        session.handle({"kind": "scene", "index": index, "isShown": True})
        yield f"scene {index}", copied(is_recorded=True)
    if spec["scenes"]:
        session.handle({"kind": "scene", "index": index, "isShown": False})
        _turn_a_dial(session, 0)
        yield "scene and dial", copied()


def _as_a_browser_writes(settings):
    code = "for (const each of JSON.parse(fs.readFileSync(0))) console.log(JSON.stringify(each))"
    return subprocess.check_output(["node", "-e", code], input=json.dumps(settings), text=True).splitlines()


def _inputs(case, known):
    inputs = {name: as_data(value) for name, value in case.portable().inputs.items()}
    return {name: data for name, data in inputs.items() if name not in known or known[name] != data}


def _opened(spec, text):
    session = open_session(spec)
    assert "damaged" not in session.handle({"kind": "link", "text": text})["message"]
    case, value, view = session.state.case, session.state.value, session.state.view
    return {
        "inputs": _inputs(case, spec["inputs"]),
        "at": value,
        "keep": [_inputs(each, spec["inputs"]) for each in view.kept],
        "pane": view.pane,
        "zoom": view.zoom,
        "numbers": list(case.readout(case.at(value)).numbers)[:3],
    }


def _table_entry(spec, names):
    """The explorer in the form of today's `Spec`."""
    view = spec["view"]
    assert "keep" not in view
    first = {"inputs": spec["inputs"], "at": spec["value"], "keep": [], "pane": "", "zoom": False} | view
    scenes = [
        {"name": name, "asking": asking, "shown": shown}
        for name, (asking, shown) in zip(names, spec["scenes"], strict=True)
    ]
    return {"case": ["", spec["case"][1]], "first": first, "scenes": scenes}


def _write(path, items):
    """One item to a line."""
    lines = ",\n".join(json.dumps(item, ensure_ascii=False, separators=(",", ":")) for item in items)
    path.write_text(f"[\n{lines}\n]\n", encoding="utf-8")


if __name__ == "__main__":
    assert ft.__version__ == "0.3.0", "Put release 0.3.0 on PYTHONPATH."
    here, record, table = Path(__file__).resolve().parent, [], []
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        for notebook in sorted(Path(ft.__file__).parents[1].glob("lessons/*.ipynb")):
            cells = json.loads(notebook.read_bytes())["cells"]
            code = "\n".join("".join(cell["source"]) for cell in cells if cell["cell_type"] == "code")
            for place, (spec, opening, scenes) in enumerate(list(explorers_of(notebook)), start=1):
                page = {"page": notebook.stem}
                table.append(page | {"code": zlib.crc32(code.encode()), "spec": _table_entry(spec, scenes)})
                record.append(page | {"place": place, "case": spec["case"][1], "inputs": spec["inputs"]})
                names, settings = zip(*_settings(spec, opening), strict=True)
                for name, text in zip(names, _as_a_browser_writes(settings), strict=True):
                    record.append({"link": name, "text": text} | _opened(spec, text))
    _write(here / "0.3.0" / "links.json", record)
    _write(here.parents[1] / "frc_teach" / "website" / "links_0_3_0.json", table)
