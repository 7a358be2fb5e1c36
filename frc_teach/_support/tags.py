"""HTML for the browser's Python, which has no template library. Text is escaped unless it is `Html`."""

from collections.abc import Iterable
from html import escape


class Html(str):
    """Text that is HTML already."""


def joined(parts: Iterable[str], separator: str = "") -> Html:
    """`parts` in a row, each escaped unless it is `Html`."""
    return Html(separator.join(part if isinstance(part, Html) else escape(part) for part in parts))


def tag(name: str, /, *content: str, **attributes: str) -> Html:
    """tag("p", "a < b", class_="note") is <p class="note">a &lt; b</p>. Write aria-label as aria_label."""
    written = "".join(
        f' {key.rstrip("_").replace("_", "-")}="{escape(value)}"' for key, value in attributes.items()
    )
    return Html(f"<{name}{written}>{joined(content)}</{name}>")
