// "My beam" on each explorer that takes a section, and the page on which explorers follow the beam that is entered.
/** @import { BeamExplorer } from "../shared/types" */
import { button, make, saveFile } from "../shared/dom.js";
import { storeBeam, storeBeams, storedBeams } from "./beam-store.js";
import { openSession } from "./python.js";

const MOST_BEAM_BYTES = 50_000;
/** Python is left to the dial in use until it has rested for this long. */
const FOLLOW_MS = 700;
const NO_BEAM = "You have no beam yet. Make this one yours, load one, or enter one on the page “Your beam”.";
const NOT_STORED = "This browser will not keep your beam. Press Download before you leave.";

/**
 * @param {(BeamExplorer | undefined)[]} all the explorers of the page
 * @param {number} linked the index of the one that has opened the link in the address, or -1
 */
export function offerMyBeam(all, linked) {
  const explorers = /** @type {BeamExplorer[]} */ (all.filter((each) => each?.spec.beam));
  const leader = explorers.find(({ spec }) => spec.beam?.entered);
  const followers = explorers.filter((each) => each.follows);
  const reader = openSession({ kind: "beam" });
  for (const explorer of explorers) {
    const say = beamButtons(explorer, explorer.follows && leader ? leader : explorer, reader);
    if (explorer === leader) lead(leader, followers, say, all[linked]);
  }
  // The browser may bring a page back as it was left, while the beam has been replaced on another.
  window.addEventListener("pageshow", ({ persisted }) => persisted && leader && showMyBeam(leader));
  if (leader && leader !== all[linked]) showMyBeam(leader);
}

/** @param {BeamExplorer} explorer */
function showMyBeam(explorer) {
  const [text] = storedBeams();
  if (text) explorer.open({ kind: "beam", text, follows: false }, "Opening your beam…");
}

/**
 * Returns a function that writes a line under the buttons.
 * @param {BeamExplorer} explorer
 * @param {BeamExplorer} target the explorer that shows a beam that is chosen here
 * @param {ReturnType<typeof openSession>} reader
 */
function beamButtons(explorer, target, reader) {
  const status = make("span", { role: "status" });
  const picker = make("input", { type: "file", accept: ".txt,text/plain", hidden: "" });
  const save = () => saveFile({ name: "my-beam.txt", text: `${storedBeams()[0]}\n` }, "text/plain");
  const show = button({}, showMine, "Show my beam");
  const take = button({}, makeMine, "Make this my beam");
  const back = button({ title: "Press again for older ones" }, bringBack, "Bring back my earlier beam");
  const download = button({}, save, "Download");
  const load = button({}, () => picker.click(), "Load");
  const row = make("div", { class: "frc-row frc-my-beam" }, show, take, back, download, load, picker, status);
  const toggle = button({ title: "Show your own beam here, or make this one yours" }, flip, "My beam");
  explorer.addTool(toggle, row);
  flip();

  /** @param {string} words */
  function say(words) {
    const count = storedBeams().length;
    [show.disabled, download.disabled, back.hidden] = [!count, !count, count < 2];
    status.textContent = words;
    if (words && row.hidden) flip(words);
  }

  /** @param {unknown} [words] */
  function flip(words) {
    row.hidden = !row.hidden;
    toggle.setAttribute("aria-pressed", String(!row.hidden));
    if (row.hidden) return;
    say(typeof words === "string" ? words : storedBeams().length ? "" : NO_BEAM);
    row.scrollIntoView({ block: "nearest" });
  }

  /**
   * Nothing is stored until Python has read it.
   * @param {object} request
   * @param {string} refused what comes before Python's reason
   */
  async function replaceBeam(request, refused) {
    say("One moment…");
    try {
      say(storeBeam(await reader.send(request)) ? "This is now your beam." : NOT_STORED);
      return true;
    } catch (error) {
      say(`${refused} ${/** @type {Error} */ (error).message} Your beam is as it was.`);
      return false;
    }
  }

  async function makeMine() {
    // A number that was typed just before this press is still on its way.
    while (explorer.isBusy()) await new Promise((resolve) => setTimeout(resolve, 50));
    const { set, at } = explorer.parts();
    const request = { text: storedBeams()[0] ?? "", set, slider: { [explorer.spec.beam?.slider ?? ""]: at } };
    if ((await replaceBeam(request, "This cannot be your beam.")) && target.spec.beam?.entered)
      showMyBeam(target);
  }

  function showMine() {
    say("");
    showMyBeam(target);
  }

  function bringBack() {
    const [present, ...earlier] = storedBeams();
    say(storeBeams([...earlier, present]) ? "Your earlier beam is your beam again." : NOT_STORED);
    showMyBeam(target);
  }

  picker.addEventListener("change", async () => {
    const file = picker.files?.[0];
    if (!file) return;
    const refused = `${file.name} was not loaded.`;
    if (file.size > MOST_BEAM_BYTES) say(`${refused} It is too large to be a beam. Your beam is as it was.`);
    else if (await replaceBeam({ text: await file.text() }, refused)) showMyBeam(target);
    picker.value = ""; // or the same file could not be chosen again
  });
  return say;
}

/**
 * Store each edit of the leader's beam, and pass whatever it shows to the followers.
 * Reset and a link store nothing, so neither loses the reader's beam.
 * @param {BeamExplorer} leader
 * @param {BeamExplorer[]} followers
 * @param {(words: string) => void} say
 * @param {BeamExplorer} [linked] opened a link, and keeps it until the beam is edited
 */
function lead(leader, followers, say, linked) {
  const first = leader.spec.beam?.entered ?? "";
  /** The leader's beam, or "" while it is being replaced. */
  let beam = leader === linked ? "" : first;
  let [isEdited, timer] = [false, 0];
  /** For each follower, the beam that it was last sent, and the one that it shows. */
  const states = new Map(followers.map((each) => [each, { sent: first, shown: first }]));
  const joined = () => [...states].filter(([follower]) => follower !== linked);

  function veil() {
    for (const [follower, { shown }] of joined())
      follower.element.parentElement?.classList.toggle("frc-awaits-beam", shown !== beam);
  }
  function pass() {
    for (const [follower, state] of joined()) {
      if (!beam || state.sent === beam) continue;
      state.sent = beam;
      follower.ask({ kind: "beam", text: beam, follows: true });
    }
  }

  leader.hooks.asked = (request) => {
    if (!["set", "scene", "link", "oldLink", "beam"].includes(request.kind)) return;
    const isReset = request.kind === "set" && request.name === "reset";
    isEdited = request.kind === "set" && !isReset;
    if (!isEdited) beam = "";
    if (isReset && storedBeams().length) say("This is the first beam again. Yours is still kept.");
    clearTimeout(timer);
    veil();
  };
  leader.hooks.shown = (update) => {
    const text = update?.beam ?? first;
    if (update && isEdited && text !== beam) {
      say(storeBeam(text, beam) ? "" : NOT_STORED);
      linked = undefined;
      // Or a reload would open the link again, in place of the edited beam.
      if (location.hash.startsWith("#explorer")) history.replaceState(history.state, "", location.pathname);
    }
    beam = text;
    veil();
    clearTimeout(timer);
    timer = setTimeout(pass, isEdited ? FOLLOW_MS : 0);
  };
  for (const [follower, state] of states) {
    follower.hooks.shown = (update) => {
      state.sent = state.shown = update ? state.sent : first;
      veil();
    };
  }
  veil();
}
