"""A ValueError that keeps its parts, so that a control can show it with its own label and unit."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Given:
    """An input and its value, written as "span = 4000 mm". `name` may be a path, as "Section: bars[0].y"."""

    name: str
    value: float
    unit: str = ""

    @property
    def field(self) -> str:
        """The last word of the name."""
        return self.name.rpartition(" ")[2].rpartition(".")[2]

    def __str__(self) -> str:
        return f"{self.name} = {self.value:.10g} {self.unit}".rstrip()


@dataclass(frozen=True)
class Limit:
    """A limit on the first `Given`, in its unit. In "from 5 to 20 mm" only the second has a `unit`."""

    value: float
    unit: str | None = None
    figures: int = 10

    def __str__(self) -> str:
        rounded = float(f"{self.value:.{self.figures}g}")
        return f"{rounded:,.10g} {self.unit or ''}".rstrip()


class ForPython(str):
    """Words that help only someone who calls Python, such as an argument's name or a hint about units."""


class Refusal(ValueError):
    """Its message is its parts, joined with nothing between them.

    Refusal(Given("span", 3), " must be at least ", Limit(100, "mm"), ".", ForPython(" Is it in metres?"))
    """

    def __init__(self, *parts: str | Given | Limit) -> None:
        super().__init__(*parts)
        self.parts = parts

    def __str__(self) -> str:
        return "".join(map(str, self.parts)).rstrip()

    @property
    def given(self) -> Given | None:
        """The input that is refused."""
        return next((part for part in self.parts if isinstance(part, Given)), None)

    @property
    def plain(self) -> str:
        """The message without the words for Python."""
        return "".join(str(part) for part in self.parts if not isinstance(part, ForPython)).strip()
