// Each page's count of solved questions, as Python last gave it. The contents show it, and so need no Python.

/** Some hosts serve a page without its ending. @param {string} path */
const progressKey = (path) => `frc_teach.progress.${decodeURI(path).replace(/\.html$/, "")}`;

/** @param {{name: string, solved: number, total: number}} progress of this page */
export function keepProgress(progress) {
  try {
    localStorage.setItem(progressKey(location.pathname), JSON.stringify(progress));
  } catch {} // the worksheet warns of a storage that refuses
}

/** @param {HTMLAnchorElement} link */
function progressAt(link) {
  try {
    const { name, solved, total } = JSON.parse(localStorage.getItem(progressKey(link.pathname)) ?? "");
    const isAnothers = name && name !== localStorage.getItem("frc_teach.name");
    return `${solved === total ? "✓ " : ""}${solved} of ${total} solved${isAnothers ? ` by ${name}` : ""}`;
  } catch {
    return "";
  }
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
    for (const event of ["storage", "pageshow"]) addEventListener(event, update);
  }
}
