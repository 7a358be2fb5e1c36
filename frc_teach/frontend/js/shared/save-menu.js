/** @import { FileReply } from "./types" */
import { button, make, saveFile } from "./dom.js";

const FILES = {
  picture: ["Picture (SVG)", "image/svg+xml"],
  curves: ["Curves, for a spreadsheet (CSV)", "text/csv"],
  page: ["Calculation sheet, to print (HTML)", "text/html"],
};

/**
 * The button Save, and the files that it offers. Python writes them, and `receive` takes its replies.
 * @param {(message: object) => void} post
 */
export function saveMenu(post) {
  /** The type of each file that this view waits for. @type {Map<string, string>} */
  const awaited = new Map();
  const status = make("span", { role: "status" });
  const choices = Object.entries(FILES).map(([what, [words, type]]) => {
    const choose = () => {
      const request = Math.random().toString(36);
      awaited.set(request, type);
      status.textContent = "Waiting for Python…";
      post({ kind: "file", request, what });
    };
    return button({}, choose, words);
  });
  const list = make("div", { class: "frc-files" }, ...choices, status);
  const save = button({ title: "Download what is on show" }, () => show(Boolean(list.hidden)), "Save");
  const element = make("div", { class: "frc-save" }, save, list);
  /** @param {Event} event */
  const closeIfOutside = (event) => event.composedPath().includes(element) || show(false);

  /** @param {boolean} isOpen */
  function show(isOpen) {
    [list.hidden, save.ariaExpanded, status.textContent] = [!isOpen, String(isOpen), ""];
    if (isOpen) window.addEventListener("pointerdown", closeIfOutside, true);
    else window.removeEventListener("pointerdown", closeIfOutside, true);
  }
  function close() {
    if (list.contains(document.activeElement)) save.focus();
    show(false);
  }

  /** @param {FileReply} reply */
  function receive({ request, name, text }) {
    const type = awaited.get(request);
    if (!awaited.delete(request)) return;
    status.textContent = "This explorer has no curve.";
    if (!text) return;
    saveFile({ name, text }, type);
    close();
  }
  element.addEventListener("keydown", ({ key }) => key === "Escape" && close());
  show(false);
  return { element, receive };
}
