"""A dial on a T against one on a rectangle: from the message to the first frame, in Python."""

from itertools import count

import frc_teach as ft
from tests.explorers.driving import opened

from .timing import median_seconds, report


def main() -> None:
    rectangle = ft.examples.hybrid
    tee = ft.Section.tee(1000, rectangle.h, rectangle.b, 100, rectangle.concrete, rectangle.bars)
    fresh = count()

    def turning(section: ft.Section):
        explorer = opened("Section", section)
        explorer.press("Concrete")
        return lambda: explorer.session.handle(
            {"kind": "set", "name": "mu", "value": str(0.3 + next(fresh) / 1000)}
        )

    plain, flanged = median_seconds(turning(rectangle), turning(tee), rounds=101)
    print(f"rectangle {plain * 1e3:.1f} ms, T {flanged * 1e3:.1f} ms")
    report("A dial on a T over one on a rectangle", flanged / plain, at_most=1.3)


if __name__ == "__main__":
    main()
