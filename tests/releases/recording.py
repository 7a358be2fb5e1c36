"""Records what a release's users can hold on to, in the folder named after its version.

    mkdir OLD && git archive COMMIT | tar -x -C OLD
    PYTHONPATH=OLD python tests/releases/recording.py

0.2.0 is commit 7e1def4, and 0.3.0 is fe5696d. Answers and links stay for every release, and code for the last.
"""

import json
import re
from pathlib import Path

import frc_teach as ft

HERE = Path(__file__).parent
# Each has answered every question in the saved files. The last took a hint first.
STUDENTS = ("", "José O’Neil", "प्रिया")
# Of these, only the start of each question's fingerprint is kept.
OTHER_STUDENTS = tuple(f"Student {number}" for number in range(10))


def fingerprints_of(lesson):
    quizzes = [ft.quiz(lesson, student) for student in OTHER_STUDENTS]
    keys = [question.key for question in quizzes[0]]
    return {key: " ".join(quiz[key].fingerprint[:6] for quiz in quizzes) for key in keys}


def _save_right_answers(lesson, folder):
    for student in STUDENTS:
        for question in ft.Worksheet(lesson, student, folder).quiz:
            if student == STUDENTS[-1]:
                question.hint()
            assert question.check(question.worked().value).correct


def _manual(root):
    paths = [root / "README.md", *sorted(root.glob("docs/*.md"))]
    return {path.relative_to(root).as_posix(): path.read_text("utf-8") for path in paths}


def _code(root):
    code = {}
    for path in sorted(root.glob("lessons/*.ipynb")):
        cells = json.loads(path.read_bytes())["cells"]
        code[path.stem] = ["".join(cell["source"]) for cell in cells if cell["cell_type"] == "code"]
    for page, text in _manual(root).items():
        if programs := re.findall(r"^```python\n(.*?)^```", text, flags=re.S | re.M):
            code[page] = programs
    return code


def _commands(root):
    """What follows `frc-teach` in each command that the manual shows."""
    text = "\n".join(_manual(root).values())
    return sorted(set(re.findall(r"(?:^|`|&& |bin/)frc-teach ([^`\n&#]*[^`\s&#])", text, flags=re.M)))


if __name__ == "__main__":
    root, folder = Path(ft.__file__).parents[1], HERE / ft.__version__
    if root == HERE.parents[1]:
        raise SystemExit("This is today's package. Put a release on PYTHONPATH.")
    folder.mkdir()
    lessons = sorted(path.stem.removesuffix("_exercises") for path in root.glob("lessons/*_exercises.ipynb"))
    for lesson in lessons:
        _save_right_answers(lesson, folder)
    for lock in folder.glob(".*.lock"):
        lock.unlink()
    fingerprints = {lesson: fingerprints_of(lesson) for lesson in lessons}
    for name, record in {
        "code": _code(root),
        "commands": _commands(root),
        "fingerprints": fingerprints,
    }.items():
        text = json.dumps(record, indent=0, ensure_ascii=False)
        (folder / f"{name}.json").write_text(f"{text}\n", encoding="utf-8")
