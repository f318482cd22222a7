// Runs feen's editor model in Pyodide, away from the page's thread.

/** @import { Runtime } from "./python.js" */
/**
 * @typedef {object} Pyodide
 * @property {(archive: ArrayBuffer, format: string) => void} unpackArchive
 * @property {(code: string) => (action: string) => string} runPython
 */

const START_EDITOR = "from feen._editor import Editor\nEditor().dispatch_json";
const EMPTY_MODULE = new Uint8Array([0, 97, 115, 109, 1, 0, 0, 0]);

/** @param {unknown} error */
function fail(error) {
  postMessage({ failure: error instanceof Error ? error.message : String(error) });
}

/**
 * Pyodide reports no progress, and hangs when a download fails, so its requests are watched from here.
 * @param {number} total
 */
function watchDownloads(total) {
  const plainFetch = fetch;
  let received = 0;
  const counter = () =>
    new WritableStream({
      write(chunk) {
        received += chunk.length;
        postMessage({ progress: Math.min(1, received / total) });
      },
    });
  globalThis.fetch = async (url, options) => {
    const report = (/** @type {string} */ why) =>
      fail(`${String(url).split("/").pop()} could not be loaded (${why})`);
    const response = await plainFetch(url, options).catch(() => null);
    if (!response?.ok) {
      report(response ? `HTTP ${response.status}` : "no connection");
      return new Promise(() => {});
    }
    response
      .clone()
      .body?.pipeTo(counter())
      .catch(() => report("the connection broke"));
    return response;
  };
}

/** @param {string} url */
async function fetchSnapshot(url) {
  const { body } = await fetch(url);
  return new Response(body?.pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

/** @param {Runtime} runtime */
async function start({ pyodide: indexURL, wheel, snapshot, stdlib, bytes }) {
  try {
    await WebAssembly.compile(EMPTY_MODULE);
  } catch {
    throw new Error("this browser has WebAssembly switched off");
  }
  watchDownloads(bytes);
  const payload = snapshot
    ? fetchSnapshot(snapshot)
    : fetch(wheel).then((response) => response.arrayBuffer());
  const { loadPyodide } = await import(`${indexURL}pyodide.mjs`);
  // A snapshot has feen and all that it needs already imported, so it goes with an empty standard library.
  const options = snapshot ? { _loadSnapshot: payload, stdLibURL: stdlib } : {};
  /** @type {Pyodide} */
  const pyodide = await loadPyodide({ indexURL, ...options });
  if (!snapshot) pyodide.unpackArchive(await payload, "wheel");
  const dispatch = pyodide.runPython(START_EDITOR);

  self.onmessage = ({ data }) => {
    try {
      postMessage({ view: dispatch(data) });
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
