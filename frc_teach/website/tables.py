"""Tables that scroll on a screen, and shrink to fit on paper."""

from collections import defaultdict

from bs4 import BeautifulSoup, Tag

_LETTER, _PADDING = 0.66, 0.7  # in em. A bold figure is about the widest that a table holds


def fit_tables(soup: BeautifulSoup) -> None:
    """Tell page.css the least width of each table, in em."""
    for table in soup.select("table"):
        table["style"] = f"--least-width:{_least_width(table):.0f};{table.get('style', '')}"


def _least_width(table: Tag) -> float:
    """Each column needs room for its longest word."""
    longest: dict[int, int] = defaultdict(int)
    for row in table.select("tr"):
        cells = row.find_all(["th", "td"], recursive=False)
        # Counted from the right, since a heading that spans rows leaves later rows short on the left.
        for column, cell in enumerate(reversed(cells)):
            longest[column] = max([longest[column], *map(len, cell.get_text().split(" "))])
    return max(1, sum(_LETTER * letters + _PADDING for letters in longest.values()))
