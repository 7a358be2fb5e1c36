// Opens the link in a page's address, and keeps each explorer's setting through a reload and Back.
/** @import { LinkedExplorer } from "../shared/types" */
import { make } from "../shared/dom.js";
import { isLink, linkDestination, linkFragment } from "./links.js";

const NO_SUCH_EXPLORER = "This link is damaged, or is for an explorer that is no longer on this page.";

/** Such an explorer opens the stored beam, and not its last setting. @param {LinkedExplorer} [explorer] */
const showsMyBeam = (explorer) => explorer?.follows || explorer?.spec.beam?.entered;

/**
 * The history holds only a name for the visit, since browsers limit how often it may be written.
 * A new visit to the page has a new name, and so starts at the lesson's own pictures.
 * Returns the index of the explorer that took the link in the address, or -1.
 * @param {(LinkedExplorer | undefined)[]} explorers those of the page, in order
 */
export function followVisit(explorers) {
  const specs = explorers.map((each) => each?.spec);
  const released = explorers.find((each) => each?.released)?.released;
  const visit = history.state?.frcVisit ?? Math.random().toString(36).slice(2);
  const key = `frc_teach.visit.${visit}`;
  const notice = make("p", { class: "frc-notice", role: "alert" }, NO_SUCH_EXPLORER);
  /** The last link that was opened, and a link for each explorer that has been changed. */
  let [followed, earlier] = ["", /** @type {string[]} */ ([])];
  /** @type {Map<number, string>} */
  const settings = new Map();
  try {
    [followed, ...earlier] = JSON.parse(sessionStorage.getItem(key) ?? '[""]');
  } catch {} // a browser may refuse its store

  /** @type {(index: number, fragment: string) => void} */
  function remember(index, fragment) {
    if ((settings.get(index) ?? "") === fragment) return;
    settings.set(index, fragment);
    try {
      sessionStorage.setItem(key, JSON.stringify([followed, ...settings.values()]));
    } catch {}
  }

  /** Returns the index of the explorer that took a link, or -1. */
  function followAddress() {
    const [fragment, isNew] = [location.hash.slice(1), !history.state?.frcVisit];
    history.replaceState({ frcVisit: visit }, "");
    notice.remove();
    if (!isLink(fragment)) return -1;
    const { index, request } = linkDestination(fragment, specs, released);
    const explorer = explorers[index];
    // Coming back to a link that was opened keeps what has been changed since.
    if (!isNew && fragment === followed && !showsMyBeam(explorer)) return -1;
    if (!explorer) {
      document.querySelector("main")?.prepend(notice);
      scrollTo(0, 0);
      return -1;
    }
    followed = fragment;
    settings.delete(index);
    remember(index, fragment);
    explorer.open(request, "Opening the linked setting…");
    explorer.element.closest(".frc")?.scrollIntoView();
    return index;
  }

  explorers.forEach((explorer, index) => {
    if (!explorer) return;
    const fragment = () => linkFragment(specs, explorer.spec, explorer.parts());
    const first = fragment();
    explorer.watch(fragment, (now) => remember(index, now === first ? "" : now));
  });
  const linked = followAddress();
  for (const fragment of earlier.filter(isLink)) {
    const { index, request } = linkDestination(fragment, specs, released);
    if (index === linked || index < 0 || showsMyBeam(explorers[index])) continue;
    remember(index, fragment);
    explorers[index]?.open(request, "Opening your last setting…");
  }
  window.addEventListener("popstate", followAddress);
  return linked;
}
