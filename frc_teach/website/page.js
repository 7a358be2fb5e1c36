// What every page does, with or without explorers. It reads just as well if none of this runs.

const KEY = "frc-teach-theme";
const root = document.documentElement;

/** A browser may refuse its store to a page on a disk. @param {() => void} action */
function ifAllowed(action) {
  try {
    action();
  } catch {}
}

ifAllowed(() => {
  root.dataset.theme = localStorage.getItem(KEY) ?? "";
});

const themeButton = Object.assign(document.createElement("button"), { title: "Light or dark" });
themeButton.setAttribute("aria-label", themeButton.title);
themeButton.addEventListener("click", () => {
  const theme = getComputedStyle(root).colorScheme === "dark" ? "light" : "dark";
  root.dataset.theme = theme;
  ifAllowed(() => localStorage.setItem(KEY, theme));
});
document.querySelector(".bar")?.append(themeButton);

document.addEventListener("click", ({ target }) => {
  if (target instanceof Element && !target.closest(".sections summary"))
    document.querySelector(".sections")?.removeAttribute("open");
});

document.addEventListener("keydown", ({ key }) => {
  const open = document.querySelector(".sections[open]");
  if (key !== "Escape" || !open) return;
  open.removeAttribute("open");
  open.querySelector("summary")?.focus();
});

// Nobody can unfold paper.
window.addEventListener("beforeprint", () => {
  const folded = [...document.querySelectorAll("main details:not([open], .code)")];
  for (const details of folded) details.setAttribute("open", "");
  const fold = () => {
    for (const details of folded) details.removeAttribute("open");
  };
  window.addEventListener("afterprint", fold, { once: true });
});

// While the reader reads, Python's files come into the browser's cache. One at a time, to leave the line some room.
window.addEventListener("load", async () => {
  const files = document.querySelector('meta[name="frc-teach-python"]')?.getAttribute("data-files");
  const { connection } = /** @type {{connection?: {saveData: boolean}}} */ (/** @type {unknown} */ (navigator));
  const savesData = connection?.saveData || matchMedia("(prefers-reduced-data: reduce)").matches;
  if (!files || savesData || location.protocol === "file:") return;
  try {
    for (const file of files.split(" ")) {
      if (root.className.includes("frc-python-")) return; // Python has been started, and fetches the rest
      const response = await fetch(file, { cache: "force-cache", priority: "low" });
      await response.body?.pipeTo(new WritableStream());
    }
  } catch {} // python.js says what is wrong, if the reader comes to need Python
});
