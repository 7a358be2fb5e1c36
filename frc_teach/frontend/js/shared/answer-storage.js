// Keeps a lesson's answers in this browser. Python does all the merging: see BrowserStore in stores.py.
/** @import { Message, StorageReport, StorageRequest } from "./worksheet-types" */

const LAST_NAME = "frc_teach.name";

export class AnswerStorage {
  #isRefusing = false;

  /** @param {string} lesson */
  constructor(lesson) {
    this.key = `frc_teach.answers.${lesson}`;
  }

  /** @returns {StorageReport} */
  report() {
    try {
      const name = localStorage.getItem(LAST_NAME) ?? "";
      return { text: localStorage.getItem(this.key), name, isRefusing: this.#isRefusing };
    } catch {
      this.#isRefusing = true;
      return { text: null, name: "", isRefusing: true };
    }
  }

  /**
   * Do as Python asks, unless another tab has written since `reported`.
   * @param {StorageRequest | undefined} request
   * @param {StorageReport} reported
   * @returns {boolean} whether Python's idea of the storage is now true
   */
  carryOut(request, reported) {
    if (this.report().text !== reported.text) return false;
    if (!request) return true;
    try {
      if (request.setAside) {
        localStorage.setItem(`${this.key}.set-aside-${Date.now()}`, reported.text ?? "");
        localStorage.removeItem(this.key);
      }
      if (request.text) {
        localStorage.setItem(this.key, request.text);
        const name = JSON.parse(request.text).last_name;
        if (name) localStorage.setItem(LAST_NAME, name);
      }
      this.#isRefusing = false;
    } catch {
      this.#isRefusing = true;
    }
    return this.#isRefusing === reported.isRefusing;
  }
}

/** What was typed but has not reached Python. It is kept for this tab, so that it outlasts a reload. */
export class UnsentTyping {
  /** A worksheet whose kernel has gone stays in the page, and must not keep its old typing afresh. */
  #kept = "[]";

  /** @param {string} lesson */
  constructor(lesson) {
    this.key = `frc_teach.unsent.${lesson}`;
  }

  /** @returns {{name: string | null, messages: Message[]}} */
  read() {
    try {
      const { name, messages } = JSON.parse(sessionStorage.getItem(this.key) ?? "");
      this.#kept = JSON.stringify(typingIn(messages));
      return { name, messages: typingIn(messages) };
    } catch {
      return { name: null, messages: [] };
    }
  }

  /**
   * @param {string | null} name of the student who typed it, if that is known
   * @param {Message[]} messages
   */
  keep(name, messages) {
    const typing = typingIn(messages);
    if (this.#kept === JSON.stringify(typing)) return;
    this.#kept = JSON.stringify(typing);
    try {
      if (typing.length) sessionStorage.setItem(this.key, JSON.stringify({ name, messages: typing }));
      else sessionStorage.removeItem(this.key);
    } catch {} // it then lasts as long as the page
  }
}

/** These do no harm if Python has had them after all. @param {Message[]} messages */
function typingIn(messages) {
  return messages
    .filter(({ action }) => ["name", "draft", "check"].includes(action))
    .map(({ id, storage, ...rest }) => rest);
}
