/** @import { Playback } from "./playback.js" */
/** @import { Request, Update } from "./types" */

const [PAINT_MS, HELD_MS, SILENT_MS] = [25, 70, 4000];
/** An update this few positions behind Play is a report of ours that has come back through a linked trait. */
const WAKE = 15;
/** These speak of the picture that was on show, and so mean nothing after a scene or a Reset. */
const POINTING = ["move", "type", "drag", "nudge"];

/**
 * Orders the messages between a playback and its session in Python.
 * The hand wins, the latest value of a drag wins, and an echo never moves the handle.
 */
export class SessionLink {
  #page = Math.random().toString(36);
  #count = 0;
  /** What was sent, until an update says that it was heard. @type {(Request & {serial: string})[]} */
  #unheard = [];
  /** What is still to be sent, in order. @type {Request[]} */
  #waiting = [];
  #timer = 0;
  #silence = 0;
  /** @type {number | undefined} */
  #epoch;
  #ending = new AbortController();

  /**
   * @param {Playback} playback
   * @param {(message: object) => void} post
   */
  constructor(playback, post) {
    this.playback = playback;
    this.post = post;
    playback.addEventListener("move", () => this.#report(), { signal: this.#ending.signal });
    playback.addEventListener("pause", () => this.#flush(), { signal: this.#ending.signal });
  }

  get #awaited() {
    return this.#unheard.length > 0;
  }

  /** Whether Python has yet to hear of something. */
  get isBusy() {
    return this.#awaited || this.#waiting.length > 0;
  }

  /**
   * @param {Request} request
   * @param {boolean} isOneOfMany as in a drag. It then waits until Python is free, and a newer one replaces it
   */
  ask(request, isOneOfMany = request.kind === "drag" && !request.isLast) {
    this.#queue(request);
    if (!isOneOfMany || !this.#awaited) this.#send();
    this.#flush();
  }

  /** After a break in the connection: say again what was not heard, or else ask what is on show. */
  resume() {
    this.#waiting.unshift(...this.#unheard.splice(0).filter(({ kind }) => kind !== "nudge"));
    this.#send();
  }

  /** @param {Update} update */
  hear(update) {
    const { playback } = this;
    const isCut = update.epoch !== this.#epoch;
    const isNewSet = update.frameSet.number !== playback.frameSet?.number;
    if (isCut && this.#epoch !== undefined) {
      this.#waiting = this.#waiting.filter(({ kind }) => !POINTING.includes(kind));
      playback.pause();
    }
    this.#epoch = update.epoch;
    this.#unheard.splice(0, 1 + this.#unheard.findIndex(({ serial }) => serial === update.heard));
    this.#expectAnswer();
    const isOurs = update.answersMove && update.heard.startsWith(this.#page);
    const isOvertaken = this.isBusy;
    const isInWake = update.position <= playback.position && update.position > playback.position - WAKE;
    const isIgnored =
      playback.isHeld || (isOurs && update.isEcho) || (playback.isPlaying && !isOurs ? isInWake : isOvertaken);

    const { position } = playback;
    const [frame] = update.frames;
    playback.scene = update.scene;
    playback.isSceneChanged = update.isSceneChanged;
    playback.load(update.frameSet);
    playback.store([update.position], update);
    if (isNewSet && playback.isHeld) playback.show(position, playback.frames.get(position) ?? frame);
    else if (isCut || isNewSet || (isOurs && !isIgnored)) playback.show(update.position, frame);
    else if (!isIgnored) this.#obey(update, isOvertaken);
    if (!this.#awaited && this.#waiting.some(({ kind }) => kind !== "move")) this.#send();
    this.#flush();
  }

  end() {
    this.#ending.abort();
    clearTimeout(this.#timer);
    clearTimeout(this.#silence);
  }

  /**
   * @param {Update} update
   * @param {boolean} isOvertaken by reports from Play, which Python will take before it hears that Play stopped
   */
  #obey(update, isOvertaken) {
    this.playback.pause();
    this.playback.show(update.position, update.frames[0]);
    if (isOvertaken) this.ask({ kind: "move", value: update.value });
  }

  #report() {
    const { frameSet, position } = this.playback;
    if (!frameSet?.track || !Number.isInteger(position)) return;
    this.#queue({ kind: "move", frameSet: frameSet.number, value: frameSet.track.stops[position] });
    this.#flush();
  }

  /** @param {Request} request */
  #queue(request) {
    /** @param {Request} [each] */
    const subject = (each) => `${each?.kind} ${each && "name" in each ? each.name : ""}`;
    if (request.kind !== "batch" && subject(this.#waiting.at(-1)) === subject(request)) this.#waiting.pop();
    this.#waiting.push(request);
  }

  /**
   * A stream of moves goes no faster than Python answers, but the last never waits for an answer.
   * None goes at once: JupyterLab redraws its toolbar for every message, which would delay the picture.
   */
  #flush() {
    const { playback } = this;
    const hasMove = () => this.#waiting.at(-1)?.kind === "move";
    const due = () => {
      this.#timer = 0;
      // Otherwise the answer will call for it, or the end of the stream.
      if (hasMove() && !((playback.isHeld || playback.isPlaying) && this.#awaited)) this.#send();
    };
    if (hasMove()) this.#timer ||= setTimeout(due, playback.isHeld ? HELD_MS : PAINT_MS);
    playback.isAhead = this.isBusy;
    playback.announce();
  }

  #send() {
    const requests = this.#waiting.splice(0).map((each) => ({ epoch: this.#epoch, ...each }));
    /** @type {Request} */
    const request = requests.length === 1 ? requests[0] : { kind: "batch", requests };
    const message = { ...request, serial: `${this.#page}/${++this.#count}` };
    if (this.#unheard.push(message) === 1) this.#expectAnswer();
    this.post(message);
  }

  #expectAnswer() {
    clearTimeout(this.#silence);
    this.playback.isUnanswered = false;
    if (!this.#awaited) return;
    this.#silence = setTimeout(() => {
      this.playback.isUnanswered = true;
      this.playback.announce();
    }, SILENT_MS);
  }
}
