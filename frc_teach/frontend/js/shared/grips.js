/** @import { Playback } from "./playback.js" */
/** @import { Panel, Request } from "./types" */
import { ARROWS, button, FINENESS, follow, make, OWN_KEYS } from "./dom.js";

/** How near to a curve a click must be, in pixels. */
const REACH = 24;

/**
 * An unseen layer over one panel, which lets the hand take hold of what is drawn there.
 * @param {Playback} playback
 * @param {number} panel
 * @param {((request: Request) => void) | null} ask with none, only the dot on a curve can be moved
 */
export function grips(playback, panel, ask) {
  const element = make("div", { class: "frc-grips" });
  const box = () => /** @type {Panel} */ (playback.frameSet?.panels[panel]);
  /** @type {Map<string, HTMLElement>} */
  const shown = new Map();
  const enlarge = button(
    { class: "frc-enlarge", title: "Enlarge this figure", "aria-label": "Enlarge this figure" },
    () => element.dispatchEvent(new CustomEvent("frc-enlarge", { bubbles: true, detail: box().group })),
    make("i"),
  );
  enlarge.addEventListener("pointerdown", (press) => {
    isTap = false;
    press.stopPropagation();
  });
  element.append(enlarge);

  /** @param {MouseEvent} event */
  function placeOf(event) {
    const { left, top, width } = element.getBoundingClientRect();
    const scale = (FINENESS * box().width) / width;
    return { x: (event.clientX - left) * scale, y: (event.clientY - top) * scale };
  }

  /** A search among the places of the dot, in the frames that share the present axes. */
  function finder() {
    const backdrop = playback.frame?.backdrops[panel];
    const dots = [...playback.frames]
      .filter(([, frame]) => frame.backdrops[panel] === backdrop)
      .flatMap(([position, frame]) =>
        frame.moving[panel][2].filter(([name]) => !name).map(([, x, y]) => ({ position, x, y })),
      );
    /** @param {MouseEvent} event */
    return (event) => {
      const { x, y } = placeOf(event);
      return dots
        .map((dot) => ({ position: dot.position, distance: Math.hypot(dot.x - x, dot.y - y) / FINENESS }))
        .reduce((a, b) => (b.distance < a.distance ? b : a), { position: playback.position, distance: 1e9 });
    };
  }

  /** @param {PointerEvent} press */
  function dragDot(press) {
    const nearest = finder();
    playback.hold(true);
    follow(
      element,
      press,
      (event) => playback.go(nearest(event).position),
      () => playback.hold(false),
    );
  }

  /**
   * @param {PointerEvent} press
   * @param {string} name
   * @param {{x: number, y: number}} from where the grip is, so that it does not jump to the pointer
   */
  function dragGrip(press, name, from) {
    const start = placeOf(press);
    let place = from;
    /** @param {PointerEvent} event */
    const moved = (event) => {
      const { x, y } = placeOf(event);
      place = { x: from.x + x - start.x, y: from.y + y - start.y };
      ask?.({ kind: "drag", panel, name, ...place, isLast: false });
    };
    follow(element, press, moved, () => ask?.({ kind: "drag", panel, name, ...place, isLast: true }));
  }

  const handles = () => (playback.frame?.moving[panel][2] ?? []).filter(([name]) => ask || !name);

  // A finger on the panel itself may be scrolling, so it acts only once it turns out to be a tap.
  let isTap = false;
  element.addEventListener("pointerdown", (press) => {
    const at = placeOf(press);
    isTap = press.pointerType === "touch" && press.target === element;
    if (press.button || isTap) return;
    if (press.target === element) return pressPanel(press, true);
    // Grips may overlap, so the nearest is taken.
    const [[name, x, y]] = handles().sort(
      (a, b) => Math.hypot(a[1] - at.x, a[2] - at.y) - Math.hypot(b[1] - at.x, b[2] - at.y),
    );
    shown.get(name)?.focus({ preventScroll: true });
    name ? dragGrip(press, name, { x, y }) : dragDot(press);
  });
  element.addEventListener("click", (event) => isTap && pressPanel(/** @type {PointerEvent} */ (event), false));
  element.addEventListener("pointermove", (event) => {
    const isLive = (ask && box().clickable) || (shown.has("") && finder()(event).distance < REACH);
    if (!event.buttons) element.style.cursor = isLive ? "pointer" : "";
  });

  /**
   * @param {PointerEvent} event
   * @param {boolean} canDrag
   */
  function pressPanel(event, canDrag) {
    const name = box().clickable;
    if (name && canDrag) return dragGrip(event, name, placeOf(event));
    if (name) return ask?.({ kind: "drag", panel, name, ...placeOf(event), isLast: true });
    const { position, distance } = finder()(event);
    if (distance > REACH) return;
    playback.pause();
    playback.go(position);
    if (canDrag) dragDot(event);
  }

  /**
   * @param {string} name
   * @param {string} title
   */
  function newGrip(name, title) {
    // The slider is the dot's stop for the Tab key, but a dot that was clicked takes the arrow keys too.
    const grip = name
      ? make("div", { tabindex: "0", role: "application", title, "aria-label": title, ...OWN_KEYS })
      : make("div", { tabindex: "-1", title: "Drag along the curve", ...OWN_KEYS });
    grip.className = name ? "frc-grip" : "frc-grip frc-dot";
    grip.addEventListener("keydown", (event) => {
      if (!(event.key in ARROWS)) return;
      const [right, up] = ARROWS[event.key];
      name ? ask?.({ kind: "nudge", panel, name, right, up }) : playback.step(right + up);
      event.preventDefault();
      event.stopPropagation();
    });
    shown.set(name, element.appendChild(grip));
    return grip;
  }

  function update() {
    const present = handles();
    const isInside = playback.frameSet?.panels[panel + 1]?.group === box().group;
    enlarge.toggleAttribute("hidden", isInside);
    for (const [name, x, y, title] of present) {
      const { style } = shown.get(name) ?? newGrip(name, title);
      style.left = `${(100 * x) / FINENESS / box().width}%`;
      style.top = `${(100 * y) / FINENESS / box().height}%`;
    }
    for (const [name, grip] of shown) grip.hidden = !present.some((handle) => handle[0] === name);
  }
  return { element, update };
}
