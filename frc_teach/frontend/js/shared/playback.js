/** @import { Frame, Frames, Picture, FrameSet, SceneState } from "./types" */

const SETS_KEPT = 4;
const PLAY_MS = 100;

/**
 * The frames that have arrived, and the position among them. All the views of an explorer share one.
 * It fires "change" when there is something new to show, "move" when the user has moved it, and "pause".
 */
export class Playback extends EventTarget {
  /** @type {Map<number, {frames: Map<number, Frame>, backdrops: Map<number, Picture>}>} */
  #stores = new Map();
  /** @type {FrameSet | undefined} */
  frameSet;
  /** Those of the present frameSet, by position. @type {Map<number, Frame>} */
  frames = new Map();
  /** @type {Map<number, Picture>} */
  backdrops = new Map();
  /** The frame on show: that of the position or, until it arrives, the nearest. @type {Frame | undefined} */
  frame;
  /** Not whole if Python has asked for a value between two stops. */
  position = 0;
  /** Whether a hand is on the slider, or on the dot of a curve. */
  isHeld = false;
  /** Whether Python has yet to hear of the position. */
  isAhead = false;
  /** Whether Python has been silent for seconds since it was asked something. */
  isUnanswered = false;
  /** @type {SceneState | null} */
  scene = null;
  /** Whether the inputs are no longer those of the open scene. */
  isSceneChanged = false;
  #timer = 0;

  get last() {
    return (this.frameSet?.track?.stops.length ?? 1) - 1;
  }

  get isPlaying() {
    return this.#timer !== 0;
  }

  /** Whether the frame that should be on show, or that Play needs next, has not arrived. */
  get lacksFrame() {
    const needed = this.isPlaying ? Math.min(Math.floor(this.position) + 1, this.last) : this.position;
    return Number.isInteger(needed) && !this.frames.has(needed);
  }

  /** Drop all frames but those on show, since a new session numbers its own from the start. */
  forget() {
    this.#stores.clear();
    this.isSceneChanged = false;
  }

  /** Change to `frameSet`, with whatever frames of it are still here. @param {FrameSet} frameSet */
  load(frameSet) {
    if (frameSet.number === this.frameSet?.number) return;
    const store = this.#stores.get(frameSet.number) ?? { frames: new Map(), backdrops: new Map() };
    this.#stores.delete(frameSet.number);
    this.#stores.set(frameSet.number, store);
    for (const old of [...this.#stores.keys()].slice(0, -SETS_KEPT)) this.#stores.delete(old);
    Object.assign(this, store, { frameSet, frame: undefined });
  }

  /**
   * Take in frames of the present frameSet. One between two stops is not kept.
   * @param {number[]} positions
   * @param {Frames} arrived
   */
  store(positions, { frames, backdrops }) {
    for (const [number, picture] of Object.entries(backdrops)) {
      if (!this.backdrops.has(Number(number))) this.backdrops.set(Number(number), picture);
    }
    frames.forEach((frame, i) => {
      if (Number.isInteger(positions[i])) this.frames.set(positions[i], frame);
    });
  }

  /**
   * @param {number} position
   * @param {Frame} [ownFrame] for a position between two stops
   */
  show(position, ownFrame) {
    this.position = Math.min(Math.max(position, 0), this.last);
    this.frame = ownFrame ?? this.frames.get(this.position) ?? this.#nearest() ?? this.frame;
    this.announce();
  }

  /** Show the frame that was waited for, if it has come. */
  catchUp() {
    if (Number.isInteger(this.position) && this.frame !== this.#nearest()) this.show(this.position);
    else this.announce();
  }

  announce() {
    this.dispatchEvent(new Event("change"));
  }

  /** The user asks for a whole `position`. @param {number} position */
  go(position) {
    if (Math.min(Math.max(position, 0), this.last) === this.position) return;
    this.show(position);
    this.dispatchEvent(new Event("move"));
  }

  /**
   * To the next position, or the one before, that is a multiple of `stride`.
   * @param {number} direction
   * @param {number} stride
   */
  step(direction, stride = 1) {
    this.pause();
    const from = direction > 0 ? Math.floor(this.position / stride) : Math.ceil(this.position / stride);
    this.go((from + direction) * stride);
  }

  /** @param {boolean} isHeld */
  hold(isHeld) {
    if (isHeld) this.pause();
    this.isHeld = isHeld;
    if (!isHeld) this.dispatchEvent(new Event("move"));
  }

  play() {
    if (this.position === this.last) this.go(0);
    this.#timer ||= setInterval(() => {
      const next = Math.floor(this.position) + 1;
      if (next >= this.last && this.frames.has(this.last)) this.pause();
      if (this.frames.has(next)) this.go(next);
    }, PLAY_MS);
    this.announce();
  }

  pause() {
    if (!this.isPlaying) return;
    clearInterval(this.#timer);
    this.#timer = 0;
    this.announce();
    this.dispatchEvent(new Event("pause"));
  }

  /** Positions by their distance from the present one. While playing, those ahead count as nearer. */
  byDistance() {
    /** @param {number} position */
    const distance = (position) =>
      Math.abs(position - this.position) * (this.isPlaying && position < this.position ? 5 : 1);
    return Array.from({ length: this.last + 1 }, (_, i) => i).sort((a, b) => distance(a) - distance(b));
  }

  #nearest() {
    return this.frames.get(this.byDistance().find((position) => this.frames.has(position)) ?? -1);
  }
}
