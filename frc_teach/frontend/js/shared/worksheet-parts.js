// A worksheet's header and cards, for a notebook and the website alike. Python judges and saves.
/** @import { WorksheetClient } from "./worksheet-client.js" */
/** @import { AnswerInput, CardView, InputViews } from "./worksheet-types" */
import { button, make, saveFile, write } from "./dom.js";
import { answerInput, onEnter, shapeOf, textBox, wellFormed } from "./worksheet-inputs.js";

// Safari deletes a site's storage after a week without a visit, and sooner within another site's frame.
const NOT_DOWNLOADED =
  self === top
    ? '<div class="frc-note frc-note-hint">You have answers that are not downloaded. ' +
      "A browser can delete them, so press <b>Download</b> when you stop.</div>"
    : '<div class="frc-note frc-note-warning"><b>Press Download before you leave.</b> ' +
      "This page is inside another site, so the browser may delete your answers when you close it.</div>";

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
  // A name and a dial's box are sent when they are left, and closing the tab does not leave them.
  const leave = () => element.querySelector("input:focus")?.dispatchEvent(new Event("blur"));
  addEventListener("pagehide", leave, { signal });
  document.addEventListener("visibilitychange", () => document.hidden && leave(), { signal });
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
  let [shape, student] = ["", client.name];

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
    const buttons = make("span", { class: "frc-buttons" }, input.typed ? check : "", hint, solution);
    const line = make("div", { class: "frc-line" }, input.inLine ?? "", buttons);
    const controls = make("div", { class: "frc-answer" }, input.above ?? "", line, waiting, verdict);
    body.replaceChildren(controls, input.beside ?? "");
  }

  function update() {
    const view = client.cards[key];
    const [isNewShape, unanswered] = [shape !== shapeOf(view.input), client.unanswered(key)];
    if (isNewShape) build(view);
    const isFresh = isNewShape || student !== client.name;
    [shape, student] = [shapeOf(view.input), client.name];
    // Until Python has heard the last change, the input belongs to the student.
    input.show(view.input, isFresh || !(view.isRefused || unanswered.length));
    if (isFresh) for (const { typed } of unanswered) if (typed !== undefined) input.fill?.(typed);
    // The view may still be the last student's, and their answer is not this one's to check.
    const isStale = student !== (client.header?.name ?? student);
    if (isStale && !unanswered.length) input.fill?.("");
    const isClosed = Boolean(client.closedLine) || client.isLoadingFile;
    for (const part of [input.above, hint.closest("div")]) if (part) part.inert = isClosed;
    prompt.ariaBusy = String(isClosed || isStale);
    verdict.ariaBusy = String(unanswered.some(({ action }) => action === "check"));
    hint.disabled = !view.hasHint;
    write(heading, view.heading);
    write(prompt, view.prompt);
    write(verdict, view.verdict);
    write(help, view.help);
  }
  return { element: make("div", { class: "frc-sheet frc-card" }, heading, prompt, body, help), update };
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
  const box = Object.assign(textBox(), { placeholder: "Name and student number" });
  const picker = make("input", { type: "file", accept: ".json,application/json", hidden: "" });
  const progress = make("span", { class: "frc-progress" });
  const [notes, offers] = [make("div", { role: "status" }), make("div", { "aria-live": "polite" })];
  const reminder = make("div", { role: "status" });
  let [isEdited, offered] = [false, ""];

  function sendName() {
    if (!isEdited) return;
    isEdited = false;
    client.rename(wellFormed(box.value));
  }
  function askForFile() {
    sendName();
    client.send({ action: "download" });
  }
  box.addEventListener("input", () => {
    isEdited = true;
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
    if (!isEdited && box.value !== client.name) box.value = client.name;
    box.disabled = download.disabled = client.isLoadingFile;
    progress.ariaBusy = String(view.name !== client.name);
    write(reminder, client.storage?.needsDownload(view) ? NOT_DOWNLOADED : "");
    write(progress, view.progress);
    write(notes, view.notes);
    rescue.hidden = !(client.isOpen && client.waiting(""));
    const words = `Download what this page last had${view.name && ` of ${view.name}`}`;
    if (rescue.textContent !== words) rescue.textContent = words;
    if (offered === JSON.stringify(view.offers)) return;
    offered = JSON.stringify(view.offers);
    const lines = view.offers.map(({ line, button: words, name }) => {
      const accept = button({}, () => client.rename(name), words);
      return make("div", { class: "frc-note frc-note-hint frc-offer" }, make("span", {}, line), accept);
    });
    offers.replaceChildren(...lines);
  }
  const parts = [line, notes, reminder, offers, waiting, rescue, picker];
  return { element: make("div", { class: "frc-sheet frc-sheet-header" }, ...parts), update };
}
