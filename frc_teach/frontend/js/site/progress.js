// Each page's count of solved questions, as Python last gave it. The contents show it, and so need no Python.
import { NAME_KEY, storedText, storedUnder, storeText } from "../shared/answer-storage.js";

/** Some hosts serve a page without its ending. @param {string} path */
const progressKey = (path) => `frc_teach.progress.${decodeURI(path).replace(/\.html$/, "")}`;

/** @param {{name: string, solved: number, total: number, questionIds: string[]}} progress of this page */
export function keepProgress(progress) {
  storeText(
    progressKey(location.pathname),
    JSON.stringify({ ...progress, title: document.title, time: Date.now() }),
  );
}

/**
 * If the site has moved, copy a page's progress from its old folder.
 * @param {HTMLAnchorElement} link
 * @param {string | null | undefined} title of the page that it leads to
 */
async function bringProgress(link, title) {
  const own = progressKey(link.pathname);
  const [earlier] = storedUnder(progressKey(""))
    .filter(({ key, value }) => key.endsWith(own.slice(own.lastIndexOf("/"))) && value.title === title)
    .sort((a, b) => b.value.time - a.value.time);
  if (!earlier || storedText(own)) return;
  // Another course may have a page of this name and title, so a lecturer's questions must be in the page too.
  /** @type {string[]} */
  const ids = earlier.value.questionIds;
  const page = ids.length ? await (await fetch(link.href)).text() : "";
  if (ids.every((id) => page.includes(id))) storeText(own, storedText(earlier.key));
}

/** @param {HTMLAnchorElement} link */
function progressAt(link) {
  const { name, solved, total } = JSON.parse(storedText(progressKey(link.pathname)) ?? "{}");
  if (!total) return "";
  const whose = name === (storedText(NAME_KEY) ?? "") ? "" : name ? ` by ${name}` : " with no name";
  return `${solved === total ? "✓ " : ""}${solved} of ${total} solved${whose}`;
}

export function showProgress() {
  for (const link of document.querySelectorAll("a")) {
    if (!link.closest(".contents")) continue;
    const [line, label] = [document.createElement("small"), link.getAttribute("aria-label")];
    line.style.cssText = "max-width: 7.5em; color: var(--quiet); overflow-wrap: anywhere";
    const update = () => {
      line.textContent = progressAt(link);
      line.textContent ? link.append(line) : line.remove();
      if (label) link.setAttribute("aria-label", [label, line.textContent].filter(Boolean).join(", "));
    };
    update();
    bringProgress(link, label ?? link.querySelector("b")?.textContent).then(update, update);
    for (const event of ["storage", "pageshow"]) addEventListener(event, update);
  }
}
