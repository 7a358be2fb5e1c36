"""An IPython extension, loaded in the kernel that runs a notebook for its page."""

from IPython.core.interactiveshell import InteractiveShell

from .._support.exporting import exporting_live, exporting_solutions
from ..exercises.question import Question
from ..exercises.worksheet.card import still_card
from .noticing import AnswerWatch
from .worksheets import SheetWriter


def load_ipython_extension(shell: InteractiveShell) -> None:
    shell.config.InlineBackend.figure_formats = {"retina"}
    formatter = shell.display_formatter
    assert formatter is not None
    html = formatter.formatters["text/html"]
    html.for_type(Question, _still_question)
    if exporting_live() and not exporting_solutions():  # a page of solutions is there to be read
        from ..widgets.worksheet import Part, Worksheet

        bundles, writer = formatter.mimebundle_formatter, SheetWriter()
        for kind in (Worksheet, Part):  # not by name, which anywidget gives to a new class for each widget
            bundles.for_type(kind, writer.output)
    AnswerWatch(shell).start()


def _still_question(question: Question) -> str:
    """As a worksheet gives it: with its hints, and with no word on how to answer in Python."""
    return still_card(question, with_solution=False)
