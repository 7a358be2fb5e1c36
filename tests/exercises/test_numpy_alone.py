"""The questions must work in a browser, which has NumPy and none of the other large libraries."""

import json

import pytest

import frc_teach as ft
from frc_teach.exercises.quiz import lesson_names
from tests.numpy_alone import run_on_numpy_alone

STUDENT = "Ana Ruiz"


def test_every_question_is_set_drawn_and_judged_on_numpy_alone():
    printed = run_on_numpy_alone(f"""
        import json
        import frc_teach as ft
        from frc_teach.exercises.quiz import lesson_names

        found = []
        for lesson in lesson_names():
            for question in ft.quiz(lesson, {STUDENT!r}):
                assert question.check(question.solution().value).correct, question.key
                assert not any(question.check(slip.value).correct for slip in question.slips), question.key
                for view in getattr(question, "views", ()):
                    view(question.start)
                found.append([question.fingerprint, question.picture])
        print(json.dumps(found))
    """)
    questions = [question for lesson in lesson_names() for question in ft.quiz(lesson, STUDENT)]
    assert json.loads(printed) == [[question.fingerprint, question.picture] for question in questions]


def test_the_other_libraries_are_out_of_reach_there():
    with pytest.raises(AssertionError, match="scipy"):
        run_on_numpy_alone("import scipy.optimize")
