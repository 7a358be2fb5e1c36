// A worksheet's header or card in a notebook. widgets/worksheet.py is the other end.
/** @import { PartModel } from "../shared/worksheet-types" */
import { NAME_KEY, scopeOf } from "../shared/answer-storage.js";
import { WorksheetClient } from "../shared/worksheet-client.js";
import { worksheetPart } from "../shared/worksheet-parts.js";

const PATIENCE_MS = 4000;
const WAITING =
  "Waiting for Python, which is busy or out of reach. What you typed is kept. If this line stays,";
const IN_THE_APP = `${WAITING} reload the page.`;
const IN_A_NOTEBOOK = `${WAITING} choose Kernel ▸ Reconnect to Kernel, or after a restart Run ▸ Run All Cells.`;
const HEADER_GONE = "The cell with your name has run again. To answer here, choose Run ▸ Run All Cells.";

/**
 * The worksheets, by id, with the keys of their parts on the page. One with no part there has no client.
 * Each widget gets a module of its own, so they meet on the window.
 * @type {Map<string, {shown: string[], header?: PartModel, client?: WorksheetClient, ending?: AbortController}>}
 */
const sheets = Reflect.get(window, "frcTeachWorksheets") ?? new Map();
Reflect.set(window, "frcTeachWorksheets", sheets);

/** @param {PartModel} model */
function sheetOf(model) {
  const { id } = model.get("sheet");
  const sheet = sheets.get(id) ?? { shown: [] };
  sheets.set(id, sheet);
  return sheet;
}

/** @param {PartModel} model */
function newClient(model) {
  const { lesson, folder, questionIds, isInBrowser, isApp, isNamedInCode } = model.get("sheet");
  const [sheet, nameKey] = [sheetOf(model), isInBrowser ? NAME_KEY : `${NAME_KEY}@${folder}`];
  const client = new WorksheetClient({
    scope: folder && (isInBrowser ? scopeOf(lesson, folder, questionIds) : `${lesson}@${folder}`),
    nameKey: folder && !isNamedInCode ? nameKey : null,
    isInBrowser,
    patience: PATIENCE_MS,
    waitingLine: isApp ? IN_THE_APP : IN_A_NOTEBOOK,
    post(message) {
      try {
        sheet.header?.send(message);
      } catch (error) {
        console.debug("frc_teach: the kernel cannot be reached.", error);
      }
    },
  });
  client.header = sheet.header?.get("view");
  sheet.ending = new AbortController();
  client.start(sheet.ending.signal);
  return client;
}

/** @param {PartModel} model */
function takeView(model) {
  const [{ client }, key] = [sheetOf(model), model.get("key")];
  if (!client) return;
  if (key) client.cards[key] = model.get("view");
  else client.header = model.get("view");
  client.announce();
}

/** @param {{model: PartModel}} context */
function initialize({ model }) {
  model.on("change:view", () => takeView(model));
  if (model.get("key")) return;
  // All messages go through the header's model, which exists whether or not the header is shown.
  const sheet = sheetOf(model);
  sheet.header = model;
  model.on("msg:custom", (reply) => sheet.client?.receive(reply));
  takeView(model);
  sheet.client?.outbox.retry();
}

/** @param {{model: PartModel, el: HTMLElement}} context */
function render({ model, el }) {
  const [sheet, key, ending] = [sheetOf(model), model.get("key"), new AbortController()];
  sheet.client ??= newClient(model);
  const { client, shown } = sheet;
  shown.push(key);
  if (!key) client.closedLine = "";
  takeView(model);
  el.append(worksheetPart(client, key, ending.signal));
  return () => {
    ending.abort();
    shown.splice(shown.indexOf(key), 1);
    // The header on the page is now another worksheet's, which would not count these cards' answers.
    if (!key && !shown.includes("")) client.closedLine = HEADER_GONE;
    client.announce();
    if (shown.length) return;
    sheet.ending?.abort();
    sheet.client = undefined;
  };
}

export default { initialize, render };
