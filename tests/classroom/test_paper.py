"""Exam papers and their key."""

import re

import pytest
from bs4 import BeautifulSoup

from frc_teach.classroom.paper import write_papers
from frc_teach.classroom.question_sets import selections
from frc_teach.cli import main


def paper(folder, *arguments, seed="winter"):
    assert main(["paper", *map(str, arguments), "--out", str(folder), "--seed", seed]) == 0
    return {
        path.stem: BeautifulSoup(path.read_text("utf-8").replace("\xa0", " "), "html.parser")
        for path in sorted(folder.iterdir())
    }


def test_the_key_answers_the_numbers_that_each_paper_prints(tmp_path, own):
    pages = paper(tmp_path / "out", own, "02_stages:steel_stress", "--variants", 3, "--title", '<Exam> "1"')
    assert list(pages) == ["key", "paper-1", "paper-2", "paper-3"]
    lengths = []
    for number, key in enumerate(pages["key"]("section"), start=1):
        page = pages[f"paper-{number}"]
        assert page.h1.text == f'<Exam> "1" Paper {number}'
        assert [each.text for each in page.select("article .marks")] == [
            "4 marks",
            "2 marks",
            "2 marks",
            "3 marks",
        ]
        assert "4 questions, 11 marks, 25 minutes." in page.header.text
        sheet = [each.text for each in page.select("#formulas h3")]
        assert sheet == ["Sums", "Twice", "Steel", "Strains in a section"]
        length, _, sign, stress = page("article")
        answers = [each.b.text for each in key.select(".answers li")]
        lengths.append(int(re.search(r"Twice (\d+) mm <b>\?", length.text)[1]))
        assert float(answers[0].removesuffix(" mm")) == 2 * lengths[-1]
        assert float(key.td.text.removesuffix(" mm")) == lengths[-1] and "Because <of> this" in key.text
        assert answers[2].endswith("> 0 ]]>.") and answers[2] in sign.text

        h, beta, k = (float(re.search(rf"\b{name}\s=\s([\d.]*\d)", stress.text)[1]) for name in "hβk")
        y = float(re.search(r"(\d+) mm above", stress.text)[1])
        by_hand = 200_000 * beta * 1e-4 * (1 - y / ((1 - k) * h))
        assert float(answers[3].removesuffix(" MPa")) == pytest.approx(by_hand, rel=1e-3)

        assert length.img and stress.svg and all(each.select_one(".room") for each in page("article"))
        assert not re.search("Because|You left|winter", str(page))
    assert len(set(lengths)) == 3


def test_one_seed_gives_the_same_papers_and_another_gives_others(tmp_path):
    first, again, other = (paper(tmp_path / str(i), "01_materials", seed=seed) for i, seed in enumerate("aaA"))
    assert first == again and all(first[name] != other[name] for name in ("paper-1", "paper-2"))


def test_a_key_is_never_written_beside_other_papers(tmp_path, capsys):
    before = paper(tmp_path, "01_materials")
    assert paper(tmp_path, "01_materials") == before
    (tmp_path / "key.html").unlink()
    assert main(["paper", "01_materials", "--out", str(tmp_path), "--seed", "other"]) == 1
    assert "paper-1.html exists already" in capsys.readouterr().err and not (tmp_path / "key.html").exists()


def test_a_design_is_set_only_by_name_and_shared_answers_are_reported(tmp_path, own):
    notes = write_papers(selections([str(own)]), tmp_path / "a", 2, "x", "Exam")
    assert notes[1].endswith("week_3:width.") and notes[2].endswith("questions: 2, 3.")
    pages = paper(tmp_path / "b", f"{own}:width", "--minutes", 7)
    assert "7 minutes" in pages["paper-1"].text and "b_w" not in pages["paper-1"].text
    assert not pages["paper-1"].select("#formulas")
    assert "at least 300 mm" in pages["paper-1"].text and "Width bw = 300 mm" in pages["key"].text


@pytest.mark.parametrize("command", ["paper", "moodle"])
@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["2_stages"], "is no lesson"),
        (["02_stages:momnet"], "neutral_axis"),
        (["02_stages", "--variants", "0"], "from 1 to 200"),
        (["02_stages", "--variants", "100000"], "from 1 to 200"),
        (["02_stages", "--seed", " "], "seed is empty"),
        (["gone.py"], "not found"),
        (["bare.py"], "QUESTIONS = "),
        (["faulty.py"], "ZeroDivisionError: division by zero (faulty.py, line 2)"),
    ],
)
def test_what_cannot_be_set_is_refused_and_nothing_is_written(
    tmp_path, monkeypatch, capsys, command, arguments, cause
):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "bare.py").write_text("x = 1")
    (tmp_path / "faulty.py").write_text("def one(draw):\n    1 / 0\nQUESTIONS = [one]")
    assert main([command, "--out", "out", "--seed", "x", *arguments]) == 1
    assert cause in capsys.readouterr().err and not (tmp_path / "out").exists()
