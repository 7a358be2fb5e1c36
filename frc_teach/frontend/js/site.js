/** @import { Programme, Recorded, SceneState, Shot } from "./types" */
import { Deck } from "./deck.js";
import { button, make, write } from "./dom.js";
import { sceneBar } from "./scenes.js";
import { tiles } from "./tiles.js";
import { transport } from "./transport.js";
import { neverShrink } from "./view.js";

const MISSING =
  "The rest of this explorer could not be loaded. Check the connection, and that the folder site-files is beside this page.";

/** The reels that may be loaded before the reader asks. */
const early = (document.currentScript?.dataset.early ?? "").split(" ");
/** @type {Map<string, Promise<Recorded>>} */
const reels = new Map();

/** By a script, since a page on a disk may fetch nothing. One that fails can be tried again. @param {string} src */
function reelAt(src) {
  /** @type {Promise<Recorded>} */
  const reel =
    reels.get(src) ??
    new Promise((resolve, reject) => {
      const script = /** @type {HTMLScriptElement & {reel?: Recorded}} */ (make("script", { src }));
      script.onload = script.onerror = () => {
        script.remove();
        if (script.reel) return resolve(script.reel);
        reels.delete(src);
        reject();
      };
      document.head.append(script);
    });
  reels.set(src, reel);
  return reel;
}

/**
 * Put a live explorer in front of the still one, which stays for printing.
 * @param {Element} source the script that holds its programme
 */
function enliven(source) {
  const programme = /** @type {Programme} */ (JSON.parse(source.textContent ?? ""));
  const { first, opening, scenes, files } = programme;
  const deck = new Deck();
  const bar = sceneBar(deck, scenes, (wish) => {
    if (wish.kind !== "scene") return;
    const { index, isShown } = wish;
    cut(isShown ? scenes[index].answer : scenes[index].asking, { index, isShown });
    // Its answer can be on the way while the reader thinks.
    reelAt(files[scenes[index].answer.reel]).catch(() => {});
  });
  const reset = button({ class: "frc-reset" }, () => cut(first, null), "Reset");
  bar.element.firstElementChild?.append(reset);
  const controls = transport(deck, null);
  const readout = make("div", { class: "frc-sentence", role: "status" });
  const holder = make("div", {}, readout);
  const notice = make("p", { class: "frc-notice", role: "alert" });
  const working = make("div", { class: "frc-worked" });
  let board = tiles(deck, opening.reel, programme);
  const parts = [bar.element, controls.element, notice, holder, board.element, working];
  const element = make("div", { class: "frc-player frc-live-copy" }, ...parts);
  element.classList.toggle(
    "frc-asks",
    scenes.some(({ question }) => question),
  );
  neverShrink(holder, readout);
  let [onShow, takes] = [opening, 0];

  /** @param {string} html */
  function say(html) {
    write(notice, html);
    notice.hidden = !html;
  }

  /** Load `shot`, and show it unless another has been asked for meanwhile.
   * @param {Shot} shot
   * @param {SceneState | null} scene
   */
  async function cut(shot, scene) {
    const take = ++takes;
    deck.pause();
    element.setAttribute("aria-busy", "true");
    const recorded = await reelAt(files[shot.reel]).catch(() => null);
    if (take !== takes) return;
    element.removeAttribute("aria-busy");
    if (!recorded) return say(MISSING);
    deck.scene = scene;
    load(recorded);
    deck.show(shot.position, recorded.frames[shot.frame]);
  }

  /** @param {Recorded} recorded */
  function load(recorded) {
    if (recorded.reel.number !== onShow.reel.number) {
      const next = tiles(deck, recorded.reel, programme);
      board.element.replaceWith(next.element);
      board = next;
    }
    onShow = recorded;
    deck.load(recorded.reel);
    const stops = recorded === opening ? [first.position] : [...Array(deck.last + 1).keys()];
    deck.store(stops, recorded);
    say(recorded.notice);
  }

  /** The rest of the first reel. The slider may have gone ahead of it. */
  async function fill() {
    if (onShow !== opening) return;
    const recorded = await reelAt(files[first.reel]).catch(() => null);
    if (onShow !== opening) return;
    if (!recorded) return say(MISSING);
    load(recorded);
    deck.catchUp();
  }

  deck.addEventListener("change", () => {
    const frame = /** @type {Recorded["frames"][0]} */ (deck.frame);
    // The slider speaks for itself, and a live read-out would talk over it.
    readout.setAttribute("aria-live", deck.reel?.track ? "off" : "polite");
    write(readout, frame.readout);
    write(working, frame.working ?? "");
    reset.hidden = !deck.scene || !takes;
    for (const part of [bar, controls, board]) part.update();
  });
  // As in a notebook, a first question that stands over the first picture is there on arrival.
  if (scenes[0]?.question && JSON.stringify(scenes[0].asking) === JSON.stringify(first)) {
    deck.scene = { index: 0, isShown: false };
  }
  load(opening);
  deck.show(first.position, opening.frames[0]);
  source.parentElement?.prepend(element);
  for (const touch of ["pointerdown", "focusin", "click"]) element.addEventListener(touch, fill);
  if (early.includes(files[first.reel])) fill();
}

for (const source of document.querySelectorAll('.frc > script[type="application/json"]')) enliven(source);
