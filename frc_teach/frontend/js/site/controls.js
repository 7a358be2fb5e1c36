// An explorer's controls on the website, built from the layout that explorers/controls.py describes.
/** @import { Control, ControlRow, ControlState, ControlLayout, Request } from "../shared/types" */
import { dial } from "../shared/dial.js";
import { button, make, write } from "../shared/dom.js";
import { keepMessagesOffDials } from "./messages.js";

/** @typedef {{element: HTMLElement, show: (state: Required<ControlState>) => void}} BuiltControl */
/** @typedef {(value: string | number[] | boolean | null) => void} SetControl */

/** @type {Record<Control["kind"], (about: Control, set: SetControl) => BuiltControl>} */
const CONTROL_KINDS = {
  dial,
  menu({ label, help }, set) {
    const select = make("select", { "aria-label": label || help });
    select.addEventListener("change", () => set([select.selectedIndex]));
    let offered = "";
    return {
      element: make("label", { class: "frc-menu", title: help }, label, select),
      show({ options, chosen, isEnabled }) {
        if (offered !== String(options))
          select.replaceChildren(...options.map((each) => make("option", {}, each)));
        offered = String(options);
        select.selectedIndex = chosen[0] ?? -1;
        select.disabled = !isEnabled;
      },
    };
  },
  toggle({ label, help }, set) {
    const element = button({ title: help }, () => set(setPressed(element, !isPressed(element))), label);
    return { element, show: ({ isOn }) => setPressed(element, isOn) };
  },
  button({ label, help }, set) {
    const element = button({ title: help }, () => set(null), label);
    return { element, show: ({ isEnabled }) => element.toggleAttribute("disabled", !isEnabled) };
  },
  text({ name }) {
    const element = make("div", { class: name === "working" ? "frc-live" : "frc-text" }, make("div"));
    return { element, show: ({ html }) => write(element.children[0], html) };
  },
};

/** @param {Element} element */
const isPressed = (element) => element.getAttribute("aria-pressed") === "true";

/** @type {(element: Element, isOn: boolean) => boolean} */
const setPressed = (element, isOn) => {
  element.setAttribute("aria-pressed", String(isOn));
  return isOn;
};

/**
 * @param {ControlLayout} layout
 * @param {(request: Request, isOneOfMany: boolean) => void} ask
 * @param {HTMLElement} extra a button to stand after Reset
 */
export function htmlControls(layout, ask, extra) {
  /** @type {Map<string, BuiltControl>} */
  const built = new Map();
  /** @param {Control} about */
  function control(about) {
    const { kind, name } = about;
    const made = CONTROL_KINDS[kind](about, (value) => ask({ kind: "set", name, value }, kind === "dial"));
    built.set(name, made);
    return made.element;
  }
  /** @param {ControlRow} row */
  const rowOf = ({ kind, controls }) => make("div", { class: `frc-${kind}` }, ...controls.map(control));

  const panes = layout.panes.map(({ title, rows }) => {
    const choose = () => {
      const wanted = isPressed(tab) ? "" : title;
      open(wanted);
      ask({ kind: "pane", title: wanted }, false);
    };
    const tab = button({ class: "frc-tab", title: `Show or hide: ${title}` }, choose, title);
    return { title, tab, content: make("div", { class: "frc-pane" }, ...rows.map(rowOf)) };
  });
  const rows = layout.rows.map(rowOf);
  const tabs = rowOf(layout.beside);
  tabs.prepend(...panes.map(({ tab }) => tab));
  tabs.classList.toggle("frc-tabs", panes.length > 0);
  const tabbed = make("div", { class: "frc-tabbed" }, tabs, ...panes.map((pane) => pane.content));
  const element = make("div", { class: "frc-controls-html" }, ...rows, tabbed);
  built.get("reset")?.element.after(extra);

  /** From the first time that the controls are shown in it. @type {Element | null} */
  let player = null;

  /** @param {string} wanted */
  function open(wanted) {
    for (const { title, tab, content } of panes) content.hidden = !setPressed(tab, title === wanted);
    // A class, since a style with :has() would be worked out again for every picture.
    const hasDials = element.querySelector(".frc-pane:not([hidden]) .frc-grid") !== null;
    element.closest(".frc-player")?.classList.toggle("frc-dials-open", hasDials);
  }

  /**
   * @param {string} pane
   * @param {Record<string, ControlState>} states those of a closed pane may be left out
   */
  function show(pane, states) {
    if (!player) {
      player = element.closest(".frc-player");
      if (player) keepMessagesOffDials(player);
    }
    open(pane);
    for (const [name, { element, show }] of built) {
      if (name in states) show(/** @type {Required<ControlState>} */ (states[name]));
      if (name in states || !element.closest(".frc-pane[hidden]")) element.hidden = !(name in states);
    }
  }
  return { element, show, pane: () => panes.find(({ content }) => !content.hidden)?.title ?? "" };
}
