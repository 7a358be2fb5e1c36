"""The question bank, parsed by libxml2 and graded by Moodle's rules."""

import re
from base64 import b64decode
from io import BytesIO
from itertools import combinations

import pytest
from bs4 import BeautifulSoup
from lxml import etree
from PIL import Image

from frc_teach.classroom import variants
from frc_teach.classroom.question_sets import selections
from frc_teach.cli import main
from frc_teach.exercises.quiz import lesson_names


def bank(path, *arguments):
    """Each category's questions, by the last two parts of its path."""
    assert main(["moodle", *map(str, arguments), "--out", str(path), "--seed", "winter"]) == 0
    categories = {}
    for question in etree.parse(path).getroot():
        if question.get("type") == "category":
            questions = categories[question.findtext("category/text").split("/", 2)[2]] = []
        else:
            questions.append(question)
    return categories


def words(html):
    return " ".join(BeautifulSoup(f"<div>{html}</div>", "html.parser").text.split())


def graded(question, response):
    """As in Moodle: the first answer that fits decides, a tolerance is absolute, and a star is a wildcard."""
    for answer in question.iter("answer"):
        text = answer.findtext("text")
        if question.get("type") == "numerical":
            fits = abs(response - float(text)) <= float(answer.findtext("tolerance"))
        elif question.get("type") == "shortanswer":
            parts = (re.escape(part.replace(r"\*", "*")) for part in re.split(r"(?<!\\)\*", text))
            fits = re.fullmatch(".*".join(parts), response, re.I)
        else:
            fits = words(text) == response
        if fits:
            return int(answer.get("fraction")), words(answer.findtext("feedback/text"))
    return 0, ""


def test_each_kind_is_graded_as_the_worksheet_would(tmp_path, own, capsys):
    categories = bank(tmp_path / "bank.xml", own, "--variants", 2)
    assert {name: len(its) for name, its in categories.items()} == {
        "week_3/length": 2,
        "week_3/product": 1,
        "week_3/sign": 1,
    }
    assert "Moodle cannot judge them: week_3:width." in capsys.readouterr().out
    lengths, (product,), (sign,) = categories.values()
    for length in lengths:
        a = int(re.match(r"Twice (\d+) mm <b>\?", words(length.findtext("questiontext/text")))[1])
        assert [graded(length, 2 * a * share)[0] for share in (0.979, 0.981, 1.019, 1.021)] == [0, 100, 100, 0]
        assert graded(length, 1.01 * a) == (0, f"You left {a} mm as it was.") and graded(length, 0) == (
            0,
            "Not 0.",
        )
        assert "sign" in graded(length, -2 * a)[1] and "unit" in graded(length, 2000 * a)[1]
    assert [graded(product, each) for each in ("A*B", "a plus b", "absorb")] == [
        (100, ""),
        (0, "That is a sum."),
        (0, ""),
    ]
    assert [graded(sign, each) for each in ("It is > 0 ]]>.", "It is < 0.")] == [(100, ""), (0, "No.")]
    assert [each.findtext("defaultgrade") for each in (lengths[0], sign)] == ["4", "2"]
    asked = words(lengths[0].findtext("questiontext/text"))
    assert "2·a = a + a" in asked and "12,5 in German" in asked and "decimal point" not in asked
    # Moodle drops white space between two entities, and CDATA has none.
    assert not re.search("<text>(?!<!\\[CDATA\\[)", (tmp_path / "bank.xml").read_text("utf-8"))
    assert Image.open(BytesIO(b64decode(lengths[0].findtext("questiontext/file")))).format == "PNG"


@pytest.mark.parametrize("lesson", lesson_names())
def test_every_lesson_makes_a_bank_and_a_paper_that_stand_alone(tmp_path, monkeypatch, lesson):
    monkeypatch.setattr(variants, "DRAWS_EACH", 1)
    monkeypatch.setattr(variants, "SPARE_DRAWS", 0)
    (selection,) = selections([lesson])
    categories = bank(tmp_path / "bank.xml", lesson, "--variants", 1)
    assert list(categories) == [f"{lesson}/{key}" for key in selection.keys if key not in selection.designs]
    figures = 0
    for (question,) in categories.values():
        assert [answer.get("fraction") for answer in question.iter("answer")].count("100") >= 1
        if question.get("type") == "numerical":
            marks = [graded(question, float(text))[0] for text in question.xpath("answer/text/text()")]
            assert marks == [100] + [0] * (len(marks) - 1)
        text = BeautifulSoup(question.findtext("questiontext/text"), "html.parser")
        files = {f"@@PLUGINFILE@@/{file.get('name')}": file.text for file in question.iter("file")}
        assert [image["src"] for image in text("img")] == list(files) and not text("svg")
        for name, content in files.items():
            figures += 1
            assert (
                name.endswith(".png") or etree.XML(b64decode(content)).tag == "{http://www.w3.org/2000/svg}svg"
            )
    assert figures

    assert main(["paper", lesson, "--out", str(tmp_path), "--seed", "x", "--variants", "1"]) == 0
    paper, key = (
        BeautifulSoup((tmp_path / name).read_bytes(), "html.parser") for name in ("paper-1.html", "key.html")
    )
    assert len(paper("article")) == len(key("article")) == len(categories) and paper("svg")
    said = " ".join(
        [
            paper.body.text,
            key.body.text,
            *(words(t) for (q,) in categories.values() for t in q.xpath(".//text/text()")),
        ]
    )
    assert not re.findall(r"(?i)\byour (?:section|beam|FRC)|lesson|\w_\w", paper.body.text)
    assert not re.findall(
        r"(?i)python|\bbutton|\bclick|in quotes|\bft\.\w|\.(?:check|hint|solution)\(|slider", said
    )


def test_variants_are_chosen_so_that_their_answers_do_not_pass_for_each_other(own):
    candidates = variants.drawn(*selections([f"{own}:length"]), 20, "winter", "moodle")

    def passing(sets):
        answers = sorted(question.answer for (question,) in sets)
        return sum(high - low <= 0.02 * high for low, high in combinations(answers, 2))

    picked = variants.chosen(candidates, 20)
    assert len(picked) == 20 and passing(picked) == 0 < passing(candidates[:20])


def test_a_bank_of_designs_alone_is_refused_and_no_file_is_overwritten(tmp_path, capsys):
    path = tmp_path / "bank.xml"
    path.write_text("mine")
    for lesson, cause in (("01_materials:design", "only designs"), ("01_materials:slope", "exists already")):
        assert main(["moodle", lesson, "--out", str(path), "--seed", "x", "--variants", "1"]) == 1
        assert cause in capsys.readouterr().err and path.read_text() == "mine"
