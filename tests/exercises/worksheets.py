"""Small questions, and a stand-in for a worksheet's page."""

import html
import json
import re
from base64 import b64encode
from dataclasses import replace
from pathlib import Path

import frc_teach as ft
from frc_teach import exercises as ex
from frc_teach.exercises.saving.stores import AnswersFile, AnswerStore
from frc_teach.exercises.worksheet.session import WorksheetSession

HELP = {"hints": ["first nudge", "second nudge"], "working": "The secret working."}


def length(draw):
    half = draw.between("half", 5, 990, 1, default=6)
    return ex.Number(
        f"Twice {half} mm?", answer=2 * half, unit="mm", slips=[ex.Slip(half, "That is once.")], **HELP
    )


def mode(draw):
    return ex.Text("How does it fail?", answer="frp_rupture", vocabulary=ex.FAILURE_MODES, **HELP)


def why(draw):
    return ex.Choice("Why?", answer="σ_cr falls.", slips=[ex.Slip("It rises.", "It does not.")], **HELP)


def steel(draw):
    start = ft.examples.hybrid
    return ex.Design(
        "Add steel.",
        start=start,
        criteria=[
            ex.at_least("Steel", lambda section: section.bars[0].area, 700, "mm²"),
            ex.only_changes("Only the areas change", start, "area"),
        ],
        dials=[ex.DesignDial("bars[0].area", "Steel area", 100, 2000, 10, "mm²")],
        view=["section", "moment_curvature"],
        answer=with_steel(700),
        **HELP,
    )


def by_python(draw):
    return replace(steel(draw), dials=(), view=())


def with_steel(area):
    first, second = ft.examples.hybrid.bars
    return replace(ft.examples.hybrid, bars=[replace(first, area=area), second])


QUESTIONS = [length, mode, why, steel, by_python]


class Page:
    """Knows only what the session's replies have said, as JSON. It keeps the last in `reply`."""

    def __init__(self, session):
        self.session, self.views = session, {}
        self.header = Part(self, "")
        session.on_change = lambda: self._take(session.views())
        self.send(action="sync")

    def send(self, **message):
        self.reply = json.loads(json.dumps(self.session.handle(json.loads(json.dumps(message)))))
        self._take(self.reply)

    def _take(self, views):
        self.views |= {"": views["header"]} | views["cards"]

    @property
    def quiz(self):
        return self.session.quiz

    def __getitem__(self, key):
        return Part(self, key)

    def __iter__(self):
        return (self[key] for key in self.views if key)


class Part:
    def __init__(self, page, key):
        self.page, self.key = page, key

    @property
    def view(self):
        return self.page.views[self.key]

    @property
    def typed(self):
        shown = self.view["input"]
        return (
            {d["field"]: d["value"]["text"] for d in shown["dials"]} if "dials" in shown else shown.get("text")
        )


def open_sheet(lesson, name, folder, student=None, **options):
    store = AnswerStore() if folder is None else AnswersFile(Path(folder), name, **options)
    return Page(WorksheetSession(lesson, name, store, student))


def own_sheet(folder, student=None, questions=QUESTIONS, **options):
    return open_sheet(questions, "week", folder, student, **options)


def press(part, action, text=None, data=None):
    """Send what a page does, after typing `text` if that is given. Returns the part's words."""
    page, key = part.page, part.key
    if action == "load":
        page.send(action=action, fileName=text, data=b64encode(data).decode())
    elif not key:
        page.send(action=action, name=part.view["name"] if text is None else text)
    else:
        if text is not None:
            page.send(action="draft", key=key, typed=text)
        if action != "draft":
            typed = part.typed if text is None else text
            page.send(action=action, key=key, typed=typed, numbers=part.view["numbers"])
    return words(part)


def turn(card, value):
    (field,) = card.typed
    return press(card, "draft", {field: str(value)})


def download(sheet, name=None):
    press(sheet.header, "download", name)
    return sheet.reply["download"]["text"].encode()


def markup(part):
    """All the HTML that a part, or a whole page, shows."""
    if isinstance(part, Page):
        return " ".join(map(markup, (part.header, *part)))
    view = part.view | part.view.get("input", {})
    names = ("progress", "notes", "heading", "prompt", "unit", "criteria", "verdict", "panels", "help")
    offers = [html.escape(offer["line"]) for offer in view.get("offers", ())]
    return " ".join(
        [*(view.get(name, "") for name in names), *(w for _, w in view.get("choices", ())), *offers]
    )


def words(part):
    text = re.sub(r"</?(?:sub|b|code)>", "", markup(part))
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", text)).split())


def statuses(sheet):
    return {question.key: question.status for question in sheet.quiz if question.status != "not_attempted"}
