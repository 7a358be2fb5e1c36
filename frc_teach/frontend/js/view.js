/** @import { Deck } from "./deck.js" */
/** @import { Scene, Wish } from "./types" */
import { make, write } from "./dom.js";
import { grips } from "./grips.js";
import { sceneBar } from "./scenes.js";
import { transport } from "./transport.js";

/**
 * One view of a deck: scenes, slider, read-out, and a board for the figure with the grips over it.
 * @param {Deck} deck
 * @param {Scene[]} scenes
 * @param {(wish: Wish) => void} ask
 */
export function playerView(deck, scenes, ask) {
  const parts = [sceneBar(deck, scenes, ask), transport(deck, (value) => ask({ kind: "type", value }))];
  const readout = make("div", { class: "frc-sentence", role: "status" });
  const holder = make("div", {}, readout);
  const growth = neverShrink(holder, readout);
  const figure = make("div", { class: "frc-figure", role: "img" });
  const board = make("div", { class: "frc-board" }, figure);
  const element = make("div", { class: "frc-player" }, ...parts.map((part) => part.element), holder, board);
  /** @type {ReturnType<typeof grips>[]} */
  const layers = [];

  let arranged = "";
  function arrange() {
    const { reel, frame } = deck;
    if (!reel || !frame) return;
    const titles = frame.backdrops.flatMap((number) =>
      (deck.backdrops.get(number)?.[1] ?? []).filter(([kind]) => kind === "title").map((words) => words[4]),
    );
    if (arranged === JSON.stringify([reel.panels, titles])) return;
    arranged = JSON.stringify([reel.panels, titles]);
    const [width, height] = reel.size;
    figure.setAttribute("aria-label", `Figures: ${titles.join("; ")}`);
    element.style.setProperty("--frc-width", String(width));
    board.style.aspectRatio = `${width} / ${height}`;
    // The slider speaks for itself, and a live read-out would talk over it.
    readout.setAttribute("aria-live", reel.track ? "off" : "polite");
    for (const layer of layers.splice(reel.panels.length)) layer.element.remove();
    reel.panels.forEach((box, i) => {
      layers[i] ??= grips(deck, i, ask);
      if (!layers[i].element.parentNode) board.append(layers[i].element);
      Object.assign(layers[i].element.style, {
        left: `${(100 * box.x) / width}%`,
        top: `${(100 * box.y) / height}%`,
        width: `${(100 * box.width) / width}%`,
        height: `${(100 * box.height) / height}%`,
      });
    });
  }

  /** @type {unknown[]} */
  let shown = [];
  function update() {
    element.closest(".frc")?.querySelector(".frc-live")?.classList.toggle("frc-behind", deck.isAhead);
    const showing = [deck.reel, deck.frame, deck.position, deck.isPlaying, JSON.stringify(deck.scene)];
    if (showing.every((part, i) => part === shown[i])) return;
    shown = showing;
    arrange();
    write(readout, deck.frame?.readout ?? "");
    for (const part of [...parts, ...layers]) part.update();
  }
  update();
  return { element, board, figure, update, end: () => growth.disconnect() };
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
