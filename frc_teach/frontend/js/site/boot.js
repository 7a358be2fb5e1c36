// Starts Pyodide on our own files: under Node to save its memory, and in a worker to go on from that memory.
// Both must lay out memory alike, so both come through here. It leans on the internals of the pinned Pyodide.

/** The only compiled modules that the saved memory may use. Others are loaded when they are imported. */
export const LINKED = ["_core/_multiarray_umath", "linalg/_umath_linalg"].map(
  (name) => `/lib/python3.14/site-packages/numpy/${name}.cpython-314-wasm32-emscripten.so`,
);
/** Pyodide insists on a zip of the standard library. Ours is in plain files, which are found sooner. */
export const EMPTY_ZIP = Uint8Array.of(0x50, 0x4b, 5, 6, ...Array(18).fill(0));
const FIRST_LINKED_FUNCTION = 20_000;
const NO_PACKAGES = { info: { abi_version: "2026_0", arch: "wasm32", python: "3.14.2" }, packages: {} };

/** The files that `_packed` of website/runtime/build.py joined. @param {Uint8Array<ArrayBuffer>} bytes */
export function unpack(bytes) {
  let end = bytes.indexOf(10) + 1;
  /** @type {Record<string, number>} */
  const sizes = JSON.parse(new TextDecoder().decode(bytes.subarray(0, end)));
  return Object.entries(sizes).map(([path, size]) => {
    end += size;
    return { path, content: bytes.subarray(end - size, end) };
  });
}

/** The memory that is in use, from address 0. @param {any} module */
function usedMemory(module) {
  return module.HEAPU8.subarray(0, module._sbrk(0));
}

/** What was freed still holds its bytes, and they would be downloaded. @param {any} module */
function wipeFreeMemory(module) {
  const end = usedMemory(module).length;
  const taken = [];
  for (let size = 2 ** 16; size >= 8; size /= 2) {
    let address;
    do {
      address = module._malloc(size - 4);
      module.HEAPU8.fill(0, address, address + size - 4);
      taken.push(address);
    } while (address < end);
  }
  for (const address of taken) module._free(address);
}

/**
 * Turn a snapshot into its difference from `blank`, or back. The difference is smaller to download,
 * and it keeps the one pointer that Pyodide sets to suit the JavaScript engine.
 * @param {Uint8Array} snapshot
 * @param {Uint8Array} blank the memory before Python starts
 */
function toggleDifference(snapshot, blank) {
  const words = (/** @type {Uint8Array} */ bytes) => new Int32Array(bytes.buffer, 0, bytes.length >> 2);
  const [saved, before] = [words(snapshot), words(blank)];
  const header = saved[1] >> 2;
  for (let i = 0; i < before.length; i++) saved[header + i] ^= before[i];
}

/**
 * @param {any} loader pyodide.mjs
 * @param {any} emscripten pyodide.asm.mjs
 * @param {Uint8Array<ArrayBuffer>} files
 * @param {{indexURL: string, stdLibURL: string}} addresses
 * @param {Uint8Array} [memory] what `save` gave. Without it, Python starts afresh.
 * @returns {Promise<{pyodide: any, save: () => Uint8Array}>}
 */
export function boot(loader, emscripten, files, addresses, memory) {
  /** @type {any} */
  let module;
  let blank = new Uint8Array();

  async function install() {
    const folders = new Set();
    for (const { path, content } of unpack(files)) {
      const folder = path.slice(0, path.lastIndexOf("/"));
      if (!folders.has(folder)) module.FS.mkdirTree(folder);
      folders.add(folder);
      module.FS.writeFile(path, content, { canOwn: true });
    }
    // The saved memory points into NumPy, which must therefore get the same addresses in every engine.
    // So it is linked before Python starts, and past the function that Pyodide adds in only some engines.
    await null;
    module.wasmTable.grow(FIRST_LINKED_FUNCTION - module.wasmTable.length);
    for (const path of LINKED) {
      const flags = { loadAsync: true, nodelete: true };
      module.preloadedWasm[path] = await module.loadWebAssemblyModule(
        module.FS.readFile(path),
        flags,
        path,
        {},
      );
      module.FS.truncate(path, 0); // or importing it would leave a copy in memory
    }
    if (memory) {
      toggleDifference(memory, usedMemory(module));
      if (memory.length > module.HEAPU8.length) module.growMemory(memory.length);
    } else blank = usedMemory(module).slice();
  }

  function save() {
    wipeFreeMemory(module);
    const snapshot = module.API.makeSnapshot();
    toggleDifference(snapshot, blank);
    return snapshot.subarray(0, snapshot.length - module.HEAPU8.length + usedMemory(module).length);
  }

  return new Promise((resolve, reject) => {
    const settings = {
      ...addresses,
      _makeSnapshot: !memory,
      _loadSnapshot: memory,
      lockFileContents: NO_PACKAGES,
      packageBaseUrl: addresses.indexURL,
      // The defaults name the machine's own paths and language.
      _sysExecutable: "python",
      env: {
        PYTHONPATH: "/lib/python3.14",
        LANG: "C.UTF-8",
        PYTHONHASHSEED: "0",
        PYTHONDONTWRITEBYTECODE: "1",
      },
      createPyodideModule: (/** @type {unknown} */ given) => {
        module = given;
        return emscripten.default(module);
      },
      // Pyodide would carry on after a failure here.
      fsInit: () => install().catch(reject),
    };
    loader.loadPyodide(settings).then((/** @type {unknown} */ pyodide) => resolve({ pyodide, save }), reject);
  });
}
