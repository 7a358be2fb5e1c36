/** @import { Playback } from "./playback.js" */
/** @import { FramesReply, Update } from "./types" */

/** A new setting is often followed by another, which should not wait behind frames. */
const SETTLING_MS = 120;
const CHUNK_MS = 30;
const MOST_REQUESTS = 8;
const LOST_MS = 15_000;

/** Asks Python for the frames that the playback lacks: nearest first, and only while they can be seen. */
export class FrameFetcher {
  /** @type {Map<string, {frameSet: number, positions: number[], sent: number}>} */
  #open = new Map();
  #quickest = Number.POSITIVE_INFINITY;
  #timer = 0;
  #isResting = false;
  /** How many frames to ask for at once. Python knows what they cost. */
  chunk = 5;
  /** The views that are on screen. @type {Set<Element>} */
  watchers = new Set();
  #isDialHeld = false;

  /**
   * @param {Playback} playback
   * @param {(message: object) => void} post
   */
  constructor(playback, post) {
    this.playback = playback;
    this.post = post;
    playback.addEventListener("move", () => this.fetch());
  }

  /**
   * @param {Update} update
   * @param {number | undefined} before the number of the frame set that was on show
   */
  follow(update, before) {
    this.chunk = update.chunk;
    update.frameSet.number === before ? this.fetch() : this.rest();
  }

  /**
   * Fetch nothing while a dial is held. Any on the page counts, since it may be linked to this explorer.
   * @param {string} selector
   * @param {AbortSignal} [signal]
   */
  pauseUnderDials(selector, signal) {
    /** @param {Event} event */
    const pointed = ({ type, target }) => {
      this.#isDialHeld =
        type === "pointerdown" && target instanceof Element && target.closest(selector) !== null;
      this.fetch();
    };
    for (const type of ["pointerdown", "pointerup", "pointercancel"]) {
      window.addEventListener(type, pointed, { signal, capture: true });
    }
  }

  /** After a break in the connection, what was asked for may never come. */
  askAgain() {
    this.#open.clear();
    this.rest();
  }

  /** Wait a moment, and then fetch. */
  rest() {
    this.#isResting = true;
    this.#wakeIn(SETTLING_MS);
  }

  fetch() {
    const { frameSet, frames, backdrops } = this.playback;
    if (!frameSet?.track || this.#isResting || this.#isDialHeld || !this.watchers.size) return;
    for (const [name, { sent }] of this.#open) if (performance.now() - sent >= LOST_MS) this.#open.delete(name);
    const asked = [...this.#open.values()].flatMap((each) =>
      each.frameSet === frameSet.number ? each.positions : [],
    );
    const wanted = this.playback
      .byDistance()
      .filter((position) => !frames.has(position) && !asked.includes(position));
    // On a slow line several requests are under way at once, so that Python does not stand idle.
    const most = Number.isFinite(this.#quickest)
      ? Math.min(Math.ceil(this.#quickest / CHUNK_MS), MOST_REQUESTS)
      : 1;
    while (wanted.length && this.#open.size < most) {
      const request = Math.random().toString(36);
      const positions = wanted.splice(0, this.chunk);
      this.#open.set(request, { frameSet: frameSet.number, positions, sent: performance.now() });
      this.post({
        kind: "frames",
        request,
        frameSet: frameSet.number,
        positions,
        known: [...backdrops.keys()],
      });
      this.#wakeIn(LOST_MS);
    }
  }

  /** @param {FramesReply} reply */
  receive(reply) {
    const request = this.#open.get(reply.request);
    if (!request) return; // another page asked for it
    this.#open.delete(reply.request);
    if (reply.positions.length) this.#quickest = Math.min(this.#quickest, performance.now() - request.sent);
    if (request.frameSet === this.playback.frameSet?.number) {
      this.chunk = reply.chunk;
      this.playback.store(reply.positions, reply);
      this.playback.catchUp();
      if (!reply.positions.length) return this.rest(); // a newer frameSet is on its way
    }
    this.fetch();
  }

  stop() {
    this.watchers.clear();
    this.#open.clear();
    clearTimeout(this.#timer);
  }

  /** @param {number} delay */
  #wakeIn(delay) {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      this.#isResting = false;
      this.fetch();
    }, delay);
  }
}
