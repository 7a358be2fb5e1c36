// What Python sends. drawing/picture.py, player/reel.py and player/widget.py write it.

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

export interface Reel {
  number: number;
  size: [number, number];
  panels: Panel[];
  track: Track | null;
}

export interface Frame {
  backdrops: number[];
  moving: Picture[];
  readout: string;
  value?: number;
  stage?: number;
  spoken?: string;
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
  explanation: string;
}

export interface SceneState {
  index: number;
  isShown: boolean;
}

export interface Cue extends Frames {
  reel: Reel;
  position: number;
  place: number;
  chunk: number;
  take: number;
  scene: SceneState | null;
  heard: string;
  answersMove: boolean;
  isEcho: boolean;
}

/** What a view asks of whoever supplies the frames. */
export type Wish =
  | { kind: "type"; value: number }
  | { kind: "scene"; index: number; isShown: boolean }
  | { kind: "drag"; panel: number; name: string; x: number; y: number; isLast: boolean }
  | { kind: "nudge"; panel: number; name: string; right: number; up: number };

/** The part of anywidget's model that is used. */
export interface Model {
  get(name: string): any;
  on(event: string, listener: (message: any) => void): void;
  off(event: string, listener: (message: any) => void): void;
  send(message: object): void;
  widget_manager: any;
}

// For the website. explorers/recording.py and website/figures.py write these.

/** Panels that stay side by side. Each one's `x` counts from the tile's left edge. */
export interface Tile {
  width: number;
  height: number;
  urgency: number;
  panels: number[];
}

/** A frame for each stop, and then those of the shots that lie between two. */
export interface Recorded extends Frames {
  reel: Reel & { rows: Tile[][] };
  frames: (Frame & { working?: string })[];
  notice: string;
}

export interface Shot {
  reel: number;
  position: number;
  frame: number;
}

/** What a page holds of an explorer. `opening` has the first frame alone, and `files` a script for each reel. */
export interface Programme {
  first: Shot;
  opening: Recorded;
  scenes: (Scene & { asking: Shot; answer: Shot })[];
  files: string[];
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
