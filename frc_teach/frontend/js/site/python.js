// A live site's Python, as a page sees it. It runs in one worker, which starts when it is first needed.
import { button, make } from "../shared/dom.js";

/** @typedef {"idle" | "loading" | "ready" | "failed"} PythonState */
/** @typedef {{number: number, spec: string, isOpen: boolean}} PythonSession */
/**
 * @typedef {object} PythonRequest
 * @property {PythonSession} session
 * @property {string} message
 * @property {(reply: any) => void} resolve
 * @property {(error: Error) => void} reject
 */
/**
 * What worker.js posts: an answer, that it is ready, the name of an error, or how its download stands.
 * @typedef {object} PythonNews
 * @property {string} answer
 * @property {true} isReady
 * @property {string} failure
 * @property {number} progress
 * @property {number} total
 * @property {string[]} unfinished
 */

/**
 * Sent to `window` when `pythonState()` changes, with the state as its `detail`.
 * The root element then has the class frc-python-loading, frc-python-ready or frc-python-failed.
 */
export const PYTHON_EVENT = "frc-python";

const PYTHON_PATIENCE_MS = { downloading: 30_000, starting: 120_000 };
const PYTHON_FAILURES = {
  disk: "Python cannot start in a page that is opened from the disk. Open the site from a web server.",
  old: "This browser cannot run Python. Update it, or use a recent Chrome, Firefox or Safari.",
  download: "Python could not be downloaded. Check the connection.",
  missing: "Python could not be downloaded. The site may have changed since you opened this page: reload it.",
  stalled: "The download of Python has stalled. Check the connection.",
  memory: "Python could not start, perhaps for lack of memory. Close some tabs.",
  stopped: "Python has stopped, perhaps for lack of memory.",
};

class PythonWorker {
  /** @type {PythonState} */
  state = "idle";
  words = "";
  /** From 0 to 1, or null while it cannot be known. @type {number | null} */
  progress = null;
  /** @type {Set<() => void>} */
  statusLines = new Set();
  /** @type {PythonSession[]} */
  sessions = [];
  /** The first is with the worker, if that is ready. @type {PythonRequest[]} */
  #queue = [];
  /** @type {Worker | undefined} */
  #worker;
  #attempt = new AbortController();
  #timer = 0;
  /** The files that the worker is still downloading. @type {string[]} */
  #unfinished = [];

  async start() {
    if (this.state === "loading" || this.state === "ready") return;
    this.#show("loading", "Loading Python…");
    if (location.protocol === "file:") return this.#fail("disk");
    if (!["Worker", "WebAssembly", "DecompressionStream"].every((name) => name in self))
      return this.#fail("old");
    // What the browser has kept may be a refusal, or the download that stalled.
    /** @type {RequestCache[]} */
    const caches = this.#attempt.signal.aborted ? ["reload"] : ["force-cache", "reload"];
    this.#attempt = new AbortController();
    const { signal } = this.#attempt;
    this.#expect("downloading");
    const base = new URL(pythonAddress() ?? "", document.baseURI).href;
    let [source, status] = ["", 0];
    // A network's sign-in page also comes with status 200.
    const isWorker = () => source.includes("\nserve(");
    for (const cache of caches) {
      const response = await fetch(base, { cache, signal }).catch(() => null);
      [source, status] = [(await response?.text().catch(() => "")) ?? "", response?.status ?? 0];
      if (isWorker()) break;
    }
    if (signal.aborted) return;
    if (!isWorker()) return this.#fail(status === 404 ? "missing" : "download");
    // From memory, so that the host's types of file do not matter.
    const address = URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
    try {
      this.#worker = new Worker(address, { type: "module", name: "Python" });
    } catch {
      return this.#fail("old");
    }
    this.#worker.addEventListener("message", ({ data }) => this.#hear(data), { signal });
    this.#worker.addEventListener("error", () => this.#hear({ failure: "SyntaxError" }), { signal });
    this.#worker.postMessage({ base, unfinished: this.#unfinished });
  }

  /** @param {PythonRequest} request */
  send(request) {
    this.#queue.push(request);
    if (this.state === "idle") this.start();
    if (this.state === "ready" && this.#queue.length === 1) this.#sendNext();
  }

  #sendNext() {
    if (!this.#queue.length) return;
    const [{ session, message }] = this.#queue;
    const spec = session.isOpen ? "null" : session.spec;
    this.#worker?.postMessage({ request: `{"session":${session.number},"spec":${spec},"message":${message}}` });
  }

  /** @param {Partial<PythonNews>} news */
  #hear({ answer, isReady, failure, progress = 0, total = 0, unfinished }) {
    this.#unfinished = unfinished ?? this.#unfinished;
    if (answer) {
      const { reply, error, isOpen } = JSON.parse(answer);
      const request = /** @type {PythonRequest} */ (this.#queue.shift());
      request.session.isOpen = isOpen;
      this.#sendNext();
      if (error === undefined) request.resolve(reply);
      else request.reject(new Error(error));
    } else if (isReady) {
      clearTimeout(this.#timer);
      this.#sendNext();
      this.#show("ready", "");
    } else if (failure && this.state === "ready") {
      // Sent again, it might stop Python again.
      this.#queue.shift()?.reject(new Error(PYTHON_FAILURES.stopped));
      this.#fail("stopped");
    } else if (failure) {
      const isOld = /^(Compile|Link|Syntax|Reference|Type)Error$/.test(failure);
      if (failure === "MissingError") this.#fail("missing");
      else this.#fail(failure === "DownloadError" ? "download" : isOld ? "old" : "memory");
    } else if (progress < 1) {
      this.#expect("downloading");
      this.#show(
        "loading",
        `Loading Python, ${Math.round(total / 1e6)} MB, once for the whole site…`,
        progress,
      );
    } else {
      this.#expect("starting");
      this.#show("loading", "Starting Python…", 1);
    }
  }

  /** @param {keyof typeof PYTHON_PATIENCE_MS} step */
  #expect(step) {
    clearTimeout(this.#timer);
    const reason = step === "downloading" ? "stalled" : "memory";
    this.#timer = setTimeout(() => this.#fail(reason), PYTHON_PATIENCE_MS[step]);
  }

  /** @param {keyof typeof PYTHON_FAILURES} reason */
  #fail(reason) {
    clearTimeout(this.#timer);
    this.#attempt.abort();
    this.#worker?.terminate();
    for (const session of this.sessions) session.isOpen = false;
    this.#show("failed", PYTHON_FAILURES[reason]);
  }

  /**
   * @param {PythonState} state
   * @param {string} words
   * @param {number | null} progress
   */
  #show(state, words, progress = null) {
    const before = this.state;
    Object.assign(this, { state, words, progress });
    for (const update of this.statusLines) update();
    if (state === before) return;
    document.documentElement.classList.remove(`frc-python-${before}`);
    document.documentElement.classList.add(`frc-python-${state}`);
    window.dispatchEvent(new CustomEvent(PYTHON_EVENT, { detail: state }));
  }
}

function pythonAddress() {
  return document.querySelector('meta[name="frc-teach-python"]')?.getAttribute("content");
}

/** Each script that is joined with this module has its own copy of it, so the one worker is kept on `window`. */
function pythonWorker() {
  const shared = /** @type {{frcTeachPython?: PythonWorker}} */ (window);
  shared.frcTeachPython ??= new PythonWorker();
  return shared.frcTeachPython;
}

/** Whether this page was exported with --live. Its Python may still fail to start. */
export function isLiveSite() {
  return Boolean(pythonAddress());
}

export function pythonState() {
  return pythonWorker().state;
}

/** Start Python ahead of the first message. After a failure, only the reader's Try again starts it. */
export function startPython() {
  if (isLiveSite() && pythonState() === "idle") pythonWorker().start();
}

/**
 * A session in Python, which website/worker.py opens from `spec` at the first message.
 * Messages are answered in the order sent. Until Python is ready they wait, through a failure and Try again too.
 * An exception in Python rejects the promise, with its message.
 * If Python stops and is started again, the session is opened afresh from `spec`.
 * @param {{kind: string, files?: Record<string, string>} & Record<string, unknown>} spec
 * @returns {{send: (message: unknown) => Promise<any>}}
 */
export function openSession(spec) {
  const python = pythonWorker();
  const session = { number: python.sessions.length, spec: JSON.stringify(spec), isOpen: false };
  python.sessions.push(session);
  return {
    send: (message) =>
      new Promise((resolve, reject) => {
        python.send({ session, message: JSON.stringify(message ?? null), resolve, reject });
      }),
  };
}

/** A new line that shows Python's progress, or why it failed, with Try again. Otherwise it is hidden. */
export function pythonStatus() {
  const python = pythonWorker();
  const [words, bar] = [make("span", { role: "status" }), make("progress", { "aria-label": "Loading Python" })];
  const again = button({}, () => python.start(), "Try again");
  const reload = button({}, () => location.reload(), "Reload");
  const element = make("div", { class: "frc-python" }, words, bar, reload, again);
  const update = () => {
    element.hidden = !python.words;
    if (words.textContent !== python.words) words.textContent = python.words;
    bar.hidden = python.state !== "loading";
    reload.hidden = python.words !== PYTHON_FAILURES.missing;
    again.hidden = python.state !== "failed";
    if (python.progress === null) bar.removeAttribute("value");
    else bar.value = python.progress;
  };
  python.statusLines.add(update);
  update();
  return element;
}
