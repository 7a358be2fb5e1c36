// The order of a worksheet's messages, and what is kept in the browser.
import assert from "node:assert/strict";
import { beforeEach, mock, test } from "node:test";
import { WorksheetClient } from "../../frc_teach/frontend/js/shared/worksheet-client.js";

const ANSWERS = "frc_teach.answers.week";

/** As in a browser, its own keys are those that it stores. */
function storage() {
  return Object.create({
    getItem: (key) => localStorage[key] ?? null,
    setItem: (key, text) => Reflect.set(localStorage, key, text),
    removeItem: (key) => delete localStorage[key],
  });
}

beforeEach(() => {
  Object.assign(globalThis, { localStorage: storage(), addEventListener() {}, dispatchEvent() {} });
  mock.timers.reset();
  mock.timers.enable({ apis: ["setTimeout"] });
});

/** A client whose first message has been answered, for the student `name`. */
function opened({ name = "Ada", isInBrowser = false } = {}) {
  const sent = [];
  localStorage.setItem("name", name);
  const post = (message) => sent.push(structuredClone(message));
  const client = new WorksheetClient({
    scope: "week",
    nameKey: "name",
    isInBrowser,
    post,
    patience: 1000,
    waitingLine: "Wait",
  });
  const answer = (more) => client.receive({ id: sent.at(-1).id, header: { name }, ...more });
  client.start(new AbortController().signal);
  answer();
  sent.shift();
  return { client, sent, answer };
}

const draft = (typed, key = "a") => ({ action: "draft", key, typed });
const gist = (sent) => sent.map(({ action, typed }) => typed ?? action);

test("messages go one at a time and in order, and a waiting draft or button gives way to the same again", () => {
  const { client, sent, answer } = opened();
  const hint = { action: "hint", key: "a" };
  for (const each of [draft("1"), draft("2"), draft("3"), draft("4", "b"), hint, hint]) client.send(each);
  assert.deepEqual(gist(sent), ["1"]);
  for (let i = 0; i < 5; i++) answer();
  assert.deepEqual(gist(sent), ["1", "3", "4", "hint"]);
  assert.deepEqual(client.unanswered("a"), []);
});

test("typing waits for a pause, but not when a button follows it", () => {
  const { client, sent, answer } = opened();
  client.send(draft("1"), 400);
  mock.timers.tick(300);
  client.send(draft("12"), 400);
  mock.timers.tick(300);
  assert.deepEqual([sent.length, client.unanswered("a").length], [0, 1]);
  mock.timers.tick(100);
  answer();
  client.send(draft("123"), 400);
  client.send({ action: "hint", key: "a" });
  answer();
  assert.deepEqual(gist(sent), ["12", "123", "hint"]);
});

test("an unanswered message is sent again under its id, and its card says so", () => {
  const { client, sent, answer } = opened();
  client.send({ action: "hint", key: "a" });
  client.send(draft("1"));
  assert.equal(client.waiting("a"), "");
  mock.timers.tick(1000);
  assert.deepEqual(sent[1], sent[0]);
  assert.deepEqual([client.waiting("a"), client.waiting("b"), client.waiting("")], ["Wait", "", ""]);
  answer();
  client.receive({ id: sent[0].id }); // the second copy's reply is none to the draft
  assert.deepEqual([gist(client.unanswered("a")), client.waiting("a")], [["1"], ""]);
});

test("what was typed and not answered is sent by the next page, under its author's name", () => {
  const { client } = opened();
  for (const each of [{ action: "hint", key: "a" }, draft("12")]) client.send(each);
  const next = opened({ name: "Bo" });
  assert.deepEqual(next.client.unanswered("a"), []);
  assert.deepEqual([next.sent[0].typed, next.sent[0].author, next.sent[0].name], ["12", "Ada", "Bo"]);
  next.answer();
  assert.deepEqual(opened().sent, []);
});

test("an answer that another page has taken is not sent twice", () => {
  const slow = opened();
  for (const each of [{ action: "hint", key: "a" }, draft("12")]) slow.client.send(each);
  assert.deepEqual(gist(opened().sent), ["12"]);
  slow.answer();
  assert.deepEqual(gist(slow.sent), ["hint", "sync"]);
});

test("a late reply does not bring back the name before", () => {
  const { client, answer } = opened();
  client.send(draft("1"));
  localStorage.setItem("name", "Bo");
  answer();
  assert.deepEqual([client.name, localStorage.getItem("name")], ["Bo", "Bo"]);
});

test("a worksheet whose kernel has gone does not bring its old typing back", () => {
  const { client: dead } = opened();
  dead.send(draft("old"));
  opened().answer();
  dead.send({ action: "sync" });
  assert.deepEqual(opened().sent, []);
});

test("an hour's silence costs few copies, and the student's next action sends one at once", () => {
  const { client, sent } = opened();
  client.send(draft("1"));
  for (let second = 0; second < 3600; second++) mock.timers.tick(1000);
  const copies = sent.length;
  client.send(draft("2"));
  assert.ok(copies < 40);
  assert.deepEqual(gist(sent.slice(copies)), ["1"]);
});

test("a write is held back if another tab has written meanwhile", () => {
  const { client, sent, answer } = opened({ isInBrowser: true });
  client.send(draft("1"));
  localStorage.setItem(ANSWERS, "theirs");
  answer({ storage: { text: '{"last_name": "Ours"}' } });
  assert.equal(localStorage.getItem(ANSWERS), "theirs");
  assert.deepEqual([sent[1].action, sent[1].storage.text], ["sync", "theirs"]);
  answer({ storage: { text: '{"last_name": "Both"}' } });
  assert.deepEqual([localStorage.getItem(ANSWERS), sent.length], ['{"last_name": "Both"}', 2]);
});

test("a full storage is reported once, and so is its recovery", () => {
  const { client, sent, answer } = opened({ isInBrowser: true });
  const [{ setItem }, write] = [localStorage, { storage: { text: "{}" } }];
  localStorage.setItem = () => assert.fail("full");
  client.send(draft("1"));
  answer(write);
  answer(write);
  localStorage.setItem = setItem;
  client.send(draft("2"));
  answer(write);
  assert.deepEqual(
    sent.map(({ action, storage }) => `${action} ${storage.isRefusing}`),
    ["draft false", "sync true", "draft true", "sync false"],
  );
});

test("a save that another writer held off is tried again", () => {
  const { client, sent, answer } = opened();
  client.send(draft("1"));
  answer({ header: { name: "Ada", wantsRetry: true } });
  mock.timers.tick(3000);
  assert.deepEqual(gist(sent), ["1", "sync"]);
});
