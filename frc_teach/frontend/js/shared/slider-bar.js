/** @import { Playback } from "./playback.js" */
/** @import { Track } from "./types" */
import { ARROWS, button, follow, make, OWN_KEYS } from "./dom.js";

/**
 * The slider, the strip of stages under it, the buttons, and the box for an exact value.
 * @param {Playback} playback
 * @param {((text: string) => void) | null} typed with none, the box only shows the value
 */
export function sliderBar(playback, typed) {
  const perStage = () => playback.frameSet?.track?.perStage ?? 1;
  /** @type {(title: string, icon: string, action: () => void) => HTMLElement} */
  const key = (title, icon, action) =>
    button({ title, "aria-label": title }, action, make("i", { class: `frc-icon frc-${icon}` }));
  const playWords = make("span");
  const play = button(
    { class: "frc-play" },
    () => (playback.isPlaying ? playback.pause() : playback.play()),
    make("i", { class: "frc-icon" }),
    playWords,
  );
  const keys = make(
    "div",
    { class: "frc-keys" },
    key("Previous stage", "previous", () => playback.step(-1, perStage())),
    key("One small step back", "minus", () => playback.step(-1)),
    play,
    key("One small step on", "plus", () => playback.step(1)),
    key("Next stage", "next", () => playback.step(1, perStage())),
  );
  const track = slider(playback, perStage);
  const strip = make("div", { class: "frc-stages" });
  const end = button({ class: "frc-end", tabindex: "-1" }, () => playback.step(1, playback.last));
  const boxLabel = make("span");
  const box = typed ? valueBox(playback, typed) : make("output");
  const element = make(
    "div",
    { class: "frc-transport" },
    keys,
    track,
    make("label", { class: "frc-exact" }, boxLabel, box),
    strip,
    end,
  );

  let described = "";
  /** @param {Track} about */
  function describe({ names, symbol, boxLabel: label, meaning }) {
    described = String(names);
    boxLabel.textContent = label;
    box.title = typed ? `Type an exact value. ${meaning}` : meaning;
    track.title = meaning;
    track.setAttribute("aria-label", symbol);
    end.textContent = names[names.length - 1];
    const stages = names.slice(0, -1).map((name, i) => {
      const visit = () => {
        playback.pause();
        playback.go(Math.round((i + 0.5) * perStage()));
      };
      return button({ title: `Go to: ${name}` }, visit, name);
    });
    strip.replaceChildren(...stages);
  }

  /** @type {object | undefined} */
  let boxed;
  function update() {
    const { frameSet, frame } = playback;
    element.hidden = !frameSet?.track;
    if (!frameSet?.track) return;
    // A phone's decimal keys have no minus sign.
    box.inputMode = frameSet.track.stops[0] < 0 ? "text" : "decimal";
    if (String(frameSet.track.names) !== described) describe(frameSet.track);
    track.style.setProperty("--frc-share", String(playback.position / playback.last));
    track.setAttribute("aria-valuemax", String(playback.last));
    track.setAttribute("aria-valuenow", String(playback.position));
    track.setAttribute("aria-valuetext", frame?.spoken ?? "");
    play.classList.toggle("frc-playing", playback.isPlaying);
    playWords.textContent = playback.isPlaying ? "Pause" : "Play";
    if (frame !== boxed && !box.dataset.isTyping) box.value = String(frame?.value ?? "");
    boxed = frame;
    [...strip.children, end].forEach((stage, i) => {
      stage.classList.toggle("frc-now", i === frame?.stage);
    });
  }
  return { element, update };
}

/**
 * @param {Playback} playback
 * @param {() => number} perStage
 */
function slider(playback, perStage) {
  const attributes = { class: "frc-track", role: "slider", tabindex: "0", "aria-valuemin": "0", ...OWN_KEYS };
  const track = make("div", attributes, make("div", { class: "frc-handle" }));
  track.addEventListener("pointerdown", (press) => {
    if (press.button) return;
    /** @param {PointerEvent} event */
    const slide = (event) => {
      const { left, width } = track.getBoundingClientRect();
      playback.go(Math.round(((event.clientX - left) / width) * playback.last));
    };
    track.focus({ preventScroll: true });
    playback.hold(true);
    follow(track, press, slide, () => playback.hold(false));
    slide(press);
  });
  track.addEventListener("keydown", (event) => {
    const [right, up] = ARROWS[event.key] ?? [0, 0];
    /** @type {Record<string, [number, number]>} */
    const leaps = {
      PageUp: [1, perStage()],
      PageDown: [-1, perStage()],
      End: [1, playback.last],
      Home: [-1, playback.last],
    };
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    if (right + up) playback.step(right + up);
    else if (event.key in leaps) playback.step(...leaps[event.key]);
    else if (event.key === " ") playback.isPlaying ? playback.pause() : playback.play();
    else return;
    event.preventDefault();
    event.stopPropagation();
  });
  return track;
}

/**
 * @param {Playback} playback
 * @param {(text: string) => void} typed
 */
function valueBox(playback, typed) {
  const box = make("input", { type: "text", autocomplete: "off", ...OWN_KEYS });
  box.addEventListener("focus", () => playback.pause());
  // A picture that arrives meanwhile must not wipe what is being typed.
  box.addEventListener("input", () => box.setAttribute("data-is-typing", "true"));
  const enter = () => {
    if (!box.dataset.isTyping) return;
    box.removeAttribute("data-is-typing");
    const text = box.value;
    // Until Python answers, the box says where the picture is.
    box.value = String(playback.frame?.value ?? "");
    if (text.trim()) typed(text);
  };
  box.addEventListener("blur", enter);
  // Inside a cell, JupyterLab cancels what Enter would do in a box.
  box.addEventListener("keydown", (event) => event.key === "Enter" && enter());
  return box;
}
