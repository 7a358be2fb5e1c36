/** @import { AnswersFile, CardView, HeaderView, Message, Reply } from "./worksheet-types" */
import { AnswerStorage, storedText, storeText, UnsentAnswers } from "./answer-storage.js";
import { Outbox } from "./outbox.js";

const RETRY_MS = 3000; // of a save that another writer held off
/** Tells the other worksheets of this page. The browser's own "storage" event reaches only other tabs. */
const NAME_EVENT = "frc-name";

/**
 * A worksheet's end in the page, which its header and cards share. It fires "change" when they should redraw.
 * A host gives it a way to `post`, and passes the replies to `receive`.
 */
export class WorksheetClient extends EventTarget {
  /** @type {HeaderView | undefined} */
  header;
  /** @type {Record<string, CardView>} */
  cards = {};
  /** Python has answered at least once. */
  isOpen = false;
  /** Why the cards take no answers, or "". */
  closedLine = "";
  /** @type {(file: AnswersFile) => void} */
  onDownload = () => {};
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #retry;
  /** Null until someone gives one, and Python's then stands. @type {string | null} */
  #name = null;
  /** What the storage held when it was last read. It differs from the name if it refused that. @type {string | null} */
  #storedName = null;
  #nameKey;
  /** The request that the browser keep the answers. @type {Promise<boolean> | undefined} */
  #persistence;
  /** Answered, but as yet only in this page's Python. @type {Message[]} */
  #unsaved = [];

  /**
   * @param {object} host
   * @param {string | null} host.scope what this worksheet's keys end in. With null nothing is stored
   * @param {string | null} host.nameKey where the student's name is. With null it is this worksheet's alone
   * @param {boolean} host.isInBrowser whether the answers are kept here
   * @param {(message: Message, isRepeat: boolean) => void} host.post
   * @param {number} host.patience in ms, before a part says that it is waiting
   * @param {string} host.waitingLine what it then says
   */
  constructor({ scope, nameKey, isInBrowser, post, patience, waitingLine }) {
    super();
    this.waitingLine = waitingLine;
    this.#nameKey = nameKey;
    this.#name = this.#storedName = nameKey && storedText(nameKey);
    this.storage = scope && isInBrowser ? new AnswerStorage(scope) : undefined;
    /** @type {typeof post} */
    const withReport = (message, isRepeat) => {
      // A repeat keeps its first report, since a reply does not say which copy it answers.
      if (!isRepeat) Object.assign(message, { name: this.#name ?? undefined, storage: this.storage?.report() });
      post(message, isRepeat);
    };
    const unsent = scope ? new UnsentAnswers(scope) : undefined;
    this.outbox = new Outbox(withReport, () => this.announce(), patience, unsent);
  }

  /** The student at the computer. It is known at once, while `header` may wait a minute for Python. */
  get name() {
    return this.#name ?? this.header?.name ?? "";
  }

  /** A loaded file is about to change the name, so nothing can be filed yet. */
  get isLoadingFile() {
    return this.outbox.messages.some(({ action }) => action === "load");
  }

  /** Start, and from then on take in what other tabs save. @param {AbortSignal} signal ends it */
  start(signal) {
    const sync = () => this.#readName() || this.send({ action: "sync" });
    /** @param {StorageEvent} event */
    const stored = ({ key }) => [null, this.storage?.key, this.#nameKey].includes(key) && sync();
    addEventListener("storage", stored, { signal });
    addEventListener(NAME_EVENT, () => this.#readName(), { signal });
    if (!this.storage) addEventListener("focus", sync, { signal });
    // A page that comes back by the Back button has missed events.
    addEventListener("pageshow", ({ persisted }) => persisted && sync(), { signal });
    addEventListener("online", () => this.outbox.retry(), { signal });
    signal.addEventListener("abort", () => {
      this.outbox.stop();
      clearTimeout(this.#retry);
    });
    this.send({ action: "sync" });
    this.outbox.adopt();
  }

  /** Change the student, in every worksheet that shares the name. @param {string} name */
  rename(name) {
    this.#writeName(name.trim().replace(/\s+/g, " "));
    this.send({ action: "name" });
  }

  /**
   * @param {Message} message
   * @param {number} [delay] in ms
   */
  send(message, delay) {
    const isStudents = message.key || message.action === "download";
    const signed = { ...message, author: this.name, time: new Date().toISOString() };
    this.outbox.put(isStudents ? signed : message, delay);
    this.announce();
  }

  /** @param {Reply} reply */
  receive(reply) {
    this.outbox.answered(reply.id, (message) => {
      const { storage } = this;
      const wasDownloaded = this.header && !storage?.needsDownload(this.header);
      this.header = reply.header;
      Object.assign(this.cards, reply.cards);
      this.#readName();
      // Python has a name that the page lacks: a loaded file's, or the one last used.
      if (message.name === (this.#name ?? undefined) && reply.header.name !== (this.#name ?? ""))
        this.#writeName(reply.header.name);
      if (!this.isOpen) this.outbox.adopt();
      this.isOpen = true;
      this.#unsaved.push(message);
      if (message.storage && !storage?.carryOut(reply.storage, message.storage)) this.outbox.syncFirst();
      else if (!reply.header.wantsRetry)
        for (const each of this.#unsaved.splice(0)) this.outbox.unsent?.forget(each);
      clearTimeout(this.#retry);
      if (reply.header.wantsRetry) this.#retry = setTimeout(() => this.send({ action: "sync" }), RETRY_MS);
      if (reply.download) this.onDownload(reply.download);
      const isInAFile = reply.download
        ? message.author === this.name
        : message.action === "load" && wasDownloaded;
      if (isInAFile) storage?.noteDownload(reply.header);
      // Once, and not at a mere visit, since Firefox asks the student.
      if (storage && message.action === "check") this.#persistence ??= navigator.storage?.persist?.();
    });
    this.announce();
  }

  /** Python has stopped. What it was doing might stop it again, so that is dropped. */
  restart() {
    this.outbox.answered(this.outbox.messages[0]?.id ?? "", (message) => {
      this.outbox.unsent?.forget(message);
      this.outbox.syncFirst();
    });
    this.announce();
  }

  /** This student's unanswered messages from one card, or from the header for "". @param {string} key */
  unanswered(key) {
    return this.outbox.messages.filter(
      ({ action, key: from = "", author = this.name }) =>
        action !== "sync" && from === key && author === this.name,
    );
  }

  /** A line for a part that cannot be used now, or "". @param {string} key */
  waiting(key) {
    return this.closedLine || (this.outbox.isOverdue && this.unanswered(key).length ? this.waitingLine : "");
  }

  announce() {
    this.dispatchEvent(new Event("change"));
  }

  /** Follow a name that was given in another worksheet. @returns {boolean} whether there was one */
  #readName() {
    const stored = this.#nameKey && storedText(this.#nameKey);
    if (stored === null || stored === this.#storedName) return false;
    this.#name = this.#storedName = stored;
    this.send({ action: "name" });
    return true;
  }

  /** @param {string} name */
  #writeName(name) {
    this.#name = name;
    if (!this.#nameKey || !storeText(this.#nameKey, name)) return;
    this.#storedName = name;
    dispatchEvent(new Event(NAME_EVENT));
  }
}
