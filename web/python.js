// Starting the worker, and calling the Python in it. This runs ahead of the page, so it imports nothing.

/** @import { Call } from "./view/session.js" */

/**
 * One way to start Python: from a small compiled library, or else from the wheel.
 * @typedef {object} Runtime
 * @property {string} pyodide
 * @property {string} wheel
 * @property {string} [library] What Pyodide needs to start.
 * @property {string} [modules] The rest of the small library, with feen.
 * @property {number} bytes How much there is to download.
 */

const PATIENCE_SECONDS = 30;
/** @type {Runtime[]} */
const RUNTIMES = JSON.parse(document.getElementById("runtimes")?.textContent ?? "");

/**
 * @param {Runtime} runtime
 * @returns {Promise<Worker>}
 */
function startWorker(runtime) {
  return new Promise((resolve, reject) => {
    const worker = new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
    let timer = 0;
    /** @param {string} reason */
    function giveUp(reason) {
      clearTimeout(timer);
      worker.terminate();
      reject(new Error(reason));
    }
    function waitAgain() {
      clearTimeout(timer);
      timer = setTimeout(giveUp, PATIENCE_SECONDS * 1000, `nothing happened for ${PATIENCE_SECONDS} seconds`);
    }
    worker.onerror = (event) => giveUp(event.message || "its worker could not be loaded");
    worker.onmessage = ({ data }) => {
      if (data.failure) return giveUp(data.failure);
      if (data.ready) {
        clearTimeout(timer);
        return resolve(worker);
      }
      waitAgain();
      document.getElementById("progress")?.setAttribute("value", data.progress);
    };
    waitAgain();
    const absolute = (/** @type {string | undefined} */ url) => url && new URL(url, location.href).href;
    const { pyodide, wheel, library, modules } = runtime;
    worker.postMessage({
      ...runtime,
      pyodide: absolute(pyodide),
      wheel: absolute(wheel),
      library: absolute(library) || undefined,
      modules: absolute(modules),
    });
  });
}

/**
 * Tries each runtime in turn. Calls must wait for one another.
 * @param {Runtime[]} runtimes
 * @returns {Promise<{ number: number, call: Call }>}
 */
async function startPython([runtime, ...fallbacks]) {
  try {
    const worker = await startWorker(runtime);
    return {
      number: RUNTIMES.indexOf(runtime),
      call: (action) =>
        new Promise((resolve, reject) => {
          worker.onmessage = ({ data }) => {
            if (data.response) resolve(JSON.parse(data.response));
            else if (data.failure) reject(new Error(data.failure));
          };
          worker.postMessage(JSON.stringify(action));
        }),
    };
  } catch (error) {
    if (!fallbacks.length) throw error;
    return startPython(fallbacks);
  }
}

export const python = startPython(RUNTIMES);
// The page reports a failure, but may not be listening yet.
python.catch(() => {});
