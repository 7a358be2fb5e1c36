// An explorer on the website, or in a file of its own. It plays recorded frames until Python takes over.
/** @import { PageExplorer, RecordedSet, RecordedState, Request, SceneState } from "../shared/types" */
import { button, make, write } from "../shared/dom.js";
import { Playback } from "../shared/playback.js";
import { presenter } from "../shared/presenting.js";
import { sceneBar } from "../shared/scenes.js";
import { sliderBar } from "../shared/slider-bar.js";
import { changeWatcher, neverShrink, showWaiting } from "../shared/view.js";
import { liveExplorer } from "./live-explorer.js";
import { offerMyBeam } from "./my-beam.js";
import { printedPart } from "./printing.js";
import { tiles } from "./tiles.js";
import { followVisit } from "./visit.js";

const MISSING =
  "The rest of this explorer could not be loaded. Check the connection, and reload this page. It needs the folder site-files beside it.";

/** The files that may be loaded before the reader asks. */
const early = (document.currentScript?.dataset.early ?? "").split(" ");
/** @type {Map<string, Promise<RecordedSet>>} */
const recordedSets = new Map();

/**
 * By a script, since a page on a disk may fetch nothing. One that fails can be tried again.
 * @param {string | RecordedSet} src a file of its own holds the frames themselves
 */
function recordedSet(src) {
  if (typeof src !== "string") return Promise.resolve(src);
  /** @type {Promise<RecordedSet>} */
  const loading =
    recordedSets.get(src) ??
    new Promise((resolve, reject) => {
      const script = /** @type {HTMLScriptElement & {frames?: RecordedSet}} */ (make("script", { src }));
      script.onload = script.onerror = () => {
        script.remove();
        if (script.frames) return resolve(script.frames);
        recordedSets.delete(src);
        reject();
      };
      document.head.append(script);
    });
  recordedSets.set(src, loading);
  return loading;
}

/**
 * Put an explorer that moves in front of the still one, whose scenes stay for printing.
 * @param {Element} source the script that holds its data
 */
function addExplorer(source) {
  const explorer = /** @type {PageExplorer} */ (JSON.parse(source.textContent ?? ""));
  const { first, opening, scenes, files } = explorer;
  const playback = new Playback();
  const readout = make("div", { class: "frc-sentence", role: "status" });
  const holder = make("div", { class: "frc-readout" }, readout);
  const notice = make("p", { class: "frc-notice", role: "alert" });
  const working = make("div", { class: "frc-worked" });
  const live = explorer.live && liveExplorer(explorer.live, playback, say, showRecorded);
  const ask = live?.ask ?? null;

  /** @param {Request} request */
  function chooseScene(request) {
    if (request.kind !== "scene") return;
    live?.tell(request);
    if (live?.isInCharge()) return;
    showRecorded({ index: request.index, isShown: request.isShown });
    // Its answer can be on the way while the reader thinks.
    recordedSet(files[scenes[request.index].shown.frameSet]).catch(() => {});
  }
  function startAgain() {
    live?.tell({ kind: "set", name: "reset", value: null });
    showRecorded(null);
  }
  const bar = sceneBar(playback, scenes, chooseScene);
  const reset = button({ class: "frc-reset" }, startAgain, "Reset");
  bar.element.firstElementChild?.append(reset);
  const slider = sliderBar(playback, ask && ((text) => ask({ kind: "type", text })));
  const board = tiles(playback, explorer, ask);
  const presenting = presenter(playback, board.element, (viewport) => {
    board.enlarge(viewport?.enlarged ?? null);
    live?.present(viewport);
  });
  if (live) presenting.element.prepend(live.saveButton);
  holder.prepend(presenting.element);
  const printed = printedPart(playback, () => (live?.isInCharge() ? "" : onShow.inputs));
  // Under the figures, a refusal does not move the dial that caused it.
  const parts = live
    ? [bar.element, slider.element, holder, board.element, live.element, notice, working]
    : [bar.element, slider.element, notice, holder, board.element, working];
  const element = make("div", { class: "frc-player frc-live-copy" }, ...parts, printed);
  element.classList.toggle(
    "frc-asks",
    scenes.some(({ question }) => question),
  );
  element.classList.toggle("frc-has-controls", Boolean(live));
  element.classList.toggle("frc-no-slider", !opening.frameSet.track);
  neverShrink(holder, readout);
  let [onShow, choices] = [opening, 0];

  /** @param {string} html */
  function say(html) {
    write(notice, html);
    notice.hidden = !html;
  }

  /**
   * Load a scene or the first picture, and show it unless another has been asked for. Says whether it did.
   * @param {SceneState | null} scene
   */
  async function showRecorded(scene) {
    const state = scene ? scenes[scene.index][scene.isShown ? "shown" : "asking"] : first;
    const choice = ++choices;
    playback.pause();
    element.setAttribute("aria-busy", "true");
    const recorded = await recordedSet(files[state.frameSet]).catch(() => null);
    if (choice !== choices) return false;
    element.removeAttribute("aria-busy");
    if (live?.isInCharge()) return false;
    if (!recorded) {
      say(MISSING);
      return false;
    }
    playback.scene = scene;
    load(recorded, state, recorded.frames[state.frame]);
    return true;
  }

  /**
   * @param {RecordedSet} recorded
   * @param {RecordedState} [state] with none, the slider and the controls stay as they are
   * @param {RecordedSet["frames"][0]} [frame]
   */
  function load(recorded, state, frame) {
    onShow = recorded;
    playback.load(recorded.frameSet);
    playback.store(recorded === opening ? [first.position] : [...Array(playback.last + 1).keys()], recorded);
    say(recorded.notice);
    if (!state) return playback.catchUp();
    live?.showRecorded(state);
    playback.show(state.position, frame);
  }

  /** The rest of the first frames. The slider may have gone ahead of them. */
  async function fill() {
    const isNeeded = () => onShow === opening && !live?.isInCharge();
    if (!isNeeded()) return;
    const recorded = await recordedSet(files[first.frameSet]).catch(() => null);
    if (isNeeded()) recorded ? load(recorded) : say(MISSING);
  }

  const hasChanged = changeWatcher(playback);
  playback.addEventListener("change", () => {
    const { frame, frameSet } = playback;
    reset.hidden = !choices;
    showWaiting(playback, board.element);
    if (!frame || !hasChanged()) return;
    // The slider speaks for itself, and a live read-out would talk over it.
    readout.setAttribute("aria-live", frameSet?.track ? "off" : "polite");
    write(readout, frame.readout);
    // On paper, the lesson's scenes would set other beams' verdicts beside the reader's own.
    element.classList.toggle("frc-is-moved", frame.readout !== opening.frames[0].readout);
    write(working, frame.working ?? "");
    for (const part of [bar, slider, board]) part.update();
  });
  playback.scene = explorer.scene;
  load(opening, first, opening.frames[0]);
  source.parentElement?.prepend(element);
  for (const touch of ["pointerdown", "focusin", "click"]) element.addEventListener(touch, fill);
  const src = files[first.frameSet];
  if (typeof src !== "string" || early.includes(src)) fill();
  return live;
}

const liveExplorers = [...document.querySelectorAll('.frc > script[type="application/json"]')].map(addExplorer);
if (liveExplorers.some(Boolean)) offerMyBeam(liveExplorers, followVisit(liveExplorers));
