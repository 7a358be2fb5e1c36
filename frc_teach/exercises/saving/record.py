"""The answers file: what it holds, how it is read and written, and how two are merged.

docs/exercises.md describes the format. Any change to it takes a new VERSION, and `parse` goes on reading all
the older ones.
"""

import json
import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime, timedelta
from itertools import accumulate
from typing import Any

from ..draw import student_key
from .tries import KEPT_FIRST, KEPT_LATEST, History, Try, Verdict
from .tries import Answer as Answer

FORMAT = "frc_teach.answers"
VERSION = 2
MAX_BYTES = 6_000_000  # about 900 students' answers to one lesson, at three tries a question
MAX_NAME = 100  # characters
_MAX_DEPTH = 50  # of brackets within brackets. The format needs 8
_TICK = timedelta(microseconds=1)
TOO_LARGE = f"is over {MAX_BYTES / 1e6:g} MB, which is too large for an answers file"


class Unusable(ValueError):
    """Not an answers file of this lesson. The message follows the file's name: "is empty"."""


class TooNew(Unusable):
    """From a later version, and so not ours to change."""


@dataclass(frozen=True)
class Entry:
    """One student's work on one question.

    answer, verdict  of the last try
    fingerprint      of the question's numbers at that try
    draft            what has been typed or turned since, if anything
    history          the tries that are kept, and the count of all
    time             of the last change
    """

    answer: Answer | None = None
    verdict: Verdict | None = None
    fingerprint: str = ""
    draft: Answer | None = None
    history: History = field(default_factory=History)
    hints: int = 0
    solution_seen: bool = False
    time: datetime = datetime(1970, 1, 1, tzinfo=UTC)

    @property
    def tries(self) -> int:
        return self.history.count

    def next_time(self) -> datetime:
        """Now, but later than the last change, even if that came from a machine whose clock is ahead."""
        return max(datetime.now(UTC), self.time + _TICK)

    def with_try(
        self, answer: Answer, verdict: Verdict, fingerprint: str, pressed: datetime | None = None
    ) -> "Entry":
        """With one more try in its history. The answer that stands is the caller's to change.

        It is dated by when Check was `pressed`, so that two tabs that both file it make one try.
        """
        time = self.next_time()
        if pressed:
            time = max([min(pressed, time), *(each.time + _TICK for each in self.history.kept)])
        new = Try(answer, verdict, fingerprint, self.hints, self.solution_seen, time)
        return replace(self, history=self.history.plus(new), time=max(time, self.time))

    def merged(self, other: "Entry") -> "Entry":
        """Right beats wrong, and then newer beats older. No try or help is forgotten."""
        older, newer = sorted((other, self), key=lambda entry: entry.time)
        # A right answer to other numbers is no verdict on the present ones.
        outranks = older.verdict == "right" != newer.verdict and older.fingerprint == newer.fingerprint
        best = older if outranks or newer.verdict is None else newer
        return replace(
            best,
            draft=newer.draft if newer.draft is not None or best is newer else older.draft,
            history=older.history.merged(newer.history),
            hints=max(older.hints, newer.hints),
            solution_seen=older.solution_seen or newer.solution_seen,
            time=newer.time,
        )


@dataclass
class Student:
    name: str
    questions: dict[str, Entry] = field(default_factory=dict)


@dataclass
class Record:
    """All that is saved of one lesson. `students` are by `student_key`, and "" is the one with no name."""

    lesson: str
    last_name: str = ""
    students: dict[str, Student] = field(default_factory=dict)

    def entries(self, name: str) -> Mapping[str, Entry]:
        return self.students.get(student_key(name), Student(name)).questions

    def put(self, name: str, key: str, entry: Entry) -> None:
        self.students.setdefault(student_key(name), Student(name)).questions[key] = entry

    def absorb(self, name: str, key: str, entry: Entry) -> None:
        own = self.entries(name).get(key)
        self.put(name, key, own.merged(entry) if own else entry)

    def merge(self, other: "Record") -> None:
        for student in other.students.values():
            for key, entry in student.questions.items():
                self.absorb(student.name, key, entry)

    def part_of(self, name: str) -> "Record":
        return Record(self.lesson, name, {student_key(name): Student(name, dict(self.entries(name)))})

    def to_bytes(self) -> bytes:
        students = [
            {"name": each.name, "questions": {key: _written(entry) for key, entry in each.questions.items()}}
            for each in self.students.values()
        ]
        head = {"format": FORMAT, "version": VERSION, "lesson": self.lesson, "last_name": self.last_name}
        # Not indented: a browser's storage holds about 5 MB, for all the lessons.
        return (json.dumps(head | {"students": students}, ensure_ascii=False) + "\n").encode()


def _written(entry: Entry) -> dict[str, object]:
    history = entry.history
    tries = {"history": list(map(_as_saved, history.kept)), "tries": history.count, "undated": history.undated}
    return _as_saved(entry) | tries


def _as_saved(item: Entry | Try) -> dict[str, object]:
    return vars(item) | {"time": item.time.isoformat(timespec="microseconds")}


def encodable(text: str) -> str:
    """`text` without half characters, which a browser and JSON can carry but UTF-8 cannot."""
    return text.encode(errors="replace").decode()


def parse(data: bytes, lesson: str | None = None) -> Record:
    """Read an answers file, which must be of `lesson` if that is given."""
    if len(data) > MAX_BYTES:
        raise Unusable(TOO_LARGE)
    if not data.strip():
        raise Unusable("is empty")
    try:
        whole = _shallow_json(data)
    except ValueError:
        raise Unusable("is damaged" if FORMAT.encode() in data else "is not an answers file") from None
    if not isinstance(whole, dict) or whole.get("format") != FORMAT:
        raise Unusable("is not an answers file")
    if (version := _get(whole, "version", int)) > VERSION:
        raise TooNew("comes from a newer version of the course")
    record = Record(_get(whole, "lesson", str), _name(whole, "last_name"))
    if lesson not in (None, record.lesson):
        raise Unusable(f"holds the answers to another lesson, “{record.lesson[:MAX_NAME]}”")
    for student in _get(whole, "students", list):
        for key, entry in _get(student, "questions", dict).items():
            record.absorb(_name(student, "name"), encodable(key), _entry(entry, version))
    return record


def _shallow_json(data: bytes) -> object:
    """Brackets are counted first: in a browser, deep ones stop Python before it can raise RecursionError."""
    text = data.decode(json.detect_encoding(data), "surrogatepass")
    outside_strings = "".join(re.sub(r"\\.", "", text).split('"')[::2])
    steps = (1 if bracket in "[{" else -1 for bracket in re.findall(r"[][{}]", outside_strings))
    if any(depth > _MAX_DEPTH for depth in accumulate(steps)):
        raise ValueError("nested too deeply")
    return json.loads(text)


def _damaged(name: str) -> Unusable:
    return Unusable(f"is damaged: “{name}” is missing or wrong")


def _get(holder: object, name: str, *kinds: type) -> Any:
    """The field `name` of a JSON object. It must be of one of `kinds`."""
    value = holder.get(name, ...) if isinstance(holder, dict) else ...
    if type(value) not in kinds or (type(value) is int and not 0 <= value < 2**53):
        raise _damaged(name)
    return encodable(value) if isinstance(value, str) else value


def _name(holder: object, name: str) -> str:
    if len(value := _get(holder, name, str)) > MAX_NAME:
        raise _damaged(name)
    return value.strip()


def _answer(entry: object, name: str) -> Answer | None:
    answer = _get(entry, name, str, dict, type(None))
    if not isinstance(answer, dict):
        return answer
    if not all(type(value) in (int, float) and abs(value) < 1e300 for value in answer.values()):
        raise _damaged(name)
    return {encodable(dial): value for dial, value in answer.items()}


def _checked(holder: object) -> tuple[Answer | None, Verdict | None, str]:
    """The answer, verdict and fingerprint of an entry or a try."""
    verdict, answer = _get(holder, "verdict", str, type(None)), _answer(holder, "answer")
    if verdict not in (None, "right", "wrong") or (verdict is None) != (answer is None):
        raise _damaged("verdict")
    return answer, verdict, _get(holder, "fingerprint", str)


def _try(holder: object, dated: bool) -> Try:
    answer, verdict, fingerprint = _checked(holder)
    if answer is None or verdict is None:
        raise _damaged("history")
    return Try(answer, verdict, fingerprint, *_help_and_time(holder), dated)


def _help_and_time(holder: object) -> tuple[int, bool, datetime]:
    try:
        time = datetime.fromisoformat(_get(holder, "time", str))
    except ValueError:
        raise _damaged("time") from None
    if not 1970 <= time.year < 9000:
        raise _damaged("time")
    time = time if time.tzinfo else time.replace(tzinfo=UTC)
    return _get(holder, "hints", int), _get(holder, "solution_seen", bool), time


def _entry(entry: object, version: int) -> Entry:
    checked, rest, count = _checked(entry), _help_and_time(entry), _get(entry, "tries", int)
    if version >= 2:
        history = _history(entry, count)
    elif count and checked[0] is not None:
        history = History((), count - 1, count - 1).plus(_try(entry, dated=False))
    else:
        history = History((), count, count)
    return Entry(*checked, _answer(entry, "draft"), history, *rest)


def _history(entry: object, count: int) -> History:
    listed, undated = _get(entry, "history", list), _get(entry, "undated", int)
    if len(listed) > KEPT_FIRST + KEPT_LATEST:
        raise _damaged("history")
    kept = [_try(each, _get(each, "dated", bool)) for each in listed]
    dated = sum(each.dated for each in kept)
    if dated > count - undated or len(kept) - dated > undated:
        raise _damaged("history")
    return History(tuple(sorted(kept, key=lambda each: each.time)), count, undated)
