// What Python sends. explorers/messages.py has the same types, and says what each field means.

export type Path = [pen: string, colour: string, fill: string, opacity: number, lines: number[][]];
export type Words = [kind: string, colour: string, x: number, y: number, text: string];
export type Handle = [name: string, x: number, y: number, title: string];
export type Picture = [paths: Path[], words: Words[], handles: Handle[]];

export interface Panel {
  x: number;
  y: number;
  width: number;
  height: number;
  joined: boolean;
  clickable: string;
  group: number;
}

export interface Track {
  stops: number[];
  perStage: number;
  names: string[];
  symbol: string;
  boxLabel: string;
  meaning: string;
  unit: number;
}

export interface FrameSet {
  number: number;
  size: [number, number];
  panels: Panel[];
  track: Track | null;
  /** On the website. */
  rows?: Tile[][];
}

export interface Frame {
  backdrops: number[];
  moving: Picture[];
  readout: string;
  value?: number;
  stage?: number;
  spoken?: string;
  working?: string;
  printed?: string;
}

export interface FileReply {
  request: string;
  name: string;
  text: string;
}

export interface Viewport {
  width: number;
  height: number;
  isPresented?: boolean;
  enlarged?: number | null;
}

export interface Frames {
  frames: Frame[];
  backdrops: Record<string, Picture>;
}

/** Its texts are HTML, except for `name`. */
export interface Scene {
  name: string;
  question: string;
  choices: string[];
  answer: number | null;
  explanation: string;
  /** The slider's, in the picture that the explanation speaks of. */
  position: number;
}

export interface SceneState {
  index: number;
  isShown: boolean;
}

export interface FramesReply extends Frames {
  request: string;
  positions: number[];
  chunk: number;
}

export interface ControlState {
  text?: string;
  position?: number;
  options?: string[];
  chosen?: number[];
  isOn?: boolean;
  isEnabled?: boolean;
  html?: string;
}

export interface Update extends Frames {
  frameSet: FrameSet;
  position: number;
  value: number;
  chunk: number;
  epoch: number;
  scene: SceneState | null;
  isSceneChanged: boolean;
  isBlank: boolean;
  heard: string;
  answersMove: boolean;
  isEcho: boolean;
  pane: string;
  controls: Record<string, ControlState>;
  message: string;
  link?: string;
  beam?: string;
}

export type Request =
  | { kind: "move"; value: number; frameSet?: number }
  | { kind: "type"; text: string }
  | { kind: "set"; name: string; value: string | number | number[] | boolean | null }
  | { kind: "pane"; title: string }
  | { kind: "scene"; index: number; isShown: boolean }
  | ({ kind: "link" } & LinkParts)
  | { kind: "oldLink"; text: string; spec: ReleasedSpec }
  | { kind: "beam"; text: string; follows: boolean }
  | { kind: "drag"; panel: number; name: string; x: number; y: number; isLast: boolean }
  | { kind: "nudge"; panel: number; name: string; right: number; up: number }
  | ({ kind: "viewport" } & Viewport)
  | { kind: "batch"; requests: Request[] };

/** The part of anywidget's model that is used. */
export interface Model {
  get(name: string): any;
  on(event: string, listener: (message: any) => void): void;
  off(event: string, listener: (message: any) => void): void;
  send(message: object): void;
  widget_manager: any;
}

// For the website. explorers/recording.py and frontend/figure.py write these.

/** Panels that stay side by side. Each one's `x` counts from the tile's left edge. */
export interface Tile {
  width: number;
  height: number;
  urgency: number;
  panels: number[];
}

/** A frame for each stop, and then those of the states that lie between two. */
export interface RecordedSet extends Frames {
  frameSet: FrameSet;
  notice: string;
  inputs: string;
}

/** The first picture, or that of a scene. Only a live site has the controls. */
export interface RecordedState {
  frameSet: number;
  position: number;
  frame: number;
  pane?: string;
  controls?: Record<string, ControlState>;
}

/** Only a dial has the fields of one. */
export interface Control extends Dial {
  kind: "dial" | "menu" | "toggle" | "button" | "text";
  name: string;
}

export interface ControlRow {
  kind: "row" | "grid";
  controls: Control[];
}

export interface ControlLayout {
  rows: ControlRow[];
  panes: { title: string; rows: ControlRow[] }[];
  beside: ControlRow;
}

/** `set` is all of a setting but `at`, the slider's value. `scene` is a name. */
export interface LinkParts {
  set: string;
  at: number;
  scene?: string;
  isShown?: boolean;
}
/** As much of a `Spec` of explorers/settings_data.py as the page reads. */
export interface ReleasedSpec {
  case: [module: string, name: string];
  scenes: { name: string }[];
}
export type ExplorerSpec = Pick<ReleasedSpec, "case" | "scenes"> & {
  kind: "explorer";
  /** If it takes a section: its slider's name, and its first beam if it is the explorer in which one is entered. */
  beam: { slider: string; entered: string } | null;
  links: { mark: string; first: LinkParts; scenes: { asking: LinkParts; shown: LinkParts }[] };
};
/** A lesson's first explorer has `released`: the page's explorers in release 0.3.0, for their links. */
export interface LiveExplorer {
  spec: ExplorerSpec;
  layout: ControlLayout;
  released?: ReleasedSpec[];
  follows: boolean;
}
/** What visit.js needs of a live explorer. */
export interface LinkedExplorer extends Pick<LiveExplorer, "spec" | "released" | "follows"> {
  element: HTMLElement;
  parts(): LinkParts;
  open(request: Request, words: string): void;
  watch(fragment: () => string, remember: (fragment: string) => void): void;
}
/** What my-beam.js needs. `shown` hears of Python's last word, or null once a recording is on show again. */
export interface BeamExplorer extends LinkedExplorer {
  ask(request: Request): void;
  isBusy(): boolean;
  addTool(tool: HTMLElement, row: HTMLElement): void;
  hooks: { asked(request: Request): void; shown(update: Update | null): void };
}

/** What a page holds of an explorer. `opening` has the first frame alone, and `files` a script for each frame set. */
export interface PageExplorer {
  first: RecordedState;
  scene: SceneState | null;
  opening: RecordedSet;
  scenes: (Scene & { asking: RecordedState; shown: RecordedState })[];
  files: (string | RecordedSet)[];
  live?: LiveExplorer;
  pens: Record<string, [width: number, dashes: number[]]>;
  anchors: Record<string, string>;
}

/** From `Scale.description` in explorers/dial.py. A logarithmic dial has `texts` in place of a `step`. */
export interface Dial {
  label: string;
  help: string;
  low: number;
  step: number | null;
  positions: number;
  texts: string[] | null;
}

/** From `Scale.shown`. */
export interface DialValue {
  text: string;
  position: number;
}
