// Runs feen's editor model in Pyodide, away from the page's thread.

/** @import { Runtime } from "./python.js" */

/**
 * @typedef {object} Pyodide
 * @property {(archive: ArrayBuffer, format: string) => void} unpackArchive
 * @property {{ writeFile: (path: string, data: Uint8Array) => void }} FS
 * @property {(code: string) => (request: string) => string} runPython
 */

const INSTALL_MODULES = "import unpacking; unpacking.install('/modules')";
const START_EDITOR = "from feen._editor import Editor\nEditor().respond_json";
const EMPTY_MODULE = new Uint8Array([0, 97, 115, 109, 1, 0, 0, 0]);
const WASM = "application/wasm";

/** @param {unknown} error */
function fail(error) {
  postMessage({ failure: error instanceof Error ? error.message : String(error) });
}

/**
 * Pyodide reports no progress, and hangs when a download fails, so its requests are made from here.
 * Resolves once the engine has arrived.
 * @param {Runtime} runtime
 */
function takeOverDownloads({ pyodide, library, modules, bytes }) {
  const plainFetch = fetch;
  let received = 0;
  /** @type {(value?: unknown) => void} */
  let engineIsHere = () => {};
  const counter = () =>
    new WritableStream({
      write(chunk) {
        received += chunk.length;
        postMessage({ progress: Math.min(1, received / bytes) });
      },
    });

  /** @param {string} url */
  async function download(url) {
    const report = (/** @type {string} */ why) =>
      fail(`${url.split("/").pop()} could not be loaded (${why})`);
    const response = await plainFetch(url).catch(() => null);
    if (!response?.ok) {
      report(response ? `HTTP ${response.status}` : "no connection");
      return /** @type {Promise<Response>} */ (new Promise(() => {}));
    }
    response
      .clone()
      .body?.pipeTo(counter())
      .then(() => url.endsWith(".wasm") && engineIsHere())
      .catch(() => report("the connection broke"));
    if (url === library || url === modules) {
      const unpacked = new Response(response.body?.pipeThrough(new DecompressionStream("gzip")));
      return unpacked.arrayBuffer().then(
        (data) => new Response(data),
        () => {
          report("it is damaged");
          return /** @type {Promise<Response>} */ (new Promise(() => {}));
        },
      );
    }
    // Browsers compile WebAssembly only under its own type, which some hosts do not know.
    const isMislabelled = url.endsWith(".wasm") && response.headers.get("Content-Type") !== WASM;
    return isMislabelled ? new Response(response.body, { headers: { "Content-Type": WASM } }) : response;
  }

  // These start now, and not once Pyodide's own scripts have arrived.
  const urls = [`${pyodide}pyodide.asm.wasm`, `${pyodide}pyodide-lock.json`, ...(library ? [library] : [])];
  const early = new Map(urls.map((url) => [url, download(url)]));
  globalThis.fetch = (url) => early.get(String(url)) ?? download(String(url));
  return new Promise((resolve) => {
    engineIsHere = resolve;
  });
}

/** Browsers import a module only under JavaScript's type, which some hosts lack for .mjs. @param {string} url */
async function importModule(url) {
  try {
    return await import(url);
  } catch {
    const source = new Blob([await (await fetch(url)).text()], { type: "text/javascript" });
    return import(URL.createObjectURL(source));
  }
}

/** @param {Runtime} runtime */
async function start(runtime) {
  const { pyodide: indexURL, wheel, library, modules } = runtime;
  try {
    await WebAssembly.compile(EMPTY_MODULE);
  } catch {
    throw new Error("this browser has WebAssembly switched off");
  }
  // feen is not needed until Python has started, so it waits its turn and downloads during that start.
  const feen = takeOverDownloads(runtime).then(async () => (await fetch(modules ?? wheel)).arrayBuffer());
  const [{ loadPyodide }, engine] = await Promise.all(
    ["pyodide.mjs", "pyodide.asm.mjs"].map((name) => importModule(indexURL + name)),
  );
  /** @type {Pyodide} */
  const pyodide = await loadPyodide({ indexURL, createPyodideModule: engine.default, stdLibURL: library });
  if (modules) {
    pyodide.FS.writeFile("/modules", new Uint8Array(await feen));
    pyodide.runPython(INSTALL_MODULES);
  } else {
    pyodide.unpackArchive(await feen, "wheel");
  }
  const respond = pyodide.runPython(START_EDITOR);
  self.onmessage = ({ data }) => {
    try {
      postMessage({ response: respond(data) });
    } catch (error) {
      fail(error);
    }
  };
  postMessage({ ready: true });
}

self.onmessage = ({ data }) => start(data).catch(fail);
self.onunhandledrejection = (event) => {
  event.preventDefault();
  fail(event.reason);
};
