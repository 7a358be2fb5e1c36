"""The cell tags by which one notebook suits JupyterLab, the app, the website and paper.

The first three also mark a single sentence, as in <span class="needs-screen">Press Play.</span>
"""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from nbformat import NotebookNode

NEEDS_SCREEN = "needs-screen"  # the slider, Play and a scene's buttons, which paper lacks
NEEDS_CONTROLS = "needs-controls"  # dials, menus and answer boxes, which a website lacks unless it is live
NEEDS_SERVER = "needs-server"  # uploads and Best fit, which every website lacks
NEEDS_CODE = "needs-code"  # editing Python, which the app lacks too
ROUTES = "routes"  # in the first lesson: the website repeats it above its contents
SOLUTION = "solution"  # on the website only with --solutions


def tags_of(cell: "NotebookNode") -> set[str]:
    """In small letters, so that "Solution" keeps a secret too."""
    tags = cell.get("metadata", {}).get("tags", ())
    return {str(tag).lower() for tag in (tags if isinstance(tags, list | tuple) else [tags])}
