// What a worksheet keeps in this browser. Python does all the merging: see BrowserStore in stores.py.
/** @import { Message, StorageReport, StorageRequest } from "./worksheet-types" */

/** Who is at this computer. Every worksheet of a host reads it, and nothing else says so. */
export const NAME_KEY = "frc_teach.name";

/** Null if there is none, or the storage is switched off. @param {string} key */
export function storedText(key) {
  try {
    return localStorage.getItem(key);
  } catch {
    return null;
  }
}

/**
 * @param {string} key
 * @param {string | null} text null removes the key
 * @returns {boolean} false if the storage is full or switched off
 */
export function storeText(key, text) {
  try {
    text === null ? localStorage.removeItem(key) : localStorage.setItem(key, text);
    return true;
  } catch {
    return false;
  }
}

/** The JSON under each key that starts with `prefix`, in the keys' order. @param {string} prefix */
export function storedUnder(prefix) {
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(prefix));
    return keys.sort().map((key) => ({ key, value: JSON.parse(storedText(key) ?? "") }));
  } catch {
    return [];
  }
}

/**
 * What a worksheet's keys end in. Two courses may each have a "week_3", so a lecturer's own has its address too.
 * At a new address it starts from a copy of its answers at the last one, or else of those that 0.3.0 kept.
 * @param {string} lesson
 * @param {string} address
 * @param {string[]} questionIds of a lecturer's questions. The package's lessons have none
 */
export function scopeOf(lesson, address, questionIds) {
  if (!questionIds.length) return lesson;
  const scope = `${lesson}@${address}`;
  if (storedText(`frc_teach.answers.${scope}`) === null) {
    /** The same worksheet has most questions in common. @param {string[]} ids */
    const isSame = (ids) => 2 * ids.filter((id) => questionIds.includes(id)).length > ids.length;
    const [earlier] = storedUnder(`frc_teach.questions.${lesson}@`)
      .map(({ value }) => value)
      .filter((visit) => visit.scope !== scope && isSame(visit.questionIds))
      .sort((a, b) => b.time - a.time);
    storeText(`frc_teach.answers.${scope}`, storedText(`frc_teach.answers.${earlier?.scope ?? lesson}`));
  }
  storeText(`frc_teach.questions.${scope}`, JSON.stringify({ scope, questionIds, time: Date.now() }));
  return scope;
}

export class AnswerStorage {
  #isRefusing = false;

  /** @param {string} scope */
  constructor(scope) {
    this.scope = scope;
    this.key = `frc_teach.answers.${scope}`;
  }

  /** @returns {StorageReport} */
  report() {
    return { text: storedText(this.key), isRefusing: this.#isRefusing };
  }

  /**
   * Do as Python asks, unless another tab has written since `reported`.
   * @param {StorageRequest | undefined} request
   * @param {StorageReport} reported
   * @returns {boolean} whether Python's idea of the storage is now true
   */
  carryOut(request, reported) {
    if (storedText(this.key) !== reported.text) return false;
    if (!request) return true;
    const hasRoom = !request.setAside || storeText(`${this.key}.set-aside-${Date.now()}`, reported.text);
    this.#isRefusing = !(hasRoom && storeText(this.key, request.text ?? null));
    return this.#isRefusing === reported.isRefusing;
  }

  /** Whether the student has made tries since their last download. @param {{name: string, tries: number}} sheet */
  needsDownload({ name, tries }) {
    return tries > Number(storedText(`frc_teach.downloaded.${this.scope}/${name}`));
  }

  /** @param {{name: string, tries: number}} sheet */
  noteDownload({ name, tries }) {
    storeText(`frc_teach.downloaded.${this.scope}/${name}`, String(tries));
  }
}

/** Answers that Python has not saved yet. Each has a key of its own, so any later page can send it. */
export class UnsentAnswers {
  /** Each message's key, and the text that this page last saw there. @type {WeakMap<Message, [string, string]>} */
  #places = new WeakMap();
  /** @type {Set<string>} */
  #knownKeys = new Set();

  /** @param {string} scope */
  constructor(scope) {
    this.prefix = `frc_teach.unsent.${scope}/`;
  }

  /** Those that other pages have left, oldest first. @returns {Message[]} */
  adopt() {
    const found = storedUnder(this.prefix).filter(({ key }) => !this.#knownKeys.has(key));
    return found.map(({ key, value }) => {
      const { id, name, ...message } = value;
      this.#knownKeys.add(key);
      this.#places.set(message, [key, JSON.stringify(value)]);
      return message;
    });
  }

  /** @param {Message} message */
  keep(message) {
    const count = String(this.#knownKeys.size).padStart(9, "0");
    const key = this.#places.get(message)?.[0] ?? `${this.prefix}${Date.now()}.${count}`;
    const text = JSON.stringify(message);
    this.#knownKeys.add(key);
    if (message.typed !== undefined && storeText(key, text)) this.#places.set(message, [key, text]);
  }

  /** Mark it as this page's to send, by its id. False if another page did so first. @param {Message} message */
  claim(message) {
    const place = this.#places.get(message);
    if (place && storedText(place[0]) !== place[1]) return false;
    if (place) this.keep(message);
    return true;
  }

  /** @param {Message} message */
  forget(message) {
    const place = this.#places.get(message);
    if (place) storeText(place[0], null);
  }
}
