"""The recipe of docs/installing.md, and a JupyterHub on this machine's loopback that follows it."""

import json
import os
import secrets
import shutil
import subprocess
import sys
import venv
from contextlib import contextmanager
from pathlib import Path

from tests.browser.jupyter import free_port, serving
from tests.project import ROOT

INSTALL = 'python -m pip install "git+URL_OF_YOUR_FORK"'
UPGRADE = f'python -m pip install --force-reinstall --no-deps "git+URL_OF_YOUR_FORK" && {INSTALL}'

# For etc/jupyter/jupyter_server_config.json in the students' environment.
SERVER_CONFIG = {
    "ServerApp": {"jpserver_extensions": {"frc_teach.course.lab": True}},
    "Lessons": {"update": True},
    "MappingKernelManager": {"cull_idle_timeout": 600},
}

SPAWNER_CONFIG = {
    "default_url": "/lab/tree/frc-lessons/00_start_here.ipynb",
    "environment": {"OPENBLAS_NUM_THREADS": "1"},
}


class Hub:
    """A fork of the working tree, and a new environment with the course, JupyterHub and its proxy."""

    def __init__(self, home: Path):
        self.home, self.fork = home, home / "fork"
        self.url, self.password = f"http://127.0.0.1:{free_port()}", secrets.token_hex(16)
        programs = [home / "venv/bin", home / "node_modules/.bin", os.environ["PATH"]]
        self.environment = os.environ | {"PATH": os.pathsep.join(map(str, programs))}
        self.environment.pop("PYTHONPATH", None)

    def install(self) -> None:
        left_out = [line.rstrip("/") for line in (ROOT / ".gitignore").read_text().splitlines()]
        shutil.copytree(ROOT, self.fork, ignore=shutil.ignore_patterns(".git", *left_out))
        self.commit()
        venv.create(self.home / "venv", with_pip=True)
        self.run("python -m pip install jupyterhub && npm install --prefix . configurable-http-proxy")
        self.run(INSTALL)
        (self.home / "venv/etc/jupyter/jupyter_server_config.json").write_text(json.dumps(SERVER_CONFIG))

    def publish(self, lesson: str, words: str) -> None:
        """Add `words` under the title of a lesson in the fork. The version stays as it was."""
        path = self.fork / "lessons" / lesson
        notebook = json.loads(path.read_bytes())
        notebook["cells"][0]["source"].append(f"\n\n{words}")
        path.write_text(json.dumps(notebook))
        subprocess.run([sys.executable, "-m", "frc_teach.course.stamp"], cwd=self.fork, check=True)
        self.commit()

    def commit(self) -> None:
        author = "-c user.name=lecturer -c user.email=lecturer@example.invalid -c commit.gpgsign=false"
        self.run(f"cd fork && git init -q && git add . && git {author} commit -qm lessons")

    def run(self, command: str) -> str:
        command = command.replace("URL_OF_YOUR_FORK", self.fork.as_uri())
        done = subprocess.run(
            command, shell=True, cwd=self.home, env=self.environment, capture_output=True, text=True
        )
        if done.returncode:
            raise RuntimeError(f"{command} failed:\n{done.stdout[-2000:]}{done.stderr[-2000:]}")
        return done.stdout

    @contextmanager
    def running(self):
        """Only the recipe's part suits a real class: here all students share a password and a Unix user."""
        config = {
            "JupyterHub": {
                "bind_url": self.url,
                "hub_bind_url": f"http://127.0.0.1:{free_port()}",
                "authenticator_class": "shared-password",
                "spawner_class": "simple",
            },
            "ConfigurableHTTPProxy": {"api_url": f"http://127.0.0.1:{free_port()}"},
            "SharedPasswordAuthenticator": {"user_password": self.password, "allow_all": True},
            "SimpleLocalProcessSpawner": {"home_dir_template": f"{self.home}/students/{{username}}"},
            "Spawner": SPAWNER_CONFIG | {"args": ["--allow-root"], "http_timeout": 120},
        }
        (self.home / "hub.json").write_text(json.dumps(config))
        command = ["jupyterhub", "--config=hub.json"]
        with serving(command, f"{self.url}/hub/api", self.home, self.environment):
            yield
