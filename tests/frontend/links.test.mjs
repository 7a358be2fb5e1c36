// Which explorer of a page a link opens in.
import assert from "node:assert/strict";
import { test } from "node:test";
import { isLink, linkDestination, linkFragment } from "../../frc_teach/frontend/js/site/links.js";

const spec = (kind, mark, ...names) => ({
  case: ["", `${kind}Case`],
  scenes: names.map((name) => ({ name })),
  links: { mark },
});
const [plain, asking, beam] = [spec("Crack", "aa"), spec("Crack", "bb", "A & B"), spec("Beam", "cc")];
const page = [beam, plain, asking];
const parts = { set: "1.a-b_c", at: 1e-7, scene: "A & B", isShown: true };
const link = linkFragment(page, asking, parts);
const indexIn = (...specs) => linkDestination(link, specs).index;

test("a link's parts come back, and a heading's address is no link", () => {
  assert.equal(link, "explorer=crack.2.bb&at=1e-7&answer=A+%26+B&set=1.a-b_c");
  assert.deepEqual(linkDestination(link, page), { index: 2, request: { kind: "link", ...parts } });
  assert.deepEqual([link, "explorer-2={}", "explorer-2", "explorers"].map(isLink), [true, true, false, false]);
});

test("it finds its explorer in an edited lesson, or else another of its kind", () => {
  assert.equal(indexIn(spec("Crack", "dd"), plain, undefined, asking, beam), 3);
  assert.equal(indexIn(plain, spec("Crack", "dd"), spec("Crack", "ee")), 1);
  assert.equal(indexIn(plain, beam), 0);
  assert.equal(indexIn(asking, { ...asking }), 1);
  assert.equal(indexIn(beam, undefined), -1);
});

test("a link of 0.3.0 goes by that release's page, or by the page itself if it is a lecturer's own", () => {
  const today = [spec("Crack", "ee", "A & B", "C"), spec("Crack", "ff"), beam];
  const request = { kind: "oldLink", text: '{"at":2}', spec: asking };
  assert.deepEqual(linkDestination("explorer-3=%7B%22at%22%3A2%7D", today, page), { index: 0, request });
  assert.equal(linkDestination("explorer-2={}", today, page).index, 1);
  assert.equal(linkDestination("explorer-3={}", today).request.spec, beam);
  assert.equal(linkDestination("explorer-4={}", today, page).index, -1);
});
