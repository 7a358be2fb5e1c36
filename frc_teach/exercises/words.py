"""Questions answered in words: a stage, a failure mode, or one of several statements."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import product
from numbers import Real
from string import ascii_lowercase

from .._support.checks import one_of
from .draw import fingerprint
from .feedback import Feedback
from .forms import MoodleAnswer, MoodleForm, PaperForm
from .inputs import BoxInput, Input
from .markup import quoted
from .question import Question, Slip, numbers_in
from .reading import MAX_CHARACTERS, single


@dataclass(frozen=True)
class Vocabulary:
    """The possible answers, each with its other spellings.

    instruction  how to give one in Python
    form         how to write one in a box
    labels       if the answers are few enough to pick from: the words that offer each

    >>> from frc_teach.exercises import FAILURE_MODES, STAGES, Text
    >>> notes = dict(hints=["Look at the strains."], working="The top fails first.")
    >>> mode = Text("How does it fail?", answer="crushing", vocabulary=FAILURE_MODES, **notes)
    >>> mode.check("the concrete crushes").correct
    True
    >>> Text("Which stage is it in?", answer="2.1.1.1", vocabulary=STAGES, **notes).check("two").status
    'unreadable'
    """

    words: Mapping[str, Sequence[str]]
    instruction: str
    form: str = ""
    labels: Mapping[str, str] = field(default_factory=dict)


_LABELS = [".".join(digits) for digits in product("123", "12", "12", "1")][1:]
STAGES = Vocabulary(
    {"1": ("stage 1", "1.1.1.1", "stage 1.1.1.1"), **{label: (f"stage {label}",) for label in _LABELS}},
    'Give the stage in quotes, in the form T.C.S.1, such as `"2.2.1.1"`.',
    "Write the stage in the form T.C.S.1, such as 2.2.1.1.",
)
FAILURE_MODES = Vocabulary(
    {
        "frc_tension": (
            "FRC tensile failure",
            "fibres fail",
            "the fibres fail",
            "fibres give out",
            "the fibres give out",
            "fibre pull-out",
        ),
        "crushing": ("concrete crushing", "concrete crushes", "the concrete crushes", "FRC crushing"),
        "steel_rupture": ("steel ruptures", "the steel ruptures"),
        "frp_rupture": ("FRP ruptures", "the FRP ruptures"),
    },
    'Answer `"frc_tension"`, `"crushing"`, `"steel_rupture"` or `"frp_rupture"`.',
    'Say "fibres fail", "concrete crushes", "steel ruptures" or "FRP ruptures".',
    {
        "frc_tension": "The fibres fail.",
        "crushing": "The concrete crushes.",
        "steel_rupture": "The steel ruptures.",
        "frp_rupture": "The FRP ruptures.",
    },
)

_DECIMAL = re.compile(r"(\D*\d+)[.,](\d*?)0*(\D*)")


def _letters(answer: object) -> str:
    """Only the letters and digits of `answer`, so that spaces, capitals and punctuation do not matter."""
    answer = single(answer)
    if isinstance(answer, Real) and not isinstance(answer, bool) and 0 <= answer < 1e6:  # type: ignore[operator]
        answer = f"{float(answer):g}"
    text = unicodedata.normalize("NFKC", answer).casefold() if isinstance(answer, str) else ""
    # A decimal mark does matter: 3.0d is 3d, and 2.5c is not 25c.
    if len(text) <= MAX_CHARACTERS and (number := _DECIMAL.fullmatch(text)):
        text = f"{number[1]}point{number[2]}{number[3]}" if number[2] else number[1] + number[3]
    return re.sub(r"[\W_]", "", text)


def _word_meant(answer: object, words: Mapping[str, Sequence[str]]) -> str | None:
    typed = _letters(answer)
    return next((word for word, others in words.items() if typed in map(_letters, (word, *others))), None)


@dataclass(repr=False, eq=False, kw_only=True)
class Text(Question):
    """A question whose answer is a word.

    task        what is asked
    answer      the word; capitals, spaces and punctuation do not matter
    vocabulary  STAGES or FAILURE_MODES; a word outside it does not count as a try
    hints       from a nudge to nearly the method
    working     the solution, with this student's numbers
    slips       known wrong answers, each a `Slip`
    given       objects for the student to use: {"section": s} becomes `question.section`
    plot        draws a figure to show under the prompt, such as `curve.plot`
    shows       the sections and beams to draw under the prompt; by default those in `given`
    marks       its worth on a paper and in Moodle
    formulas    each `Formula` that a reader without the lesson needs

    >>> from frc_teach.exercises import Text
    >>> question = Text("Which bar yields?", answer="steel", hints=["FRP is brittle."], working="Steel does.")
    >>> question.check("Steel.").correct
    True
    """

    answer: str
    vocabulary: Vocabulary | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.vocabulary:
            one_of("answer", self.answer, self.vocabulary.words)

    def _instruction(self) -> str:
        return self.vocabulary.instruction if self.vocabulary else "Give your answer in quotes."

    @property
    def statements(self) -> Mapping[str, str]:
        return self.vocabulary.labels if self.vocabulary else {}

    @property
    def form(self) -> str:
        """How to write the answer."""
        return self.vocabulary.form if self.vocabulary else ""

    def _printed_instruction(self) -> str:
        return super()._printed_instruction() or self.form

    def make_input(self) -> Input:
        return super().make_input() if self.choices else BoxInput(instruction=self.form)

    def _answer_and_ending(self) -> tuple[str, str]:
        return self.answer, f"Answer: **{self.choices.get(self.answer, self.answer)}**"

    def _answer_key(self) -> str:
        return self.answer

    def paper_form(self) -> PaperForm:
        if self.choices:
            return self._picked_on_paper(self.answer)
        slips = [(str(slip.value), slip.message) for slip in self.slips if not self.judge(slip.value)]
        return PaperForm("Your working", False, [("Answer", "")], self.answer, slips=slips)

    def moodle_form(self) -> MoodleForm:
        if self.choices:
            return super().moodle_form()
        answers: dict[str, MoodleAnswer] = {}
        for word in (self.answer, *(str(slip.value) for slip in self.slips)):
            feedback = self.judge(word)
            for spelling in self._spellings(word):
                text = spelling.replace("*", r"\*")  # to Moodle, a star is a wildcard
                answer = MoodleAnswer(text, feedback.correct, "" if feedback else feedback.message)
                answers.setdefault(spelling.casefold(), answer)
        return MoodleForm("shortanswer", list(answers.values()), self.form)

    def _spellings(self, word: str) -> list[str]:
        """Moodle forgives only capitals, so it has to be told the other usual ways to write a word."""
        known = [word, *(self.vocabulary.words.get(word, ()) if self.vocabulary else ())]
        usual = [f"{word}.", word.replace(".", ","), word.replace("-", " "), word.replace(" ", "-")]
        usual += [re.sub(r"^([\d.]+)(?=[a-z])", r"\1 ", word), re.sub(r"^(\d+)(?=[a-z])", r"\1.0", word)]
        return known + [each for each in usual if self.judge(each)]

    def _word(self, answer: object) -> str | None:
        words: dict[str, Sequence[str]] = dict.fromkeys([self.answer, *(slip.value for slip in self.slips)], ())
        return _word_meant(answer, {**words, **self.vocabulary.words} if self.vocabulary else words)

    def as_saved(self, answer: object) -> str | dict[str, float]:
        return (self._word(answer) if self.choices else None) or super().as_saved(answer)

    def judge(self, answer: object) -> Feedback:
        word = self._word(answer)
        if word == self.answer:
            return Feedback("right", self.choices.get(self.answer, f"It is {self.answer}."))
        if word is None and (self.vocabulary or not _letters(answer)):
            return Feedback("unreadable", f"{quoted(answer)} is not a possible answer. {self.form}".rstrip())
        for slip in self.slips:
            if slip.value == word:
                return Feedback("wrong", slip.message)
        named = "that" if self.choices else quoted(answer)
        return Feedback("wrong", f"It is not {named}.", unexplained=True)


@dataclass(repr=False, eq=False, kw_only=True)
class Choice(Question):
    """A question with one true statement among false ones. They are shuffled and lettered.

    task     what is asked
    answer   the true statement
    slips    the false ones, each a `Slip` with the reason why
    hints    from a nudge to nearly the method
    working  the solution
    given    objects for the student to use: {"section": s} becomes `question.section`
    plot     draws a figure to show under the prompt, such as `curve.plot`
    shows    the sections and beams to draw under the prompt; by default those in `given`
    marks    its worth on a paper and in Moodle
    formulas  each `Formula` that a reader without the lesson needs

    >>> from frc_teach.exercises import Choice, Slip
    >>> wrong = Slip("It falls.", "Cracked concrete carries less tension.")
    >>> question = Choice(
    ...     "What does the neutral axis do at cracking?",
    ...     answer="It rises.", slips=[wrong], hints=["Balance the forces."], working="Less depth is needed.",
    ... )
    >>> question.check(question.solution().value).correct
    True
    """

    answer: str

    def __post_init__(self) -> None:
        super().__post_init__()
        if not 0 < len(self.slips) < len(ascii_lowercase):
            raise ValueError(f"slips has {len(self.slips)} wrong statements: a Choice needs from 1 to 25.")
        options = [Slip(self.answer, ""), *self.slips]
        options.sort(key=lambda option: fingerprint(self.task, option.value))
        self._options = dict(zip(ascii_lowercase, options, strict=False))

    def _instruction(self) -> str:
        lines = [f"    **({letter})** {option.value}" for letter, option in self._options.items()]
        return "\n".join([*lines, "", 'Give one letter in quotes, such as `"a"`.'])

    def _answer_and_ending(self) -> tuple[str, str]:
        letter = next(letter for letter, option in self._options.items() if option.value == self.answer)
        return letter, f"Answer: **({letter})** {self.answer}"

    @property
    def statements(self) -> Mapping[str, str]:
        # By statement, since the letters move when the task is reworded.
        return {option.value: option.value for option in self._options.values()}

    @property
    def choices(self) -> Mapping[str, str]:
        return self._lettered

    def paper_form(self) -> PaperForm:
        return self._picked_on_paper(self.answer)

    def _answer_key(self) -> str:
        return " ".join(numbers_in(self.answer))

    def _option(self, answer: object) -> Slip | None:
        # The exact statement comes first: "+5 %" and "−5 %" have the same letters and digits.
        for option in self._options.values():
            if isinstance(answer, str) and option.value == answer:
                return option
        return self._options.get(_word_meant(answer, dict.fromkeys(self._options, ())) or "")

    def as_saved(self, answer: object) -> str | dict[str, float]:
        option = self._option(answer)
        return option.value if option else super().as_saved(answer)

    def judge(self, answer: object) -> Feedback:
        option = self._option(answer)
        if option is None:
            return Feedback("unreadable", f"{quoted(answer)} is not one of {', '.join(self._options)}.")
        if option.value == self.answer:
            return Feedback("right", self.working)
        return Feedback("wrong", option.message)
