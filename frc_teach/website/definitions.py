"""What one formula of a notebook defines for the others: commands, and the numbers of equations."""

import re
from collections.abc import Iterable

_DEFINITION = re.compile(
    r"\\(?:(?P<kind>(?:re)?newcommand|providecommand|DeclareMathOperator)\*?\s*\{?\s*(?P<name>\\[A-Za-z]+)\s*\}?"
    r"\s*(?:\[(?P<count>\d)\])?\s*(?:\[(?P<default>[^\]]*)\])?"
    r"|def\s*(?P<plain>\\[A-Za-z]+)\s*(?P<places>(?:#\d)*))"
)
_TOKEN = re.compile(r"\\[A-Za-z]+|\\?.", re.S)
_OPTIONAL = re.compile(r"\s*\[([^\]]*)\]")
_ROW_END = re.compile(r"\$\$|\\\\|\\end\{(?:equation|align|gather|multline|eqnarray)\*?\}")
_MOST_EXPANSIONS = 1000
REFERENCE = re.compile(r"\\(eq)?ref\{([^}]*)\}")
TAG = re.compile(r"\\tag(\*?)\s*\{((?:[^{}]|\{[^{}]*\})*)\}")


class Definitions:
    """As in JupyterLab, a command holds from where it is defined, and only a \\tag numbers an equation."""

    def __init__(self, prose: Iterable[str] = ()) -> None:
        self._commands: dict[str, tuple[int, str | None, str]] = {}
        self._numbers = {
            label: tag[2]
            for source in prose
            for row in _ROW_END.split(_without_inner_rows(source))
            if (tag := TAG.search(row))
            for label in re.findall(r"\\label\{([^}]*)\}", row)
        }

    def expanded(self, latex: str) -> str:
        """`latex` without its definitions, and with every defined command and reference written out."""
        done: list[str] = []
        expansions = 0
        while token := _TOKEN.match(latex):
            if definition := _DEFINITION.match(latex):
                latex = self._learn(definition, latex[definition.end() :])
            elif token[0] in self._commands:
                if (expansions := expansions + 1) > _MOST_EXPANSIONS or len(latex) > 20_000:
                    raise ValueError(f"{token[0]} is defined by itself")
                latex = self._written_out(token[0], latex[token.end() :])
                done.append(" " if done and re.fullmatch(r"\\[A-Za-z]+", done[-1]) else "")
            else:
                done.append(token[0])
                latex = latex[token.end() :]
        return REFERENCE.sub(lambda found: rf"\text{{{self.number(found)}}}", "".join(done))

    def number(self, reference: re.Match[str]) -> str:
        """What a match of `REFERENCE` prints."""
        if reference[2] not in self._numbers:
            raise ValueError(rf"no equation has both \label{{{reference[2]}}} and a \tag")
        return f"({self._numbers[reference[2]]})" if reference[1] else self._numbers[reference[2]]

    def _learn(self, definition: re.Match[str], rest: str) -> str:
        meaning, rest = _argument(rest)
        if definition["kind"] == "DeclareMathOperator":
            meaning = rf"\operatorname{{{meaning}}}"
        count = int(definition["count"] or len(definition["places"] or "") // 2)
        self._commands[definition["name"] or definition["plain"]] = count, definition["default"], meaning
        return rest

    def _written_out(self, command: str, rest: str) -> str:
        count, default, meaning = self._commands[command]
        arguments = []
        if default is not None:
            given = _OPTIONAL.match(rest)
            arguments, rest = ([given[1]], rest[given.end() :]) if given else ([default], rest)
        while len(arguments) < count:
            argument, rest = _argument(rest)
            arguments.append(argument)
        places = {f"#{number}": argument for number, argument in enumerate(arguments, start=1)}
        # The spaces keep a command's name from running on into the letters after it.
        pieces = [places.get(piece, piece) for piece in re.split(r"(#\d)", meaning)]
        return "".join(f"{piece} " if re.search(r"\\[A-Za-z]+$", piece) else piece for piece in pieces) + rest


def _argument(latex: str) -> tuple[str, str]:
    """The group in braces or the one token that `latex` begins with, and what follows it."""
    latex, depth = latex.lstrip(), 0
    for token in _TOKEN.finditer(latex):
        depth += (token[0] == "{") - (token[0] == "}")
        if depth <= 0:
            return (latex[1 : token.start()] if token[0] == "}" else token[0]), latex[token.end() :]
    raise ValueError("a part is missing")


def _without_inner_rows(source: str) -> str:
    """A matrix or a list of cases may stand between a label and its tag."""
    return re.sub(r"\\begin\{(\w*matrix|cases|array|aligned|split)\}.*?\\end\{\1\}", "", source, flags=re.S)
