// The player in a notebook. widgets/player.py is the other end.
/** @import { Model, Viewport } from "../shared/types" */

import { FrameFetcher } from "../shared/frame-fetcher.js";
import { Playback } from "../shared/playback.js";
import { presenter } from "../shared/presenting.js";
import { saveMenu } from "../shared/save-menu.js";
import { SessionLink } from "../shared/session-link.js";
import { playerView } from "../shared/view.js";
import { adaptDial, ControlWatch } from "./control-watch.js";
import { painter, reachFigure, setIndices } from "./marks.js";
import { measureViewport } from "./viewport.js";

/** What all the views of one explorer share. @param {Model} model */
async function connect(model) {
  /** The frames that have arrived go on playing after the kernel has gone. @param {object} message */
  function post(message) {
    try {
      model.send(message);
    } catch (error) {
      console.debug("frc_teach: the kernel cannot be reached.", error);
    }
  }
  const playback = new Playback();
  const [link, fetcher] = [new SessionLink(playback, post), new FrameFetcher(playback, post)];
  const figure = await reachFigure(model);
  const ending = new AbortController();
  const newPainter = () => painter(playback, model.get("roles"), figure.setMark);
  let [paint, repainting] = [newPainter(), 0];
  const watch = new ControlWatch(link);
  playback.addEventListener("change", () => paint());
  figure.onWiped(() => {
    clearTimeout(repainting);
    repainting = setTimeout(() => {
      paint = newPainter();
      paint();
    });
  });
  const stopListening = figure.onReconnected(() => {
    reported = "";
    link.resume();
    fetcher.askAgain();
  });

  function updated() {
    if (!model.get("update")) return;
    const [update, before] = [JSON.parse(model.get("update")), playback.frameSet?.number];
    watch.clear();
    link.hear(update);
    fetcher.follow(update, before);
  }
  model.on("change:update", updated);
  model.on("msg:custom", (text) => {
    const reply = JSON.parse(text);
    if ("text" in reply) playback.dispatchEvent(new CustomEvent("file", { detail: reply }));
    else fetcher.receive(reply);
  });
  updated();
  fetcher.pauseUnderDials(".noUi-target", ending.signal);

  let reported = "";
  return {
    playback,
    link,
    fetcher,
    watch,
    figure,
    post,
    /** @param {Viewport} viewport */
    report(viewport) {
      if (reported !== JSON.stringify(viewport)) post({ kind: "viewport", ...viewport });
      reported = JSON.stringify(viewport);
    },
    end() {
      watch.clear();
      stopListening();
      link.end();
      ending.abort();
      fetcher.stop();
      playback.pause();
    },
  };
}

/**
 * @param {Awaited<ReturnType<typeof connect>>} shared
 * @param {Model} model
 * @param {HTMLElement} el
 */
function addView({ playback, link, fetcher, figure, post, report, watch }, model, el) {
  const view = playerView(playback, model.get("scenes"), (request) => link.ask(request));
  const ending = new AbortController();
  const options = { signal: ending.signal };
  el.append(view.element);
  playback.addEventListener("change", view.update, options);
  const menu = saveMenu(post);
  playback.addEventListener(
    "file",
    (event) => menu.receive(/** @type {CustomEvent} */ (event).detail),
    options,
  );
  const presenting = presenter(playback, view.board, (viewport) =>
    viewport ? report(viewport) : measure(true),
  );
  presenting.element.prepend(menu.element);
  view.holder.prepend(presenting.element);

  /** @type {ReturnType<typeof figure.mount> | undefined} */
  let mounted;
  let [measured, width, timer] = ["", 0, 0];
  // Two views share one picture, which is laid out for the one that was last resized or pointed at.
  /** @param {boolean} always */
  function measure(always) {
    const root = /** @type {HTMLElement | null} */ (el.closest(".frc"));
    if (!root || !view.element.clientWidth || presenting.isOn()) return;
    // A new layout needs new frames, which a slider in motion should not have to wait for.
    if (mounted && (playback.isHeld || playback.isPlaying) && view.element.clientWidth === width) return soon();
    width = view.element.clientWidth;
    resized.observe(root);
    mounted ??= figure.mount(view.figure); // not before now, since bqplot cannot draw at no size
    const viewport = measureViewport(root, view.element, view.board);
    if (always || measured !== JSON.stringify(viewport)) report(viewport);
    measured = JSON.stringify(viewport);
  }
  const soon = () => {
    clearTimeout(timer);
    timer = setTimeout(measure, measured ? 60 : 0, false);
  };
  const resized = new ResizeObserver(soon);
  resized.observe(view.element);
  window.addEventListener("resize", soon, options);
  view.element.addEventListener("pointerenter", () => measure(true), options);

  /** @param {Event} event */
  const touched = (event) => {
    const { target } = event;
    if (!(target instanceof HTMLElement) || !target.closest(".frc")?.contains(el)) return;
    if (event.type === "focusin" || event.type === "keydown") return adaptDial(event, target);
    if (!target.closest(".frc-transport")) watch.notice(event);
  };
  for (const type of ["focusin", "keydown", "pointerdown", "click", "change"]) {
    window.addEventListener(type, touched, { ...options, capture: true });
  }

  const seen = new IntersectionObserver((entries) => {
    entries[entries.length - 1].isIntersecting ? fetcher.watchers.add(el) : fetcher.watchers.delete(el);
    fetcher.fetch();
  });
  seen.observe(view.element);
  const indices = setIndices(view.figure);

  return () => {
    presenting.end();
    ending.abort();
    view.end();
    clearTimeout(timer);
    for (const observer of [resized, seen, indices]) observer.disconnect();
    fetcher.watchers.delete(el);
    if (!fetcher.watchers.size) playback.pause();
    mounted?.then((remove) => remove());
  };
}

export default () => {
  /** @type {ReturnType<typeof connect>} */
  let shared;
  return {
    /** @param {{model: Model}} context */
    initialize({ model }) {
      shared = connect(model);
      return () => shared.then(({ end }) => end());
    },
    /** @param {{model: Model, el: HTMLElement}} context */
    render: async ({ model, el }) => addView(await shared, model, el),
  };
};
