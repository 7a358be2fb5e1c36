/** @import { UnsentAnswers } from "./answer-storage.js" */
/** @import { Message } from "./worksheet-types" */

/**
 * A worksheet's messages, on their way to Python: in order, and one at a time.
 * One that gets no reply is sent again under the same id, by which Python knows not to act twice.
 */
export class Outbox {
  /** The first has been sent if it has an id. @type {Message[]} */
  messages = [];
  /** The first has had no reply for a while. */
  isOverdue = false;
  #page = Math.random().toString(36).slice(2);
  #count = 0;
  #wait = 0;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #pause;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #deadline;

  /**
   * @param {(message: Message, isRepeat: boolean) => void} post
   * @param {() => void} onOverdue
   * @param {number} patience in ms, before a message is first sent again
   * @param {UnsentAnswers} [unsent] keeps the answers among them, in case the page is closed
   */
  constructor(post, onOverdue, patience, unsent) {
    this.unsent = unsent;
    this.post = post;
    this.onOverdue = onOverdue;
    this.patience = patience;
  }

  /**
   * @param {Message} message
   * @param {number} delay in ms, for typing that may go on
   */
  put(message, delay = 0) {
    const last = this.messages.at(-1);
    const isSame =
      last?.action === message.action && last.key === message.key && last.author === message.author;
    // A newer draft replaces one that still waits, and a button pressed again in impatience counts once.
    if (isSame && !last.id && !["check", "load"].includes(message.action)) {
      this.unsent?.forget(last);
      this.messages.pop();
    }
    this.messages.push(message);
    this.unsent?.keep(message);
    clearTimeout(this.#pause);
    this.#pause = delay ? setTimeout(() => this.flush(), delay) : undefined;
    if (this.#wait > 2 * this.patience) this.retry(); // the student is back
    this.#sendNext();
  }

  /** Take on the answers that other pages have not sent. */
  adopt() {
    this.messages.push(...(this.unsent?.adopt() ?? []));
  }

  /** Before all that wait. Call it only while a reply is handled. */
  syncFirst() {
    this.messages.unshift({ action: "sync" });
  }

  /** End a delay. */
  flush() {
    clearTimeout(this.#pause);
    this.#pause = undefined;
    this.#sendNext();
  }

  /**
   * Take a reply. `handle` is called before the next message goes, unless the reply has come before.
   * @param {string} id
   * @param {(message: Message) => void} handle
   */
  answered(id, handle) {
    const [first] = this.messages;
    if (!first?.id || first.id !== id) return;
    clearTimeout(this.#deadline);
    this.isOverdue = false;
    this.messages.shift();
    handle(first);
    this.#sendNext();
  }

  /** Send the unanswered message again now. */
  retry() {
    if (this.messages[0]?.id) this.#send(this.patience, true);
  }

  stop() {
    clearTimeout(this.#pause);
    clearTimeout(this.#deadline);
  }

  #sendNext() {
    const [first] = this.messages;
    if (!first || first.id || (this.#pause && this.messages.length === 1)) return;
    first.id = `${this.#page}/${++this.#count}`;
    // If another page has taken the answer, this one need only see what came of it.
    if (this.unsent?.claim(first) === false) this.messages[0] = { action: "sync", id: first.id };
    this.#send(this.patience, false);
  }

  /**
   * @param {number} wait
   * @param {boolean} isRepeat
   */
  #send(wait, isRepeat) {
    clearTimeout(this.#deadline);
    this.#wait = wait;
    this.#deadline = setTimeout(() => {
      this.isOverdue = true;
      // Ever more rarely, since a kernel that was busy for an hour will have to answer every copy.
      this.#send(1.25 * wait, true);
      this.onOverdue();
    }, wait);
    this.post(this.messages[0], isRepeat);
  }
}
