// The reader's beam, and the beams that it replaced, as this browser keeps them. Python writes each text.

const BEAM_KEY = "frc_teach.beam";
const MOST_BEAMS = 10;
/** Stands in for a store that the browser refuses. @type {string[] | null} */
let unstoredBeams = null;

/** The present one first. @returns {string[]} */
export function storedBeams() {
  try {
    return unstoredBeams ?? (localStorage.getItem(BEAM_KEY) ?? "").split(" ").filter(Boolean);
  } catch {
    return [];
  }
}

/**
 * Says whether the browser has kept them.
 * @param {string[]} beams
 */
export function storeBeams(beams) {
  const kept = [...new Set(beams)].slice(0, MOST_BEAMS);
  try {
    localStorage.setItem(BEAM_KEY, kept.join(" "));
    unstoredBeams = null;
  } catch {
    unstoredBeams = kept;
  }
  return !unstoredBeams;
}

/**
 * The beam that `text` replaces is kept, unless `text` is only an edit of it.
 * @param {string} text
 * @param {string} [edited] the beam that was edited to give `text`
 */
export function storeBeam(text, edited) {
  const beams = storedBeams();
  return storeBeams([text, ...beams.slice(beams[0] === edited ? 1 : 0)]);
}
