// The module worker of a live site. It downloads Python, and passes requests from python.js to website/worker.py.
import { boot, EMPTY_ZIP, unpack } from "./boot.js";

/** @typedef {{name: string, size: number, unpacked: number}} Part */

// Safari, and every browser on an iPhone or an iPad. In a worker, an iPad cannot be told from a Mac.
const IS_APPLE_WEBKIT = /AppleWebKit(?!.*Chrome\/)/.test(navigator.userAgent);

/** wasm-gc can crash iOS 18 (WebKit bug 293113). Pyodide does without if its two small modules of it fail. */
function refuseWasmGc() {
  /** @param {Uint8Array<ArrayBuffer>} bytes */
  function checked(bytes) {
    if (bytes.length < 1000 && /JsvError_Check|trampoline_call/.test(new TextDecoder().decode(bytes)))
      throw new WebAssembly.CompileError("wasm-gc");
    return bytes;
  }
  const { compile, Module } = WebAssembly;
  Object.assign(WebAssembly, {
    compile: async (/** @type {Uint8Array<ArrayBuffer>} */ bytes) => compile(checked(bytes)),
    Module: new Proxy(Module, { construct: (_, [bytes]) => new Module(checked(bytes)) }),
  });
}

/**
 * @param {URL} address
 * @param {Part} part
 * @param {RequestCache} cache
 * @param {(bytes: number) => void} report how much has come
 */
async function inflate(address, part, cache, report) {
  const response = await fetch(address, { cache });
  if (!response.ok || !response.body)
    throw new Error(`${address}: ${response.status}`, { cause: response.status });
  let [received, filled] = [0, 0];
  const counter = new TransformStream({
    transform(chunk, next) {
      received += chunk.length;
      report(received);
      next.enqueue(chunk);
    },
  });
  const reader = response.body.pipeThrough(counter).pipeThrough(new DecompressionStream("gzip")).getReader();
  const bytes = new Uint8Array(part.unpacked);
  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    bytes.set(read.value, filled);
    filled += read.value.length;
  }
  if (filled !== part.unpacked) throw new Error("cut short");
  return bytes;
}

/** From memory, so that the host's types of file do not matter. @param {{content: BlobPart}} file */
function importBytes({ content }) {
  return import(URL.createObjectURL(new Blob([content], { type: "text/javascript" })));
}

/**
 * @param {Record<string, Part>} parts
 * @param {string} base the address of a file beside them
 * @param {string[]} unfinished files that an earlier attempt left on their way
 */
async function startFromMemory(parts, base, unfinished) {
  const sum = (/** @type {Iterable<number>} */ sizes) => [...sizes].reduce((a, b) => a + b);
  const [total, received] = [sum(Object.values(parts).map(({ size }) => size)), new Map()];

  /** A file's name changes with its content, so any copy that the browser has is good, unless it is damaged.
   * @param {Part} part
   */
  function download(part) {
    /** @param {number} bytes */
    const report = (bytes) => {
      const progress = sum(received.set(part, bytes).values()) / total;
      const coming = Object.values(parts).filter((each) => received.get(each) !== each.size);
      postMessage({ progress, total, unfinished: coming.map(({ name }) => name) });
    };
    const from = (/** @type {RequestCache} */ cache) => inflate(new URL(part.name, base), part, cache, report);
    report(0);
    // Through its cache, a browser would join the download that stalled.
    return from(unfinished.includes(part.name) ? "reload" : "force-cache")
      .catch(() => from("reload"))
      .catch((error) => {
        throw new DOMException(error.message, error.cause === 404 ? "MissingError" : "DownloadError");
      });
  }

  const [wasm, [loader, emscripten], memory, files] = await Promise.all([
    download(parts.wasm).then((bytes) => WebAssembly.compile(bytes)),
    download(parts.scripts).then((bytes) => Promise.all(unpack(bytes).map(importBytes))),
    download(parts.memory),
    download(parts.files),
  ]);
  return new Promise((resolve, reject) => {
    // Pyodide would fetch these two by itself, and would wait for ever if the second failed.
    self.fetch = async () => new Response(EMPTY_ZIP);
    WebAssembly.instantiateStreaming = (_, imports) => {
      const linked = WebAssembly.instantiate(wasm, imports).then((instance) => ({ instance, module: wasm }));
      linked.catch(reject);
      return linked;
    };
    boot(loader, emscripten, files, { indexURL: base, stdLibURL: base }, memory).then(resolve, reject);
  });
}

/** The export adds the call. @param {Record<string, Part>} parts */
export function serve(parts) {
  /** @type {(request: string) => string} */
  let answer;

  /** @param {{base: string, unfinished: string[]}} order */
  async function start({ base, unfinished }) {
    if (IS_APPLE_WEBKIT) refuseWasmGc();
    const { pyodide } = await startFromMemory(parts, base, unfinished);
    Object.assign(self, { pyodide }); // for the browser's console, and for tests
    answer = pyodide.pyimport("frc_teach.website.worker").Worker("/home/pyodide/own").answer;
    postMessage({ isReady: true });
  }

  self.onmessage = async ({ data }) => {
    try {
      if (data.base) await start(data);
      else postMessage({ answer: answer(data.request) });
    } catch (error) {
      console.error(error);
      postMessage({ failure: error instanceof Error ? error.name : "Error" });
    }
  };
}
