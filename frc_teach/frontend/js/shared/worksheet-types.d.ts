// What a worksheet's page and its session say to each other. exercises/worksheet/messages.py explains it.
import type { Dial, DialValue } from "./types";

export type Typed = string | Record<string, string>;

export interface StorageReport {
  text: string | null;
  isRefusing: boolean;
}

export interface StorageRequest {
  setAside?: boolean;
  text?: string;
}

export interface Message {
  action: "sync" | "name" | "download" | "load" | "draft" | "check" | "hint" | "solution";
  id?: string;
  name?: string;
  author?: string;
  time?: string;
  key?: string;
  typed?: Typed;
  numbers?: string;
  fileName?: string;
  data?: string;
  storage?: StorageReport;
}

export interface AnswersFile {
  name: string;
  text: string;
}

export interface HeaderView {
  name: string;
  maxLength: number;
  maxBytes: number;
  solved: number;
  total: number;
  tries: number;
  progress: string;
  notes: string;
  offers: { line: string; button: string; name: string }[];
  copy: AnswersFile;
  wantsRetry: boolean;
}

export interface InputViews {
  none: { kind: "none" };
  box: { kind: "box"; text: string; unit: string; maxLength: number };
  choices: { kind: "choices"; text: string; choices: [answer: string, words: string][] };
  dials: {
    kind: "dials";
    dials: { field: string; scale: Dial; value: DialValue }[];
    criteria: string;
    panels: string;
  };
}

export interface CardView {
  heading: string;
  prompt: string;
  numbers: string;
  input: InputViews[keyof InputViews];
  isRefused: boolean;
  hasHint: boolean;
  verdict: string;
  help: string;
}

/** In a notebook the cards come apart from the reply, as traits. */
export interface Reply {
  id: string;
  header: HeaderView;
  cards?: Record<string, CardView>;
  download?: AnswersFile;
  storage?: StorageRequest;
}

/** What a card asks of its input. `typed` is missing where there is nothing to check. */
export interface AnswerInput<View> {
  above?: HTMLElement;
  inLine?: HTMLElement;
  beside?: HTMLElement;
  typed?: () => Typed;
  /** Put back what Python has not had yet. */
  fill?(typed: Typed): void;
  show(view: View, isFree: boolean): void;
}

export interface InputEvents {
  /** `delay` is in ms. */
  edited(delay?: number): void;
  entered(): void;
  left(): void;
}

/** `folder` is null if nothing is saved. */
export interface SheetAbout {
  id: string;
  lesson: string;
  folder: string | null;
  questionIds: string[];
  isInBrowser: boolean;
  isApp: boolean;
  isNamedInCode: boolean;
}

/** The part of anywidget's model that is used. */
export interface PartModel {
  get(name: "sheet"): SheetAbout;
  get(name: "key"): string;
  get(name: "view"): HeaderView & CardView;
  on(event: string, listener: (reply: Reply) => void): void;
  send(message: Message): void;
}
