/** @import { Playback } from "../shared/playback.js" */
/** @import { FileReply, Frame } from "../shared/types" */
import { make } from "../shared/dom.js";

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
 * Returns a function that takes the replies.
 * @param {Playback} playback
 * @param {() => boolean} isPythonsFrame whether Python stands where the picture does
 * @param {(message: object) => void} post
 */
export function fetchPrinted(playback, isPythonsFrame, post) {
  /** @type {Map<string, Frame>} */
  const asked = new Map();
  let timer = 0;
  /** The frame that the timer runs for. @type {Frame | undefined} */
  let resting;
  function ask() {
    resting = undefined;
    const { frame, lacksFrame, isHeld, isPlaying } = playback;
    if (!frame || frame.printed || lacksFrame || isHeld || isPlaying || !isPythonsFrame()) return;
    const request = Math.random().toString(36);
    asked.set(request, frame);
    post({ kind: "file", request, what: "printed" });
  }
  playback.addEventListener("change", () => {
    if (resting === playback.frame) return;
    resting = playback.frame;
    clearTimeout(timer);
    timer = setTimeout(ask, REST_MS);
  });
  return (/** @type {FileReply} */ { request, text }) => {
    const frame = asked.get(request);
    if (frame) frame.printed = text;
    asked.delete(request);
  };
}
