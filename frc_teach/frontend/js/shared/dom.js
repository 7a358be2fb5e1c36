/** Positions in a picture, for each pixel. */
export const FINENESS = 10;

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} attributes
 * @param {(Node | string)[]} children
 */
export function make(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

/**
 * @param {Record<string, string>} attributes
 * @param {() => void} action
 * @param {(Node | string)[]} children
 */
export function button(attributes, action, ...children) {
  const element = make("button", { type: "button", ...OWN_KEYS, ...attributes }, ...children);
  element.addEventListener("click", action);
  return element;
}

/** @type {WeakMap<Element, string>} */
const written = new WeakMap();

/**
 * Set HTML that Python wrote, if it has changed.
 * @param {Element} element
 * @param {string} html
 */
export function write(element, html) {
  if (written.get(element) !== html) element.innerHTML = html;
  written.set(element, html);
}

/**
 * Follow one pointer from its press to its release.
 * @param {HTMLElement} element
 * @param {PointerEvent} press
 * @param {(event: PointerEvent) => void} moved
 * @param {() => void} released
 */
export function follow(element, press, moved, released) {
  const ending = new AbortController();
  const options = { signal: ending.signal };
  /** @param {PointerEvent} event */
  const end = (event) => {
    if (event.pointerId !== press.pointerId) return;
    ending.abort();
    released();
  };
  press.preventDefault();
  element.setPointerCapture(press.pointerId);
  window.addEventListener(
    "pointermove",
    (event) => event.pointerId === press.pointerId && moved(event),
    options,
  );
  window.addEventListener("pointerup", end, options);
  window.addEventListener("pointercancel", end, options);
}

/** Keeps JupyterLab's shortcuts, which include the arrow keys, away from the element that has the focus. */
export const OWN_KEYS = { "data-lm-suppress-shortcuts": "true" };

/** @type {Record<string, [right: number, up: number]>} */
export const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

/** @param {{name: string, text: string}} file */
export function saveFile({ name, text }, type = "application/json") {
  const href = URL.createObjectURL(new Blob([text], { type }));
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
