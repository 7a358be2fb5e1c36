// What the course adds to JupyterLab.
/** @import { Jupyter } from "./opening.js" */
import { Connection } from "./connection.js";
import { Lesson } from "./opening.js";

const SEEN = "frc-teach-seen";

export const plugin = {
  id: "frc-teach:opening",
  autoStart: true,
  /** @param {Jupyter} app */
  activate(app) {
    const href = new URL("opening.css", import.meta.url).href;
    document.head.append(Object.assign(document.createElement("link"), { rel: "stylesheet", href }));
    /** @type {Set<Jupyter>} */
    const panels = new Set();
    app.docRegistry.addWidgetExtension("Notebook", {
      /** @param {Jupyter} panel */
      createNew(panel) {
        panels.add(panel);
        panel.disposed.connect(() => panels.delete(panel));
        const lesson = new Lesson(app, panel);
        lesson.open().catch((error) => lesson.giveUp(error));
      },
    });
    watchConnection(app, panels);
    app.restored.then(() => closeFileBrowser(app));
  },
};

/**
 * @param {Jupyter} app
 * @param {Set<Jupyter>} panels
 */
function watchConnection(app, panels) {
  const { baseUrl, token, appendToken } = app.serviceManager.serverSettings;
  const query = appendToken && token ? `?${new URLSearchParams({ token })}` : "";
  new Connection({
    pulse: new URL(`${baseUrl}frc-teach/pulse${query}`, location.href),
    probe: new URL(`${baseUrl}api/status`, location.href),
    headers: token ? { Authorization: `token ${token}` } : {},
    kernels: () =>
      [...new Set([...panels].map((panel) => panel.sessionContext.session?.kernel))].filter(Boolean),
  });
}

/**
 * Once in each tab of the browser, since each has a layout of its own. A reload keeps the student's choice.
 * @param {Jupyter} app
 */
function closeFileBrowser(app) {
  if (!sessionStorage.getItem(SEEN)) app.shell.collapseLeft();
  sessionStorage.setItem(SEEN, "yes");
}
