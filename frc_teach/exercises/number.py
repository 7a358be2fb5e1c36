"""A question whose answer is a number."""

import math
from dataclasses import dataclass

from .._support.checks import Range, finite
from .._support.report import brief, figures
from .feedback import Feedback
from .forms import MoodleAnswer, MoodleForm, PaperForm
from .markup import quoted
from .question import Question
from .reading import readings

# Three figures always pass, and 10 % off never does.
_TOLERANCE = Range(0.006, 0.08, too_high="Is it in percent? Give a share, so 2 % is 0.02.")
_UNIT_FACTORS = (1e3, 1e6, 1e9)
_CLOSE = 0.08
# Moodle reads a number by the student's language, and refuses or drops its thousands separator.
_MOODLE_DECIMALS = (
    "Use the decimal mark of the language in which you see Moodle (12.5 in English, 12,5 in German), "
    "and no thousands separator."
)


@dataclass(repr=False, eq=False, kw_only=True)
class Number(Question):
    """A question whose answer is a number. Slips of unit and of sign are recognised without being listed.

    task       what is asked
    answer     in `unit`, as are the slips' values
    unit       such as "kN·m", or "" for a pure number
    tolerance  a share of the answer
    per_metre  the answer is for a strip 1 m wide, so its unit may be written with "/m"
    size_only  the task asks for a positive number, even of a compression
    hints      from a nudge to nearly the method
    working    the solution, with this student's numbers
    slips      known wrong answers, each a `Slip`
    given      objects for the student to use: {"section": s} becomes `question.section`
    plot       draws a figure to show under the prompt, such as `curve.plot`
    shows      the sections and beams to draw under the prompt; by default those in `given`
    marks      its worth on a paper and in Moodle
    formulas   each `Formula` that a reader without the lesson needs

    >>> from frc_teach.exercises import Number
    >>> question = Number("Find σ_cr.", answer=3, unit="MPa", hints=["Hooke."], working="E·ε_cr = 3 MPa")
    >>> question.check(3.02).correct, question.check(3.3).correct
    (True, False)
    """

    answer: float
    unit: str
    tolerance: float = 0.02
    per_metre: bool = False
    size_only: bool = False

    def __post_init__(self) -> None:
        super().__post_init__()
        self.answer = float(finite("answer", self.answer))
        _TOLERANCE.check("tolerance", self.tolerance)
        if self.answer == 0:
            raise ValueError("answer = 0 must not be zero, as the tolerance is a share of it. Ask a Choice.")

    def _instruction(self) -> str:
        return f"Give your answer in **{self.unit}**." if self.unit else "Give a plain number, with no unit."

    def _printed_instruction(self) -> str:
        return self._instruction() if self.unit else ""

    def _answer_and_ending(self) -> tuple[float, str]:
        return self.answer, f"Answer: **{self._written(self.answer)}**"

    def _answer_key(self) -> str:
        # Nudged, or an answer such as 0.3125 would round either way with a machine's last bit.
        return f"{self.answer * (1 + 1e-7):.2e}"

    def paper_form(self) -> PaperForm:
        low, high = sorted(self.answer * (1 + side * self.tolerance) for side in (-1, 1))
        accepted = f"within {brief(100 * self.tolerance)} %: {figures(low)} to {figures(high)}"
        slips = [(self._written(slip.value), slip.message) for slip in self.slips if not self.judge(slip.value)]
        is_long = self.marks > 2 and not self.plot
        lines = [("Answer", self.unit)]
        return PaperForm("Your working", is_long, lines, self._written(self.answer), accepted, slips)

    def moodle_form(self) -> MoodleForm:
        of_sign_and_unit = [self.answer * factor for factor in (-1, 1e2, 1e-2, 1e3, 1e-3, 1e6, 1e-6)]
        answers = [MoodleAnswer(f"{self.answer:.6g}", True, "", self.tolerance * abs(self.answer))]
        for value in dict.fromkeys([*(slip.value for slip in self.slips), *of_sign_and_unit]):
            feedback = self.judge(value)
            if feedback.status == "wrong" and not feedback.unexplained:
                answers.append(
                    MoodleAnswer(f"{value:.6g}", False, feedback.message, self.tolerance * abs(value))
                )
        # With no units defined, Moodle does not take one.
        unit = f"in **{self.unit}**, without the unit" if self.unit else "as a plain number"
        return MoodleForm("numerical", answers, f"Give your answer {unit}. {_MOODLE_DECIMALS}")

    def _written(self, value: float) -> str:
        return f"{figures(value)} {self.unit}".rstrip()

    def _near(self, value: float, target: float) -> bool:
        return abs(value - target) <= self.tolerance * abs(target)

    def judge(self, answer: object) -> Feedback:
        values = readings(answer, self.unit, per_metre=self.per_metre, size_only=self.size_only)
        if not values:
            wanted = f"one finite number in {self.unit}" if self.unit else "one finite number with no unit"
            return Feedback("unreadable", f"{quoted(answer)} is not {wanted}. Write it like `12.5`.")
        if any(self._near(value, self.answer) for value in values):
            return Feedback("right", f"The model gives {self._written(self.answer)}.")
        for value in values:
            if causes := self._causes(value):
                listed = "\n".join(["More than one slip leads to that number. See which is yours:", *causes])
                return Feedback("wrong", causes[0] if len(causes) == 1 else listed.replace("\n", "\n- "))
        value = min(values, key=lambda each: abs(each - self.answer))
        typed = f"{value:.6g} {self.unit}".rstrip().replace("-", "−")
        side = "high" if value > self.answer else "low"
        close = abs(value - self.answer) <= _CLOSE * abs(self.answer)
        verdict = f"{typed} is close, but too {side}." if close else f"{typed} is too {side}."
        advice = "Look at the plot again." if self.plot else "Go through your steps again."
        return Feedback("wrong", f"{verdict} {advice}", unexplained=True)

    def _causes(self, value: float) -> list[str]:
        """Every known slip that leads to `value`."""
        causes = [slip.message for slip in self.slips if self._near(value, slip.value)]
        if self._near(-value, self.answer):
            causes.append(f"The size is right. {self._sign_advice()}")
        if math.isclose(value, float(f"{self.answer:.2g}")):
            causes.append("That is right to two figures. Give three.")
        return causes or self._slip_of_unit(value)

    def _sign_advice(self) -> str:
        if self.size_only:
            return "Leave out the sign: a positive number is asked for."
        if not self.unit:
            return "Check the sign."
        return "Check the sign: tension, sagging and downward deflection are positive."

    def _slip_of_unit(self, value: float) -> list[str]:
        wanted = f"in {self.unit}" if self.unit else "as a plain number"
        percent = (100,) if self.unit in ("", "%") else ()
        for factor in (*_UNIT_FACTORS, *percent):
            for scaled, side in ((value / factor, "large"), (value * factor, "small")):
                if self._near(abs(scaled), abs(self.answer)):
                    sign = f" {self._sign_advice()}" if scaled * self.answer < 0 else ""
                    return [
                        f"Check the unit: your figures are right, but {factor:,.0f} times too {side}. "
                        f"The answer is wanted {wanted}.{sign}"
                    ]
        return []
