/** @import { Playback } from "../shared/playback.js" */
/** @import { Model, Picture, FrameSet } from "../shared/types" */
import { FINENESS } from "../shared/dom.js";

/**
 * Reach the explorer's bqplot figure. docs/contributing.md lists the uses here of what bqplot and ipywidgets
 * do not make public.
 * @param {Model} model
 */
export async function reachFigure(model) {
  const manager = model.widget_manager;
  const figure = await manager.get_model(model.get("figure").replace("IPY_MODEL_", ""));
  let isPainting = false;
  return {
    /**
     * Change a mark as a message from the kernel would, so that nothing is sent back.
     * @type {(mark: number, state: object) => void}
     */
    setMark: (mark, state) => {
      isPainting = true;
      try {
        figure.get("marks")[mark].set_state(state);
      } finally {
        isPainting = false;
      }
    },

    /** On a reconnection, ipywidgets gives each mark the kernel's state, which is blank. @param {() => void} listener */
    onWiped(listener) {
      for (const mark of figure.get("marks")) mark.on("change:x", () => isPainting || listener());
    },

    /** @param {() => void} listener */
    onReconnected(listener) {
      /** @type {(kernel: unknown, status: string) => void} */
      const changed = (_, status) => {
        if (status !== "connected") return;
        // A widget sends no change until its last is acknowledged, and one that was lost never will be.
        for (const each of Object.values(manager._models ?? {})) {
          each.then((/** @type {object} */ widget) =>
            Object.assign(widget, { _pending_msgs: 0, _msgBuffer: null }),
          );
        }
        listener();
      };
      const signal = manager.kernel?.connectionStatusChanged;
      signal?.connect(changed);
      return () => signal?.disconnect(changed);
    },

    /** Draw the figure in `holder`. Resolves to a function that removes it. @param {HTMLElement} holder */
    async mount(holder) {
      const view = await manager.create_view(figure);
      holder.append(view.el);
      view.trigger("displayed");
      // By itself bqplot takes 300 ms to notice a new size, and longer if it is out of view.
      const resized = new ResizeObserver(() => {
        if (!view.rendered || !holder.clientWidth) return;
        view.visible = true;
        view.relayoutImpl();
      });
      resized.observe(holder);
      return () => {
        resized.disconnect();
        view.remove();
      };
    },
  };
}

/**
 * A function that draws the present frame with the marks, leaving alone those that would not change.
 * @param {Playback} playback
 * @param {[layer: string, pen: string][]} roles
 * @param {(mark: number, state: object) => void} setMark
 */
export function painter(playback, roles, setMark) {
  /** @type {Record<string, Picture[]>} */
  const painted = {};
  /** @type {string[]} */
  const contents = [];
  return () => {
    const { frameSet, frame } = playback;
    if (!frameSet) return;
    const still = frame?.backdrops.map((number) => /** @type {Picture} */ (playback.backdrops.get(number)));
    for (const [layer, pictures] of Object.entries({ still: still ?? [], moving: frame?.moving ?? [] })) {
      const before = painted[layer];
      if (before?.length === pictures.length && pictures.every((each, i) => each === before[i])) continue;
      painted[layer] = pictures;
      roles.forEach(([own, pen], mark) => {
        if (own !== layer) return;
        const state = markState(frameSet, pictures, pen);
        const content = JSON.stringify(state);
        if (content !== contents[mark]) setMark(mark, state);
        contents[mark] = content;
      });
    }
  };
}

const KINDS_OF_WORDS = ["start", "middle", "end", "title", "upright"];

/**
 * What one pen draws in all the panels, as shares of the figure's size.
 * @param {FrameSet} frameSet
 * @param {Picture[]} pictures
 * @param {string} pen
 */
function markState({ panels, size }, pictures, pen) {
  /** @type {(i: number, x: number) => number} */
  const across = (i, x) => (panels[i].x + x / FINENESS) / size[0];
  /** @type {(i: number, y: number) => number} */
  const up = (i, y) => 1 - (panels[i].y + y / FINENESS) / size[1];
  if (KINDS_OF_WORDS.includes(pen)) {
    const words = pictures.flatMap(([, all], i) =>
      all.filter(([kind]) => kind === pen).map(([, colour, x, y, text]) => ({ i, colour, x, y, text })),
    );
    return {
      x: words.map(({ i, x }) => across(i, x)),
      y: words.map(({ i, y }) => up(i, y)),
      text: words.map(({ text }) => text),
      colors: words.map(({ colour }) => colour),
    };
  }
  const paths = pictures.flatMap(([all], i) =>
    all
      .filter(([own]) => own === pen)
      .map(([, colour, fill, opacity, lines]) => ({ i, colour, fill, opacity, lines })),
  );
  // A null parts two lines. It must not come last, or bqplot logs an error for the curve's unseen name.
  /** @type {(axis: number, scale: typeof up) => (number | null)[][]} */
  const rows = (axis, scale) =>
    paths.map(({ i, lines }) =>
      lines
        .flatMap((line) => [null, ...line.filter((_, k) => k % 2 === axis).map((v) => scale(i, v))])
        .slice(1),
    );
  return {
    x: rows(0, across),
    y: rows(1, up),
    colors: paths.map(({ colour }) => colour),
    fill_colors: paths.map(({ fill }) => fill),
    fill_opacities: paths.map(({ opacity }) => opacity),
  };
}

/**
 * bqplot writes words as plain text. This lowers each index, which Python has put between two unseen marks.
 * @param {Element} holder
 */
export function setIndices(holder) {
  const watcher = new MutationObserver(() => {
    // All of them, since words may be written before their mark is in the page.
    for (const target of holder.querySelectorAll("text")) {
      if (!target.textContent?.includes("\u200b")) continue;
      const parts = target.textContent.split(/[\u200b\u200c]/).map((words, i) => {
        const part = document.createElementNS("http://www.w3.org/2000/svg", "tspan");
        if (i) part.setAttribute("dy", i % 2 ? "0.25em" : "-0.2em");
        if (i % 2) part.setAttribute("class", "frc-index");
        part.textContent = words;
        return part;
      });
      target.replaceChildren(...parts);
    }
  });
  watcher.observe(holder, { childList: true, subtree: true });
  return watcher;
}
