"""How small and how large a file may be."""

MIN_ROWS = 5
MAX_BYTES = 200_000_000


def check_size(name: str, size: int, how: str = "") -> None:
    """Refuse a file that is too large to be the record of one test."""
    if size > MAX_BYTES:
        raise ValueError(
            f"source = {name!r} is larger than the limit of {MAX_BYTES // 10**6} MB{how}. "
            "Export fewer rows or columns: a few thousand rows describe a test well."
        )
