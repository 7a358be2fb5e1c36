// The worksheets of a live site. website/worksheets.py writes their data into the page.
import { NAME_KEY, scopeOf } from "../shared/answer-storage.js";
import { make } from "../shared/dom.js";
import { WorksheetClient } from "../shared/worksheet-client.js";
import { worksheetPart } from "../shared/worksheet-parts.js";
import { keepProgress } from "./progress.js";
import { openSession, PYTHON_EVENT, pythonState, pythonStatus } from "./python.js";

const NEVER_MS = 2 ** 28; // a worker loses no message, so none is sent again
const { signal: forEver } = new AbortController();

/** @param {Element | null} element */
const dataOf = (element) => JSON.parse(element?.textContent ?? "null");

/**
 * @param {{kind: string, name: string, student: string | null, isSaved: boolean, questionIds: string[]}} spec
 * @param {HTMLElement[]} holders of its header and cards, each with a still copy
 */
function openWorksheet(spec, holders) {
  const session = openSession(spec);
  const fault = make("div", { class: "frc-note frc-note-warning", role: "status", hidden: "" });
  const client = new WorksheetClient({
    scope: spec.isSaved ? scopeOf(spec.name, new URL(".", location.href).pathname, spec.questionIds) : null,
    nameKey: spec.isSaved && spec.student === null ? NAME_KEY : null,
    isInBrowser: spec.isSaved,
    patience: NEVER_MS,
    waitingLine: "",
    post(message, isRepeat) {
      if (!isRepeat) session.send(message).then((reply) => client.receive(reply), failed);
    },
  });

  /** @param {Error} error */
  function failed(error) {
    // A Python that has stopped says so itself, and opens the session afresh at Try again.
    if (pythonState() === "failed") return client.restart();
    fault.textContent = `This worksheet has stopped, so its questions are only printed. ${error.message}`;
    fault.hidden = false;
    client.announce();
  }

  const isReturning = Boolean(client.storage?.report().text || client.name);
  client.start(forEver);
  for (const holder of holders) {
    const [key, view] = [holder.dataset.key ?? "", dataOf(holder.querySelector("script"))];
    if (key) client.cards[key] = view;
    else client.header = view;
    const [part, status] = [worksheetPart(client, key, forEver), make("div", {}, pythonStatus())];
    const update = () => {
      const isLive = fault.hidden && pythonState() !== "failed";
      holder.classList.toggle("frc-is-live", Boolean(isLive));
      holder.classList.toggle("frc-is-named", Boolean(client.header?.name));
      // The page came with the numbers of a reader who has no name.
      holder.classList.toggle("frc-is-stale", isReturning && !client.isOpen);
      status.hidden = holder !== holders[0] && !client.unanswered(key).length;
      if (status.parentElement !== (isLive ? part : holder)) (isLive ? part : holder).append(status);
    };
    holder.prepend(part);
    client.addEventListener("change", update);
    update();
  }
  holders[0].append(fault);
  addEventListener(PYTHON_EVENT, () => client.announce());
  return client;
}

function openWorksheets() {
  /** @type {WorksheetClient[]} */
  const saving = [];
  /** @type {string[]} */
  const questionIds = [];
  let kept = "";
  function noteProgress() {
    const headers = saving.flatMap(({ header, isOpen }) => (header && isOpen ? [header] : []));
    if (headers.length < saving.length) return;
    /** @param {"solved" | "total"} count */
    const sum = (count) => headers.reduce((before, header) => before + header[count], 0);
    const progress = { name: headers[0].name, solved: sum("solved"), total: sum("total"), questionIds };
    if (kept !== JSON.stringify(progress)) keepProgress(progress);
    kept = JSON.stringify(progress);
  }

  for (const [number, spec] of dataOf(document.getElementById("frc-sheets")).entries()) {
    const holders = [...document.querySelectorAll(`div[data-sheet="${number}"]`)];
    if (!holders.length) continue;
    const client = openWorksheet(spec, /** @type {HTMLElement[]} */ (holders));
    if (!spec.isSaved) continue;
    saving.push(client);
    questionIds.push(...spec.questionIds);
    client.addEventListener("change", noteProgress);
  }
}

openWorksheets();
