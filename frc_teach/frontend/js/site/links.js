// What stands after the # of a link, and which explorer of a page it is for. docs/website.md has the format.
/** @import { ExplorerSpec, LinkParts, ReleasedSpec, Request } from "../shared/types" */

/** Python refuses a link long before this. The rest of a huge one need not be sent there. */
const MOST_LINK_SENT = 60_000;
const OLD_LINK = /^explorer-(\d+)=(.*)/s;

/** @param {string} fragment */
export const isLink = (fragment) => fragment.startsWith("explorer=") || OLD_LINK.test(fragment);

/** Such as "crack". @param {ReleasedSpec} [spec] */
const kindOf = (spec) => spec?.case[1].replace(/Case$/, "").toLowerCase();

/**
 * @template {ReleasedSpec} T
 * @param {(T | undefined)[]} specs
 * @param {string | undefined} kind
 */
const ofKind = (specs, kind) => /** @type {T[]} */ (specs.filter((each) => each && kindOf(each) === kind));

/**
 * @param {(ExplorerSpec | undefined)[]} specs of the page's explorers, in order. One without dials has none
 * @param {ExplorerSpec} spec
 * @param {LinkParts} parts
 */
export function linkFragment(specs, spec, { set, at, scene, isShown }) {
  const kind = kindOf(spec);
  const fields = new URLSearchParams({
    explorer: [kind, ofKind(specs, kind).indexOf(spec) + 1, spec.links.mark].join("."),
  });
  if (at) fields.set("at", String(at));
  if (scene) fields.set(isShown ? "answer" : "scene", scene);
  // Last, so that its checksum shows when a link has been cut short.
  fields.set("set", set);
  return String(fields);
}

/**
 * The index of the explorer that opens a link, or -1 if the page has none of its kind, and the request for it.
 * @param {string} fragment
 * @param {(ExplorerSpec | undefined)[]} specs
 * @param {ReleasedSpec[]} [released] the explorers that this lesson of the course had in release 0.3.0
 * @returns {{index: number, request: Request}}
 */
export function linkDestination(fragment, specs, released) {
  /**
   * A link holds all its inputs, so any explorer of its kind can show it.
   * @param {string | undefined} kind
   * @param {number} count its place among those of its kind, from 1
   * @param {(spec: ExplorerSpec) => boolean} isSame
   */
  function indexOf(kind, count, isSame) {
    const alike = ofKind(specs, kind);
    const inPlace = alike[count - 1] ?? alike.at(-1);
    return inPlace ? specs.indexOf([inPlace, ...alike].find(isSame) ?? inPlace) : -1;
  }

  const old = OLD_LINK.exec(fragment.slice(0, MOST_LINK_SENT));
  if (old) {
    const then = released ?? specs;
    const spec = then[Number(old[1]) - 1];
    if (!spec) return { index: -1, request: { kind: "batch", requests: [] } };
    let text = old[2];
    try {
      text = decodeURIComponent(text);
    } catch {} // Python says that it is damaged
    const names = spec.scenes.map(({ name }) => name);
    const index = indexOf(kindOf(spec), ofKind(then, kindOf(spec)).indexOf(spec) + 1, ({ scenes }) =>
      names.length ? scenes.some(({ name }) => names.includes(name)) : !scenes.length,
    );
    return { index, request: { kind: "oldLink", text, spec } };
  }

  const fields = new URLSearchParams(fragment.slice(0, MOST_LINK_SENT));
  const [kind, count, mark] = (fields.get("explorer") ?? "").split(".");
  return {
    index: indexOf(kind, Number(count), ({ links }) => links.mark === mark),
    request: {
      kind: "link",
      set: fields.get("set") ?? "",
      at: Number(fields.get("at")),
      scene: fields.get("answer") ?? fields.get("scene") ?? undefined,
      isShown: fields.has("answer"),
    },
  };
}
