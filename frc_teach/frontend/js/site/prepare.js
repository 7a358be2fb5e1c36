// Run by Node, in a folder that website/runtime/build.py has filled. No page loads it.
import crypto from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import process from "node:process";
import { boot, EMPTY_ZIP, LINKED } from "./boot.js";

const indexURL = process.cwd();
const importHere = (/** @type {string} */ name) => import(`./${name}`);
const inside = readFileSync("inside.py").toString();

// Python keeps times and random seeds in its memory. With these fixed, the same source gives the same files.
// website/worker.py seeds it afresh for each reader.
Date.now = () => 1e12;
performance.now = () => 0;
Object.assign(crypto, { randomFillSync: (/** @type {Uint8Array} */ bytes) => bytes.fill(1) });
Object.assign(globalThis.crypto, { getRandomValues: (/** @type {Uint8Array} */ bytes) => bytes.fill(1) });

/** @param {Record<string, string>} env */
async function compileSources(env) {
  const pyodide = await (await importHere("pyodide.mjs")).loadPyodide({ indexURL, env });
  pyodide.FS.writeFile("sources.zip", readFileSync("sources.zip"));
  pyodide.runPython(`${inside}\ncompile_sources()`);
  writeFileSync("bytecode.zip", pyodide.FS.readFile("bytecode.zip"));
}

async function saveMemory() {
  writeFileSync("empty.zip", EMPTY_ZIP);
  const [loader, emscripten] = await Promise.all(["pyodide.mjs", "pyodide.asm.mjs"].map(importHere));
  const files = new Uint8Array(readFileSync("files.bin"));
  const { pyodide, save } = await boot(loader, emscripten, files, { indexURL, stdLibURL: "empty.zip" });
  writeFileSync("loaded.txt", pyodide.runPython(`${inside}\nimport_everything()`));
  const linked = Object.keys(pyodide._module.LDSO.loadedLibsByName);
  const stray = linked.filter((path) => path.endsWith(".so") && !LINKED.includes(path));
  if (stray.length) throw new Error(`Importing the core loads ${stray[0]}. Import that where it is used.`);
  writeFileSync("memory.bin", save());
}

try {
  const [task, env] = process.argv.slice(2);
  await (task === "compile" ? compileSources(JSON.parse(env)) : saveMemory());
} catch (error) {
  // Node's own report would begin with the megabyte line of Pyodide in which it happened.
  console.error(error instanceof Error ? String(error) : error);
  process.exit(1);
}
