"""Visits all of an explorer as the website's worker would. It imports only the core, so that it runs there."""

from frc_teach.explorers.live import open_session


def tour(spec, with_every_dial):
    """The read-out after each scene, pane and dial, with any message. Each step must draw a picture."""
    session, seen = open_session(spec), []

    def send(step, **request):
        update = session.handle(request)
        (frame,) = update["frames"]
        assert all(update["backdrops"][number].paths for number in frame["backdrops"]), step
        seen.append([step, frame["readout"], update["message"]])
        return update

    for index in range(len(spec["scenes"])):
        for is_shown in (False, True):
            send(f"scene {index}", kind="scene", index=index, isShown=is_shown)
    layout, turned = session.layout.description(has_files=False), set()
    for title in ["", *(pane["title"] for pane in layout["panes"])]:
        session.handle({"kind": "set", "name": "reset", "value": None})
        for name, state in send(title, kind="pane", title=title)["controls"].items():
            if name in turned or (turned and not with_every_dial):
                continue
            if "position" in state:
                values = [state["position"] - 1 if state["position"] else 1]
            else:
                values = [[i] for i in range(len(state.get("options", ())))] or [True]
            for value in values if name not in ("reset", "working") and "html" not in state else ():
                send(name, kind="set", name=name, value=value)
                turned.add(name)
    return seen
