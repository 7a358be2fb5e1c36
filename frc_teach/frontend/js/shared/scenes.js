/** @import { Playback } from "./playback.js" */
/** @import { Scene, Request } from "./types" */
import { button, make, OWN_KEYS, write } from "./dom.js";

const GUESSED = { "": "You guessed: ", right: "✓ Right. You guessed: ", wrong: "✗ Not so. You guessed: " };
let cardsMade = 0;

/**
 * A button for each scene and, for the open one, its question, a place for a guess, and its explanation.
 * @param {Playback} playback
 * @param {Scene[]} scenes
 * @param {(request: Request) => void} ask
 */
export function sceneBar(playback, scenes, ask) {
  const cards = scenes.map((scene, index) => card(scene, () => ask({ kind: "scene", index, isShown: true })));
  const buttons = scenes.map(({ name, question }, index) =>
    button({}, () => ask({ kind: "scene", index, isShown: !question }), name),
  );
  const lead = scenes.some(({ question }) => question) ? "Predict, then look" : "Show";
  const element = make(
    "div",
    { class: "frc-scenes" },
    make(
      "div",
      { class: "frc-scene-names", role: "group", "aria-label": lead },
      make("b", {}, lead),
      ...buttons,
    ),
    ...cards.map((each) => each.element),
  );
  element.hidden = !scenes.length;

  /** @type {string | undefined} */
  let shown;
  function update() {
    const { scene } = playback;
    // An answer is true only of its own picture: of the scene's inputs, with the slider where the scene put it.
    const isOwnPicture = !playback.isSceneChanged && playback.position === scenes[scene?.index ?? 0]?.position;
    if (shown === JSON.stringify([scene, isOwnPicture])) return;
    shown = JSON.stringify([scene, isOwnPicture]);
    if (!scene) for (const each of cards) each.clear();
    cards.forEach((each, index) => {
      const isOpen = index === scene?.index;
      buttons[index].setAttribute("aria-pressed", String(isOpen));
      if (isOpen && scene.isShown && scenes[index].question) buttons[index].classList.add("frc-seen");
      each.update(isOpen, isOpen && scene.isShown, isOwnPicture);
    });
  }
  return { element, update };
}

/**
 * @param {Scene} scene
 * @param {() => void} show
 */
function card({ question, choices, answer: right, explanation }, show) {
  const [asked, explained] = [make("p", { class: "frc-question" }), make("span")];
  write(asked, question);
  const group = `frc-guess-${Math.random()}-${cardsMade++}`;
  const options = choices.map((choice) => {
    const words = make("span");
    write(words, choice);
    return make("label", {}, make("input", { type: "radio", name: group, ...OWN_KEYS }), words);
  });
  const free = make("input", { type: "text", autocomplete: "off", ...OWN_KEYS });
  const form = make(
    "form",
    { class: "frc-guess", "aria-label": "Your guess" },
    ...(choices.length
      ? [make("span", {}, "Your guess:"), ...options]
      : [make("label", {}, "Your guess", free)]),
    make("button", { type: "submit", ...OWN_KEYS }, "Show me"),
  );
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    show();
  });
  // Inside a cell, JupyterLab cancels what Enter would do in a box.
  form.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !(event.target instanceof HTMLInputElement)) return;
    event.preventDefault();
    show();
  });
  const guessed = make("span", { class: "frc-guessed" });
  const answer = make(
    "p",
    { class: "frc-explanation", "aria-live": "polite", tabindex: "-1" },
    guessed,
    ...(question && explanation ? [make("b", {}, "Answer: ")] : []),
    explained,
  );
  const back = button({}, show, question ? "Show the answer again" : "Show the scene again");
  const changed = make("p", { class: "frc-changed" }, "You have changed the picture.", back);
  const reply = make("div", { class: "frc-scene-reply" }, answer, changed);
  const element = make("div", { class: "frc-scene" }, asked, form, reply);

  /**
   * @param {boolean} isOpen
   * @param {boolean} isShown
   * @param {boolean} isOwnPicture
   */
  function update(isOpen, isShown, isOwnPicture) {
    const hadFocus = form.contains(document.activeElement) || back === document.activeElement;
    const picked = options.findIndex((option) => option.querySelector(":checked"));
    const guess = options[picked]?.lastChild ?? free.value.trim();
    const mark = picked < 0 || right === null ? "" : picked === right ? "right" : "wrong";
    const said = typeof guess === "string" ? guess : guess.cloneNode(true);
    element.hidden = !isOpen || !(question || explanation);
    asked.hidden = !question;
    form.hidden = isShown;
    reply.hidden = !isShown;
    reply.classList.toggle("frc-is-changed", !isOwnPicture);
    guessed.dataset.mark = mark;
    guessed.replaceChildren(...(said && isShown ? [GUESSED[mark], said] : []));
    write(explained, isShown ? explanation : "");
    if (hadFocus && isShown) answer.focus({ preventScroll: true });
  }
  return { element, update, clear: () => form.reset() };
}
