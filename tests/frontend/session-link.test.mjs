// The order of an explorer's messages.
import assert from "node:assert/strict";
import { beforeEach, mock, test } from "node:test";
import { FrameFetcher } from "../../frc_teach/frontend/js/shared/frame-fetcher.js";
import { Playback } from "../../frc_teach/frontend/js/shared/playback.js";
import { SessionLink } from "../../frc_teach/frontend/js/shared/session-link.js";

const STOPS = Array.from({ length: 101 }, (_, i) => i / 10);
let [playback, link, sent] = [];

function update(more = {}) {
  const { position = 0, number = 1 } = more;
  const frames = more.isEcho ? [] : [{ number, position }];
  const usual = { value: STOPS[position], epoch: 0, scene: null, heard: "", backdrops: {}, chunk: 5 };
  return { ...usual, frameSet: { number, track: { stops: STOPS } }, position, frames, ...more };
}
const answer = (more) => link.hear(update({ heard: sent.at(-1).serial, ...more }));
const dial = (name, value) => link.ask({ kind: "set", name, value }, true);
const values = () => sent.flatMap((each) => each.requests ?? [each]).map(({ value }) => value);

beforeEach(() => {
  mock.timers.reset();
  mock.timers.enable({ apis: ["setTimeout", "setInterval"] });
  [playback, sent] = [new Playback(), []];
  link = new SessionLink(playback, (message) => sent.push(message));
  link.hear(update());
});

test("while a dial is dragged, one value is under way and the latest wins", () => {
  for (const value of ["1", "2", "3", "4"]) dial("mu", value);
  assert.deepEqual(values(), ["1"]);
  answer({ number: 2 });
  assert.deepEqual(values(), ["1", "4"]);
  answer({ number: 3 });
  assert.equal(link.isBusy, false);
});

test("another control neither overtakes nor replaces a value that is waiting", () => {
  dial("mu", "1");
  dial("mu", "2");
  dial("alpha", "9");
  link.ask({ kind: "set", name: "keep", value: null });
  assert.deepEqual(values(), ["1", "2", "9", null]);
});

test("an echo never moves the handle, and the end of a drag does not wait for one", () => {
  playback.hold(true);
  playback.go(10);
  mock.timers.tick(100);
  const first = sent[0].serial;
  playback.go(20);
  mock.timers.tick(100);
  assert.deepEqual(values(), [1]);
  playback.go(30);
  playback.hold(false);
  mock.timers.tick(100);
  assert.deepEqual(values(), [1, 3]);
  link.hear(update({ heard: first, position: 10, answersMove: true, isEcho: true }));
  assert.equal(playback.position, 30);
});

test("a value from Python moves the handle, unless a hand is on it", () => {
  link.hear(update({ position: 40 }));
  assert.equal(playback.position, 40);
  playback.hold(true);
  link.hear(update({ position: 70 }));
  assert.equal(playback.position, 40);
});

test("a Reset stops Play and drops a waiting move, but not a waiting dial", () => {
  link.ask({ kind: "set", name: "reset", value: null });
  playback.play();
  dial("mu", "2");
  playback.go(50);
  answer({ epoch: 1, position: 5 });
  mock.timers.tick(100);
  assert.deepEqual([values(), playback.position, playback.isPlaying], [[null, "2"], 5, false]);
  assert.equal(sent.at(-1).epoch, 1);
});

test("silence is noticed, and what was not heard is said again", () => {
  link.ask({ kind: "type", text: "7" });
  mock.timers.tick(3000);
  assert.equal(playback.isUnanswered, false);
  mock.timers.tick(2000);
  assert.equal(playback.isUnanswered, true);
  link.resume();
  assert.deepEqual([sent[1].text, sent[1].serial === sent[0].serial], ["7", false]);
  answer({ position: 70 });
  assert.deepEqual([playback.isUnanswered, playback.position], [false, 70]);
});

test("frames are fetched nearest first, and those of an older setting are dropped", () => {
  const asked = [];
  const fetcher = new FrameFetcher(playback, (message) => asked.push(message));
  fetcher.watchers.add({});
  link.hear(update({ position: 50 }));
  fetcher.fetch();
  assert.deepEqual(asked[0].positions, [49, 51, 48, 52, 47]);
  link.hear(update({ position: 50, number: 2 }));
  fetcher.receive({ ...asked[0], chunk: 5, backdrops: {}, frames: asked[0].positions.map(() => ({})) });
  assert.deepEqual([...playback.frames.keys()], [50]);
  assert.equal(asked.at(-1).frameSet, 2);
});
