// Each page's count of solved questions, as Python last gave it. The contents show it, and so need no Python.
import { NAME_KEY, storedText, storedUnder, storeText } from "../shared/answer-storage.js";

/** Some hosts serve a page without its ending. @param {string} path */
const progressKey = (path) => `frc_teach.progress.${decodeURI(path).replace(/\.html$/, "")}`;

/** @param {{name: string, solved: number, total: number}} progress of this page */
export function keepProgress(progress) {
  storeText(
    progressKey(location.pathname),
    JSON.stringify({ ...progress, title: document.title, time: Date.now() }),
  );
}

/**
 * @param {HTMLAnchorElement} link
 * @param {string | null | undefined} title of the page that it leads to
 */
function progressAt(link, title) {
  const [own, all] = [progressKey(link.pathname), storedUnder(progressKey(""))];
  const file = own.slice(own.lastIndexOf("/"));
  // A site that has moved finds its pages under their old folder.
  const moved = all.filter(({ key, value }) => key.endsWith(file) && value.title === title);
  const found = all.find(({ key }) => key === own) ?? moved.sort((a, b) => b.value.time - a.value.time)[0];
  if (!found) return "";
  const { name, solved, total } = found.value;
  const whose = name === (storedText(NAME_KEY) ?? "") ? "" : name ? ` by ${name}` : " with no name";
  return `${solved === total ? "✓ " : ""}${solved} of ${total} solved${whose}`;
}

export function showProgress() {
  for (const link of document.querySelectorAll("a")) {
    if (!link.closest(".contents")) continue;
    const [line, label] = [document.createElement("small"), link.getAttribute("aria-label")];
    line.style.cssText = "max-width: 7.5em; color: var(--quiet); overflow-wrap: anywhere";
    const update = () => {
      line.textContent = progressAt(link, label ?? link.querySelector("b")?.textContent);
      line.textContent ? link.append(line) : line.remove();
      if (label) link.setAttribute("aria-label", [label, line.textContent].filter(Boolean).join(", "));
    };
    update();
    for (const event of ["storage", "pageshow"]) addEventListener(event, update);
  }
}
