/** @import { Playback } from "../shared/playback.js" */
/** @import { Frame } from "../shared/types" */
import { make } from "../shared/dom.js";
import { PYTHON_EVENT } from "./python.js";

const REST_MS = 150;

/**
 * What stands under the figures on paper: the slider's value, the inputs and the Working.
 * @param {Playback} playback
 * @param {() => string} recordedInputs for a frame that has no Working yet
 */
export function printedPart(playback, recordedInputs) {
  const element = make("div", { class: "frc-printed" });
  window.addEventListener("beforeprint", () => {
    const { frame, frameSet } = playback;
    const label = frameSet?.track?.boxLabel.replace(/ =$/, "");
    element.innerHTML = frame?.printed ?? recordedInputs();
    if (label) element.querySelector("ul")?.prepend(make("li", {}, `${label} = ${frame?.value}`));
  });
  window.addEventListener("afterprint", () => element.replaceChildren());
  return element;
}

/**
 * Printing cannot wait for Python, so this asks for a frame's Working as soon as the picture rests.
 * @param {Playback} playback
 * @param {() => Promise<string | undefined>} fetchText nothing, if Python cannot speak for the picture yet
 */
export function fetchPrinted(playback, fetchText) {
  let timer = 0;
  /** The frame that the timer runs for. @type {Frame | undefined} */
  let resting;
  async function ask() {
    resting = undefined;
    const { frame, lacksFrame, isHeld, isPlaying } = playback;
    if (!frame || frame.printed || lacksFrame || isPlaying) return;
    if (isHeld) return wait();
    frame.printed = await fetchText().catch(() => undefined);
  }
  function wait() {
    if (resting === playback.frame) return;
    resting = playback.frame;
    clearTimeout(timer);
    timer = setTimeout(ask, REST_MS);
  }
  playback.addEventListener("change", wait);
  window.addEventListener(PYTHON_EVENT, wait);
}
