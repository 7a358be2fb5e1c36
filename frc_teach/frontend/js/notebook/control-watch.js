// What a notebook's controls, which are ipywidgets, cannot do by themselves.
/** @import { Request } from "../shared/types" */
/** @import { SessionLink } from "../shared/session-link.js" */
import { OWN_KEYS } from "../shared/dom.js";

/** A control that has brought no update by now may have lost its connection. */
const DOUBT_MS = 2000;

/**
 * Give a dial the arrow keys, in its box too, and a phone's decimal keys.
 * @param {Event} event the focus, or a key
 * @param {HTMLElement} target
 */
export function adaptDial(event, target) {
  const dial = target.closest(".frc-dial");
  if (!dial) return;
  for (const [name, value] of Object.entries(OWN_KEYS)) target.setAttribute(name, value);
  if (!(target instanceof HTMLInputElement)) return;
  if (!dial.matches(".frc-signed")) target.inputMode = "decimal"; // those have no minus sign
  if (event instanceof KeyboardEvent && ["ArrowUp", "ArrowDown"].includes(event.key)) {
    const key = event.key === "ArrowUp" ? "ArrowRight" : "ArrowLeft";
    dial.querySelector(".noUi-handle")?.dispatchEvent(new KeyboardEvent("keydown", { key }));
    event.preventDefault();
  }
}

/** A control loses its change if the connection is down. This says it again through the link, which does not. */
export class ControlWatch {
  /** The value of each dial that was changed since the last update. @type {Map<string, () => string | number>} */
  #dials = new Map();
  #timer = 0;
  /** Where the handle stood that was last pressed. @type {number | undefined} */
  #pressedAt;

  /** @param {SessionLink} link */
  constructor(link) {
    this.link = link;
  }

  /** @param {Event} event a press, a click or a change, anywhere in the explorer */
  notice({ type, target }) {
    if (!(target instanceof HTMLElement)) return;
    const dial = target.closest(".frc-dial");
    const name = dial?.className.match(/frc-sets-(\w+)/)?.[1];
    const position = () => Number(dial?.querySelector(".noUi-handle")?.getAttribute("aria-valuenow"));
    if (type === "pointerdown") {
      this.#pressedAt = position();
      return;
    }
    if (name && type === "change" && target instanceof HTMLInputElement) {
      const text = target.value;
      this.#dials.set(name, () => text);
    } else if (name && target.closest(".noUi-target")) {
      // A handle stands at the step nearest to its value, so to say again where it stands would change that.
      if (position() === this.#pressedAt) return;
      this.#dials.set(name, position);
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
