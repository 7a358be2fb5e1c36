"""An open task: the student submits a design, and is told which criteria it meets."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import ClassVar, Generic, NamedTuple, TypeVar

from .._support.checks import wrong_kind
from .._support.report import brief
from .criteria import Criterion, Restriction
from .dials import DesignDial
from .feedback import Feedback
from .forms import PaperForm
from .inputs import Input
from .markup import quoted
from .question import Question, numbers_in
from .saving.tries import Answer
from .views import View, checked_views

D = TypeVar("D")  # the kind of thing that is designed


class Finding(NamedTuple):
    """How a design stands against one criterion."""

    criterion: Criterion
    met: bool
    found: str

    def __str__(self) -> str:
        line = f"{'✓' if self.met else '✗'} {self.criterion.text}"
        return f"{line} ({self.found})" if self.found else line


@dataclass(repr=False, eq=False, kw_only=True)
class Design(Question, Generic[D]):
    """A question that is answered with a design.

    task      what is asked
    start     the ft.Section, Beam, FRC or FibreSection that the student changes
    criteria  all that it has to meet, each a `Criterion`
    answer    one design that does, or a function that finds one when the solution is asked for
    dials     the `DesignDial`s that a worksheet's card lets the student turn
    view      what the card draws: one or two of "section", "law", "moment_curvature" and "load_deflection",
              or of functions from a design to a `Graph`
    hints     from a nudge to nearly the method
    working   the solution, with this student's numbers
    slips     known wrong answers, each a `Slip`
    given     objects for the student to use: {"section": s} becomes `question.section`
    plot      draws a figure to show under the prompt, such as `curve.plot`
    shows     the sections and beams to draw under the prompt; by default those in `given` and `start`
    marks     its worth on a paper and in Moodle
    formulas  each `Formula` that a reader without the lesson needs

    >>> import frc_teach as ft
    >>> from frc_teach.exercises import Design, at_least
    >>> strong = at_least("Peak moment", lambda s: ft.moment_curvature(s).peak.moment / 1e6, 150, "kN·m")
    >>> question = Design(
    ...     "Add bars.", start=ft.examples.plain_softening, criteria=[strong], answer=ft.examples.hybrid,
    ...     hints=["Put them low."], working="Steel and FRP will do.",
    ... )
    >>> question.check(question.start).correct, question.check(ft.examples.hybrid).correct
    (False, True)
    """

    has_one_answer: ClassVar[bool] = False

    start: D
    criteria: Sequence[Criterion]
    answer: D | Callable[[], D]
    dials: Sequence[DesignDial] = ()
    view: str | View | Sequence[str | View] = ()

    def __post_init__(self) -> None:
        super().__post_init__()
        if not isinstance(self.dials, list | tuple) or not all(isinstance(d, DesignDial) for d in self.dials):
            raise wrong_kind("dials", self.dials, "a list of DesignDial")
        if len(self.settings_of(self.start)) < len(self.dials):
            raise ValueError("dials has two dials for one field: each needs a field of its own.")
        self.views = checked_views(self.view, self.start)

    @property
    def goals(self) -> list[Criterion]:
        """The criteria that are left to meet when only the dials can be turned."""
        return [each for each in self.criteria if not (self.dials and isinstance(each, Restriction))]

    def settings_of(self, design: object) -> dict[str, float]:
        """Where the dials stand for `design`."""
        return {dial.field: dial.read(design) for dial in self.dials}

    def design_at(self, settings: Mapping[str, float]) -> D:
        """`start`, with its dials turned to `settings`. A dial that they leave out stays as it is."""
        design = self.start
        for dial in self.dials:
            if dial.field in settings:
                design = dial.turn(design, settings[dial.field])
        return design

    def as_saved(self, answer: object) -> str | dict[str, float]:
        """The dials' values if they make this design, and otherwise its Python, to be read by people."""
        with suppress(ValueError):
            if self.dials and self.design_at(settings := self.settings_of(answer)) == answer:
                return settings
        return repr(answer)

    def findings(self, design: object) -> list[Finding]:
        return [_finding(criterion, design) for criterion in self.criteria]

    def _instruction(self) -> str:
        lines = [f"- {criterion.text}" for criterion in self.criteria]
        start = f'`quiz["{self.key}"].start`' if self.key else "`.start`"
        return "\n".join([*lines, "", f"Submit an `ft.{type(self.start).__name__}`. Begin from {start}."])

    def _printed_instruction(self) -> str:
        goals = "\n".join(f"- {criterion.text}" for criterion in self.goals)
        ranges = (f"{d.label}, {brief(d.low)} to {brief(d.high)} {d.unit}".rstrip() for d in self.dials)
        return f"{goals}\n\nYours to choose: {'; '.join(ranges)}." if self.dials else goals

    def paper_form(self) -> PaperForm:
        lines, design = [(dial.label, dial.unit) for dial in self.dials], self.worked().value
        example = "; ".join(dial.written(dial.read(design)) for dial in self.dials)
        answer = "Any design that meets the requirements"
        room = "Your design, and how it meets each requirement"
        return PaperForm(room, True, lines, answer, example and f"such as {example}")

    def make_input(self) -> Input:
        if self.dials:
            from .dial_input import DialInput  # it loads the explorers' code, which ft.quiz does without

            return DialInput(self)
        task = f'sheet.quiz["{self.key}"]'
        return Input(
            f"{self._printed_instruction()}\n\n"
            f"This task has no dials, so answer it in Python. Begin from `{task}.start`, make your own "
            f"`ft.{type(self.start).__name__}`, and run `{task}.check(mine)` in a new cell."
        )

    def _answer_key(self) -> str:
        return " ".join(number for criterion in self.goals for number in numbers_in(criterion.text))

    def _answer_and_ending(self) -> tuple[D, str]:
        self.answer = answer = self.answer() if callable(self.answer) else self.answer
        if self.dials:
            settings = "; ".join(dial.written(dial.read(answer)) for dial in self.dials)
            which = f"One design that passes has {settings}."
        else:
            which = "This design is `.solution().value`."
        goals = [_finding(criterion, answer) for criterion in self.goals]
        return answer, f"{which} Others may pass too.\n\n{_listed(goals)}"

    def judge(self, answer: object) -> Feedback:
        kind = type(self.start)
        if not isinstance(answer, kind):
            return Feedback("unreadable", f"This task wants an `ft.{kind.__name__}`, not {quoted(answer)}.")
        findings = self.findings(answer)
        passed = sum(finding.met for finding in findings)
        if passed == len(findings):
            return Feedback("right", f"Your design meets every criterion.\n\n{_listed(findings)}")
        verdict = f"Your design meets {passed} of {len(findings)} criteria."
        return Feedback("wrong", f"{verdict}\n\n{_listed(findings)}{self._advice(answer)}")

    def judge_saved(self, answer: Answer) -> Feedback | None:
        return None if isinstance(answer, str) else self.judge_settings(answer)

    def missed_criteria(self, answer: Answer) -> dict[int, str]:
        with suppress(ValueError):  # a dial out of its range
            if not isinstance(answer, str):
                findings = enumerate(self.findings(self.design_at(answer)))
                return {i: finding.criterion.text for i, finding in findings if not finding.met}
        return {}

    def judge_settings(self, settings: Mapping[str, float]) -> Feedback:
        """The verdict on the dials, in brief: the criteria are in view beside them."""
        try:
            design = self.design_at(settings)
        except ValueError as error:
            return Feedback("unreadable", str(error))
        missed = sum(not finding.met for finding in self.findings(design))
        if not missed:
            return Feedback("right", "Your design meets every criterion.")
        count = "One criterion is" if missed == 1 else f"{missed} criteria are"
        advice = self._advice(design)
        return Feedback("wrong", f"{count} still to meet.{advice}", unexplained=not advice)

    def _advice(self, design: object) -> str:
        return "".join(f"\n\n{slip.message}" for slip in self.slips if slip.value == design)


def _finding(criterion: Criterion, design: object) -> Finding:
    try:
        met, found = criterion.test(design)
    except ValueError as error:
        return Finding(criterion, False, f"not judged: {error}")
    except Exception as error:
        # A design may lack what a criterion measures, such as bars. The error is shown even so, since it
        # may be the author's.
        is_lack = isinstance(error, IndexError | StopIteration | ZeroDivisionError)
        cause = "your design has nothing to measure" if is_lack else "this criterion has a fault"
        return Finding(criterion, False, f"not judged: {cause}, {quoted(f'{type(error).__name__}: {error}')}")
    return Finding(criterion, bool(met), found)


def _listed(findings: Sequence[Finding]) -> str:
    return "\n".join(f"    {finding}" for finding in findings)
