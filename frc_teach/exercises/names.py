"""Students' names, where they are compared loosely or go into a file's name."""

import unicodedata
from collections.abc import Iterable

from .draw import student_key

# Letters that Unicode does not take apart, and the apostrophes that it counts as letters.
_PLAIN = str.maketrans(
    {"ı": "i", "ø": "o", "ł": "l", "đ": "d", "ð": "d", "æ": "ae", "œ": "oe", "ʼ": "", "ʻ": ""}
)
_MOST_IN_A_FILE_NAME = 40


def look_alike(name: str, others: Iterable[str]) -> list[str]:
    """Those of `others` that differ from `name` only in accents, punctuation, order or added words.

    They are other students as far as numbers and saved answers go, so they can only be offered.
    """
    words = plain_words(name)

    def is_alike(other: str) -> bool:
        theirs = plain_words(other)
        shorter, longer = sorted((set(theirs), set(words)), key=len)
        return bool(shorter) and (shorter <= longer or "".join(theirs) == "".join(words))

    return [other for other in others if student_key(other) != student_key(name) and is_alike(other)]


def file_safe(name: str) -> str:
    """The words of `name`, joined by hyphens."""
    return "-".join(_words(name))[:_MOST_IN_A_FILE_NAME]


def plain_words(name: str) -> list[str]:
    """The words of `name`, without accents, capitals or punctuation."""
    letters = unicodedata.normalize("NFKD", student_key(name)).translate(_PLAIN)
    return _words("".join(each for each in letters if not unicodedata.combining(each)))


def _words(name: str) -> list[str]:
    # Marks belong to a word: in Indian scripts they are its vowels.
    return "".join(each if unicodedata.category(each)[0] in "LMN" else " " for each in name).split()
