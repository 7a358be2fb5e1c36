// What a live site adds to an explorer: its controls, its session in Python, and its link.
/** @import { Playback } from "../shared/playback.js" */
/** @import { BeamExplorer, LinkParts, LiveExplorer, RecordedState, Request, SceneState, Update, Viewport } from "../shared/types" */

import { button, make } from "../shared/dom.js";
import { FrameFetcher } from "../shared/frame-fetcher.js";
import { saveMenu } from "../shared/save-menu.js";
import { SessionLink } from "../shared/session-link.js";
import { htmlControls } from "./controls.js";
import { fetchPrinted } from "./printing.js";
import { openSession, PYTHON_EVENT, pythonState, pythonStatus, startPython } from "./python.js";

const STICKY_SLIDER_PX = 100;
/** @type {Request} */
const RESET = { kind: "set", name: "reset", value: null };

/**
 * @param {LiveExplorer} about
 * @param {Playback} playback
 * @param {(html: string) => void} say
 * @param {(scene: SceneState | null) => Promise<boolean>} playRecording a scene, or the first picture
 */
export function liveExplorer({ spec, layout, released, follows }, playback, say, playRecording) {
  const session = openSession(spec);
  const fetcher = new FrameFetcher(playback, post);
  /** From the first request on. @type {SessionLink | null} */
  let link = null;
  /** Python's last word. Until there is one, the recording is on show. @type {Update | null} */
  let update = null;
  let wantsAddress = false;
  /** The request of a link that is not on show yet. @type {Request | null} */
  let opening = null;
  /** What stands after the # of this setting's link. */
  let fragment = () => "";
  /** @type {(fragment: string) => void} */
  let remember = () => {};
  /** @type {BeamExplorer["hooks"]} */
  const hooks = { asked() {}, shown() {} };

  const address = make("input", { type: "text", readonly: "", "aria-label": "Link to this setting" });
  const copied = make("span", { role: "status" });
  const addressLine = make("p", { class: "frc-address", hidden: "" }, copied, address);
  const copy = button({ title: "Copy an address that opens this setting" }, copyAddress, "Copy link");
  const controls = htmlControls(layout, ask, copy);
  const status = pythonStatus();
  // Under the controls, a line that comes and goes does not move them.
  const element = make("div", { class: "frc-live-part" }, controls.element, status, addressLine);
  const openingWords = make("b", { role: "status" });
  const giveUp = button({}, () => fallBack(""), "Show the lesson’s picture");
  const openingNote = make("div", { class: "frc-opening-note" }, openingWords, giveUp);

  const menu = saveMenu((message) => {
    ask({ kind: "batch", requests: [] }); // so that Python has heard of all that is on show
    post(message);
  });
  fetchPrinted(playback, async () => {
    if (pythonState() !== "ready" || link?.isBusy) return;
    // Not through a link, so that the recording goes on playing.
    if (!link) session.send({ kind: "batch", requests: recordedRequests() }).catch(() => {});
    return (await session.send({ kind: "file", request: "", what: "printed" })).text;
  });
  /** The screen, while the explorer is presented. @type {Viewport | null} */
  let screen = null;
  let hasToldScreen = false;

  /** The recording is only scaled. Python draws for the screen, but nothing waits for it to start. */
  function tellScreen() {
    if (!screen?.isPresented && !hasToldScreen) return;
    if (pythonState() === "ready") ask({ kind: "viewport", width: 0, height: 0, ...screen }, true);
    hasToldScreen = Boolean(screen?.isPresented && link);
  }

  const figures = () => [...(element.parentElement?.querySelectorAll(".frc-tile svg") ?? [])];

  /** @param {object} message */
  async function post(message) {
    const own = link;
    const reply = await session.send(message).catch((error) => ({ error }));
    if (link !== own) return;
    if (reply.error) return fallBack(`This explorer has stopped, and shows its first picture. ${reply.error}`);
    if ("text" in reply) return menu.receive(reply);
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
    element.parentElement?.classList.toggle("frc-blank", update.isBlank);
    if (opening) showOpening(null);
    hooks.shown(update);
    if (wantsAddress) copyAddress();
  }

  /** @param {string} words */
  function fallBack(words) {
    link?.end();
    [link, update] = [null, null];
    fetcher.stop();
    playback.forget();
    showOpening(null);
    element.parentElement?.classList.remove("frc-blank");
    hooks.shown(null);
    playRecording(null);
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
    hooks.asked(request);
    if (request.kind === "set" && request.name === "reset" && !update) playRecording(null);
    if (link) return link.ask(request, isOneOfMany);
    link = new SessionLink(playback, post);
    link.ask({ kind: "batch", requests: [...recordedRequests(), request] });
  }

  /** What brings Python to where the recording stands. */
  function recordedRequests() {
    const { scene } = playback;
    /** @type {Request[]} */
    const requests = [scene ? { kind: "scene", ...scene } : RESET, { kind: "pane", title: controls.pane() }];
    const value = stop();
    if (value !== undefined) requests.push({ kind: "move", value });
    return requests;
  }

  /** The slider's value, unless it stands between two stops, where only a scene or Python can have put it. */
  const stop = () => playback.frameSet?.track?.stops[playback.position];

  /** The link of a recorded picture. @param {SceneState | null} scene */
  const recordedLink = (scene) =>
    scene ? spec.links.scenes[scene.index][scene.isShown ? "shown" : "asking"] : spec.links.first;

  /** @returns {LinkParts} */
  function parts() {
    const { scene } = playback;
    const { set, at } = update ? { set: update.link ?? "", at: update.value } : recordedLink(scene);
    return { set, at: stop() ?? at, scene: spec.scenes[scene?.index ?? -1]?.name, isShown: scene?.isShown };
  }

  const fullAddress = () => `${location.href.split("#")[0]}#${fragment()}`;

  async function copyAddress() {
    wantsAddress = Boolean(link?.isBusy);
    if (wantsAddress) return;
    address.value = fullAddress();
    addressLine.hidden = address.hidden = false;
    try {
      await navigator.clipboard.writeText(address.value);
      copied.textContent = "Copied:";
    } catch {
      copied.textContent = "Copy this:"; // a page without https has no clipboard
      address.select();
    }
  }

  /**
   * Until a link is on show, the picture is of another beam, and its verdict must not be read as the link's.
   * @param {Request | null} request null when the wait is over
   */
  function showOpening(request) {
    opening = request;
    const player = element.parentElement;
    player?.classList.toggle("frc-opening", Boolean(request));
    openingNote.remove();
    for (const part of player?.children ?? []) part.toggleAttribute("inert", Boolean(request));
    if (request) {
      openingNote.append(status);
      player?.prepend(openingNote);
    } else {
      addressLine.before(status);
      remember(fragment());
    }
  }

  /** Whether the recording holds the link's picture, and now shows it. @param {Request} request */
  async function openRecorded(request) {
    if (link || request.kind !== "link") return false;
    const index = spec.scenes.findIndex(({ name }) => name === request.scene);
    const scene = index < 0 ? null : { index, isShown: Boolean(request.isShown) };
    const { set, at } = recordedLink(scene);
    if (set !== request.set || !(await playRecording(scene)) || opening !== request) return false;
    const position = playback.frameSet?.track?.stops.indexOf(request.at) ?? -1;
    if (position >= 0) playback.go(position);
    return position >= 0 || at === request.at;
  }

  /** @type {(request: Request, words: string) => Promise<void>} */
  async function open(request, words) {
    openingWords.textContent = words;
    showOpening(request);
    const isOpen = await openRecorded(request);
    if (opening !== request) return;
    if (!isOpen) return ask(request);
    showOpening(null);
    hooks.shown(null);
  }

  window.addEventListener(PYTHON_EVENT, () => pythonState() === "failed" && update && fallBack(""));
  window.addEventListener(PYTHON_EVENT, tellScreen);
  for (const reach of ["pointermove", "pointerdown", "focusin"]) {
    controls.element.addEventListener(reach, startPython);
  }
  // So that a page on a disk shows no dial that could never work.
  if (location.protocol === "file:") startPython();
  fetcher.pauseUnderDials(".frc-html-dial");
  playback.addEventListener("change", () => {
    element.querySelector(".frc-live")?.classList.toggle("frc-behind", playback.isAhead);
    if (!opening) remember(fragment());
    if (!address.hidden && address.value !== fullAddress()) addressLine.hidden = address.hidden = true;
  });

  return {
    element,
    ask,
    spec,
    released,
    parts,
    open,
    follows,
    hooks,
    isBusy: () => Boolean(link?.isBusy),
    /** @type {BeamExplorer["addTool"]} */
    addTool(tool, row) {
      copy.before(tool);
      // Tabs must stay on their pane.
      const line = copy.parentElement;
      line?.insertAdjacentElement(line.matches(".frc-tabs") ? "beforebegin" : "afterend", row);
    },
    /** @type {(ownFragment: typeof fragment, listener: typeof remember) => void} */
    watch(ownFragment, listener) {
      [fragment, remember] = [ownFragment, listener];
    },
    saveButton: menu.element,
    /** @param {Viewport | null} viewport */
    present(viewport) {
      screen = viewport;
      if (screen?.isPresented && pythonState() !== "failed") startPython();
      tellScreen();
    },
    isInCharge: () => update !== null,
    /** Pass on a request that the recording can answer, if Python has been asked anything. @param {Request} request */
    tell: (request) => link?.ask(request),
    /** @param {RecordedState} state */
    showRecorded: ({ pane = "", controls: states = {} }) => controls.show(pane, states),
  };
}
