// How a card takes an answer: one function for each kind of input in exercises/inputs.py and dial_input.py.
/** @import { AnswerInput, InputEvents, InputViews, Typed } from "./worksheet-types" */
import { dial } from "./dial.js";
import { make, OWN_KEYS, write } from "./dom.js";

const TYPING_PAUSE = 400; // ms, after which what is typed is saved

export const textBox = () =>
  make("input", { type: "text", autocomplete: "off", autocapitalize: "off", spellcheck: "false", ...OWN_KEYS });

/** Without half characters, which cannot be saved. @param {string} text */
export const wellFormed = (text) => text.replace(/\p{Surrogate}/gu, "?");

/**
 * Not by a form's submit, which JupyterLab prevents.
 * @param {HTMLElement} control
 * @param {() => void} action
 */
export function onEnter(control, action) {
  control.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && !event.isComposing && !event.repeat) action();
  });
}

/**
 * @param {InputViews["box"]} first
 * @param {InputEvents} events
 * @returns {AnswerInput<InputViews["box"]>}
 */
function boxInput(first, { edited, entered, left }) {
  const [box, unit] = [textBox(), make("span", { class: "frc-unit" })];
  box.maxLength = first.maxLength;
  box.addEventListener("input", () => edited(TYPING_PAUSE));
  box.addEventListener("blur", left);
  onEnter(box, entered);
  return {
    inLine: make("span", { class: "frc-field" }, make("label", {}, "Answer", box), unit),
    typed: () => wellFormed(box.value),
    fill: (text) => Object.assign(box, { value: text }),
    show(view, isFree) {
      if (isFree && box.value !== view.text) box.value = view.text;
      write(unit, view.unit);
    },
  };
}

/**
 * @param {InputViews["choices"]} first
 * @param {InputEvents} events
 * @returns {AnswerInput<InputViews["choices"]>}
 */
function choiceInput(first, { edited, entered }) {
  const name = Math.random().toString(36); // unique, since a card can be on the page twice
  const group = make("div", { class: "frc-choices", role: "radiogroup", "aria-label": "Answer" });
  const radios = first.choices.map(([value, html]) => {
    const [radio, words] = [make("input", { type: "radio", name, value, ...OWN_KEYS }), make("span")];
    write(words, html);
    group.append(make("label", {}, radio, words));
    return radio;
  });
  group.addEventListener("change", () => edited());
  onEnter(group, entered);
  /** @param {Typed} text */
  const fill = (text) => {
    for (const radio of radios) radio.checked = radio.value === text;
  };
  return {
    above: group,
    typed: () => radios.find((radio) => radio.checked)?.value ?? "",
    fill,
    show: (view, isFree) => isFree && fill(view.text),
  };
}

/**
 * @param {InputViews["dials"]} first
 * @param {InputEvents} events
 * @returns {AnswerInput<InputViews["dials"]>}
 */
function dialInput(first, { edited }) {
  // Only these are sent. Until Python is ready, the other dials do not show the student's own values.
  /** @type {Record<string, string>} */
  let moved = {};
  const dials = first.dials.map(({ field, scale }) =>
    dial(scale, (text) => {
      moved[field] = wellFormed(text);
      edited();
    }),
  );
  const [criteria, panels] = [make("ul", { class: "frc-criteria" }), make("div", { class: "frc-panels" })];
  return {
    // The dials come first, so that a criterion which wraps never moves one from under the pointer.
    above: make("div", {}, ...dials.map(({ element }) => element), criteria),
    beside: panels,
    typed: () => ({ ...moved }),
    fill(typed) {
      Object.assign(moved, typed);
      for (const [i, { field, scale }] of first.dials.entries()) {
        const position = (Number(moved[field]?.replace(",", ".")) - scale.low) / (scale.step ?? 1);
        if (field in moved) dials[i].show({ text: moved[field], position });
      }
    },
    show(view, isFree) {
      if (isFree) moved = {};
      if (isFree) for (const [i, { value }] of view.dials.entries()) dials[i].show(value);
      write(criteria, view.criteria);
      write(panels, view.panels);
    },
  };
}

/** @type {{[Kind in keyof InputViews]: (first: InputViews[Kind], events: InputEvents) => AnswerInput<InputViews[Kind]>}} */
const INPUTS = { none: () => ({ show() {} }), box: boxInput, choices: choiceInput, dials: dialInput };

/**
 * @template {keyof InputViews} Kind
 * @param {InputViews[Kind] & {kind: Kind}} view
 * @param {InputEvents} events
 * @returns {AnswerInput<InputViews[Kind]>}
 */
export function answerInput(view, events) {
  return INPUTS[view.kind](view, events);
}

/** Differs between two views that need different controls. @param {InputViews[keyof InputViews]} view */
export function shapeOf(view) {
  const scales = view.kind === "dials" && view.dials.map(({ field, scale }) => [field, scale]);
  return JSON.stringify([view.kind, view.kind === "choices" && view.choices, scales]);
}
