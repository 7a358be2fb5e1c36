// The player in a notebook. player/widget.py is the other end.
/** @import { Model } from "./types" */
import { Deck } from "./deck.js";
import { Fetcher } from "./fetching.js";
import { Link, post } from "./link.js";
import { painter, reachFigure, setIndices } from "./marks.js";
import { measureRoom } from "./room.js";
import { playerView } from "./view.js";

/** What all the views of one explorer share. @param {Model} model */
async function connect(model) {
  const deck = new Deck();
  const [link, fetcher] = [new Link(deck, model), new Fetcher(deck, model)];
  const figure = await reachFigure(model);
  const ending = new AbortController();
  const options = { signal: ending.signal, capture: true };
  deck.addEventListener("change", painter(deck, model.get("roles"), figure.setMark));
  deck.addEventListener("move", () => fetcher.fetch());

  function cued() {
    if (!model.get("cue")) return;
    const [cue, before] = [JSON.parse(model.get("cue")), deck.reel?.number];
    link.hear(cue);
    fetcher.chunk = cue.chunk;
    cue.reel.number === before ? fetcher.fetch() : fetcher.rest();
  }
  model.on("change:cue", cued);
  model.on("msg:custom", (reply) => fetcher.receive(JSON.parse(reply)));
  cued();

  // Any dial on the page counts, since it may be linked to this explorer.
  /** @param {PointerEvent} event */
  const pointed = (event) => {
    const isOnDial = event.target instanceof Element && event.target.closest(".noUi-target") !== null;
    fetcher.isDialHeld = event.type === "pointerdown" && isOnDial;
    fetcher.fetch();
  };
  window.addEventListener("pointerdown", pointed, options);
  window.addEventListener("pointerup", pointed, options);
  window.addEventListener("pointercancel", pointed, options);

  let reported = "";
  return {
    deck,
    link,
    fetcher,
    figure,
    /** @param {{width: number, height: number}} room */
    report(room) {
      if (reported !== JSON.stringify(room)) post(model, { kind: "room", ...room });
      reported = JSON.stringify(room);
    },
    end() {
      ending.abort();
      fetcher.stop();
      deck.pause();
    },
  };
}

/**
 * @param {Awaited<ReturnType<typeof connect>>} shared
 * @param {Model} model
 * @param {HTMLElement} el
 */
function addView({ deck, link, fetcher, figure, report }, model, el) {
  const view = playerView(deck, model.get("scenes"), (wish) => link.ask(wish));
  const ending = new AbortController();
  const options = { signal: ending.signal };
  el.append(view.element);
  deck.addEventListener("change", view.update, options);

  /** @type {ReturnType<typeof figure.mount> | undefined} */
  let mounted;
  let [measured, width, timer] = ["", 0, 0];
  // Two views share one picture, which is laid out for the one that was last resized or pointed at.
  /** @param {boolean} always */
  function measure(always) {
    const root = /** @type {HTMLElement | null} */ (el.closest(".frc"));
    if (!root || !view.element.clientWidth) return;
    // A new layout needs new frames, which a slider in motion should not have to wait for.
    if (mounted && (deck.isHeld || deck.isPlaying) && view.element.clientWidth === width) return soon();
    width = view.element.clientWidth;
    resized.observe(root);
    mounted ??= figure.mount(view.figure); // not before now, since bqplot cannot draw at no size
    const room = measureRoom(root, view.element, view.board);
    if (always || measured !== JSON.stringify(room)) report(room);
    measured = JSON.stringify(room);
  }
  const soon = () => {
    clearTimeout(timer);
    timer = window.setTimeout(measure, measured ? 60 : 0, false);
  };
  const resized = new ResizeObserver(soon);
  resized.observe(view.element);
  window.addEventListener("resize", soon, options);
  view.element.addEventListener("pointerenter", () => measure(true), options);

  const seen = new IntersectionObserver((entries) => {
    entries[entries.length - 1].isIntersecting ? fetcher.watchers.add(el) : fetcher.watchers.delete(el);
    fetcher.fetch();
  });
  seen.observe(view.element);
  const indices = setIndices(view.figure);

  return () => {
    ending.abort();
    view.end();
    clearTimeout(timer);
    for (const observer of [resized, seen, indices]) observer.disconnect();
    fetcher.watchers.delete(el);
    if (!fetcher.watchers.size) deck.pause();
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
