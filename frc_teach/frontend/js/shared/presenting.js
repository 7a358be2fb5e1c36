// Present: an explorer has the screen to itself, and one of its figures can be enlarged. See presenting.css.
/** @import { Playback } from "./playback.js" */
/** @import { Viewport } from "./types" */
import { button, make, OWN_KEYS } from "./dom.js";

/** The screen at which type has its usual size, and how much larger an enlarged figure's type is. */
const USUAL_SCREEN = { width: 1060, height: 600 };
const [ENLARGED_ZOOM, PHONE_PX, SPARE_PX] = [1.25, 600, 16];

/**
 * @param {Playback} playback
 * @param {HTMLElement} figures
 * @param {(viewport: Viewport | null) => void} report the space for the figures, or null when it is over
 */
export function presenter(playback, figures, report) {
  /** The explorer, while it is presented. @type {HTMLElement | null} */
  let root = null;
  /** @type {number | null} */
  let enlarged = null;
  let [ending, reported] = [new AbortController(), ""];
  const toggle = button({ title: "Fill the screen, or go back" }, () => (root ? end() : start()), "Present");
  const all = button({ hidden: "" }, () => enlarge(null), "All figures");
  // A new layout needs new frames, which a slider in motion should not have to wait for.
  const soon = () =>
    setTimeout(() => (root && (playback.isHeld || playback.isPlaying) ? soon() : measure()), 30);
  const resized = new ResizeObserver(soon);

  function start() {
    const own = /** @type {HTMLElement} */ (figures.closest(".frc"));
    [root, ending] = [own, new AbortController()];
    const options = { signal: ending.signal, capture: true };
    // Or the page behind would close up, and JupyterLab might put the cell away.
    own.parentElement?.style.setProperty("min-height", `${own.parentElement.offsetHeight}px`);
    own.classList.add("frc-presented");
    document.documentElement.classList.add("frc-presenting");
    for (const [name, value] of Object.entries({ tabindex: "-1", ...OWN_KEYS })) own.setAttribute(name, value);
    toggle.textContent = "Close";
    // An iPhone has no full screen, and a frame may forbid it. A popover still gets out of a notebook's pane.
    (own.requestFullscreen?.() ?? Promise.reject()).catch(() => {
      if (root !== own || !own.showPopover) return;
      own.popover = "manual";
      own.showPopover();
    });
    document.addEventListener("fullscreenchange", () => document.fullscreenElement || end(), options);
    window.addEventListener("keydown", ({ key }) => key === "Escape" && end(), options);
    window.addEventListener("beforeprint", end, options);
    for (const part of [own, ...own.children]) resized.observe(part);
    enlarge(null);
  }

  function end() {
    if (!root) return;
    const own = root;
    [root, reported] = [null, ""];
    ending.abort();
    resized.disconnect();
    if (document.fullscreenElement === own) document.exitFullscreen();
    for (const name of ["popover", "tabindex", ...Object.keys(OWN_KEYS)]) own.removeAttribute(name);
    own.classList.remove("frc-presented", "frc-enlarged");
    document.documentElement.classList.remove("frc-presenting");
    own.style.removeProperty("--frc-zoom");
    own.parentElement?.style.removeProperty("min-height");
    [toggle.textContent, all.hidden] = ["Present", true];
    report(null);
    toggle.focus();
  }

  /** @param {number | null} group */
  function enlarge(group) {
    [enlarged, all.hidden] = [group, group === null];
    root?.classList.toggle("frc-enlarged", group !== null);
    root?.scrollTo(0, 0);
    measure();
    // So that a presenter's remote control, which sends Page Up and Page Down, steps through the stages.
    const slider = root?.querySelector(".frc-transport:not([hidden]) .frc-track");
    (slider instanceof HTMLElement ? slider : toggle).focus({ preventScroll: true });
  }

  function measure() {
    if (!root) return;
    const zoom = Math.max(1, Math.min(innerWidth / USUAL_SCREEN.width, innerHeight / USUAL_SCREEN.height));
    root.style.setProperty("--frc-zoom", String(zoom));
    const parent = /** @type {HTMLElement} */ (figures.parentElement);
    const isBeside = getComputedStyle(figures).position === "fixed";
    const { top, height: own } = figures.getBoundingClientRect();
    const bottom = Math.max(...[...root.children].map((part) => part.getBoundingClientRect().bottom));
    // A refusal does not count, or the dials would move under the hand that caused it.
    const others = bottom + root.scrollTop - own - (root.querySelector(".frc-notice")?.clientHeight ?? 0);
    const width = isBeside ? parent.getBoundingClientRect().left - 2 * SPARE_PX : parent.clientWidth;
    let height = innerHeight - SPARE_PX - (isBeside ? top : others);
    if (enlarged !== null && !isBeside) height = Math.min(Math.max(height, innerHeight / 2), 1.2 * width);
    const scale = enlarged === null || width < PHONE_PX ? zoom : ENLARGED_ZOOM * zoom;
    for (const [name, value] of Object.entries({ width, height, scale })) {
      root.style.setProperty(`--frc-free-${name}`, `${value}px`);
    }
    /** @type {Viewport} */
    const viewport = {
      width: Math.floor(width / scale),
      height: Math.floor(height / scale),
      isPresented: enlarged !== null || width >= PHONE_PX,
      enlarged,
    };
    if (reported !== JSON.stringify(viewport)) report(viewport);
    reported = JSON.stringify(viewport);
  }

  figures.addEventListener("frc-enlarge", (event) => enlarge(/** @type {CustomEvent} */ (event).detail));
  return { element: make("div", { class: "frc-actions" }, all, toggle), isOn: () => root !== null, end };
}
