/** @import { Deck } from "./deck.js" */
/** @import { Cue, Model, Wish } from "./types" */

const [PAINT_MS, HELD_MS] = [25, 70];
/** A cue this few positions behind Play is a report of ours that has come back through a link. */
const WAKE = 15;

/**
 * Send to Python, if it is there. The frames that have arrived go on playing after the kernel has gone.
 * @param {Model} model
 * @param {object} message
 */
export function post(model, message) {
  try {
    model.send(message);
  } catch (error) {
    console.debug("frc_teach: the kernel cannot be reached.", error);
  }
}

/** Keeps the deck's position and Python's in step. The hand wins, and an echo never moves the handle. */
export class Link {
  #page = Math.random().toString(36);
  #count = 0;
  /** The last message, until a cue says that it was heard. */
  #awaited = "";
  /** What is still to be sent. A newer move or drag takes its place. @type {Record<string, unknown> | null} */
  #waiting = null;
  #timer = 0;
  #take = -1;

  /**
   * @param {Deck} deck
   * @param {Model} model
   */
  constructor(deck, model) {
    this.deck = deck;
    this.model = model;
    deck.addEventListener("move", () => this.#report());
    deck.addEventListener("pause", () => this.#flush());
  }

  /** @param {Wish} wish */
  ask(wish) {
    if (wish.kind === "drag" && !wish.isLast) this.#waiting = wish;
    else this.#send(wish);
    this.#flush();
  }

  /** @param {Cue} cue */
  hear(cue) {
    const { deck } = this;
    const isCut = cue.take !== this.#take;
    const isNewReel = cue.reel.number !== deck.reel?.number;
    if (isCut) {
      this.#take = cue.take;
      this.#waiting = null;
      deck.pause();
    }
    if (cue.heard === this.#awaited) this.#awaited = "";
    const isOurs = cue.answersMove && cue.heard.startsWith(this.#page);
    const isOvertaken = Boolean(this.#awaited || this.#waiting);
    const isInWake = cue.position <= deck.position && cue.position > deck.position - WAKE;
    const isIgnored =
      deck.isHeld || (isOurs && cue.isEcho) || (deck.isPlaying && !isOurs ? isInWake : isOvertaken);

    const position = deck.position;
    deck.scene = cue.scene;
    deck.load(cue.reel);
    deck.store([cue.position], cue);
    if (isNewReel && deck.isHeld) deck.show(position, deck.frames.get(position) ?? cue.frames[0]);
    else if (isCut || isNewReel || (isOurs && !isIgnored)) deck.show(cue.position, cue.frames[0]);
    else if (!isIgnored) this.#obey(cue, isOvertaken);
    this.#flush();
  }

  /**
   * @param {Cue} cue
   * @param {boolean} isOvertaken by reports from Play, which Python will take before it hears that Play stopped
   */
  #obey(cue, isOvertaken) {
    this.deck.pause();
    this.deck.show(cue.position, cue.frames[0]);
    if (isOvertaken) this.#send({ kind: "move", place: cue.place });
  }

  #report() {
    const { reel, position } = this.deck;
    if (!reel?.track || !Number.isInteger(position)) return;
    this.#waiting = { kind: "move", reel: reel.number, place: reel.track.stops[position] };
    this.#flush();
  }

  /**
   * A stream of moves goes no faster than Python answers, but the last never waits for an answer.
   * None goes at once: JupyterLab redraws its toolbar for every message, which would delay the picture.
   */
  #flush() {
    const isStream = () => this.deck.isHeld || this.deck.isPlaying || this.#waiting?.kind === "drag";
    const due = () => {
      this.#timer = 0;
      // Otherwise the answer will call for it, or the end of the stream.
      if (this.#waiting && !(isStream() && this.#awaited)) this.#send(this.#waiting);
    };
    if (this.#waiting) this.#timer ||= window.setTimeout(due, this.deck.isHeld ? HELD_MS : PAINT_MS);
    this.deck.isAhead = Boolean(this.#awaited || this.#waiting);
    this.deck.announce();
  }

  /** @param {object} message */
  #send(message) {
    this.#waiting = null;
    this.#awaited = `${this.#page}/${++this.#count}`;
    post(this.model, { ...message, serial: this.#awaited, take: this.#take });
  }
}
