"""How soon the page settles in a real JupyterLab, against `interact`.

To measure only some explorers: python -m benchmarks.explorers Section Crack
"""

import statistics
import sys
import tempfile

from tests.browser.jupyter import Lab, Notebook, chromium, jupyter_lab

from .timing import report

STEPPING_BETA = ("Overview", "Section", "Beam", "Crack")
MU = '.frc-dial:has-text("Residual stress") .noUi-handle'
RIVAL = ".widget-slider .noUi-handle"

INTERACT = """
import matplotlib.pyplot as plt
from ipywidgets import interact
import frc_teach as ft

section = ft.examples.hybrid
curve = ft.moment_curvature(section)

@interact(beta=(10, 130))
def draw(beta=20):
    state = section.at(beta)
    _, (outline, strain, stress, response) = plt.subplots(1, 4, figsize=(9.4, 3.2))
    outline.fill([0, 250, 250, 0], [0, 0, 500, 500])
    strain.plot([beta, -state.lambda_top], [0, 500])
    for part in state.forces:
        stress.fill_betweenx([part.y_bottom, part.y_top], [part.stress_bottom, part.stress_top])
    response.plot(curve.curvature, curve.moment, state.curvature, state.moment, "o")
    plt.show()
"""

# Starts a watch. `window.watch` resolves, once all is quiet, to the times from the last key or move of the
# pointer to the screen frame of the page's last change, and to the kernel's last message.
_WATCH = """handle => {
  const kernel = window.jupyterapp.shell.currentWidget.sessionContext.session.kernel;
  let [acted, changed, heard] = [null, null, 0];
  const act = () => { acted = performance.now(); };
  const hear = () => { heard = performance.now(); };
  // The timer fires after the frame has been painted.
  const note = () => requestAnimationFrame(() => setTimeout(() => { changed = performance.now(); }));
  const watcher = new MutationObserver(note);
  const everything = {subtree: true, childList: true, attributes: true, characterData: true};
  const output = handle.closest('.jp-OutputArea');
  const pictures = output.querySelectorAll('.bqplot, .frc-sentence');
  for (const part of pictures.length ? pictures : [output]) watcher.observe(part, everything);
  for (const kind of ['keydown', 'pointermove']) window.addEventListener(kind, act, true);
  kernel.iopubMessage.connect(hear);
  window.watch = new Promise((done, fail) => {
    setTimeout(() => fail(new Error('The picture did not change.')), 20000);
    const timer = setInterval(() => {
      const isQuiet = performance.now() - Math.max(acted, changed, heard) > 500 && kernel.status === 'idle';
      if (acted === null || changed === null || !isQuiet) return;
      clearInterval(timer);
      watcher.disconnect();
      kernel.iopubMessage.disconnect(hear);
      for (const kind of ['keydown', 'pointermove']) window.removeEventListener(kind, act, true);
      done([changed - acted, heard - acted]);
    }, 50);
  });
}"""
_FIRST_PICTURE = """() => new Promise(done => {
  const start = performance.now();
  window.jupyterapp.commands.execute('notebook:run-all-cells');
  const words = () => [...document.querySelectorAll('.frc .bqplot text')].map(text => text.textContent);
  const isDrawn = () => words().includes('steel 197');
  const check = () => isDrawn() ? done(performance.now() - start) : setTimeout(check, 10);
  check();
})"""


def medians(samples: list[list[float]]) -> list[float]:
    return [statistics.median(column) for column in zip(*samples, strict=True)]


def after_a_key(notebook: Notebook, selector: str, presses: int) -> list[float]:
    """The median ms until the picture has settled, and until the kernel has nothing more to send."""
    handle, samples = notebook.page.locator(f"{selector}:visible").first, []
    for _ in range(presses):
        handle.evaluate(_WATCH)
        handle.press("ArrowRight")
        samples.append(notebook.page.evaluate("window.watch"))
    return medians(samples)


def during_a_drag(notebook: Notebook, selector: str, sweeps: int = 15) -> float:
    """The median ms by which the picture lags a hand that sweeps a dial and stops, without letting go."""
    handle, mouse, samples = notebook.page.locator(selector).first, notebook.page.mouse, []
    box = handle.bounding_box()
    handle.hover()
    mouse.down()
    for sweep in range(sweeps):
        handle.evaluate(_WATCH)
        for pixels in range(1, 21) if sweep % 2 == 0 else range(19, -1, -1):
            mouse.move(box["x"] + box["width"] / 2 + pixels, box["y"] + box["height"] / 2)
        samples.append(notebook.page.evaluate("window.watch"))
    mouse.up()
    return medians(samples)[0]


def cell(explorer: str) -> list[str]:
    return [f"import frc_teach as ft\nft.{explorer}"]


def first_picture(lab: Lab) -> float:
    with lab.open(cell("SectionExplorer(beta=20)"), run=False) as notebook:
        notebook.settle(1500)
        return notebook.page.evaluate(_FIRST_PICTURE)


def steps_and_changes(lab: Lab, name: str, rival: float, dragged_rival: float) -> None:
    with lab.open(cell(f"{name}Explorer()")) as notebook:
        explorer = notebook.explorer()
        step = after_a_key(notebook, ".frc-track", 21)[0]
        notebook.click(explorer.get_by_role("button", name="Concrete", exact=True))
        change, ready = after_a_key(notebook, MU, 9)
        lag = during_a_drag(notebook, MU)
    print(f"{name}: a β step {step:.0f} ms, a change of μ {change:.0f} ms, or {lag:.0f} ms in a drag")
    report("  interact over a β step", rival / step, at_least=10)
    report("  interact over a change of μ", rival / change, at_least=3)
    report("  interact in a drag over that in a drag", dragged_rival / lag, at_least=3)
    report("  a single step of interact over that in a drag", rival / lag)
    report("  seconds until the whole slider is ready again", ready / 1000, at_most=2)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, chromium() as browser, jupyter_lab(folder, browser) as lab:
        with lab.open([INTERACT]) as notebook:
            rival, dragged_rival = after_a_key(notebook, RIVAL, 15)[0], during_a_drag(notebook, RIVAL)
        print(f"interact with four matplotlib panels: {rival:.0f} ms, or {dragged_rival:.0f} ms in a drag")
        for name in sys.argv[1:] or STEPPING_BETA:
            steps_and_changes(lab, name, rival, dragged_rival)
        # The first round compiles the package, and loads the browser's scripts.
        first = statistics.median([first_picture(lab) for _ in range(6)][1:])
        print(f"The first picture in a new kernel: {first:.0f} ms")


if __name__ == "__main__":
    main()
