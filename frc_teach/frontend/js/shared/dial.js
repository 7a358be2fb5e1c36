/** @import { Dial, DialValue } from "./types" */
import { make, OWN_KEYS, write } from "./dom.js";

/**
 * A slider for one number, with a box for typing it. Python reads the text, so a decimal comma is fine.
 * @param {Dial} about
 * @param {(text: string) => void} changed
 */
export function dial({ label, help, low, step, positions, texts }, changed) {
  const name = make("span");
  write(name, label);
  const shared = { "aria-label": name.textContent ?? "", ...OWN_KEYS };
  const slider = make("input", { type: "range", min: "0", max: String(positions), ...shared });
  // A phone's decimal keys have no minus sign.
  const keys = low < 0 ? "text" : "decimal";
  const box = make("input", { type: "text", inputmode: keys, autocomplete: "off", ...shared });
  const element = make("div", { class: "frc-html-dial", title: help }, name, box, slider);
  let isTyping = false;

  slider.addEventListener("input", () => {
    slider.focus({ preventScroll: true }); // a finger gives none, and a phone keeps the dials in use in view
    const position = slider.valueAsNumber;
    box.value = texts?.[position] ?? String(Number((low + position * (step ?? 0)).toPrecision(12)));
    slider.setAttribute("aria-valuetext", box.value);
    changed(box.value);
  });
  const enter = () => {
    if (isTyping) changed(box.value);
    isTyping = false;
  };
  box.addEventListener("input", () => {
    isTyping = true;
  });
  box.addEventListener("blur", enter);
  box.addEventListener("keydown", (event) => event.key === "Enter" && enter());

  /** Call it only once Python has heard the last change, or the handle would jump back. @param {DialValue} value */
  function show({ text, position }) {
    if (!isTyping) box.value = text;
    slider.value = String(position);
    slider.setAttribute("aria-valuetext", text);
  }
  return { element, show };
}
