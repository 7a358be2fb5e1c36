// A worksheet's header or card in a notebook. widgets/worksheet.py is the other end.
/** @import { PartModel } from "../shared/worksheet-types" */
import { WorksheetClient } from "../shared/worksheet-client.js";
import { worksheetPart } from "../shared/worksheet-parts.js";

const PATIENCE_MS = 4000;
const WAITING =
  "Waiting for Python, which is busy or out of reach. What you typed is kept. If this line stays,";
const IN_THE_APP = `${WAITING} reload the page.`;
const IN_A_NOTEBOOK = `${WAITING} choose Kernel ▸ Reconnect to Kernel, or after a restart Run ▸ Run All Cells.`;

/**
 * The open worksheets, by id. Each widget gets a module of its own, so they meet on the window.
 * @type {Map<string, {client: WorksheetClient, header?: PartModel}>}
 */
const sheets = Reflect.get(window, "frcTeachWorksheets") ?? new Map();
Reflect.set(window, "frcTeachWorksheets", sheets);

/** @param {PartModel} model */
function sheetOf(model) {
  const { id, lesson, isInBrowser, isApp } = model.get("sheet");
  const sheet = sheets.get(id) ?? {
    client: new WorksheetClient({
      lesson,
      isInBrowser,
      patience: PATIENCE_MS,
      waitingLine: isApp ? IN_THE_APP : IN_A_NOTEBOOK,
      post(message) {
        try {
          sheets.get(id)?.header?.send(message);
        } catch (error) {
          console.debug("frc_teach: the kernel cannot be reached.", error);
        }
      },
    }),
  };
  sheets.set(id, sheet);
  return sheet;
}

/** @param {{model: PartModel}} context */
function initialize({ model }) {
  const [sheet, key] = [sheetOf(model), model.get("key")];
  const { client } = sheet;
  const takeView = () => {
    if (key) client.cards[key] = model.get("view");
    else client.header = model.get("view");
    client.announce();
  };
  model.on("change:view", takeView);
  takeView();
  if (key) return undefined;

  // All messages go through the header's model, which exists whether or not the header is shown.
  const ending = new AbortController();
  sheet.header = model;
  model.on("msg:custom", (reply) => client.receive(reply));
  client.start(ending.signal);
  return () => {
    ending.abort();
    sheets.delete(model.get("sheet").id);
  };
}

/** @param {{model: PartModel, el: HTMLElement}} context */
function render({ model, el }) {
  const ending = new AbortController();
  el.append(worksheetPart(sheetOf(model).client, model.get("key"), ending.signal));
  return () => ending.abort();
}

export default { initialize, render };
