"""Ten students on a real JupyterHub, on loopback: python -m benchmarks.hub [STUDENTS]

Each opens a lesson, drags β and answers a question. Then the course is upgraded, each student's server is
restarted, and each must find the new lesson and their own answer. It needs git, npm and Chromium, on Linux.
"""

import sys
import tempfile
from pathlib import Path
from statistics import mean

import psutil
from playwright.sync_api import expect

from tests.browser.jupyter import LAPTOP, PATIENCE_MS, chromium

from .hub_recipe import UPGRADE, Hub
from .timing import report

LESSON, EXERCISES = "02_stages.ipynb", "02_stages_exercises.ipynb"
NEWS = "The lecturer has added this line."


class Student:
    def __init__(self, hub: Hub, browser, number: int):
        self.hub, self.name, self.answer = hub, f"student{number}", f"{100 + number}"
        self.page = browser.new_context(viewport=LAPTOP).new_page()
        self.page.set_default_timeout(PATIENCE_MS)
        self.tab = self.notebook = None

    def log_in(self) -> None:
        self.page.goto(self.hub.url)
        self.page.get_by_label("Username").fill(self.name)
        self.page.get_by_label("Password").fill(self.hub.password)
        self.page.get_by_label("Password").press("Enter")
        self.wait_until_alive("00_start_here.ipynb")

    def follow_link(self, name: str) -> None:
        """Go on to another page, and close this one."""
        leaving = self.tab
        self.open(name)
        leaving.locator(".lm-TabBar-tabCloseIcon").click()

    def open(self, name: str) -> None:
        self.notebook.locator(f'a[href*="{name}"]').first.click()
        self.wait_until_alive(name)

    def wait_until_alive(self, name: str) -> None:
        self.tab = self.page.locator("#jp-main-dock-panel .lm-TabBar-tab", has_text=name)
        self.notebook = self.page.locator(f"#{self.tab.get_attribute('data-id')}")
        self.notebook.locator(":is(.frc, .frc-sheet-header, .frc-card):visible").first.wait_for()
        expect(self.notebook.locator(".frc-opening")).to_be_hidden()

    def drag_beta(self) -> None:
        slider = self.notebook.locator('.frc .frc-track[role="slider"]').first
        slider.hover()
        before, box = slider.get_attribute("aria-valuenow"), slider.bounding_box()
        self.page.mouse.down()
        self.page.mouse.move(box["x"] + 0.9 * box["width"], box["y"] + box["height"] / 2, steps=20)
        self.page.mouse.up()
        expect(slider).not_to_have_attribute("aria-valuenow", before)

    def answer_box(self):
        return self.notebook.get_by_role("textbox", name="Answer").first

    def give_answer(self) -> None:
        self.answer_box().fill(self.answer)
        self.notebook.get_by_role("button", name="Check").first.click()
        expect(self.notebook.locator(".frc-verdict").first).not_to_be_empty()

    def restart_server(self) -> None:
        before = self.server()
        self.page.goto(f"{self.hub.url}/hub/home")
        self.page.wait_for_load_state("networkidle")
        self.page.locator("#stop").click()
        expect(self.page.locator("#stop")).to_be_hidden()
        before.wait(60)
        self.page.goto(f"{self.hub.url}/hub/spawn")
        self.wait_until_alive("00_start_here.ipynb")

    def server(self) -> psutil.Process:
        processes = (
            p for p in psutil.Process().children(recursive=True) if p.name().startswith("jupyterhub-sing")
        )
        return next(p for p in processes if p.environ()["JUPYTERHUB_USER"] == self.name)


def megabytes(processes: list[psutil.Process], kind: str) -> float:
    return sum(getattr(process.memory_full_info(), kind) for process in processes) / 1e6


def report_memory(students: list[Student]) -> None:
    """Resident memory counts a shared library once for each process; proportional memory shares it out."""
    servers = [student.server() for student in students]
    report("kernels for each student", mean(len(server.children()) for server in servers))
    for kind, name in (("pss", "proportional"), ("rss", "resident")):
        each = [megabytes([server, *server.children()], kind) for server in servers]
        report(f"a student, {name}, mean MB", mean(each))
        report(f"a student, {name}, most MB", max(each), at_most=1000)
    hub = servers[0].parent()
    report("the hub and its proxy, resident MB", megabytes([hub, *set(hub.children()) - set(servers)], "rss"))


def hold_class(hub: Hub, size: int) -> None:
    with hub.running(), chromium() as browser:
        students = [Student(hub, browser, number) for number in range(1, size + 1)]
        for student in students:
            student.log_in()
            student.follow_link(LESSON)
            student.drag_beta()
            student.open(EXERCISES)
            student.give_answer()
            print(f"{student.name} dragged β and answered {student.answer}", flush=True)
        report_memory(students)

        hub.publish(LESSON, NEWS)
        hub.run(UPGRADE)
        for student in students:
            student.restart_server()
            student.follow_link(LESSON)
            expect(student.notebook.locator("p", has_text=NEWS)).to_be_visible()
            student.open(EXERCISES)
            expect(student.answer_box()).to_have_value(student.answer)
            student.page.close()
            print(f"{student.name} has the new lesson, and found {student.answer} again", flush=True)


def main() -> None:
    expect.set_options(timeout=PATIENCE_MS)
    with tempfile.TemporaryDirectory() as folder:
        hub = Hub(Path(folder))
        hub.install()
        print(f"JupyterHub {hub.run('jupyterhub --version').strip()}", flush=True)
        hold_class(hub, int(sys.argv[1]) if sys.argv[1:] else 10)


if __name__ == "__main__":
    main()
