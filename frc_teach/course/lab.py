"""The Jupyter server extension that makes lessons open alive. Installing the package does not enable it."""

import atexit
import json
import shutil
import tempfile
from pathlib import Path

from jupyter_server.base.handlers import APIHandler
from jupyter_server.serverapp import ServerApp
from jupyter_server.utils import url_path_join
from tornado.web import authenticated
from traitlets import Bool, Unicode
from traitlets.config import Configurable

from . import pulse
from .autorun import opening_plan, shipped_lesson
from .files import DEFAULT_FOLDER, copy_missing, update_lessons
from .reconnecting import drop_replaced_connections
from .tags import NEEDS_CODE

_BROWSER_EXTENSIONS = Path(__file__).with_name("labextensions")


class Lessons(Configurable):
    """What an administrator can set."""

    folder = Unicode(DEFAULT_FOLDER, config=True, help="The lessons' folder, from the server's root.")
    autorun = Bool(True, config=True, help="Run a lesson when it is opened.")
    update = Bool(False, config=True, help="Do as `frc-teach update` does whenever the server starts.")


class PlanHandler(APIHandler):
    """Tells the browser what to do with a notebook: null, unless it is a lesson."""

    def initialize(self, root: Path, folder: Path, autorun: bool) -> None:
        self.root, self.folder, self.autorun = root, folder, autorun

    @authenticated
    def get(self) -> None:
        path = self.root / self.get_argument("path", strip=False)
        lesson = shipped_lesson(path, self.folder)
        plan = opening_plan(path, lesson, self._kernel_command(), self.autorun) if lesson else None
        self.set_header("Cache-Control", "no-store")
        self.finish(json.dumps(plan))

    def _kernel_command(self) -> list[str]:
        name, kernels = self.get_argument("kernel", ""), self.kernel_spec_manager
        return list(kernels.get_kernel_spec(name).argv) if name in kernels.find_kernel_specs() else []


def _load_jupyter_server_extension(server: ServerApp) -> None:
    lessons, root = Lessons(parent=server), Path(server.root_dir)
    folder = root / Path(lessons.folder).expanduser()
    try:
        (update_lessons if lessons.update else copy_missing)(folder)
    except (ValueError, OSError) as error:
        server.log.warning("The lessons could not be copied: %s", error)
    route = url_path_join(server.base_url, "frc-teach/plan")
    settings = {"root": root, "folder": folder, "autorun": lessons.autorun}
    pulse_route = url_path_join(server.base_url, pulse.ROUTE)
    server.web_app.add_handlers(".*$", [(route, PlanHandler, settings), (pulse_route, pulse.PulseHandler)])
    drop_replaced_connections(server.web_app.settings)
    # Where Voila is installed, as on Binder, this server shows the lessons as an app too.
    server.config.VoilaExporter.TagRemovePreprocessor.update(enabled=True, remove_cell_tags={NEEDS_CODE})

    # Extensions load in alphabetical order, so these two have not read their settings yet.
    apps = server.extension_manager.extension_apps
    for app in [*apps.get("jupyterlab", []), *apps.get("notebook", [])]:
        app.extra_labextensions_path = [*app.extra_labextensions_path, str(_BROWSER_EXTENSIONS)]
    if "workspaces_dir" not in server.config.LabApp:
        for app in apps.get("jupyterlab", []):
            app.workspaces_dir = _own_workspaces()


def _own_workspaces() -> str:
    """A layout that lasts as long as this server, so that the user's own is neither read nor changed."""
    folder = tempfile.mkdtemp(prefix="frc-teach-")
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    return folder


def _jupyter_server_extension_points() -> list[dict[str, str]]:
    return [{"module": __name__}]
