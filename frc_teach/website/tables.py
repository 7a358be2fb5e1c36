"""Tables that scroll on a screen, and shrink to fit on paper."""

from collections import defaultdict

from bs4 import BeautifulSoup, Tag

_LETTER, _PADDING = {"td": 0.68, "th": 0.8}, 0.9  # in em, with room for a wide font. A heading is bold


def fit_tables(soup: BeautifulSoup) -> None:
    """Tell page.css the least width of each table, in em."""
    for table in soup.select("table"):
        table["style"] = f"--least-width:{_least_width(table):.0f};{table.get('style', '')}"


def _least_width(table: Tag) -> float:
    """Each column needs room for its longest word."""
    longest: dict[int, float] = defaultdict(float)
    for row in table.select("tr"):
        cells = row.find_all(["th", "td"], recursive=False)
        # Counted from the right, since a heading that spans rows leaves later rows short on the left.
        for column, cell in enumerate(reversed(cells)):
            letters = max(map(len, cell.get_text().split(" ")))
            longest[column] = max(longest[column], _LETTER[cell.name] * letters)
    return max(1, sum(width + _PADDING for width in longest.values()))
