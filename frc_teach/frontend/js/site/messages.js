// On a phone, the dials in use and an explorer's messages both stick to the foot of the screen.

const DIAL_GROUPS =
  ".frc-no-slider.frc-dials-open .frc-tabbed, .frc-pane:not([hidden]), .frc-controls-html > .frc-grid";

/**
 * Keep the messages under the dials while there is space, and otherwise just above them.
 * @param {Element} player
 */
export function keepMessagesOffDials(player) {
  const messages = /** @type {HTMLElement[]} */ ([
    ...player.querySelectorAll(":scope > .frc-notice, .frc-live-part .frc-python"),
  ]);
  /** @param {Element} element */
  const isSticky = (element) => getComputedStyle(element).position === "sticky";

  function place() {
    const shown = messages.filter((each) => !each.hidden && isSticky(each)).reverse();
    if (!shown.length) return;
    const groups = [...player.querySelectorAll(DIAL_GROUPS)];
    const dials = (groups.find(isSticky) ?? groups[0])?.getBoundingClientRect();
    const height = shown.reduce((sum, each) => sum + each.offsetHeight, 0);
    let bottom = dials && dials.bottom + height > innerHeight ? Math.max(0, innerHeight - dials.top) : 0;
    for (const message of shown) {
      message.style.bottom = `${bottom}px`;
      bottom += message.offsetHeight;
    }
  }
  const resized = new ResizeObserver(place);
  for (const each of [player, ...messages]) resized.observe(each);
  for (const type of ["scroll", "resize", "focusin"]) window.addEventListener(type, place, { passive: true });
}
