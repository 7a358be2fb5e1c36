/** @import { Deck } from "./deck.js" */
/** @import { Track } from "./types" */
import { ARROWS, button, follow, make, OWN_KEYS } from "./dom.js";

/**
 * The slider, the strip of stages under it, the buttons, and the box for an exact value.
 * @param {Deck} deck
 * @param {((value: number) => void) | null} typed with none, the box only shows the value
 */
export function transport(deck, typed) {
  const perStage = () => deck.reel?.track?.perStage ?? 1;
  /** @type {(title: string, icon: string, action: () => void) => HTMLElement} */
  const key = (title, icon, action) =>
    button({ title, "aria-label": title }, action, make("i", { class: `frc-icon frc-${icon}` }));
  const playWords = make("span");
  const play = button(
    { class: "frc-play" },
    () => (deck.isPlaying ? deck.pause() : deck.play()),
    make("i", { class: "frc-icon" }),
    playWords,
  );
  const keys = make(
    "div",
    { class: "frc-keys" },
    key("Previous stage", "previous", () => deck.step(-1, perStage())),
    key("One small step back", "minus", () => deck.step(-1)),
    play,
    key("One small step on", "plus", () => deck.step(1)),
    key("Next stage", "next", () => deck.step(1, perStage())),
  );
  const track = slider(deck, perStage);
  const strip = make("div", { class: "frc-stages" });
  const end = button({ class: "frc-end", tabindex: "-1" }, () => deck.step(1, deck.last));
  const boxLabel = make("span");
  const box = typed ? valueBox(deck, typed) : make("output");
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
        deck.pause();
        deck.go(Math.round((i + 0.5) * perStage()));
      };
      return button({ title: `Go to: ${name}` }, visit, name);
    });
    strip.replaceChildren(...stages);
  }

  /** @type {object | undefined} */
  let boxed;
  function update() {
    const { reel, frame } = deck;
    element.hidden = !reel?.track;
    if (!reel?.track) return;
    if (String(reel.track.names) !== described) describe(reel.track);
    track.style.setProperty("--frc-share", String(deck.position / deck.last));
    track.setAttribute("aria-valuemax", String(deck.last));
    track.setAttribute("aria-valuenow", String(deck.position));
    track.setAttribute("aria-valuetext", frame?.spoken ?? "");
    play.classList.toggle("frc-playing", deck.isPlaying);
    playWords.textContent = deck.isPlaying ? "Pause" : "Play";
    if (frame !== boxed) box.value = String(frame?.value ?? "");
    boxed = frame;
    [...strip.children, end].forEach((stage, i) => {
      stage.classList.toggle("frc-now", i === frame?.stage);
    });
  }
  return { element, update };
}

/**
 * @param {Deck} deck
 * @param {() => number} perStage
 */
function slider(deck, perStage) {
  const attributes = { class: "frc-track", role: "slider", tabindex: "0", "aria-valuemin": "0", ...OWN_KEYS };
  const track = make("div", attributes, make("div", { class: "frc-handle" }));
  track.addEventListener("pointerdown", (press) => {
    if (press.button) return;
    /** @param {PointerEvent} event */
    const slide = (event) => {
      const { left, width } = track.getBoundingClientRect();
      deck.go(Math.round(((event.clientX - left) / width) * deck.last));
    };
    track.focus({ preventScroll: true });
    deck.hold(true);
    follow(track, press, slide, () => deck.hold(false));
    slide(press);
  });
  track.addEventListener("keydown", (event) => {
    const [right, up] = ARROWS[event.key] ?? [0, 0];
    /** @type {Record<string, [number, number]>} */
    const leaps = {
      PageUp: [1, perStage()],
      PageDown: [-1, perStage()],
      End: [1, deck.last],
      Home: [-1, deck.last],
    };
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    if (right + up) deck.step(right + up);
    else if (event.key in leaps) deck.step(...leaps[event.key]);
    else if (event.key === " ") deck.isPlaying ? deck.pause() : deck.play();
    else return;
    event.preventDefault();
    event.stopPropagation();
  });
  return track;
}

/**
 * @param {Deck} deck
 * @param {(value: number) => void} typed
 */
function valueBox(deck, typed) {
  const box = make("input", { type: "text", inputmode: "decimal", autocomplete: "off", ...OWN_KEYS });
  box.addEventListener("focus", () => deck.pause());
  const enter = () => {
    if (box.value === String(deck.frame?.value)) return;
    const value = Number(box.value.trim().replace(",", ".").replace("−", "-") || Number.NaN);
    // Until Python answers, the box says where the picture is.
    box.value = String(deck.frame?.value ?? "");
    if (Number.isFinite(value)) typed(value);
  };
  box.addEventListener("change", enter);
  // Inside a cell, JupyterLab cancels what Enter would do in a box.
  box.addEventListener("keydown", (event) => event.key === "Enter" && enter());
  return box;
}
