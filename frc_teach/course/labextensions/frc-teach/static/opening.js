// Runs a lesson when its tab is first shown. The server says which sources may run: see autorun.py.

/**
 * JupyterLab's own types would need its packages, so its objects are not checked.
 * @typedef {any} Jupyter
 * @typedef {{runnable: string[], folded: string[], refusal: string, older: boolean}} Plan
 */

const OLDER = "This page is an older lesson (the command “frc-teach update” brings in the new).";
const NOT_OURS = "This page stopped where a cell has been changed, added or removed.";
const NOT_RUN = "Part of this page has not run.";
const WIDGET = "application/vnd.jupyter.widget-view+json";
const QUIET_MS = 1000;

/** The sessions that a panel has taken charge of, since a notebook can have two views. */
const attended = new WeakSet();

export class Lesson {
  /**
   * @param {Jupyter} app
   * @param {Jupyter} panel
   */
  constructor(app, panel) {
    this.services = app.serviceManager;
    this.restored = app.restored;
    this.panel = panel;
    this.session = panel.sessionContext;
    this.line = Object.assign(document.createElement("div"), { className: "frc-opening", role: "status" });
    this.running = false;
    this.isDismissed = false;
    this.reviewTimer = 0;
    this.sourcesOnOpening = "";
    /** @type {string[]} */
    this.ownSources = [];
  }

  async open() {
    const { panel, session } = this;
    const [plan] = await Promise.all([this.fetchPlan(), panel.context.ready]);
    if (!plan || panel.isDisposed) return;
    panel.addClass("frc-lesson");
    this.sourcesOnOpening = this.sources();
    this.tidy(plan);
    if (attended.has(session)) return;
    attended.add(session);
    this.endKernelOnClosing();
    panel.node.append(this.line);
    this.say("Starting this page…");
    await Promise.all([this.restored, session.ready]);
    await shown(panel);
    this.watchKernel();
    await this.start();
  }

  /** @returns {Promise<Plan | null>} */
  async fetchPlan() {
    const { baseUrl, token } = this.services.serverSettings;
    const kernel = this.session.session?.kernel?.name ?? "";
    const query = new URLSearchParams({ path: this.panel.context.localPath, kernel });
    const headers = new Headers(token ? { Authorization: `token ${token}` } : {});
    const response = await fetch(`${baseUrl}frc-teach/plan?${query}`, { headers });
    if (!response.ok) throw new Error(`The server answered ${response.status}`);
    return response.json();
  }

  /** @param {Plan} plan */
  tidy(plan) {
    for (const cell of this.panel.content.widgets) {
      if (cell.model.id === "how-to-run") cell.addClass("frc-how-to-run");
      if (plan.folded.includes(sourceOf(cell))) {
        cell.syncCollapse = false; // keeps the fold out of the saved file
        cell.inputHidden = true;
      }
    }
  }

  endKernelOnClosing() {
    const { context } = this.panel;
    context.disposed.connect(() => this.services.sessions.stopIfNeeded(context.path));
  }

  watchKernel() {
    const { session } = this;
    let kernelId = session.session?.kernel?.id;
    session.kernelChanged.connect(() => {
      // Some versions of JupyterLab report a restart as a change too.
      const before = kernelId;
      kernelId = session.session?.kernel?.id;
      if (kernelId !== before) this.start().catch((error) => this.giveUp(error));
    });
    session.statusChanged.connect((/** @type {Jupyter} */ _, /** @type {string} */ status) => {
      // Starting again unasked could repeat a crash for ever.
      if (status.endsWith("restarting")) this.offer("Python has restarted, so this page has stopped.");
    });
    session.iopubMessage.connect((/** @type {Jupyter} */ _, /** @type {Jupyter} */ message) => {
      if (message.header.msg_type !== "execute_input" || this.running) return;
      this.say("");
      this.reviewSoon();
    });
    session.connectionStatusChanged.connect((/** @type {Jupyter} */ _, /** @type {string} */ status) => {
      if (status === "connected") this.reviewSoon();
    });
  }

  /** Once cells have stopped running, here or in another tab: is any of the lesson left without its Python? */
  reviewSoon() {
    const review = async () => {
      const kernel = this.session.session?.kernel;
      if (!kernel || this.running || this.isDismissed || this.line.textContent) return;
      const timer = this.reviewTimer;
      const isStale = await this.hasStaleWidgets(kernel);
      const isLeftOut = (/** @type {Jupyter} */ cell) =>
        !cell.model.executionCount && this.ownSources.includes(sourceOf(cell));
      if (timer !== this.reviewTimer || this.running) return;
      if (isStale || this.codeCells().some(isLeftOut)) this.offer(NOT_RUN);
    };
    clearTimeout(this.reviewTimer);
    this.reviewTimer = window.setTimeout(() => review().catch(() => {}), QUIET_MS);
  }

  /**
   * Whether the page shows a widget that this kernel does not have: one saved from an earlier kernel.
   * @param {Jupyter} kernel
   */
  async hasStaleWidgets(kernel) {
    const shownWidgets = () =>
      this.codeCells().flatMap(({ model: { outputs } }) =>
        Array.from({ length: outputs.length }, (_, i) => outputs.get(i).data[WIDGET]?.model_id).filter(Boolean),
      );
    const before = shownWidgets();
    const { comms } = (await kernel.requestCommInfo({ target_name: "jupyter.widget" })).content;
    return shownWidgets().some((id) => before.includes(id) && !(id in comms));
  }

  async start() {
    if (this.running || this.panel.isDisposed) return;
    const kernel = this.session.session?.kernel;
    if (!kernel) return this.offer("Python is not running, so this page has stopped.");
    const plan = await this.fetchPlan();
    if (!plan) return this.say("");
    this.ownSources = plan.runnable;
    if (plan.refusal) return this.offer(plan.refusal);
    if (!(await unlessCut(kernel, isUnused(kernel)))) {
      const isStale = await unlessCut(kernel, this.hasStaleWidgets(kernel));
      const hasRun = this.codeCells().every((cell) => cell.model.executionCount);
      return hasRun && !isStale ? this.say("") : this.offer(NOT_RUN);
    }

    // By its place too, since a second copy of a lesson's cell is an added cell.
    const mayRun = (/** @type {Jupyter} */ cell) =>
      this.session.session?.kernel === kernel &&
      plan.runnable[this.codeCells().indexOf(cell)] === sourceOf(cell);
    const other = await this.run(mayRun);
    if (other) {
      other.inputHidden = false;
      this.offer(plan.older ? OLDER : NOT_OURS);
    }
  }

  /**
   * Runs the cells in order without scrolling, and resolves to the first that `mayRun` refuses.
   * @param {(cell: Jupyter) => boolean} mayRun
   */
  async run(mayRun) {
    const cells = this.codeCells();
    let refused = null;
    this.running = true;
    this.say("Starting this page…");
    try {
      // Widgets saved from an earlier kernel would read "model not found" until their turn came.
      for (const cell of cells) {
        if (!mayRun(cell)) break;
        cell.model.clearExecution();
      }
      for (const cell of cells) {
        // Asked at the last moment, since a cell can be edited while those above it run.
        if (!mayRun(cell)) {
          refused = cell;
          break;
        }
        const reply = await unlessCut(
          this.session.session?.kernel,
          cell.constructor.execute(cell, this.session),
        );
        if (this.panel.isDisposed) return null;
        if (reply?.content.status !== "ok") {
          this.offer("This page stopped at an error, which is shown below its cell.");
          return null;
        }
      }
    } finally {
      this.running = false;
    }
    await this.saveOutputs();
    this.say("");
    return refused;
  }

  /** A reloaded page finds its widgets through them, and closing it asks no needless question. */
  async saveOutputs() {
    const { context } = this.panel;
    if (this.sources() !== this.sourcesOnOpening) return; // the student's edits are theirs to save
    if (context.contentsModel.writable) await context.save();
    else context.model.dirty = false;
  }

  /** @returns {string} */
  sources() {
    return JSON.stringify(this.panel.content.widgets.map(sourceOf));
  }

  /** @returns {Jupyter[]} */
  codeCells() {
    const cells = [...this.panel.content.widgets];
    return cells.filter((cell) => cell.model.type === "code" && sourceOf(cell).trim());
  }

  /** @param {string} text */
  say(text) {
    this.line.textContent = text;
  }

  /** @param {string} reason */
  offer(reason) {
    const button = Object.assign(document.createElement("button"), { textContent: "Run All Cells" });
    button.onclick = () => this.runAll().catch((error) => this.giveUp(error));
    const close = Object.assign(document.createElement("button"), { textContent: "×", ariaLabel: "Not now" });
    close.onclick = () => {
      this.isDismissed = true;
      this.say("");
    };
    this.isDismissed = false;
    this.line.replaceChildren(`${reason} To run it, press `, button, close);
  }

  async runAll() {
    this.running = true;
    if (!this.session.session?.kernel) await this.session.changeKernel({ name: "python3" });
    await this.run(() => true);
  }

  /** @param {unknown} error */
  giveUp(error) {
    console.warn("frc_teach did not start this page:", error);
    this.running = false;
    this.offer("This page did not start.");
  }
}

/**
 * @param {Jupyter} cell
 * @returns {string}
 */
function sourceOf(cell) {
  return cell.model.sharedModel.getSource();
}

/**
 * Only the kernel knows this after a page reload. An empty, silent request reads its count of cells run.
 * @param {Jupyter} kernel
 */
async function isUnused(kernel) {
  const reply = await kernel.requestExecute({ code: "", silent: true, store_history: false }).done;
  return reply.content.execution_count === 0;
}

/**
 * A reply that was on its way when the connection broke never comes, so stop waiting for it.
 * @template T
 * @param {Jupyter} kernel
 * @param {Promise<T>} reply
 * @returns {Promise<T>}
 */
function unlessCut(kernel, reply) {
  return new Promise((resolve, reject) => {
    const changed = () => kernel.connectionStatus === "connected" || reject(new Error("The connection broke"));
    kernel?.connectionStatusChanged.connect(changed);
    reply.then(resolve, reject).finally(() => kernel?.connectionStatusChanged.disconnect(changed));
  });
}

/**
 * A tab that lies behind another keeps its place on the page, so no observer tells when it comes forward.
 * @param {Jupyter} panel
 */
async function shown(panel) {
  while (!panel.isVisible && !panel.isDisposed) await new Promise((wake) => setTimeout(wake, 200));
}
