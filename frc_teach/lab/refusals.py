"""The readers' refusals say what to do in plain words, and add the arguments for those who call Python."""

from .._support.refusal import ForPython, Given, Limit, Refusal

GAUGE = "cmod= or deflection="


class SizeRefusal(Refusal):
    """The cure is to give a size of the prism, and not to choose a column."""


def ask(words: str, arguments: str, kind: type[Refusal] = Refusal) -> Refusal:
    return kind(words, ForPython(f" ({arguments})"), ".")


def parts_of(error: ValueError) -> tuple[str | Given | Limit, ...]:
    """For a longer refusal that holds `error`."""
    return error.parts if isinstance(error, Refusal) else (str(error),)
