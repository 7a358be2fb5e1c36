// A worksheet's header and cards, for a notebook and the website alike. Python judges and saves.
/** @import { WorksheetClient } from "./worksheet-client.js" */
/** @import { AnswerInput, AnswersFile, CardView, InputViews } from "./worksheet-types" */
import { button, make, write } from "./dom.js";
import { answerInput, onEnter, shapeOf, textBox, wellFormed } from "./worksheet-inputs.js";

/**
 * One card, or the header for the key "". It follows `client` until `signal` ends it.
 * @param {WorksheetClient} client
 * @param {string} key
 * @param {AbortSignal} signal
 */
export function worksheetPart(client, key, signal) {
  const waiting = make("div", { class: "frc-note frc-note-warning frc-waiting", role: "status" });
  const { element, update } = key ? questionCard(client, key, waiting) : sheetHeader(client, waiting);
  const redraw = () => {
    update();
    if (waiting.textContent !== client.waiting(key)) waiting.textContent = client.waiting(key);
  };
  client.addEventListener("change", redraw, { signal });
  redraw();
  // A dial's box is sent when it is left, and a reload does not leave it.
  const leave = () => element.querySelector(".frc-html-dial :focus")?.dispatchEvent(new Event("blur"));
  addEventListener("pagehide", leave, { signal });
  return element;
}

/**
 * @param {WorksheetClient} client
 * @param {string} key
 * @param {HTMLElement} waiting
 */
function questionCard(client, key, waiting) {
  const [heading, prompt] = [make("div"), make("div", { class: "frc-prompt" })];
  const body = make("div", { class: "frc-answering" });
  const verdict = make("div", { class: "frc-verdict", role: "status" });
  const help = make("div", { "aria-live": "polite" });
  /** @type {AnswerInput<InputViews[keyof InputViews]>} */
  let input;
  let shape = "";

  const entered = () =>
    client.send({ action: "check", key, typed: input.typed?.(), numbers: client.cards[key].numbers });
  /** @param {number} [delay] */
  const edited = (delay) => client.send({ action: "draft", key, typed: input.typed?.() }, delay);
  const check = button({ class: "frc-main" }, entered, "Check");
  const hint = button({}, () => client.send({ action: "hint", key }), "Hint");
  const solution = button({}, () => client.send({ action: "solution", key }), "Solution");

  /** @param {CardView} view */
  function build(view) {
    input = answerInput(view.input, { edited, entered, left: () => client.outbox.flush() });
    input.show(view.input, true);
    const buttons = make("span", { class: "frc-buttons" }, input.typed ? check : "", hint, solution);
    const line = make("div", { class: "frc-line" }, input.inLine ?? "", buttons);
    const controls = make("div", { class: "frc-answer" }, input.above ?? "", line, waiting, verdict);
    body.replaceChildren(controls, input.beside ?? "");
  }

  function update() {
    const view = client.cards[key];
    if (shape !== shapeOf(view.input)) build(view);
    shape = shapeOf(view.input);
    // Until Python has heard the last change, the input belongs to the student.
    input.show(view.input, !view.isRefused && !client.unanswered(key).length);
    prompt.ariaBusy = String(client.unanswered("").some(({ action }) => action !== "download"));
    verdict.ariaBusy = String(client.unanswered(key).some(({ action }) => action === "check"));
    hint.disabled = !view.hasHint;
    write(heading, view.heading);
    write(prompt, view.prompt);
    write(verdict, view.verdict);
    write(help, view.help);
  }
  return { element: make("div", { class: "frc-sheet frc-card" }, heading, prompt, body, help), update };
}

/** @param {AnswersFile} file */
function saveFile({ name, text }) {
  const href = URL.createObjectURL(new Blob([text], { type: "application/json" }));
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** @param {File} file */
async function base64Of(file) {
  return btoa(
    Array.from(new Uint8Array(await file.arrayBuffer()), (byte) => String.fromCharCode(byte)).join(""),
  );
}

/**
 * @param {WorksheetClient} client
 * @param {HTMLElement} waiting
 */
function sheetHeader(client, waiting) {
  const box = textBox();
  const picker = make("input", { type: "file", accept: ".json,application/json", hidden: "" });
  const progress = make("span", { class: "frc-progress" });
  const [notes, offers] = [make("div", { role: "status" }), make("div", { "aria-live": "polite" })];
  // Typed: the box holds the student's text and not Python's. Edited: that has not been sent either.
  let [isTyped, isEdited, offered] = [false, false, ""];

  function sendName() {
    if (isEdited) client.send({ action: "name", name: wellFormed(box.value) });
    isEdited = false;
  }
  function askForFile() {
    // A box that was not typed in may be about to get another name: a saved one, or that of a loaded file.
    const isTrue = isTyped || (client.isOpen && !client.unanswered("").length);
    client.send({ action: "download", name: isTrue ? wellFormed(box.value) : undefined });
    isEdited = false;
  }
  box.addEventListener("input", () => {
    isEdited = isTyped = true;
  });
  box.addEventListener("blur", sendName);
  onEnter(box, sendName);
  picker.addEventListener("change", async () => {
    const file = picker.files?.[0];
    if (!file) return;
    const data = file.size > (client.header?.maxBytes ?? 0) ? undefined : await base64Of(file);
    client.send({ action: "load", fileName: wellFormed(file.name), data });
    picker.value = ""; // or the same file could not be chosen again
  });
  client.onDownload = saveFile;

  // A kernel that has gone, as Binder's does, must not take the answers with it.
  const rescue = button({ class: "frc-rescue" }, () => client.header && saveFile(client.header.copy));
  const download = button({}, askForFile, "Download");
  const load = button({}, () => picker.click(), "Load");
  const line = make(
    "div",
    { class: "frc-line" },
    make("span", { class: "frc-field" }, make("label", {}, "Name", box)),
    progress,
    make("span", { class: "frc-buttons" }, download, load),
  );

  function update() {
    const view = client.header;
    if (!view) return;
    box.maxLength = view.maxLength;
    if (!isEdited && !client.unanswered("").length) {
      if (box.value !== view.name) box.value = view.name;
      isTyped = false;
    }
    write(progress, view.progress);
    write(notes, view.notes);
    rescue.hidden = !(client.isOpen && client.waiting(""));
    const words = `Download what this page last had${view.name && ` of ${view.name}`}`;
    if (rescue.textContent !== words) rescue.textContent = words;
    if (offered === JSON.stringify(view.offers)) return;
    offered = JSON.stringify(view.offers);
    const lines = view.offers.map(({ line, button: words, name }) => {
      const accept = button({}, () => client.send({ action: "name", name }), words);
      return make("div", { class: "frc-note frc-note-hint frc-offer" }, make("span", {}, line), accept);
    });
    offers.replaceChildren(...lines);
  }
  const parts = [line, notes, offers, waiting, rescue, picker];
  return { element: make("div", { class: "frc-sheet frc-sheet-header" }, ...parts), update };
}
