"""Whose work each upload is: the uploader's where the platform names one, and otherwise the typed name's."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from posixpath import dirname
from typing import NamedTuple

from .._support.report import counted
from ..exercises.draw import student_key
from ..exercises.saving import record
from .names import Directory, Person, without_numbers, words_of
from .uploads import Upload, Uploader
from .writing import listed


class Work(NamedTuple):
    """What one file holds under one typed `name`, which fixes its numbers."""

    lesson: str
    name: str
    entries: dict[str, record.Entry]
    path: str


@dataclass(eq=False)
class Author:
    """Whoever handed in some work. `person` is their row of the roster, if they have one."""

    name: str
    works: list[Work] = field(default_factory=list)
    uploader: Uploader | None = None
    person: Person | None = None

    @property
    def typed(self) -> list[str]:
        return list({student_key(work.name): work.name for work in self.works if work.name}.values())

    @property
    def lessons(self) -> set[str]:
        return {work.lesson for work in self.works}


def authors_of(uploads: Iterable[Upload], notes: list[str]) -> list[Author]:
    """One for each uploader, and one for each name that is typed in the other files."""
    authors: dict[Uploader | str, Author] = {}
    for upload in uploads:
        path, uploader = upload.path, upload.uploader
        for part in _parts(upload, notes):
            name = uploader.name if uploader else part.name or f"(no name) {path}"
            author = authors.setdefault(uploader or student_key(name), Author(name, uploader=uploader))
            author.works.append(Work(upload.record.lesson, part.name, part.questions, path))
    return sorted(authors.values(), key=lambda author: (words_of(author.name), author.name))


def _parts(upload: Upload, notes: list[str]) -> list[record.Student]:
    """The work that counts in a file. One from a shared computer holds several people's."""
    parts = [each for each in upload.record.students.values() if each.questions]
    kept = [each for each in parts if each.name] or parts
    if (uploader := upload.uploader) and len(kept) > 1:
        last = [each for each in kept if student_key(each.name) == student_key(upload.record.last_name)]
        kept = [each for each in kept if _is_part_of(each.name, uploader.name)] or last
    if not parts:
        notes.append(f"{upload.path} holds no answers.")
    elif others := [f"“{each.name}”" if each.name else "no name" for each in parts if each not in kept]:
        notes.append(f"{upload.path} holds answers under {listed(others)}, which are left out.")
    return kept


def _is_part_of(typed: str, name: str) -> bool:
    """Canvas runs the words of a `name` together."""
    words, letters = words_of(without_numbers(typed)), "".join(words_of(name))
    return bool(words) and all(word in letters for word in words)


def _are_one(authors: Sequence[Author]) -> bool:
    """Moodle numbers each assignment's uploaders afresh, so two numbers are two people only in one lesson."""
    lessons = [lesson for author in authors if author.uploader for lesson in author.lessons]
    return len(lessons) == len(set(lessons))


def without_roster(authors: Iterable[Author], notes: list[str]) -> list[Author]:
    """A person's uploads are joined where the platform and the typed name both agree."""
    groups = defaultdict(list)
    for author in authors:
        groups[student_key(author.name), *sorted(map(student_key, author.typed or [author.name]))].append(
            author
        )
    people = []
    for group in groups.values():
        people += [Author(group[0].name, _works(group), group[0].uploader)] if _are_one(group) else group
    counts = Counter(_likeness(each.name) for each in people)
    alike = defaultdict(list)
    for each in people:
        likeness = _likeness(each.name)
        if each.uploader and counts[likeness] > 1:
            each.name += f" {each.uploader.number}"
        alike[likeness].append(each)
    notes += [
        f"{listed([f'“{each.name}”' for each in group])} may be one student, but are kept apart."
        for words, group in alike.items()
        if words and len(group) > 1 and _are_one(group) and all(each.typed for each in group)
    ]
    return people


def on_roster(authors: Sequence[Author], people: Sequence[Person], notes: list[str]) -> list[Author]:
    """Everyone on the roster, in its order, and then those who could not be placed on it."""
    directory, labels = Directory(people), _labels(people)
    # A platform's numbers are seldom the university's, and one that is on the roster may be there by chance.
    numbered = [bool(directory.numbered(each.uploader.number)) for each in authors if each.uploader]
    has_numbers = 2 * sum(numbered) > len(numbered)
    claims: dict[int, list[tuple[Author, bool]]] = defaultdict(list)
    unplaced = []
    for author in authors:
        uploaded = directory.uploaded_by(author.uploader, has_numbers) if author.uploader else set()
        typed = {i for name in author.typed for i in directory.meant_by(name)}
        meant = (uploaded & typed) or uploaded or typed
        if len(meant) == 1:
            claims[min(meant)].append((author, bool(uploaded)))
            if typed and not meant & typed:
                notes.append(f"Check: {_described(author)} handed in work under another student's name.")
            continue
        unplaced.append(author)
        if meant:
            notes.append(
                f"Ambiguous: {_described(author)} may be {' or '.join(labels[i] for i in sorted(meant)[:10])}."
            )
        else:
            like = directory.resembling(author.name) if author.typed else set()
            perhaps = f" Is it {labels[min(like)]}?" if len(like) == 1 else ""
            notes.append(f"Unknown: {_described(author)} is not on the roster.{perhaps}")
    placed = [Author(label, person=person) for label, person in zip(labels, people, strict=True)]
    for i, claimed in claims.items():
        kept = [author for author, _ in claimed]
        if not _are_one(kept):
            named = [author for author, by_platform in claimed if by_platform or not author.uploader]
            kept = named if _are_one(named) else []
            rivals = [author for author, _ in claimed if author not in kept]
            notes += [
                f"Ambiguous: {_described(each)} fits {labels[i]}, as does another uploader." for each in rivals
            ]
            unplaced += rivals
        placed[i].works = _works(kept)
    if missing := [each.name for each in placed if not each.works]:
        notes.append(
            f"Missing: no file was matched to {counted(len(missing), 'student')}: {'; '.join(missing)}."
        )
    return placed + without_roster(unplaced, [])


def shared_work(authors: Iterable[Author]) -> Iterator[str]:
    """Notes on those who handed in one file, or copies of it that went on: a try is dated to the instant."""
    holders: dict[tuple[object, ...], dict[tuple[Author, str], str]] = defaultdict(dict)
    for author in authors:
        for work in author.works:
            holder = (
                author,
                dirname(work.path),
            )  # without a platform, only a folder can tell two uploaders apart
            for entry in work.entries.values():
                if first := entry.history.first or (entry.answer is not None and entry):
                    holders[work.name, first.fingerprint, first.time][holder] = f"{author.name} ({work.path})"
    for group in {tuple(each): list(each.values()) for each in holders.values() if len(each) > 1}.values():
        yield f"One file, or a copy of it, was handed in more than once, and each is scored: {listed(group)}."


def _works(authors: Iterable[Author]) -> list[Work]:
    return [work for author in authors for work in author.works]


def _described(author: Author) -> str:
    typed = f", typed as “{listed(author.typed)}”" if author.uploader and author.typed else ""
    return f"“{author.name}” ({author.works[0].path}{typed})"


def _labels(people: Sequence[Person]) -> list[str]:
    """Each person's name, with their number where another has that name too."""
    counts = Counter(_likeness(person.name) for person in people)
    return [
        f"{name} ({numbers[0]})" if numbers and counts[_likeness(name)] > 1 and numbers[0] not in name else name
        for name, numbers, *_ in people
    ]


def _likeness(name: str) -> tuple[str, ...]:
    return tuple(sorted(words_of(without_numbers(name))))
