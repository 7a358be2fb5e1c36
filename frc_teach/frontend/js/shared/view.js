/** @import { Playback } from "./playback.js" */
/** @import { Scene, Request } from "./types" */
import { make, write } from "./dom.js";
import { grips } from "./grips.js";
import { sceneBar } from "./scenes.js";
import { sliderBar } from "./slider-bar.js";

const UNANSWERED =
  "Python has not answered. If no cell is running, choose Kernel ▸ Reconnect to Kernel, or reload the page.";

/**
 * One view of an explorer in a notebook: scenes, slider, read-out, and a board for the figure with the grips over it.
 * @param {Playback} playback
 * @param {Scene[]} scenes
 * @param {(request: Request) => void} ask
 */
export function playerView(playback, scenes, ask) {
  const parts = [sceneBar(playback, scenes, ask), sliderBar(playback, (text) => ask({ kind: "type", text }))];
  const readout = make("div", { class: "frc-sentence", role: "status" });
  const holder = make("div", { class: "frc-readout" }, readout);
  const growth = neverShrink(holder, readout);
  const figure = make("div", { class: "frc-figure", role: "img" });
  const board = make("div", { class: "frc-board" }, figure);
  const silence = make("p", { class: "frc-unanswered", role: "status" }, UNANSWERED);
  board.append(silence);
  const element = make("div", { class: "frc-player" }, ...parts.map((part) => part.element), holder, board);
  /** @type {ReturnType<typeof grips>[]} */
  const layers = [];

  let arranged = "";
  function arrange() {
    const { frameSet, frame } = playback;
    if (!frameSet || !frame) return;
    const titles = frame.backdrops.flatMap((number) =>
      (playback.backdrops.get(number)?.[1] ?? []).filter(([kind]) => kind === "title").map((words) => words[4]),
    );
    if (arranged === JSON.stringify([frameSet.panels, titles])) return;
    arranged = JSON.stringify([frameSet.panels, titles]);
    const [width, height] = frameSet.size;
    figure.setAttribute("aria-label", `Figures: ${titles.join("; ")}`);
    element.style.setProperty("--frc-width", String(width));
    board.style.aspectRatio = `${width} / ${height}`;
    // The slider speaks for itself, and a live read-out would talk over it.
    readout.setAttribute("aria-live", frameSet.track ? "off" : "polite");
    for (const layer of layers.splice(frameSet.panels.length)) layer.element.remove();
    frameSet.panels.forEach((box, i) => {
      layers[i] ??= grips(playback, i, ask);
      if (!layers[i].element.parentNode) board.append(layers[i].element);
      Object.assign(layers[i].element.style, {
        left: `${(100 * box.x) / width}%`,
        top: `${(100 * box.y) / height}%`,
        width: `${(100 * box.width) / width}%`,
        height: `${(100 * box.height) / height}%`,
      });
    });
  }

  const hasChanged = changeWatcher(playback);
  function update() {
    element.closest(".frc")?.querySelector(".frc-live")?.classList.toggle("frc-behind", playback.isAhead);
    silence.hidden = !playback.isUnanswered;
    showWaiting(playback, board);
    if (!hasChanged()) return;
    arrange();
    write(readout, playback.frame?.readout ?? "");
    for (const part of [...parts, ...layers]) part.update();
  }
  update();
  return { element, holder, board, figure, update, end: () => growth.disconnect() };
}

/**
 * A function that says whether there is anything new to draw since it was last asked.
 * @param {Playback} playback
 */
export function changeWatcher(playback) {
  /** @type {unknown[]} */
  let shown = [];
  return () => {
    const { frameSet, frame, position, isPlaying, scene, isSceneChanged } = playback;
    const before = shown;
    shown = [frameSet, frame, position, isPlaying, JSON.stringify(scene), isSceneChanged];
    return shown.some((part, i) => part !== before[i]);
  };
}

/**
 * Mark the figures while they are not those of the slider's position. The style waits a moment before it says so.
 * @param {Playback} playback
 * @param {HTMLElement} figures
 */
export function showWaiting(playback, figures) {
  figures.classList.toggle("frc-lacks-frame", playback.lacksFrame);
}

/**
 * Keep `holder` as tall as `content` has ever been at this width and size of type, or the figures would jump
 * at each new line.
 * @param {HTMLElement} holder
 * @param {HTMLElement} content
 */
export function neverShrink(holder, content) {
  let [setting, tallest] = ["", 0];
  const observer = new ResizeObserver(() => {
    const present = `${content.offsetWidth} ${getComputedStyle(content).fontSize}`;
    tallest = Math.max(present === setting ? tallest : 0, content.offsetHeight);
    setting = present;
    // In the next frame, since a change of size made here would be reported as a loop.
    requestAnimationFrame(() => holder.style.setProperty("min-height", `${tallest}px`));
  });
  observer.observe(content);
  return observer;
}
