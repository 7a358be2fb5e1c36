"""Finding the person on a roster whom a typed name means."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from ..exercises.names import plain_words
from .uploads import Uploader

_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "ø": "oe", "å": "aa"})
# A number may begin with a few letters, as s123456 does.
_NUMBER_OR_ADDRESS = re.compile(r"\S+@\S+|(?:\b[A-Za-z]{1,3})?\d{3}[\w/.-]*")
_SHORTEST_NUMBER = 3  # characters: the 2 of "Ada 2" is no student number


class Person(NamedTuple):
    """One row of a roster. `numbers` are all that identifies them besides a name, such as an email address."""

    name: str
    numbers: tuple[str, ...]
    aliases: tuple[str, ...]
    cells: tuple[str, ...]  # under the roster's `headings`


@lru_cache(maxsize=1024)  # each name is asked for several times in a row
def words_of(text: str) -> list[str]:
    """Its words, without accents or capitals. O'Neil is one."""
    return plain_words(re.sub("['’‘`´]", "", text))


def is_identifier(cell: str) -> bool:
    """Whether it may be a student number, a login or an email address."""
    return bool(re.search(r"[\d@]", cell))


def is_words(cell: str) -> bool:
    return not is_identifier(cell) and any(map(str.isalpha, cell))


def without_numbers(typed: str) -> str:
    """A name without any student number or email address that is typed with it."""
    return _NUMBER_OR_ADDRESS.sub(" ", typed)


def _spellings(name: str) -> list[list[str]]:
    """Müller is also written Mueller."""
    spelt_out = unicodedata.normalize("NFC", name).lower().translate(_UMLAUTS)
    return [words for words in (words_of(name), words_of(spelt_out)) if words]


def _in_any_order(name: str) -> set[str]:
    return {" ".join(sorted(words)) for words in _spellings(name)}


def _run_together(name: str) -> set[str]:
    """From each word round to the one before it, so that Xiao Ming Wang meets Wang Xiaoming."""
    return {"".join(words[i:] + words[:i]) for words in _spellings(name) for i in range(len(words))}


def _as_number(text: str) -> set[str]:
    """A student number as it is written, and its digits alone, since a spreadsheet drops leading zeros."""
    text = unicodedata.normalize("NFKC", text).casefold().strip("()[]#,;:. ").removesuffix(".0")
    if "@" in text or not re.search(r"\d", text):
        return {text} if "@" in text else set()
    forms = {re.sub(r"[\W_]", "", text), re.sub(r"\D", "", text)}
    return {form.lstrip("0") for form in forms if len(form) >= _SHORTEST_NUMBER}


class Directory:
    """A roster's people, by their names and numbers. Each is known by their position in it."""

    def __init__(self, people: Sequence[Person]) -> None:
        self._by_words: dict[str, set[int]] = defaultdict(set)
        self._by_letters: dict[str, set[int]] = defaultdict(set)
        self._by_number: dict[str, set[int]] = defaultdict(set)
        self._by_word: dict[str, set[int]] = defaultdict(set)
        for i, person in enumerate(people):
            for name in {person.name, *person.aliases} - {each for each in person.numbers if each.isdigit()}:
                for index, keys in (
                    (self._by_words, _in_any_order(name)),
                    (self._by_letters, _run_together(name)),
                ):
                    for key in keys:
                        index[key].add(i)
            for word in words_of(person.name):
                self._by_word[word].add(i)
            for key in {key for number in person.numbers for key in _as_number(number)}:
                self._by_number[key].add(i)
        # What several people share, such as a year, identifies none of them.
        self._by_number = {key: holders for key, holders in self._by_number.items() if len(holders) == 1}

    def meant_by(self, typed: str) -> set[int]:
        """All whom `typed` may mean. A number decides between namesakes, but never overrules another's name."""
        named = self._named(typed) or self._named(without_numbers(typed))
        parts = [*re.split(r"[\s,;]+", typed), *re.findall(r"\d[\d ]*", typed)]
        numbered = {i for part in parts for i in self.numbered(part)}
        if numbered and not named:
            if agreeing := numbered & _found(self._by_word, set(words_of(typed))):
                return agreeing
            named = self.resembling(without_numbers(typed))  # part of a name may show a mistyped number
        return (named & numbered) or (named | numbered)

    def uploaded_by(self, uploader: Uploader, has_numbers: bool) -> set[int]:
        """All who may be `uploader`. If the roster `has_numbers` of the platform, they part namesakes."""
        named = self._named(f"{uploader.name} {uploader.number}") or self._named(uploader.name)
        numbered = self.numbered(uploader.number) if has_numbers else set()
        return (named & numbered) or named or numbered

    def numbered(self, number: str) -> set[int]:
        return _found(self._by_number, _as_number(number))

    def resembling(self, typed: str) -> set[int]:
        """Those whose names hold every word of `typed` that anyone's name holds."""
        holders = [self._by_word[word] for word in words_of(typed) if word in self._by_word]
        return set.intersection(*holders) if holders else set()

    def _named(self, name: str) -> set[int]:
        return _found(self._by_words, _in_any_order(name)) or _found(self._by_letters, _run_together(name))


def _found(index: dict[str, set[int]], keys: set[str]) -> set[int]:
    return {i for key in keys for i in index.get(key, ())}
