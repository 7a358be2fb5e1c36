// Says when the connection to the server is lost, and mends it. For JupyterLab and the app. See pulse.py.

/** @typedef {any} Kernel JupyterLab's own types would need its packages. */

// Seconds are counted by a timer's ticks, since a page that was itself held up has missed nothing.
const [LOST_AFTER, NEWS_LASTS] = [5, 8];
const [PROBE_MS, LAST_CHANCE_MS] = [4000, 1500];

const LOST = "No connection to Python. This page keeps trying. If your network is working, press ";
const GONE = "This page has lost its connection to Python, and has stopped. Press ";
const REFUSED = "The server no longer lets this page in. Open its link again, or its new link if it has one.";
const BACK = "Connected again. If your last press did nothing, press it again.";

export class Connection {
  /** Those kernels that have connected since the server was last heard. */
  #fresh = new WeakSet();
  #followed = new WeakSet();
  #silence = 0;
  #newsLeft = 0;
  #hasHeard = false;
  #isMending = false;
  #isRefused = false;
  #notice = new Notice();
  #socket;

  /**
   * @param {{pulse: URL, probe: URL, headers?: HeadersInit, kernels: () => Kernel[]}} server
   *   `probe` is any address that the server answers quickly, and only to those whom it has let in.
   */
  constructor(server) {
    this.server = server;
    this.#socket = this.#listen();
    setInterval(() => this.#tick(), 1000);
  }

  #open() {
    return new WebSocket(this.server.pulse.href.replace(/^http/, "ws"));
  }

  #listen() {
    const socket = this.#open();
    socket.onmessage = ({ data }) => this.#hear(data);
    return socket;
  }

  /** @param {string} beat */
  #hear(beat) {
    const wasLost = this.#silence >= LOST_AFTER;
    [this.#silence, this.#hasHeard, this.#isRefused, this.#fresh] = [0, true, false, new WeakSet()];
    if (beat === "gone") this.#notice.show(GONE, true);
    else if (wasLost) this.#sayBack();
    else if (this.#newsLeft-- <= 0) this.#notice.hide();
  }

  #sayBack() {
    this.#notice.show(BACK, false);
    this.#newsLeft = NEWS_LASTS;
  }

  #tick() {
    for (const kernel of this.server.kernels()) this.#follow(kernel);
    if (!this.#hasHeard) return; // a host that does not pass the pulse on is no reason for an alarm
    const isLost = ++this.#silence >= LOST_AFTER;
    if (isLost) this.#notice.show(this.#isRefused ? REFUSED : LOST, !this.#isRefused);
    const isClosed = this.#socket.readyState === WebSocket.CLOSED;
    const isDue = this.#silence < 30 || this.#silence % 5 === 0;
    if ((isLost || isClosed) && isDue && !this.#isMending && !this.#isRefused) this.#probe();
  }

  /** In two ways, since a browser queues requests and websockets apart, and dead ones can block either queue. */
  async #probe() {
    const { probe, headers } = this.server;
    const signal = AbortSignal.timeout(PROBE_MS);
    if (this.#silence % 5 === 0) {
      const trial = this.#open();
      trial.onopen = () => this.#mend();
      setTimeout(() => trial.close(), PROBE_MS);
    }
    const response = await fetch(probe, { headers, signal, cache: "no-store" }).catch(() => null);
    if (response?.status === 403) this.#isRefused = true;
    else if (response && response.status < 500) await this.#mend();
  }

  async #mend() {
    if (this.#isMending) return;
    this.#isMending = true;
    const silence = this.#silence;
    // After a mere delay the old connections still work, and have messages to deliver.
    if (this.#socket.readyState === WebSocket.OPEN) await pause(LAST_CHANCE_MS);
    if (silence > 0 && this.#silence >= silence) {
      this.#socket.onmessage = null;
      this.#socket.close();
      for (const kernel of this.server.kernels()) {
        if (!this.#fresh.has(kernel)) kernel.reconnect().catch(() => {});
      }
      this.#socket = this.#listen();
      await pause(PROBE_MS);
    }
    this.#isMending = false;
  }

  /**
   * A widget sends no new value until its last is answered, so one that was lost would leave it dead.
   * Values are sent again. Presses are not, since a press that did arrive must not count twice.
   * @param {Kernel} kernel
   */
  #follow(kernel) {
    if (this.#followed.has(kernel)) return;
    this.#followed.add(kernel);
    const unanswered = new Map();
    kernel.anyMessage.connect((/** @type {Kernel} */ _, /** @type {any} */ { msg, direction }) => {
      // While there is no connection, Jupyter itself keeps what is to be sent.
      const isSent = direction === "send" && kernel.connectionStatus === "connected";
      if (isSent && msg.header.msg_type === "comm_msg") unanswered.set(msg.header.msg_id, msg);
      else if (msg.content.execution_state === "idle") unanswered.delete(msg.parent_header.msg_id);
    });
    kernel.statusChanged.connect(() => kernel.status.endsWith("restarting") && unanswered.clear());
    kernel.connectionStatusChanged.connect(() => {
      if (kernel.connectionStatus !== "connected") return;
      this.#fresh.add(kernel);
      if (unanswered.size) this.#sayBack();
      for (const [id, message] of unanswered) {
        // No public method keeps the message's id, which the widget waits for.
        if (message.content.data.method === "update") kernel._sendMessage?.(message);
        else unanswered.delete(id);
      }
    });
  }
}

class Notice {
  #line = Object.assign(document.createElement("div"), { className: "frc-connection", role: "alert" });
  #reload = Object.assign(document.createElement("button"), { textContent: "Reload" });
  #text = "";

  constructor() {
    this.#line.style.cssText = `position: fixed; inset: 0 0 auto; z-index: 100000; padding: 10px 12px;
      text-align: center; background: #fff3cd; color: #222; font: 16px/1.5 system-ui, sans-serif;
      box-shadow: 0 1px 6px #0006`;
    this.#reload.style.cssText = "font: inherit; padding: 4px 16px; margin-left: 4px; cursor: pointer";
    this.#reload.onclick = () => location.reload();
  }

  /**
   * @param {string} text
   * @param {boolean} offersReload
   */
  show(text, offersReload) {
    if (text === this.#text) return; // or a screen reader would say it every second
    this.#text = text;
    this.#line.replaceChildren(text, offersReload ? this.#reload : "");
    this.#line.style.pointerEvents = offersReload ? "" : "none";
    document.body.append(this.#line);
  }

  hide() {
    this.#text = "";
    this.#line.remove();
  }
}

/** @param {number} ms */
function pause(ms) {
  return new Promise((wake) => setTimeout(wake, ms));
}
