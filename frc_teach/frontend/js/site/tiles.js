/** @import { Playback } from "../shared/playback.js" */
/** @import { Path, Picture, PageExplorer, Request, Tile, Words } from "../shared/types" */
import { FINENESS, make, write } from "../shared/dom.js";
import { grips } from "../shared/grips.js";

/**
 * The playback's frame as SVG, stroke for stroke as pictures/svg.py writes it, with the grips over it.
 * @param {Playback} playback
 * @param {PageExplorer} explorer
 * @param {((request: Request) => void) | null} ask with none, only the dot on a curve can be moved
 */
export function tiles(playback, { pens, anchors }, ask) {
  /** @type {(() => void)[]} */
  let updates = [];
  const element = make("div", { class: "frc-tiles" });
  let arranged = "";
  /** The one group of panels to show. @type {number | null} */
  let enlarged = null;
  /** @type {WeakMap<Element, Picture>} */
  const drawn = new WeakMap();
  /** @param {number} panel */
  const boxOf = (panel) => playback.frameSet?.panels[panel] ?? { x: 0, width: 0 };

  /** Only when the tiles differ, since a grip that is being dragged has to stay. */
  function arrange() {
    const { rows: all = [], panels = [] } = playback.frameSet ?? {};
    const only = all.flat().find((each) => each.panels.some((panel) => panels[panel].group === enlarged));
    const rows = only ? [[only]] : all;
    if (arranged === JSON.stringify([rows, panels])) return;
    [arranged, updates] = [JSON.stringify([rows, panels]), []];
    const wide = Math.max(...rows.map((row) => row.reduce((sum, { width }) => sum + width, 0)));
    const tall = rows.reduce((sum, [{ height }]) => sum + height, 0);
    element.style.cssText = `--frc-wide:${wide};--frc-tall:${tall}`;
    element.replaceChildren(...rows.map((row) => make("div", {}, ...row.map(tile))));
  }

  /** The backdrop and what moves. @param {number} panel */
  function picturesOf(panel) {
    const { frame, backdrops } = playback;
    return /** @type {Picture[]} */ ([backdrops.get(frame?.backdrops[panel] ?? -1), frame?.moving[panel]]);
  }

  /** @param {Tile} about */
  function tile({ width, height, urgency, panels }) {
    const holder = make("div", { class: "frc-tile", style: `--frc-own:${width};--frc-urgency:${urgency}` });
    holder.innerHTML = `<svg viewBox="0 0 ${width} ${height}" role="img">${panels.map(layers).join("")}</svg>`;
    const svg = holder.children[0];
    panels.forEach((panel, i) => {
      const [strokes, lettering] = svg.children[i].children;
      const grip = grips(playback, panel, ask);
      grip.element.style.left = `${(100 * boxOf(panel).x) / width}%`;
      grip.element.style.width = `${(100 * boxOf(panel).width) / width}%`;
      holder.append(grip.element);
      updates.push(grip.update, () => draw(picturesOf(panel), strokes, lettering));
    });
    updates.push(() => {
      const titles = panels.flatMap((panel) => picturesOf(panel)[0][1].filter(([kind]) => kind === "title"));
      svg.setAttribute("aria-label", titles.map((title) => title[4]).join("; "));
    });
    return holder;
  }

  /** Two layers for each pen and two for words, so that a step rewrites only what moves. @param {number} panel */
  function layers(panel) {
    const pair = "<g></g><g></g>";
    return `<g transform="translate(${boxOf(panel).x})"><g transform="scale(${1 / FINENESS})"
      stroke-linejoin="round">${pair.repeat(Object.keys(pens).length)}</g><g font-size="12"
      stroke="var(--frc-paper)" stroke-width="3" stroke-opacity="0.7" stroke-linejoin="round"
      paint-order="stroke">${pair}</g></g>`;
  }

  /**
   * @param {Picture[]} pictures
   * @param {Element} strokes
   * @param {Element} lettering
   */
  function draw(pictures, strokes, lettering) {
    pictures.forEach((picture, layer) => {
      if (drawn.get(lettering.children[layer]) === picture) return;
      drawn.set(lettering.children[layer], picture);
      const [paths, labels] = picture;
      Object.keys(pens).forEach((pen, i) => {
        const own = paths.filter((each) => each[0] === pen);
        redraw(strokes.children[2 * i + layer], "path", own.map(path));
      });
      redraw(lettering.children[layer], "text", labels.map(text));
    });
  }

  /** @param {Path} path */
  function path([pen, colour, fill, opacity, lines]) {
    const [width, dashes] = pens[pen];
    return {
      d: lines.map((line) => `M${line.join(" ")}`).join(""),
      stroke: colour,
      "stroke-width": String(FINENESS * width),
      fill,
      "fill-opacity": String(opacity),
      "stroke-dasharray": dashes.map((dash) => FINENESS * dash).join(" ") || "none",
    };
  }

  /** @param {Words} words */
  function text([kind, colour, x, y, words]) {
    return {
      transform: `translate(${x / FINENESS} ${y / FINENESS})${kind === "upright" ? " rotate(-90)" : ""}`,
      y: "4.2",
      "text-anchor": anchors[kind],
      fill: colour,
      "font-weight": kind === "title" ? "bold" : "normal",
      content: words
        .replaceAll("&", "&amp;")
        .replaceAll("<", "&lt;")
        .replaceAll("\u200b", '<tspan dy="3" font-size="80%">')
        .replaceAll("\u200c", '</tspan><tspan dy="-3">\u200b</tspan>'),
    };
  }

  function update() {
    arrange();
    for (const each of updates) each();
  }
  /** @param {number | null} group */
  function enlarge(group) {
    enlarged = group;
    update();
  }
  return { element, update, enlarge };
}

/**
 * Change only what differs in `group`, since a new element costs its style and its layout again.
 * @param {Element} group
 * @param {string} tag
 * @param {Record<string, string>[]} shapes the attributes of each child, and its `content`
 */
function redraw(group, tag, shapes) {
  while (group.childElementCount > shapes.length) group.lastElementChild?.remove();
  shapes.forEach(({ content = "", ...attributes }, i) => {
    const child = group.children[i] ?? group.appendChild(document.createElementNS(group.namespaceURI, tag));
    for (const [name, value] of Object.entries(attributes)) {
      if (child.getAttribute(name) !== value) child.setAttribute(name, value);
    }
    write(child, content);
  });
}
