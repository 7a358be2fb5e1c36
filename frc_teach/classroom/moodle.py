"""A question bank in Moodle XML: a category for each question, holding its variants."""

import re
from base64 import b64encode
from collections.abc import Iterator, Sequence
from itertools import combinations
from pathlib import Path
from typing import NamedTuple
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from ..exercises.markup import inline, to_html
from ..exercises.number import Number
from ..exercises.question import Question
from ..exercises.words import Text
from .judging import statement
from .question_sets import Selection
from .variants import Variant, chosen, drawn
from .writing import counted, listed, save_together, writable

_CATEGORY = "top/FRC beams"
_NO_UNIT_BOX = "3"  # Moodle's UNITNONE
_SVG = re.compile(r"<svg .*?</svg>", re.S)
_BITMAP = re.compile(r'<picture>.*?<img src="data:image/png;base64,([^"]*)"([^>]*)></picture>', re.S)


class _Answer(NamedTuple):
    text: str
    is_right: bool
    feedback: str = ""
    tolerance: float | None = None


def write_bank(selections: Sequence[Selection], path: Path, count: int, seed: str) -> list[str]:
    """Write up to `count` variants of each question. Returns what the lecturer should know of them."""
    bank, designs, fewer, shares, categories = Element("quiz"), [], [], [], 0
    for selection in selections:
        lesson, left_out = selection.questions.name, selection.designs
        keys = [key for key in selection.keys if key not in left_out]
        designs += [f"{lesson}:{key}" for key in left_out]
        candidates = drawn(selection._replace(keys=keys), count, seed, "moodle")
        for i, key in enumerate(keys):
            variants = chosen([[questions[i]] for questions in candidates], count)
            categories += 1
            _text(
                SubElement(SubElement(bank, "question", type="category"), "category"),
                f"{_CATEGORY}/{lesson}/{key}",
            )
            for number, variant in enumerate(variants, start=1):
                _add(bank, variant.questions[0], f"{lesson} {key} {number:0{len(str(count))}}")
            if len(variants) < count:
                fewer.append(f"{lesson}:{key} ({len(variants)})")
            if isinstance(variants[0].questions[0], Number) and (share := _share_passing(variants)) >= 0.1:
                shares.append(f"{lesson}:{key} ({100 * share:.0f} %)")
    if not categories:
        raise ValueError(f"There are only designs, which Moodle cannot judge: {', '.join(designs)}.")
    indent(bank)
    xml = writable(f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(bank, "unicode")}\n').encode()
    save_together(path.parent, {path.name: xml})
    size = f"{counted(categories, 'question')}, as {counted(len(bank) - categories, 'variant')} in all"
    remarks = {
        "Designs are left out, since Moodle cannot judge them": designs,
        f"These gave fewer than {count} variants that differ": fewer,
        "In these, one variant's answer passes for another in a tenth of the pairs or more": shares,
    }
    said = [f"{words}: {listed(items, 100)}." for words, items in remarks.items() if items]
    return [f"Wrote {size}, to {path} ({len(xml) / 1e3:,.0f} kB).", *said]


def _share_passing(variants: Sequence[Variant]) -> float:
    pairs = [one.shared_with(other) for one, other in combinations(variants, 2)]
    return sum(pairs) / max(1, len(pairs))


def _add(bank: Element, question: Question, name: str) -> None:
    if isinstance(question, Number):
        # With no units defined, Moodle does not take one. And in English it reads 12,5 as 125.
        unit = f"in **{question.unit}**, without the unit" if question.unit else "as a plain number"
        instruction = f"Give your answer {unit}. Write a decimal point, not a comma."
        kind, answers, options = (
            "numerical",
            _numbers(question),
            {"showunits": _NO_UNIT_BOX, "unitgradingtype": "0"},
        )
    elif question.choices:
        kind, answers, instruction = "multichoice", _statements(question), ""
        options = {"single": "true", "shuffleanswers": "true", "answernumbering": "abc"}
    else:
        assert isinstance(question, Text)
        kind, answers, instruction, options = "shortanswer", _words(question), question.form, {"usecase": "0"}
    element = SubElement(bank, "question", type=kind)
    _text(SubElement(element, "name"), name)
    figures, files = _as_files(question.picture)
    asked = _html(element, "questiontext", to_html(question.task) + figures + to_html(instruction))
    for file, content in files.items():
        SubElement(asked, "file", name=file, path="/", encoding="base64").text = content
    # Moodle letters the choices itself, so the working ends with no letter.
    _html(element, "generalfeedback", to_html(question.working))
    for tag, value in {"defaultgrade": "1", **options}.items():
        SubElement(element, tag).text = value
    for answer in answers:
        given = SubElement(element, "answer", fraction="100" if answer.is_right else "0")
        given.set("format", "html" if kind == "multichoice" else "moodle_auto_format")
        _text(given, answer.text)
        _html(given, "feedback", to_html(answer.feedback))
        if answer.tolerance is not None:
            SubElement(given, "tolerance").text = f"{answer.tolerance:.6g}"
    for hint in question.hints:
        _html(element, "hint", to_html(hint))


def _numbers(question: Number) -> Iterator[_Answer]:
    """The right one comes first, since Moodle takes the first that fits. Its tolerance is not a share."""
    right = question.answer
    yield _Answer(f"{right:.6g}", True, "", question.tolerance * abs(right))
    of_sign_and_unit = [-right, *(right * factor for factor in (1e2, 1e-2, 1e3, 1e-3, 1e6, 1e-6))]
    for value in dict.fromkeys([*(slip.value for slip in question.slips), *of_sign_and_unit]):
        feedback = question.judge(value)
        if feedback.status == "wrong" and not feedback.unexplained:
            yield _Answer(f"{value:.6g}", False, feedback.message, question.tolerance * abs(value))


def _statements(question: Question) -> Iterator[_Answer]:
    for answer in question.choices:
        feedback = question.judge(answer)
        why = "" if feedback.correct or feedback.unexplained else feedback.message
        yield _Answer(inline(statement(question, answer)), feedback.correct, why)


def _words(question: Text) -> Iterator[_Answer]:
    """Moodle forgives only capitals, so the other usual spellings are listed. To it, a star is a wildcard."""
    known = question.vocabulary.words if question.vocabulary else {}
    seen = set()
    for word in (question.answer, *(str(slip.value) for slip in question.slips)):
        feedback = question.judge(word)
        spellings = [word, *known.get(word, ())]
        if feedback.correct:
            usual = [f"{word}.", word.replace(".", ","), word.replace("-", " "), word.replace(" ", "-")]
            usual += [re.sub(r"^([\d.]+)(?=[a-z])", r"\1 ", word), re.sub(r"^(\d+)(?=[a-z])", r"\1.0", word)]
            spellings += [each for each in usual if question.judge(each).correct]
        for spelling in spellings:
            if spelling.casefold() not in seen:
                seen.add(spelling.casefold())
                yield _Answer(
                    spelling.replace("*", r"\*"), feedback.correct, "" if feedback else feedback.message
                )


def _as_files(picture: str) -> tuple[str, dict[str, str]]:
    """The figures as images, and their files in base 64. An editor in Moodle may drop inline SVG."""
    files: dict[str, str] = {}

    def image(ending: str, content: str, attributes: str) -> str:
        name = f"figure-{len(files) + 1}.{ending}"
        files[name] = content
        return f'<img src="@@PLUGINFILE@@/{name}"{attributes}>'

    def drawing(svg: re.Match[str]) -> str:
        root = dict(re.findall(r'([\w-]+)="([^"]*)"', svg[0].partition(">")[0]))
        style = "max-width:100%;height:auto;background:#fff"
        attributes = f' width="{root["width"]}" alt="{root["aria-label"]}" style="{style}"'
        return image("svg", b64encode(writable(svg[0]).encode()).decode(), attributes)

    return _SVG.sub(drawing, _BITMAP.sub(lambda found: image("png", *found.groups()), picture)), files


def _text(parent: Element, text: str) -> None:
    SubElement(parent, "text").text = text


def _html(parent: Element, tag: str, html: str) -> Element:
    element = SubElement(parent, tag, format="html")
    _text(element, html)
    return element
