"""What a lecturer's notebook may hold comes out right, or with a warning that names its cell."""

import base64
import re

import pytest

from tests.website.exporting import code, everything_in, export, page, words, write

PNG = "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg=="
SVG = '<svg xmlns="http://www.w3.org/2000/svg"/>'


def shown(folder, cell):
    write(folder, mine=[words("# Mine"), cell])
    report = export(folder)
    assert report.status == 0
    return page(folder, "mine").main, report.err


@pytest.mark.parametrize(
    "source",
    [
        "![a beam](attachment:my%20beam.png)",
        '<img src="attachment:my beam.png" alt="a beam" width="200">',
        "![a beam](<../photos/é 1.png>)",
        '<div><img src="../photos/é 1.png" alt="a beam"></div>',
    ],
)
def test_an_image_travels_in_the_page(tmp_path, source):
    (tmp_path / "photos").mkdir()
    (tmp_path / "photos" / "é 1.png").write_bytes(base64.b64decode(PNG))
    main, warnings = shown(tmp_path, words(source, attachments={"my beam.png": {"image/png": PNG}}))
    assert (main.img["src"], main.img["alt"], warnings) == (f"data:image/png;base64,{PNG}", "a beam", "")


@pytest.mark.parametrize("content", [SVG, base64.b64encode(SVG.encode()).decode()])
def test_a_pasted_svg_may_be_text_or_base64(tmp_path, content):
    main, _ = shown(tmp_path, words("![](attachment:a.svg)", attachments={"a.svg": {"image/svg+xml": content}}))
    assert base64.b64decode(main.img["src"].removeprefix("data:image/svg+xml;base64,")).decode() == SVG


@pytest.mark.parametrize(
    ("source", "cause", "left"),
    [
        ("![a beam](attachment:gone.png)", "attachment:gone.png is not an image", "[a beam]"),
        ("![a beam](gone.png)", "gone.png is not an image", "[a beam]"),
        ("![a beam](https://example.org/a.png)", "from the network", ""),
        ("[data](test.csv)", "test.csv, which is not exported", "data"),
        ("[more](other.ipynb)", "other.ipynb, which is not in this export", "more"),
        ("So $x^$ it is", "x^ cannot be set", "So x^ it is"),
        (r"$\frac{a}$", "a part is missing", r"\frac{a}"),
        (r"$\sigam$", r"\sigam is not known", r"\sigam"),
        (r"$$\sqrt{a$$", "braces do not match", r"\sqrt{a"),
        (r"See \eqref{none}", r"no equation has both \label{none} and a \tag", r"See \eqref{none}"),
        (r"$\newcommand{\again}{a\again} \again$", r"\again is defined by itself", r"\again"),
        (r"\begin{tabular}a\end{tabular}", "tabular is not known", "tabular"),
    ],
)
def test_a_slip_is_named_with_its_notebook_and_cell(tmp_path, source, cause, left):
    main, warnings = shown(tmp_path, words(source))
    assert "mine.ipynb, cell 2 (“" in warnings and cause in warnings and left in main.text


@pytest.mark.parametrize("around", ["align", "align*", "aligned", "gather"])
def test_an_environment_is_set_in_rows(tmp_path, around):
    latex = f"\\begin{{{around}}}\na &= b \\label{{first}} \\\\\nc &= d\n\\end{{{around}}}"
    main, warnings = shown(tmp_path, words(f"$${latex}$$" if around == "aligned" else latex))
    rows = [[cell.text for cell in row.select("mtd")] for row in main.select("mtr")]
    assert (rows, warnings) == ([["a", "=b"], ["c", "=d"]], "")


@pytest.mark.parametrize(
    ("source", "formulas"),
    [
        ("| a | b |\n|-|-|\n| $\\|x\\|$ | $|y|$ |", ["‖x‖", "|y|"]),
        (r"$\boldsymbol{\sigma x 2}$ $\mathbf{Ku}$ $\mathcal{AB}$", ["𝝈𝒙𝟐", "𝐊𝐮", "𝒜ℬ"]),
        (r"$\newcommand{\e}[1]{\varepsilon_{#1}}$ so $\e{cr} + \e t$", ["εcr+εt"]),
        (r"$\def\s{\sigma}\newcommand\f[2][c]{#2_#1}$ $\mu\s b\f x\f[t]{\s}$", ["μσbxcσt"]),
    ],
)
def test_formulas_read_as_in_jupyterlab(tmp_path, source, formulas):
    main, warnings = shown(tmp_path, words(source))
    assert ([each.text for each in main.select("math")], warnings) == (formulas, "")


def test_commands_and_numbers_hold_across_cells_and_a_number_is_no_factor(tmp_path):
    cells = [
        r"$$\newcommand{\M}{M_u}$$ By \eqref{one}, $\eqref{three}$ and `\ref{one}`:",
        r"$$\M = a \tag{1} \label{one}$$",
        r"\begin{align}b \tag{2} &= c \\ d &= e \label{three}\tag{3a}\end{align}",
    ]
    write(tmp_path, mine=[words(cell) for cell in cells])
    assert export(tmp_path).err == ""
    main = page(tmp_path, "mine").main
    assert r"By (1), (3a) and \ref{one}:" in main.text
    assert [part.text for part in main.select(".numbered > span")] == ["Mu=a", "(1)"]
    rows = [[cell.text for cell in row.select("mtd")] for row in main.select("mtr")]
    assert rows == [["b", "=c", "", "(2)"], ["d", "=e", "", "(3a)"]]


def test_formulas_are_set_inside_html_and_their_words_stay_words(tmp_path):
    source = "<details><summary>Why $y$</summary>$x^2$ <code>$z$</code></details>\n\n$\\text{a<b & c}$"
    main, warnings = shown(tmp_path, words(source))
    assert [each.text.replace("\xa0", " ") for each in main.select("math")] == ["y", "x2", "a<b & c"]
    assert (main.code.text, warnings) == ("$z$", "")


def test_an_equation_is_set_in_pieces_that_hold_a_bracket_together_longest(tmp_path):
    main, _ = shown(tmp_path, words(r"$$y = -a(1-k)^2 + \frac{b-c}{2} \qquad z > 0$$"))
    assert [piece.text for piece in main.select("math")] == ["y", "=−a(1", "−k)2", "+b−c2", "z", ">0"]
    groups = [group.text for group in main.select(".equation span")]
    assert groups == ["y=−a(1−k)2+b−c2", "y=−a(1−k)2", "z>0"]


def test_outputs_of_every_usual_kind(tmp_path):
    cells = [
        "from IPython.display import *\nMath(r'\\frac{a}{b}')",
        "Latex(r'\\begin{align}p &= q\\end{align}')",
        "Markdown('**bold** $z^2$')",
        "print('<b>plain</b>')",
        f"SVG('{SVG}')",
        "import ipywidgets\nipywidgets.IntSlider()",
        "import sys\nprint('careful', file=sys.stderr)",
        "Math('x^')",
        "class Beam:\n    def check(self):\n        return 'it holds'\nBeam().check()",
    ]
    write(tmp_path, mine=[code(cell) for cell in cells])
    report = export(tmp_path)
    fraction, rows, prose, text, image, widget, slip, own = page(tmp_path, "mine").select(".output")
    assert fraction.mfrac.text == "ab" and rows.mtr.text == "p=q" and prose.strong and prose.msup
    assert text.text == "<b>plain</b>\n" and image.img and "widget" in widget.text and "x^" in slip.text
    assert own.text == "'it holds'"
    assert report.status == 0 and re.findall(r"mine.ipynb, cell (\d)", report.err) == ["6", "7", "8"]


OWN_QUESTION = """
from frc_teach.exercises import Number

def span(draw):
    return Number("How long?", answer=4321, unit="mm", hints=["Measure it."], working="Secret working")
"""


@pytest.mark.parametrize("solutions", [False, True])
def test_solutions_are_in_the_files_only_when_asked_for(tmp_path, solutions):
    cells = [
        code('import frc_teach as ft\nquiz = ft.quiz("02_stages")'),
        code('quiz["neutral_axis"]'),
        code('depth = 500\nprint("Set up")\nquiz["neutral_axis"].check(\n    0.98765\n)  # secret comment'),
        code('print(depth + 1)\nguess = 1\nquiz["neutral_axis"].check(guess)'),
        code('for key in ["moment"]:\n    print("Secret loop", quiz[key].solution())'),
        code(OWN_QUESTION),
        code('sheet = ft.Worksheet([span], name="own")\nsheet'),
        code('print("Secret cell")', "solution"),
        words("Secret words", "solution"),
        words("<details><summary>Why</summary>So.</details>"),
    ]
    write(tmp_path, mine=cells)
    report = export(tmp_path, *(["--solutions"] if solutions else []))
    main, files = page(tmp_path, "mine").main, everything_in(tmp_path / "site")
    assert report.status == 0 and "How long?" in main.text and "Question 4" in main.text
    assert [out.text for out in main.select(".output pre")][:2] == ["Set up\n", "501\n"]
    assert 'depth = 500\nprint("Set up")' in main.text
    hints = main.select("details.frc-hint:not([open])")
    assert "Balance the forces" in main.text and len(hints) > 1 and "Measure it." in hints[-1].text
    secrets = ["Take the root", "Secret loop", "Secret working", "4321", "Secret cell", "Secret words"]
    assert [secret in files for secret in secrets] == [solutions] * len(secrets)
    assert ("<details open><summary>Why" in files) == solutions
    assert not re.search(r"98765|secret comment|three dots", files)
    assert re.findall(r"mine.ipynb, cell (\d)", report.err) == ([] if solutions else ["4", "5"])
    assert [path.name for path in (tmp_path / "source").iterdir()] == ["mine.ipynb"]
