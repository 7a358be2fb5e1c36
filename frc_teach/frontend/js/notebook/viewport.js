/** What an explorer is designed for: the pane of a small laptop. On a projector all of it is enlarged. */
const LAPTOP = { width: 900, height: 640 };
const PROJECTOR = { windowWidth: 1700, leastZoom: 4 / 3, mostZoom: 2.2 };
const MARGIN = 14;

/**
 * Set the size of type for this screen, and say how much space that leaves the board, in Python's pixels.
 * @param {HTMLElement} root the explorer
 * @param {HTMLElement} player
 * @param {HTMLElement} board
 */
export function measureViewport(root, player, board) {
  const width = player.clientWidth;
  const pane = root.closest(".jp-WindowedPanel-outer")?.clientHeight || window.innerHeight;
  const isProjector = window.innerWidth >= PROJECTOR.windowWidth && width >= LAPTOP.width;
  const roomy = Math.min(width / LAPTOP.width, pane / LAPTOP.height, PROJECTOR.mostZoom);
  const zoom = isProjector ? Math.max(PROJECTOR.leastZoom, Math.floor(20 * roomy) / 20) : 1;
  root.style.setProperty("--frc-zoom", String(zoom));
  root.classList.toggle("frc-projected", isProjector);

  // A refusal does not count, or the dials would move under the hand that caused it.
  const others =
    root.offsetHeight - board.offsetHeight - (root.querySelector(".frc-notice")?.clientHeight ?? 0);
  return { width: Math.floor(width / zoom), height: Math.floor((pane - others) / zoom) - MARGIN };
}
