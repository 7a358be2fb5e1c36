/** @import { Deck } from "./deck.js" */
/** @import { Frames, Model } from "./types" */
import { post } from "./link.js";

/** A new setting is often followed by another, which should not wait behind frames. */
const SETTLING_MS = 120;
const CHUNK_MS = 30;
const MOST_REQUESTS = 8;
const LOST_MS = 15_000;

/** Asks the kernel for the frames that the deck lacks: nearest first, and only while they can be seen. */
export class Fetcher {
  /** @type {Map<string, {reel: number, positions: number[], sent: number}>} */
  #open = new Map();
  #quickest = Number.POSITIVE_INFINITY;
  #timer = 0;
  #isResting = false;
  /** How many frames to ask for at once. Python knows what they cost. */
  chunk = 5;
  /** The views that are on screen. @type {Set<Element>} */
  watchers = new Set();
  isDialHeld = false;

  /**
   * @param {Deck} deck
   * @param {Model} model
   */
  constructor(deck, model) {
    this.deck = deck;
    this.model = model;
  }

  /** Wait a moment, and then fetch. */
  rest() {
    this.#isResting = true;
    this.#wakeIn(SETTLING_MS);
  }

  fetch() {
    const { reel, frames, backdrops } = this.deck;
    if (!reel?.track || this.#isResting || this.isDialHeld || !this.watchers.size) return;
    for (const [name, { sent }] of this.#open) if (performance.now() - sent >= LOST_MS) this.#open.delete(name);
    const asked = [...this.#open.values()].flatMap((each) => (each.reel === reel.number ? each.positions : []));
    const wanted = this.deck
      .byDistance()
      .filter((position) => !frames.has(position) && !asked.includes(position));
    // On a slow line several requests are under way at once, so that the kernel does not stand idle.
    const most = Number.isFinite(this.#quickest)
      ? Math.min(Math.ceil(this.#quickest / CHUNK_MS), MOST_REQUESTS)
      : 1;
    while (wanted.length && this.#open.size < most) {
      const request = Math.random().toString(36);
      const positions = wanted.splice(0, this.chunk);
      this.#open.set(request, { reel: reel.number, positions, sent: performance.now() });
      post(this.model, { kind: "frames", request, reel: reel.number, positions, known: [...backdrops.keys()] });
      this.#wakeIn(LOST_MS);
    }
  }

  /** @param {Frames & {request: string, positions: number[], chunk: number}} reply */
  receive(reply) {
    const request = this.#open.get(reply.request);
    if (!request) return; // another page asked for it
    this.#open.delete(reply.request);
    if (reply.positions.length) this.#quickest = Math.min(this.#quickest, performance.now() - request.sent);
    if (request.reel === this.deck.reel?.number) {
      this.chunk = reply.chunk;
      this.deck.store(reply.positions, reply);
      this.deck.catchUp();
      if (!reply.positions.length) return this.rest(); // a newer reel is on its way
    }
    this.fetch();
  }

  stop() {
    this.watchers.clear();
    clearTimeout(this.#timer);
  }

  /** @param {number} delay */
  #wakeIn(delay) {
    clearTimeout(this.#timer);
    this.#timer = window.setTimeout(() => {
      this.#isResting = false;
      this.fetch();
    }, delay);
  }
}
