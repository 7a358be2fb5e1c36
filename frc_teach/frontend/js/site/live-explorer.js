// What a live site adds to an explorer: its controls, its session in Python, and its link.
/** @import { Playback } from "../shared/playback.js" */
/** @import { LiveExplorer, RecordedState, Request, Update } from "../shared/types" */

import { button, make } from "../shared/dom.js";
import { FrameFetcher } from "../shared/frame-fetcher.js";
import { SessionLink } from "../shared/session-link.js";
import { htmlControls } from "./controls.js";
import { openSession, PYTHON_EVENT, pythonState, pythonStatus, startPython } from "./python.js";

/** Python refuses a link long before this. The rest of a huge one need not be sent there. */
const MOST_LINK_SENT = 30_000;
const STICKY_SLIDER_PX = 100;
/** @type {Request} */
const RESET = { kind: "set", name: "reset", value: null };

/**
 * @param {LiveExplorer} about
 * @param {number} number the explorer's place on the page, from 1
 * @param {Playback} playback
 * @param {(html: string) => void} say
 * @param {() => void} showFirst from the recording
 */
export function liveExplorer({ spec, layout }, number, playback, say, showFirst) {
  const session = openSession(spec);
  const fetcher = new FrameFetcher(playback, post);
  /** From the first request on. @type {SessionLink | null} */
  let link = null;
  /** Python's last word. Until there is one, the recording is on show. @type {Update | null} */
  let update = null;
  let wantsAddress = false;

  const address = make("input", { type: "text", readonly: "", "aria-label": "Link to this setting" });
  const copied = make("span", { role: "status" });
  const addressLine = make("p", { class: "frc-address", hidden: "" }, copied, address);
  const copy = button({ title: "Copy an address that opens this setting" }, copyAddress, "Copy link");
  const controls = htmlControls(layout, ask, copy);
  // Under the controls, a line that comes and goes does not move them.
  const element = make("div", { class: "frc-live-part" }, controls.element, pythonStatus(), addressLine);

  const figures = () => [...(element.parentElement?.querySelectorAll(".frc-tile svg") ?? [])];

  /** @param {object} message */
  async function post(message) {
    const own = link;
    const reply = await session.send(message).catch((error) => ({ error }));
    if (link !== own) return;
    if (reply.error) return fallBack(`This explorer has stopped, and shows its first picture. ${reply.error}`);
    if ("request" in reply) return fetcher.receive(reply);
    const before = playback.frameSet?.number;
    const hasNewPane = reply.pane !== (update?.pane ?? "");
    const titles = hasNewPane ? figures().map((each) => each.ariaLabel) : [];
    update = /** @type {Update} */ (reply);
    link?.hear(update);
    // On a phone, the figure that a pane brings may lie a screen above its tab.
    const brought = hasNewPane && figures().find((each) => !titles.includes(each.ariaLabel));
    if (brought && brought.getBoundingClientRect().top < STICKY_SLIDER_PX)
      brought.scrollIntoView({ block: "center" });
    fetcher.watchers.add(element);
    fetcher.follow(update, before);
    if (link?.isBusy) return;
    controls.show(update.pane, update.controls);
    say(update.message);
    if (wantsAddress) copyAddress();
  }

  /** @param {string} words */
  function fallBack(words) {
    link?.end();
    [link, update] = [null, null];
    fetcher.stop();
    playback.forget();
    showFirst();
    copied.textContent = pythonState() === "failed" ? "" : words;
    [addressLine.hidden, address.hidden] = [!copied.textContent, true];
  }

  /**
   * The first request carries what the reader has done with the recording.
   * @param {Request} request
   * @param {boolean} [isOneOfMany]
   */
  function ask(request, isOneOfMany) {
    addressLine.hidden = true;
    if (request.kind === "set" && request.name === "reset" && !update) showFirst();
    if (link) return link.ask(request, isOneOfMany);
    const { scene } = playback;
    /** @type {Request[]} */
    const requests = [scene ? { kind: "scene", ...scene } : RESET, { kind: "pane", title: controls.pane() }];
    const value = stop();
    if (value !== undefined) requests.push({ kind: "move", value });
    link = new SessionLink(playback, post);
    link.ask({ kind: "batch", requests: [...requests, request] });
  }

  /** The slider's value, unless it stands between two stops, where only a scene or Python can have put it. */
  const stop = () => playback.frameSet?.track?.stops[playback.position];

  async function copyAddress() {
    wantsAddress = Boolean(link?.isBusy);
    if (wantsAddress) return;
    const setting = { scene: playback.scene ?? undefined, ...(update ? update.link : { at: stop() }) };
    const text = encodeURIComponent(JSON.stringify(setting));
    address.value = `${location.href.split("#")[0]}#explorer-${number}=${text}`;
    addressLine.hidden = address.hidden = false;
    try {
      await navigator.clipboard.writeText(address.value);
      copied.textContent = "Copied:";
    } catch {
      copied.textContent = "Copy this:"; // a page without https has no clipboard
      address.select();
    }
  }

  function followAddress() {
    const start = `#explorer-${number}=`;
    if (!location.hash.startsWith(start)) return;
    let text = location.hash.slice(start.length, MOST_LINK_SENT);
    try {
      text = decodeURIComponent(text);
    } catch {} // Python says that it is damaged
    element.closest(".frc")?.scrollIntoView();
    ask({ kind: "link", text });
  }

  window.addEventListener("hashchange", followAddress);
  window.addEventListener(PYTHON_EVENT, () => pythonState() === "failed" && update && fallBack(""));
  for (const reach of ["pointermove", "pointerdown", "focusin"]) {
    controls.element.addEventListener(reach, startPython);
  }
  // So that a page on a disk shows no dial that could never work.
  if (location.protocol === "file:") startPython();
  fetcher.pauseUnderDials(".frc-html-dial");
  playback.addEventListener("change", () => {
    element.querySelector(".frc-live")?.classList.toggle("frc-behind", playback.isAhead);
  });

  return {
    element,
    ask,
    followAddress,
    isInCharge: () => update !== null,
    /** Pass on a request that the recording can answer, if Python has been asked anything. @param {Request} request */
    tell: (request) => link?.ask(request),
    /** @param {RecordedState} state */
    showRecorded: ({ pane = "", controls: states = {} }) => controls.show(pane, states),
  };
}
