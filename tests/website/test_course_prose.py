"""No page of the website or the app asks for what it does not have, and the course exports cleanly."""

import ast
import json
import re

import nbformat
import pytest

import frc_teach as ft
from frc_teach._support.exporting import RECORDING
from frc_teach.website.prose import Prose
from tests.project import LESSONS

CODE = re.compile(
    r"\b(?:re)?run(?:ning)? (?:all|it|its|th\w+|a|each)\b[^.]{0,20}\bcells?\b|\brunning `|Shift\+Enter|Run ▸"
    r"|\b(?:next|this|that|new|last|code) cell\b|\bcell (?:below|above)|\b(?:edit|change) the code|\.check\("
    r"|\b(?:change|edit) th(?:ese|e) numbers",
    re.I,
)
# The website has the slider, its keys, the strip of stages, the dot on a curve, and scenes.
CONTROLS = re.compile(
    r"\*\*(?-i:Keep this curve|Clear|Zoom|Presets?…?|Working|Best fit|Check|Hint|Download|Load|Upload)\*\*"
    r"|\b(?:(?:the|its|three) dials?|presets?|menus?|tabs?|panes?|upload\w*|sliders|tick boxe?s?|checkbox)\b"
    r"|\b(?:press|open|click|tick|choose|pick|select|under|switch to|turn on) (?:the )?\*\*(?!Play|Show me)"
    r"|\bdrag (?!β|it\b|the (?:β |orange )?(?:slider|dot))|\btype (?:a|in|your|the|\d)",
    re.I,
)

SERVER = re.compile(r"\*\*Best fit\*\*|\bupload", re.I)
SCREEN = re.compile(r"\b(?:press|click|drag)\b|\*\*(?:Play|Show me)\*\*", re.I)

each_lesson = pytest.mark.parametrize("path", LESSONS, ids=lambda path: path.stem)


def words_shown(path, dropped, scenes=True):
    """The prose, and the words of the scenes."""
    for cell in nbformat.read(path, as_version=4).cells:
        if dropped & set(cell.metadata.get("tags", ())):
            continue
        if cell.cell_type == "markdown":
            yield re.sub(rf'<span class="({"|".join(dropped)})">.*?</span>', "", cell.source, flags=re.S)
        elif cell.cell_type == "code" and scenes:
            for node in ast.walk(ast.parse(cell.source)):
                if isinstance(node, ast.keyword) and node.arg in ("question", "explanation"):
                    yield ast.unparse(node.value)


def offences(pattern, texts):
    return [text[max(0, m.start() - 40) : m.end() + 40] for text in texts for m in pattern.finditer(text)]


@each_lesson
def test_the_app_never_asks_for_code_to_be_run(path):
    assert offences(CODE, words_shown(path, {"needs-code"})) == []


@each_lesson
def test_the_website_names_no_control_that_it_lacks(path):
    texts = list(words_shown(path, {"needs-code", "needs-server", "needs-controls"}))
    scenes = "|".join(map(re.escape, re.findall(r'\\"([^\\]+)\\": (?:dict|\{)', path.read_text("utf-8"))))
    assert offences(CONTROLS, [re.sub(rf"\*\*({scenes})\*\*", "a scene", text) for text in texts]) == []


@each_lesson
def test_the_live_site_asks_for_no_upload_and_no_best_fit(path):
    assert offences(SERVER, words_shown(path, {"needs-code", "needs-server"})) == []


@each_lesson
def test_paper_asks_for_no_press(path):
    dropped = {"needs-code", "needs-server", "needs-controls", "needs-screen"}
    assert offences(SCREEN, words_shown(path, dropped, scenes=False)) == []


@pytest.mark.parametrize("lesson", [p.stem[:-10] for p in LESSONS if p.stem.endswith("_exercises")])
def test_nor_do_the_questions(lesson):
    texts = [text for question in ft.quiz(lesson) for text in (question.task, *question.hints)]
    assert offences(CODE, texts) + offences(CONTROLS, texts) == []


@each_lesson
def test_every_formula_image_and_link_comes_out(path):
    troubles, names = [], [lesson.name for lesson in LESSONS]
    for cell in nbformat.read(path, as_version=4).cells:
        if cell.cell_type == "markdown":
            html = Prose(path.parent, names, cell.get("attachments", {}), troubles.append).markdown(cell.source)
            assert "$" not in html
    assert troubles == []


@pytest.mark.parametrize("name", [name for name in dir(ft) if name.endswith("Explorer")])
def test_no_recorded_figure_invites_a_drag_or_a_click(name, monkeypatch):
    monkeypatch.setenv("FRC_TEACH_EXPORT", "1")
    explorer = getattr(ft, name)(scenes={"Chart": {"pane": "Design chart"}} if "Crack" in name else None)
    sets = json.loads(explorer._repr_mimebundle_()[RECORDING])["frameSets"]
    explorer.close()
    frames = [frame for each in sets for frame in each["frames"]]
    pictures = [picture for each in sets for picture in each["backdrops"].values()]
    pictures += [picture for frame in frames for picture in frame["moving"]]
    texts = {words[-1] for picture in pictures for words in picture[1]} | {frame["readout"] for frame in frames}
    assert len(texts) > 10 and offences(re.compile(r"\b(drag|click|press|dial|tab)\b", re.I), texts) == []
