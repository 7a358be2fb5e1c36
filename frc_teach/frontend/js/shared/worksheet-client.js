/** @import { AnswersFile, CardView, HeaderView, Message, Reply } from "./worksheet-types" */
import { AnswerStorage, UnsentTyping } from "./answer-storage.js";
import { Outbox } from "./outbox.js";

const RETRY_MS = 3000; // of a save that another writer held off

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
  /** @type {(file: AnswersFile) => void} */
  onDownload = () => {};
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #retry;
  #storage;
  #unsent;
  /** What an earlier page could not send. */
  #leftOver;

  /**
   * @param {object} host
   * @param {string} host.lesson
   * @param {boolean} host.isInBrowser whether the answers are kept here
   * @param {(message: Message, isRepeat: boolean) => void} host.post
   * @param {number} host.patience in ms, before a part says that it is waiting
   * @param {string} host.waitingLine what it then says
   */
  constructor({ lesson, isInBrowser, post, patience, waitingLine }) {
    super();
    this.waitingLine = waitingLine;
    this.#storage = isInBrowser ? new AnswerStorage(lesson) : undefined;
    this.#unsent = new UnsentTyping(lesson);
    this.#leftOver = this.#unsent.read();
    /** @type {typeof post} */
    const withStorage = (message, isRepeat) => {
      // A repeat keeps its first report, since a reply does not say which copy it answers.
      if (this.#storage) message.storage ??= this.#storage.report();
      post(message, isRepeat);
    };
    this.outbox = new Outbox(withStorage, () => this.announce(), patience);
  }

  /** Start, and from then on take in what other tabs save. @param {AbortSignal} signal ends it */
  start(signal) {
    const sync = () => this.send({ action: "sync" });
    /** @param {StorageEvent} event */
    const stored = ({ key }) => (key === null || key === this.#storage?.key) && sync();
    if (this.#storage) addEventListener("storage", stored, { signal });
    else addEventListener("focus", sync, { signal });
    // A page that comes back by the Back button has missed events.
    addEventListener("pageshow", ({ persisted }) => persisted && sync(), { signal });
    addEventListener("online", () => this.outbox.retry(), { signal });
    signal.addEventListener("abort", () => {
      this.outbox.stop();
      clearTimeout(this.#retry);
    });
    this.outbox.putFirst([{ action: "sync" }]);
    this.outbox.flush();
  }

  /**
   * @param {Message} message
   * @param {number} [delay] in ms
   */
  send(message, delay) {
    this.outbox.put(message, delay);
    this.#keepUnsent();
    this.announce();
  }

  /** @param {Reply} reply */
  receive(reply) {
    this.outbox.answered(reply.id, ({ storage }) => {
      this.header = reply.header ?? this.header;
      Object.assign(this.cards, reply.cards);
      if (!this.isOpen) this.#sendLeftOver();
      this.isOpen = true;
      const isStored = !storage || this.#storage?.carryOut(reply.storage, storage);
      if (!isStored) this.outbox.putFirst([{ action: "sync" }]);
      // Until the answer is stored, only this page's Python has it.
      if (isStored) this.#keepUnsent();
      clearTimeout(this.#retry);
      if (this.header?.wantsRetry) this.#retry = setTimeout(() => this.send({ action: "sync" }), RETRY_MS);
      if (reply.download) this.onDownload(reply.download);
    });
    this.announce();
  }

  /** Python has stopped. What it was doing might stop it again, so that gives way to a fresh look. */
  restart() {
    this.outbox.answered(this.outbox.messages[0]?.id ?? "", () => this.outbox.putFirst([{ action: "sync" }]));
    this.announce();
  }

  /** The unanswered messages of one card, or of the header for "". @param {string} key */
  unanswered(key) {
    return this.outbox.messages.filter((each) => each.action !== "sync" && (each.key ?? "") === key);
  }

  /** A line for a part whose message has had no reply for a while, or "". @param {string} key */
  waiting(key) {
    return this.outbox.isOverdue && this.unanswered(key).length ? this.waitingLine : "";
  }

  announce() {
    this.dispatchEvent(new Event("change"));
  }

  #sendLeftOver() {
    const { name, messages } = this.#leftOver;
    // Another student's typing must not land in this one's boxes.
    if (name === null || name === this.header?.name || messages[0]?.action === "name")
      this.outbox.putFirst(messages);
    this.#leftOver = { name: null, messages: [] };
  }

  #keepUnsent() {
    const name = this.isOpen ? (this.header?.name ?? null) : this.#leftOver.name;
    this.#unsent.keep(name, [...this.#leftOver.messages, ...this.outbox.messages]);
  }
}
