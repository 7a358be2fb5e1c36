// A notebook's controls are ipywidgets, which lose a change without a word if the connection is down.
/** @import { Request } from "./types" */
/** @import { SessionLink } from "./session-link.js" */

/** A control that has brought no update by now may have lost its connection. */
const DOUBT_MS = 2000;

/** Says again, through the link, what a control may have lost. The link notices silence, and outlasts it. */
export class ControlWatch {
  /** The value of each dial that was changed since the last update. @type {Map<string, () => string | number>} */
  #dials = new Map();
  #timer = 0;

  /** @param {SessionLink} link */
  constructor(link) {
    this.link = link;
  }

  /** @param {Event} event a click, a release or a change, anywhere in the explorer */
  notice({ type, target }) {
    if (!(target instanceof HTMLElement)) return;
    const dial = target.closest(".frc-dial");
    const name = dial?.className.match(/frc-sets-(\w+)/)?.[1];
    if (name && type === "change" && target instanceof HTMLInputElement) {
      const text = target.value;
      this.#dials.set(name, () => text);
    } else if (name && target.closest(".noUi-target")) {
      this.#dials.set(name, () => Number(dial?.querySelector(".noUi-handle")?.getAttribute("aria-valuenow")));
    } else if (name || !target.closest("button, select")) {
      return;
    } else if (this.#dials.size) {
      this.#repeat(); // now, or a dial would come after a Reset that followed it
    }
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#repeat(), DOUBT_MS);
  }

  /** An update has come, so the connection works. */
  clear() {
    clearTimeout(this.#timer);
    this.#dials.clear();
  }

  #repeat() {
    /** @type {Request[]} */
    const requests = [...this.#dials].map(([name, value]) => ({ kind: "set", name, value: value() }));
    this.clear();
    this.link.ask({ kind: "batch", requests });
  }
}
